import pytest

import actions

X = 'give the integer bound to "x"'


def hint(text, **options):
    hints = {
        actions.perform(text, engine=engine, **options).remarks[0].hint for engine in ("stepper", "compiled")
    }
    assert len(hints) == 1
    return hints.pop()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            f'bind "x" to 1 then {X}',
            '`then` does not pass the binding of "x" on to its second action: `hence`',
        ),
        (f'bind "x" to 1 and then (give 2 then {X})', "`and then` does not pass the binding"),
        (f'(bind "y" to 2 and bind "x" to 1) moreover {X}', "`hence` does"),
        (f'bind "x" to 1 hence (bind "y" to 2 hence {X})', "put `furthermore` before"),
        (f'bind "x" to 1 hence bind "y" to 2 hence {X}', "put `furthermore` before"),
        (f'bind "x" to 1 hence enact abstraction of {X}', "`closure abstraction of A`"),
        (
            'bind "f" to closure abstraction of enact the abstraction bound to "f"\n'
            'hence enact the abstraction bound to "f"',
            "`recursively bind`",
        ),
        (f'bind "x" to 1 hence give 2 then {X}', "combinators group to the left"),
        ('bind "x" to 1 and bind "x" to 2', "`moreover` or `before`"),
        ('store 1 in "x"', 'write `the cell bound to "x"`'),
        (f'allocate a cell then bind "x" to it hence {X}', 'the integer stored in the cell bound to "x"'),
        ("give the successor of it", "`--given`"),
        ("unfolding (give the given integer#1 then unfold)", "`--given`"),
        ("give 1 and then give it", "where `then` passes on the first's"),
        ("give 1 hence give it", "where `thence` passes on"),
        ("allocate a cell then store 1 in it then give it", "add `and regive`"),
        ("give 1 then enact abstraction of give it", "`application Y1 to Y2`"),
    ],
)
def test_both_engines_hint_at_the_cure(text, words):
    assert words in hint(text)


@pytest.mark.parametrize(
    "text", [X, f'bind "y" to 1 then {X}', f'(bind "x" to 1 hence complete) then {X}', "check false", "fail"]
)
def test_there_is_no_hint_where_it_would_not_help(text):
    assert "`hence` does" not in hint(text) and "--given" not in hint(text)


def test_what_was_given_is_not_asked_for_again():
    assert "--given" not in hint("complete then give it", given=1)


def test_the_hint_is_printed_and_is_in_the_json(cli):
    assert "\n  hint: nothing is given at the start" in cli("run", "examples/factorial.act").out
    assert "--given" in actions.perform("give it").to_json()["hint"]
