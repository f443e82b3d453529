import pytest

import actions
from actions.data.text import show

NEXT, TWICE = "abstraction of give successor of it", "abstraction of give product(it, 2)"
BIND, LOOK = 'abstraction of bind "x" to it', 'abstraction of give the integer bound to "x"'

GIVES = {
    f"({NEXT} then {TWICE})": (8,),
    f"({NEXT} and {TWICE})": (4, 6),
    f"(({NEXT} then {NEXT}) and then {TWICE})": (5, 6),
    f"(application {NEXT} to 10 and then {TWICE})": (11, 6),
    f"(abstraction of fail or {TWICE})": (6,),
    f"(abstraction of escape with 5 trap {TWICE})": (10,),
    f"({BIND} hence {LOOK})": (3,),
    f"({BIND} before closure {LOOK})": (0,),
    f"({BIND} hence application {LOOK} to ())": (3,),
    f"closure ({LOOK} then provision of 7)": (7,),
}


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
@pytest.mark.parametrize(("combined", "given"), GIVES.items())
def test_a_combined_abstraction_performs_its_parts(combined, given, engine):
    action = f'bind "x" to 0 hence (give {combined} then enact application it to 3)'
    assert actions.perform(action, engine=engine).transients == given


def test_combining_abstractions_is_abstracting_the_combination():
    law = "(abstraction of commit then abstraction of fail) is abstraction of (commit then fail)"
    assert actions.perform(f"check ({law})").status == "completed"


def test_a_combined_abstraction_is_shown_in_a_notation_that_reads_back():
    (combined,) = actions.perform(f"give (application {NEXT} to 1 then {TWICE})").transients
    assert actions.perform(f"enact {show(combined)}").transients == (4,)


def test_a_search_sees_both_alternatives():
    action = "enact (provision of 1 or provision of 2)"
    assert len(actions.explore(action).outcomes) == 2


def test_whoever_means_truth_values_is_told_the_word():
    assert "both(Y1, Y2)" in actions.perform("check (true and false)").reason
    with pytest.raises(actions.InputError, match="either"):
        actions.parse("check (it is 1 or it is 2)")
