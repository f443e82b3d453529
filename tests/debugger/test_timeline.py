import gc
from random import Random

import pytest

from actions import flavors
from actions.api import prepare
from actions.data.structure import Structure
from actions.debugger.timeline import END, Timeline

# Each round makes a fresh cell and a fresh agent, which answers with its own name.
HIRING = """
unfolding
| allocate a cell and
| | offer a contract [containing abstraction of
| |   send a message [to contracting-agent] [containing performing-agent]]
| | and then receive a message then give contents of it
| then store the given agent#2 in the given cell#1 then unfold
"""
COUNTING = "give 0 then unfolding (give successor of it then unfold)"


@pytest.mark.parametrize("flavor", [lambda: flavors.standard, lambda: flavors.random(7)])
def test_going_back_and_forward_gives_the_same_states(flavor):
    timeline = Timeline(prepare(HIRING), flavor())
    states = [timeline.now.state] + [timeline.advance().state for _ in range(1500)]
    generator = Random(1)
    for number in [1499, 0, 1500, 511, 512, 513, *generator.sample(range(1500), 20)]:
        timeline.go_to(number)
        assert timeline.now == (number, states[number])
        assert timeline.now.state.turn == states[number].turn


def test_a_leap_ends_where_single_steps_do():
    leaping, stepping = (Timeline(prepare(HIRING), flavors.random(3)) for _ in range(2))
    leaping.go_to(700)
    stepping.seek(lambda last, following: False, 700)
    assert leaping.now == stepping.now


def test_choosing_otherwise_forgets_the_old_future():
    timeline = Timeline(prepare("choose an integer [min 0] [max 1] then unfolding (regive then unfold)"))
    timeline.go_to(3000)
    timeline.go_to(0)
    timeline.divert(timeline.successors()[1])
    timeline.go_to(3001)
    assert timeline.last_step().result.transients == (1,)


def test_the_past_is_searched_across_checkpoints():
    timeline = Timeline(prepare(COUNTING))
    timeline.go_to(5000)
    gave_3 = timeline.latest(lambda last, _: last and getattr(last.result, "transients", None) == (3,))
    assert (gave_3, timeline.now.number) == (7, 5000)


def test_ctrl_c_leaves_the_timeline_whole():
    def impatient(state, successors):
        if next(answers) == 600:
            raise KeyboardInterrupt
        return successors[0]

    answers, timeline = iter(range(END)), Timeline(prepare(COUNTING), impatient)
    with pytest.raises(KeyboardInterrupt):
        timeline.go_to(END)
    timeline.go_to(1001)
    assert timeline.last_step().result.transients == (500,)


def test_going_back_after_a_long_run_takes_bounded_memory():
    def structures():
        gc.collect()
        return sum(isinstance(each, Structure) for each in gc.get_objects())

    timeline = Timeline(prepare(COUNTING))
    before = structures()
    timeline.go_to(120_000)
    assert structures() - before < 1000 and len(timeline.checkpoints) < 64
    for number in 119_999, 110_001, 3:
        timeline.go_to(number)
        assert timeline.last_step().result.transients == (number // 2,)
