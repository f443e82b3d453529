import pytest

import actions
from actions.explorer import explore
from actions.extend import InputError
from tests.snmp import rfc3416
from tests.snmp.conftest import ALL_TYPES, EXAMPLES, printed, scenario

CAST = 'let system = 1.3.6.1.2.1.1\nagent r { mib "rfc3416.snmprec" writable system }\nmanager m\n'


def responses(text):
    """The lines under each `<-`."""
    blocks = [
        block.splitlines()[1:] for block in text.replace("\nnms", "\n\0").split("\0") if " <- " in block
    ]
    return [[line.strip() for line in block] for block in blocks]


@pytest.mark.parametrize("engine", ["stepper", "auto"])
@pytest.mark.parametrize(("name", "walk"), [("getnext", rfc3416.GET_NEXT), ("getbulk", rfc3416.GET_BULK)])
def test_the_table_walks_of_the_rfc(cli, name, walk, engine):
    finished = cli("run", EXAMPLES / f"{name}-walk.snmp", "--engine", engine)
    assert responses(finished.out) == [response for _, response in walk]


@pytest.mark.parametrize("name", ["notifications", "lost-response"])
def test_a_translation_runs_as_its_scenario_does(cli, name):
    path = EXAMPLES / f"{name}.snmp"
    direct = cli("run", path, "--engine", "stepper")
    assert (direct.code, direct.err) == (0, "completed\n")
    assert cli("run", "-", "--engine", "stepper", stdin=cli("translate", path).out) == direct


def test_every_type_reads_back_from_a_translation(cli):
    text = f'agent r {{ mib "{ALL_TYPES}" }} manager m m {{ walk r .1 }}'
    direct = cli("run", "--language", "snmp", "-e", text)
    assert direct.out.count(" = ") == 13
    assert cli("run", "-", stdin=cli("translate", "--language", "snmp", "-e", text).out).out == direct.out


def test_explore_finds_the_lost_update(cli):
    found = cli("explore", EXAMPLES / "lost-update.snmp", "--json").json
    assert found["complete"] and not found["diverges"]
    totals = sorted((each["outcome"], each["output"][-1].split()[-1]) for each in found["outcomes"])
    assert totals == [("completed", "2"), ("completed", "2"), ("failed", "1")]


def test_answers_swap_only_under_the_printed_request(cli):
    file = EXAMPLES / "two-in-flight.snmp"
    assert [each["outcome"] for each in cli("explore", file, "--json").json["outcomes"]] == ["completed"]
    found = cli("explore", file, "--json", "--language", EXAMPLES / "printed-request.asd").json["outcomes"]
    (swapped,) = [each for each in found if each["outcome"] == "failed"]
    assert 'expected STRING: "router", but `name` is Timeticks' in swapped["reason"]


def test_a_trap_and_an_inform(cli):
    lines = [line for line in cli("run", EXAMPLES / "notifications.snmp").out.splitlines() if line[0] != " "]
    assert lines == [
        "router -> branch: Trap",
        "branch is notified by router",
        "branch -> headquarters: Inform",
        "headquarters is notified by branch",
        "branch <- headquarters: Response",
    ]


@pytest.mark.parametrize(
    "steps",
    [
        'm { trap r 1.3.6  get r system.5.0 as x  expect x = "router" }',  # no service takes the trap
        "m { get r system.3.0 as t } m { set r system.3.0 = t + 5 - 1 }"
        "m { getnext r system as u  expect u = TimeTicks 123460 }",
        "m { get r system.5.1 as x, system.9 as y  expect x = noSuchInstance  expect y = noSuchObject }",
        "manager n { 1.3.6.1 = IpAddress 10.0.0.1 }"
        "n { get n 1.3.6.1 as x  inform n 1.3  expect x = IpAddress 10.0.0.1 }",
        'agent s { 1.3.1 = hex "41 42" max-size 5 }'
        "m { get s 1.3.1 as x  expect error tooBig  expect x = unSpecified }",
        'agent s { 1.3.1 = 1  1.3.1 = hex "41 42" } m { get s 1.3.1 as x  expect x = "AB" }',
        "let android = 1.3 agent get-2 {} m { getnext get-2 android as MIB  expect MIB = endOfMibView }",
        "concurrently m { get r system.3.0 as x } and { m { trap m 1.3 } r {} }"
        "m { expect x = TimeTicks 123456 }",
    ],
)
def test_what_completes_on_every_trace(steps):
    found = explore(scenario(CAST + steps))
    assert found.complete and [outcome.status for outcome, _ in found.findings] == ["completed"]


@pytest.mark.parametrize("repetitions", [0, 1, 2, 3, 4, 50])
def test_a_walk_has_no_extra_row_wherever_the_responses_end(repetitions):
    walks = "".join(
        f"walk r {root} max-repetitions {repetitions} " for root in (rfc3416.TYPE, ".1", "system.5.0")
    )
    sections = printed(actions.perform(scenario(f"{CAST} m {{ {walks} }}"))).split("m walks")[1:]
    assert [section.count(" = ") for section in sections] == [3, 15, 1]


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ("m { get r system.5.0 as x  get r x }", '`x` is not an OID, but STRING: "router"'),
        ("m { get r system.5.0 as x  set r 1.3 = x + 1 }", "`x` is not a number"),
        ("let x = Gauge32 0 - 1", "Gauge32 cannot hold -1"),
        ("let iso = .1  let x = iso.40", ".1.40 is not an OID"),
        (
            "m { set r 1.3 = 1  expect error noError }",
            "expected noError, but the last response has notWritable",
        ),
        (
            "agent s { 1.3.1 = 1 max-size 2 } m { walk s 1.3 }",
            "the walk cannot go on: the peer answers tooBig",
        ),
    ],
)
def test_a_mistake_fails_at_its_phrase(steps, reason):
    outcome = actions.perform(scenario(CAST + steps))
    assert (outcome.status, outcome.position.line) == ("failed", 4)
    assert outcome.reason.startswith(reason)


def test_what_came_before_a_mistake_is_printed():
    outcome = actions.perform(scenario(CAST + "m { get r system.5.0  expect 1 = 2  get r system.3.0 }"))
    assert printed(outcome).endswith('= STRING: "router"\n')


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ("m { get system 1.3 }", "there is no agent or manager `system`"),
        ("manager r", "`r` is declared twice"),
        ("m { get m 1.3 }", "`m` has no MIB, so it answers no command"),
        ("m { inform r 1.3 }", "`r` is no manager, so it takes no inform"),
        ("m { get r sytsem.0 }", "`sytsem` has no value here"),
        ("x { }", "there is no agent or manager `x`"),
        ("m { get r 1.3 as x } r { expect x = 1 }", "`x` has no value here"),
        ("m { concurrently { get r 1.3 as x } and { expect x = 1 } }", "`x` has no value here"),
        ("network { losses 1 } network { retries 1 }", "there is a `network` already"),
        ("let x = y  let y = 1", "`y` has no value here"),
        ("agent s { 1.3 = m }", "`m` has no value here"),
        ("m { trap r 1.3  if error noError { get r 1.3 } }", "no response has come yet"),
        ('agent s { mib "absent.snmprec" }', "there is no such file"),
        ("let x = 2147483648", "Integer32 goes from"),
        ("let x = 3.1", "an OID starts with 0, 1 or 2"),
        ("let x = IpAddress 1.2.3", "is not an IpAddress"),
        ("m { get r 1.3  expect error notWriteable }", "did you mean `notWritable`"),
        ("m { gte r 1.3 }", "but found `gte`"),
    ],
)
def test_bad_input_is_refused_with_its_place(steps, message):
    with pytest.raises(InputError, match=message) as refusal:
        scenario(CAST + steps)
    assert refusal.value.span.line == 4


def test_a_skipped_line_of_a_mib_file_is_a_warning(tmp_path):
    (tmp_path / "a.snmprec").write_text("1.3.1|2|1\n1.3.2|2|two\n")
    (warning,) = scenario(f'agent s {{ mib "{tmp_path}/a.snmprec" }}').warnings
    assert "a.snmprec:2:1: " in warning.message and warning.message.endswith("the line is skipped")
