"""TestAndIncr, `if`, `repeat`, and a network that loses and duplicates."""

import pytest

import actions
from actions.facets.post import messages
from semantics.snmp.data.pdus import PDU
from tests.snmp.conftest import EXAMPLES, printed, scenario

CAST = """let serial = 1.3.6.1.6.3.1.1.6.1.0  let n = 1.3.6.1.4.1.32473.1.0
agent box { serial = 7  n = 0  writable n  test-and-incr serial }  manager a  manager b
"""


def outcomes(text):
    found = actions.explore(scenario(text))
    assert found.complete
    return [outcome for outcome, _ in found.findings]


def endings(text):
    """How the traces end: `completed`, or the reason for a failure."""
    return {outcome.reason or outcome.status for outcome in outcomes(text)}


def ending(text):
    outcome = actions.perform(scenario(text), engine="stepper")
    return outcome.reason or outcome.status


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("spin-lock", {"completed"}),
        ("lost-response", {"completed", "expected noError, but the last response has inconsistentValue"}),
    ],
)
def test_the_examples_do_what_their_comments_say(name, expected):
    assert endings((EXAMPLES / f"{name}.snmp").read_text()) == expected


@pytest.mark.parametrize(
    "steps",
    [
        "a { set box serial = 7  expect error noError  get box serial as s  expect s = 8 }",
        "a { set box n = 5, serial = 8  expect error inconsistentValue  get box n as v  expect v = 0 }",
        "a { set box serial = 7, n = Gauge32 1  get box serial as s  expect s = 7 }",
        "a { set box serial = Gauge32 7  expect error wrongType }",
        "agent top { n = 2147483647  test-and-incr n }"
        "a { set top n = 2147483647  get top n as v  expect v = 0 }",
        "a { if 0 = 0 { set box n = 1 } else { set box n = 2 }  get box n as v  expect v = 1 }",
        "a { get box n as v  if v != 0 { expect 0 = 1 } else if v >= 1 { expect 0 = 2 } else { get box n } }",
        "a { set box serial = 1  if error tooBig, inconsistentValue { get box n as v }  expect v = 0 }",
        "agent c { max-size 1  n = 1  max-size 99 } a { get c n  expect error noError }",
        "a { if 0 = 0 { } else { expect 0 = 1 }  repeat { } until 1 < 2 }",
        "a { get box n  if not error noError { get box n as v }  expect v = unSpecified }",
        "a { repeat { get box n as v  set box n = v + 1 } until v > 1 } a { expect v = 2 }",
        "a { repeat { get box n as v  if v < 1 { get box serial as s }  set box n = 1 } until v = 1"
        "    expect s = 7 }",
    ],
)
def test_what_completes(steps):
    assert ending(CAST + steps) == "completed"


@pytest.mark.parametrize(
    ("steps", "reason"),
    [
        ("a { expect 1 > 2 }", "expected `1 > 2`, but `1` is INTEGER: 1"),
        ("a { get box n  expect error tooBig, timeout }", "expected tooBig or timeout, but the last"),
        ("a { get box n  expect not error noError }", "expected anything but noError"),
        ('a { if "x" < 2 { get box n } }', '`"x"` is not a number'),
        ("a { repeat { expect 1 = 2 } until 1 = 2 }", "expected INTEGER: 2"),
        ("a { expect 1 = 2  repeat { get box n } until 1 = 2 }", "expected INTEGER: 2"),
        ('a { repeat { get box n } until "x" < 2 }', '`"x"` is not a number'),
        ("agent c { n = 1  test-and-incr serial }", "the MIB has no variable at .1.3.6.1.6.3.1.1.6.1.0"),
        ('agent c { test-and-incr n  n = "x" }', "a TestAndIncr is an INTEGER from 0 up"),
    ],
)
def test_what_fails(steps, reason):
    assert ending(CAST + steps).startswith(reason)


def test_a_witness_is_the_exchange_between_named_entities(cli):
    completed, failed = cli("explore", EXAMPLES / "late-duplicate.snmp").out.split("2. failed")
    assert (
        completed.startswith("1. completed") and "but `v` is INTEGER: 1" in failed and "2 outcomes" in failed
    )
    exchange = [line.split(None, 1)[1] for line in failed.splitlines() if "#" in line]
    assert exchange[0] == "a -> box: Set #1 n = 1" and exchange[-1] == "box -> a: Response #3 n = 1"
    assert "a -> box: Set #1 n = 1  (duplicate)" in exchange


@pytest.mark.parametrize(
    ("formula", "holds"),
    [
        ('AG (completed implies the variable "serial" on "box" is 8)', True),
        ('AG not the variable "1.3.6.1.4.1.32473.1.0" on "box" is greater than 4', False),
        ('EF the variable "n.1" on "c" is "text"', True),
        ('EF the variable "n" on "c" is the variable "n" on "box"', True),
    ],
)
def test_a_formula_names_a_variable_of_an_entity(formula, holds):
    program = scenario(CAST + 'agent c { n = 5  n.1 = "text" } a { set box serial = 7, n = 5 }')
    verdict = actions.check(program, formula)
    assert (verdict.holds, list(verdict.warnings)) == (holds, [])


def test_every_request_in_flight_has_its_own_id():
    blocks = " and ".join("{ get box n get box n }" for _ in range(33))
    sent = []
    program = scenario(f"{CAST} a {{ concurrently {blocks}  get box n }}")
    actions.perform(program, on_step=lambda step: sent.extend(step.label.emitted.get(messages, ())))
    ids = [each.contents.request_id for each in sent if type(each.contents) is PDU]
    assert (len(ids), len(set(ids))) == (2 * 67, 67)


def test_the_response_repeats_the_value_that_was_supplied():
    text = printed(actions.perform(scenario(CAST + "a { set box serial = 7 }")))
    assert text.endswith("a <- box: Response\n  .1.3.6.1.6.3.1.1.6.1.0 = INTEGER: 7\n")


SPIN = "repeat { get box n as v } until v = 1"


@pytest.mark.parametrize(
    "steps",
    [
        f"concurrently a {{ {SPIN} }} and b {{ set box n = 1 }}",
        f"a {{ concurrently {{ {SPIN} }} and {{ set box n = 1 }} }}",
        "concurrently a { repeat { trap b n  get box n as v } until v = 1 } and b { set box n = 1 }",
    ],
)
def test_a_search_of_a_loop_that_can_spin_ends(steps):
    found = actions.explore(scenario(CAST + steps), max_states=20_000)
    assert found.complete and found.diverges
    assert [outcome.status for outcome, _ in found.findings] == ["completed"]


TIMED_OUT = "expected noError, but the last request has timed out"


@pytest.mark.parametrize(
    ("network", "expected"),
    [
        ("", {"completed"}),
        ("retries 2  duplicates 1", {"completed"}),
        ("losses 1", {"completed", TIMED_OUT}),
        ("losses 2  retries 2", {"completed"}),
        ("retries 1  losses 2", {"completed", TIMED_OUT}),
    ],
)
def test_a_manager_times_out_only_when_every_try_is_lost(network, expected):
    assert endings(f"{CAST} network {{ {network} }} a {{ get box n  expect error noError }}") == expected


def test_the_losses_are_of_the_whole_trace():
    texts = map(printed, outcomes(CAST + "network { losses 1 } a { get box n } b { walk box n }"))
    assert sorted(text.count("no response (timeout)") for text in texts) == [0, 1, 1]


def test_a_late_response_is_not_taken_for_a_later_one():
    steps = "a { repeat { get box n as v  expect v = 0  get box serial as s  expect s = 7 } until v = 1 }"
    found = actions.explore(scenario(CAST + "network { duplicates 1 }" + steps))
    assert found.complete and found.diverges and not found.findings


@pytest.mark.parametrize(
    ("network", "statement", "counts"),
    [
        ("losses 1", "trap", {0, 1}),
        ("duplicates 1", "trap", {1, 2}),
        ("losses 1", "inform", {0, 1}),
        ("losses 1  retries 1", "inform", {1, 2}),
    ],
)
def test_how_often_a_receiver_is_notified(network, statement, counts):
    found = outcomes(f"{CAST} network {{ {network} }} a {{ {statement} b n }}")
    assert {outcome.status for outcome in found} == {"completed"}
    assert {printed(outcome).count("b is notified by a") for outcome in found} == counts


@pytest.mark.parametrize(
    "word",
    ["if", "else", "repeat", "until", "not", "network", "losses", "retries", "test-and-incr", "timeout"],
)
def test_the_new_words_are_still_names(word):
    as_values = f"""
        let {word} = 1.3.6  agent r {{ 1.3.1 = 1 {word} = 2  {word}.1 = {word} writable 1.3, {word} }}
        manager m  m {{ get r {word} as {word}  expect {word} = 2  if {word} = 2 {{ set r 1.3.1 = {word} }} }}
    """
    as_entities = f"agent {word} {{ 1.3 = 1 }} let x = 1 {word} {{ get {word} 1.3 }} {word} {{ }}"
    assert ending(as_values) == ending(as_entities) == "completed"
