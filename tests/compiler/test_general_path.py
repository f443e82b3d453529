"""What has no compile rule is compiled all the same: outside facets, recursion, and waits inside pairs."""

import sys

import pytest

import actions
from actions import facets, limits
from actions.api import prepare
from actions.extend import Completed, Facet, Host, OneOf, ReadWrite
from actions.runs import restarting
from actions.runs.console import Console
from tests.compiler.programs import OUTSIDE, SAY
from tests.compiler.test_equivalence import FIELDS, agree

EXPLAINED = [*FIELDS, "reason", "position", "calls", "agents"]
DESCRIPTION = """
language recursive "recursive" .
grammar:
  program: "x"
run _ :: Program -> action .
run [[ "x" ]] = complete .

constructor row of (title: string, entries: (integer | truth-value)*) .

the length of _ :: list -> natural .
the length of empty-list = 0 .
the length of L = successor of the length of tail of L .

the doubles of _ :: datum* -> datum* .
the doubles of () = () .
the doubles of Ns = (product(2, first Ns), the doubles of rest Ns) .

_ is even :: natural -> truth-value .
_ is odd :: natural -> truth-value .
0 is even = true .
N is even = (predecessor of N) is odd .
0 is odd = false .
N is odd = (predecessor of N) is even .

repeat _ times _ :: natural, action -> action .
repeat 0 times A = complete .
repeat N times A = A and then repeat predecessor of N times A .

count down _ :: natural -> action .
count down 0 = complete .
count down N =
  repeat N times send a message [to user-agent] [containing N] and then count down predecessor N .

double _ times _ :: natural, action -> action .
double 0 times A = A .
double N times A = double predecessor of N times (A and then A) .
"""


@pytest.fixture(scope="module")
def recursive(tmp_path_factory):
    path = tmp_path_factory.mktemp("recursive") / "recursive.asd"
    path.write_text(DESCRIPTION)
    return actions.language(path)


@pytest.mark.parametrize(
    "action",
    [
        "give list of (1, 2, 3) then give the length of it",
        "give (1, 2, 3) then give the doubles of them",
        'give (1, "two") then give the doubles of them',
        'give list of (1, true) then give row of ("a", items of it, 2)',
        'give list of () then give row of ("a", items of it)',
        'give list of (1, "b") then give row of ("a", items of it)',
        "give 7 then give (it is even, it is odd)",
        "give 3 then repeat it times give it",
        "give 3 then count down it",
        "give 3 then double it times give 1",
        'give "x" then give the length of it',
    ],
)
def test_a_descriptions_recursion(recursive, action):
    assert agree(recursive.read_action(action), EXPLAINED) == "compiled"


def post(number):
    return f"send a message [to performing-agent] [containing {number}]"


def take(number):
    return f"(receive a message [containing {number}] then {SAY.format('contents of it')})"


@pytest.mark.parametrize(
    "action",
    [
        f"{take(1)} and ({post(1)} and then {SAY.format(2)})",
        f"({take(1)} then give 1) and ({take(2)} then give 2) and {post(2)} and {post(1)}",
        f"({take(1)} or {take(2)}) and {post(2)} and {post(1)}",
        f"({take(1)} and escape with 5) trap regive",
        f"{take(1)} and {take(2)}",
        f"{take(1)} or {post(1)}",
        f'({take(1)} then bind "x" to 1) and (bind "x" to 2 and then {post(1)})',
        "allocate a cell then (patiently give the integer stored in it and store 4 in it)",
        f"indivisibly ({SAY.format(0)} and then {take(1)}) and {post(1)}",
        "give abstraction of give 1 then (enact (it then abstraction of give successor it) or give 0)",
        "patiently (choose (1 | 2) then (check (it is 2) and then regive))",
        "give (abstraction of complete, 1) then give (the given abstraction#1 is abstraction of complete)",
    ],
)
def test_waits_inside_pairs_and_searches(action):
    assert agree(action, EXPLAINED) == "compiled"


def test_a_server_that_chooses_among_messages_takes_no_space(monkeypatch):
    monkeypatch.setattr(limits, "CALL_DEPTH", 0)
    answer = "send a message [to contracting-agent] [containing 0] and then unfold"
    server = " or ".join(f"(receive a message [containing {n}] then ({answer}))" for n in (1, 2))
    ask = 'send a message [to the agent bound to "server"] [containing 2]'
    ask += " and then (receive a message then complete)"
    again = "(give predecessor it then unfold)"
    client = f"check (it is 0) or (check not (it is 0) and then {ask} and then {again})"
    action = (
        f"(subordinate an agent then (send a message [to it] [containing abstraction of unfolding ({server})]"
        f' and then bind "server" to it)) hence unfolding ({client})'
    )
    outcome = actions.perform(action, given=sys.getrecursionlimit() + 200, engine="compiled")
    assert (outcome.status, outcome.engine) == ("completed", "compiled")


def test_an_event_comes_before_the_next_step():
    alarms, rung = ReadWrite("alarms", 0), ReadWrite("rung", 0)
    facet = Facet("alarms", [alarms, rung])
    facet.primitive("set an alarm")(lambda label: label.write(alarms, 2) or Completed())
    facet.yielder("the rings")(lambda label: label.read(rung))

    def ring(label, _):
        label.write(alarms, label.read(alarms) - 1)
        label.write(rung, label.read(rung) + 1)
        return Completed()

    facet.event()(lambda label: OneOf([0], ring) if label.read(alarms) else None)
    program = prepare("set an alarm then give the rings", machine=actions.assemble([*facets.STANDARD, facet]))
    assert agree(program) == "compiled"
    assert actions.perform(program, engine="compiled").transients == (2,)


def test_a_rule_that_reads_what_was_not_foreseen_repeats_no_output():
    written = []
    program = prepare(f'{SAY.format(1)} and then (bind "x" to 1 hence look around)', machine=OUTSIDE)
    outcome = actions.perform(program.with_hosts(Console(write=written.append)), engine="compiled")
    assert (written, outcome.transients, outcome.engine) == ([1], (0, 1), "compiled")


def test_a_restart_that_would_send_something_else_is_refused():
    counts, facet = iter(range(100)), Facet("impure")
    facet.yielder("the next count")(lambda label: next(counts))
    machine, written = actions.assemble([*OUTSIDE.facets, facet]), []
    program = prepare(f"{SAY.format('the next count')} and then look around", machine=machine)
    outcome = actions.perform(program.with_hosts(Console(write=written.append)), engine="compiled")
    assert (written, outcome.status, "where it had sent 0" in outcome.reason) == ([0], "limit", True)


@pytest.mark.parametrize(("remembered", "status"), [(10, "completed"), (1, "limit")])
def test_a_host_that_cannot_be_asked_twice_is_not(remembered, status, monkeypatch):
    class Socket(Host):
        agent, sent, answers = Console.agent, [], iter([5, 6, 7])

        def speak(self, memory, listener):
            return next(self.answers), (memory or 0) + 1

        def deliver(self, message):
            self.sent.append(message.contents)

    monkeypatch.setattr(restarting, "_REMEMBERED", remembered)
    echo = f"(receive a message [from user-agent] then {SAY.format('contents of it')})"
    program = prepare(f"{echo} and then look around and then {echo}", machine=OUTSIDE)
    outcome = actions.perform(program.with_hosts(Socket()), engine="compiled")
    assert (Socket.sent, outcome.status) == ([5, 6] if status == "completed" else [5], status)


def test_only_a_continuation_that_is_captured_needs_the_stepper():
    agent, notices = actions.language("agent"), []
    unused, used = (agent.translate(f"if {test} then 1 else callcc (\\k. k 2)") for test in ("true", "false"))
    assert actions.perform(unused, engine="compiled").engine == "compiled"
    outcome = actions.perform(used, engine="compiled", notice=notices.append)
    assert (outcome.engine, outcome.transients) == ("stepper", (2,))
    assert "`with the continuation" in notices[0] and "in the equation for `evaluate`" in notices[0]
