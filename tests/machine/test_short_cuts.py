"""The scheduler, macro-steps and blocks take the steps that the plain list of successors starts with."""

import random

import pytest

import actions
from actions.extend import Completed, Facet, ReadWrite, Reason, Waiting
from actions.facets import STANDARD
from actions.machine.macro_steps import macro_step
from actions.machine.scheduler import Scheduler
from tests.random_actions import random_action

MACHINE = actions.assemble()


def agree(action, steps=300):
    watched = actions.perform(action, engine="stepper", max_steps=steps, on_step=lambda step: None)
    assert actions.perform(action, engine="stepper", max_steps=steps).to_json() == watched.to_json()


def rounds(count, body):
    more = f"(give () then ({body}) then complete) and then (give successor it then unfold)"
    return (
        f"give 0 then unfolding (check (it is {count}) or (check (it is less than {count}) and then {more}))"
    )


def crowd(seed):
    """Agents that print, write to each other, wait and end, in loops of various lengths."""
    pick = random.Random(seed)

    def life(name):
        deeds = [
            f"send a message [to user-agent] [containing {name}]",
            "send a message [to contracting-agent] [containing performing-agent]",
            "send a message [to performing-agent] [containing performing-agent]",
            "receive a message then send a message [to contents of it] [containing performing-agent]",
            "enact abstraction of fail or complete",
            "offer a contract [containing abstraction of send a message [to user-agent] [containing 0]]",
            "give count items current buffer" if seed % 5 == 0 else "give 1 and give 2",
        ]
        chosen = pick.choices(deeds, [5, 3, 2, 1, 3, 1, 2], k=pick.randint(1, 3))
        return rounds(pick.randint(1, 20), " and then ".join(f"({deed})" for deed in chosen))

    offers = [
        f"offer a contract [containing abstraction of ({life(n)})]" for n in range(1, pick.randint(2, 5))
    ]
    return " and then ".join([*offers, f"({life(9)})"])


@pytest.mark.parametrize("seed", range(100))
def test_random_actions_that_are_performed_again_and_again(seed):
    agree(rounds(4, f"({random_action(seed)}) trap complete or complete"))


@pytest.mark.parametrize("seed", range(25))
def test_agents_take_the_same_turns(seed):
    agree(crowd(seed), 1500)


@pytest.mark.parametrize("seed", range(10))
def test_the_states_along_the_way_are_the_same(seed):
    state = actions.start(crowd(seed))
    scheduler, states = Scheduler(MACHINE, state), [state]
    while len(states) < 400 and (successors := MACHINE.successors(states[-1])):
        states.append(successors[0].state)

    def check(state, number):
        plain = states[number]
        assert (state, state.turn, state.starts_left) == (plain, plain.turn, plain.starts_left)

    while scheduler.steps < len(states) - 8 and scheduler.advance(scheduler.steps + 7):
        check(scheduler.state(), scheduler.steps)
    for number in range(0, len(states) - 20, 20):
        reached, steps = macro_step(MACHINE, states[number], 19)
        check(reached, number + steps)


@pytest.mark.parametrize(
    "body",
    [
        "give 6 and give difference(5, it) then give quotient of them",
        'bind "x" to 1 and produce (if it is 5 then map "x" to 2 else empty-map)',
        "allocate a cell and then check not (it is 5)",
    ],
)
def test_a_block_that_fails_in_the_end(body):
    agree(f"give 0 then unfolding ((({body}) then complete) hence (give successor it then unfold))")


def test_a_waiting_performer_is_tried_only_when_what_it_read_has_changed():
    gates, tries = ReadWrite("gates", 0, shared=True), []
    gated = Facet("gated", [gates])

    @gated.primitive("pass gate Y", may_wait=True)
    def pass_gate(label, number):
        tries.append(number)
        return Completed() if label.read(gates, number) >> number & 1 else Waiting(Reason("it is shut"))

    @gated.primitive("open gate Y")
    def open_gate(label, number):
        label.write(gates, label.read(gates, number) | 1 << number, number)
        return Completed()

    runner = "abstraction of (pass gate it and then open gate predecessor it)"
    start = f"offer a contract [containing application {runner} to successor it]"
    crowd = f"unfolding (check (it is 200) or ({start} and then (give successor it then unfold)))"
    action = f"give 0 then {crowd} and then open gate 200 and then pass gate 0"
    outcome = actions.perform(action, machine=actions.assemble([*STANDARD, gated]), engine="stepper")
    assert outcome.status == "completed" and len(tries) <= 2 * 201
