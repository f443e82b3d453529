import pytest

TWICE = r"""twice = {} \n {x} ->
  case x {} of
    n -> + {n, x};
main = {} \u {} ->
  let arg = {} \u {} -> * {6, 7}
  in twice {arg}
"""
COUNTDOWN = """
language countdown "Counts down" .
grammar:
  program: NUMBER
  NUMBER: /[0-9]/
  %ignore /\\s+/

run _ :: Program -> action .
run [[ N:Number ]] = count-down 2 .

count-down _ :: integer -> action .
count-down N =
| check (N is 0)
or
| check (N is greater than 0) and then announce N and then count-down predecessor of N .

announce _ :: integer -> action .
announce N = send a message [to user-agent] [containing N] .
"""


@pytest.fixture
def twice(tmp_path):
    (tmp_path / "twice.stg").write_text(TWICE)
    return tmp_path / "twice.stg"


def marked(answer):
    """What is marked in each listing."""
    lines = answer.splitlines()
    carets = [(at, line) for at, line in enumerate(lines) if line.strip().startswith("^")]
    return [lines[at - 1][line.index("^") : len(line)] for at, line in carets]


def test_a_lazy_argument_is_unevaluated_and_then_evaluated(debug, twice):
    script = "break 2; break 3; continue; print x; continue; print x; bindings; reverse continue; print x"
    _, _, stop, lazy, _, forced, bindings, _, again = debug(script, twice).answers
    assert stop.startswith(f"stopped at breakpoint 1: line 2 of {twice}")
    assert marked(stop) == ["x", "give the argument bound to the token of I"]
    assert lazy.startswith("x = thunk of cell1 -> closure abstraction of") and "* {6, 7} ]]" in lazy
    assert forced == "x = thunk of cell1 -> 42"
    assert bindings.endswith("thunk of cell1 -> 42")
    assert again == lazy


def test_a_thunk_is_watched_until_it_is_updated(debug, twice):
    answers = debug("break 2; continue; watch x; continue; continue", twice).answers
    assert "needs its own" in answers[-2] and "cell1 = 42" in answers[-1]


def test_next_goes_from_phrase_to_phrase(debug, twice):
    answers = debug("break 2; continue; next; next; next; next 2", twice).answers
    assert [marked(answer)[0] for answer in answers[2:]] == [
        r"{} \u {} -> * {6, 7}",
        "6",
        "7",
        "n -> + {n, x}",
    ]


def test_a_breakpoint_on_a_semantic_function(debug, twice):
    *stops, end = debug("break apply-operator; continue; continue; continue", twice).answers[1:]
    assert [marked(stop)[0] for stop in stops] == ["*", "+"]
    assert end.startswith("84\nthe run has ended")


def test_where_lists_phrases(debug, twice):
    where = debug("break 2; continue; where", twice).answers[-1]
    assert f"{twice}:2:3: evaluate [[ case x {{}} of n -> + {{n, x}} ]]" in where


@pytest.mark.parametrize(
    ("place", "stops"), [("function count-down", 3), ("announce", 2), ("countdown.asd:18", 2)]
)
def test_breakpoints_in_what_a_recursive_function_performs(debug, tmp_path, place, stops):
    (tmp_path / "countdown.asd").write_text(COUNTDOWN)
    result = debug(f"break {place}" + "; continue" * 4, "-e", "0", "--language", tmp_path / "countdown.asd")
    assert result.out.count("stopped at breakpoint") == stops


def test_a_breakpoint_on_failure_passes_the_guards(debug):
    program = r"main = {} \u {} -> let z = {} \u {} -> - {1, 1} in / {4, z}"
    _, stop, value = debug("break failure; continue; print z", "-e", program, "--language", "stg").answers
    assert marked(stop) == ["/", 'fail because "division by zero"']
    assert value.endswith("-> 0")


def test_an_snmp_scenario_is_followed_from_entity_to_entity(debug):
    script = (
        "break 19; continue; print n; agents; delete; agent printer; watch MIB;"
        " continue; print MIB; back; storage printer; step; print MIB"
    )
    answers = debug(script, "examples/snmp/lost-update.snmp").answers
    _, stop, read, agents, _, _, watched, _, after, _, before, _, again = answers
    assert "set printer tickets = n + 1" in stop and read.startswith("n = ") and read.endswith(" 0")
    assert "agent2 alice    line 19:" in agents
    assert watched == "breakpoint 2: a change to cell0 of agent1"
    assert "INTEGER: 0" in before and "INTEGER: 1" in after
    assert again == after


def test_a_request_is_seen_in_the_responders_buffer(debug):
    script = "break process; continue; print request-id; break send; rc; step; buffers"
    *_, request, _, _, _, buffers = debug(script, "examples/snmp/getnext-walk.snmp").answers
    assert request == "request-id = 1" and "router  GetNext" in buffers
