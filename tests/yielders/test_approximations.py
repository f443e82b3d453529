import pickle
import struct
from fractions import Fraction
from random import Random

import pytest

import actions
from actions.data.datum import tuple_of
from actions.data.maps import Set
from actions.data.plain import plain
from actions.data.structure import fingerprint, same
from actions.data.text import show, show_output


def spelt(text):
    """`~` abbreviates `approximately`."""
    return text.replace("~", "approximately ")


YIELDS = {
    "(sum(~0.1, ~0.2), difference(~1, ~0.9), product(~1.1, ~1.1))": (
        "(~0.30000000000000004, ~0.09999999999999998, ~1.2100000000000002)"
    ),
    'sum(~"1e100", ~1, ~"-1e100")': "~0",
    '(sum(~"-0", ~"-0"), negation ~0, absolute ~"-0", product(~-1, ~0))': '(~"-0", ~"-0", ~0, ~"-0")',
    '(quotient(~1, ~0), quotient(~1, ~"-0"), quotient(~0, ~0), quotient(~1, ~4))': (
        '(~"Infinity", ~"-Infinity", ~"NaN", ~0.25)'
    ),
    '(product(~"1e200", ~"1e200"), successor ~9007199254740992)': '(~"Infinity", ~9007199254740992)',
    f"(~{10**400}, ~-{10**400}, ~quotient(1, 3))": '(~"Infinity", ~"-Infinity", ~0.3333333333333333)',
    '(~"1E21", ~"1e20", ~".5e-7", ~"-inf")': '(~"1e+21", ~100000000000000000000, ~"5e-8", ~"-Infinity")',
    "(exactly ~0.5, exactly ~3, exactly 3, exactly ~0.1 is 0.1)": "(0.5, 3, 3, false)",
    '(decimal ~2, decimal ~"-0", decimal ~0.00001, decimal ~"nan")': '("2", "-0", "0.00001", "NaN")',
    '(min(~0, ~"-0"), max(~"-0", ~0), max(~1, ~"NaN", ~2), min(~2, ~1))': '(~"-0", ~0, ~"NaN", ~1)',
    '(~"NaN" is quotient(~0, ~0), ~0 is ~"-0", ~1 is 1)': "(true, false, false)",
    '(~"NaN" is equal to ~"NaN", ~0 is equal to ~"-0", ~1 is equal to 1, "a" is equal to "a")': (
        "(false, true, false, true)"
    ),
    '(~1 is less than ~2, ~"NaN" is less than ~1, ~"NaN" is at least ~1, ~1 is at most ~1)': (
        "(true, false, false, true)"
    ),
    "(1 is at most 0.5, 1 is at least 1)": "(false, true)",
    "(~1 is in number, ~~1 is in approximation)": "(false, true)",
    'count elements set of (~1, 1, true, ~0, ~"-0", ~"NaN", negation ~"NaN")': "6",
    'overlay(map ~"NaN" to 1, map ~1 to 2, map 1 to 3) at quotient(~0, ~0)': "1",
}


@pytest.mark.parametrize("engine", ["stepper", "compiled"])
@pytest.mark.parametrize(("yielder", "expected"), YIELDS.items(), ids=range(len(YIELDS)))
def test_what_an_operation_yields(yielder, expected, engine):
    outcome = actions.perform(spelt(f"give {yielder}"), engine=engine)
    assert show(tuple_of(outcome.transients)) == spelt(expected), outcome.reason


@pytest.mark.parametrize(
    ("yielder", "reason"),
    [
        ("sum(~1, 1)", "only one is exact"),
        ("1 is less than ~2", "only one is exact"),
        ("integer-quotient(~4, ~2)", "not of the sort integer"),
        ('exactly ~"NaN"', "no number is"),
        ('~"1_000"', "not a numeral"),
        ("~true", "not of the sort number"),
    ],
)
def test_what_yields_nothing(yielder, reason):
    assert reason in actions.perform(spelt(f"give {yielder}")).reason


def test_any_double_reads_back_from_how_it_is_shown():
    random = Random(1)
    doubles = [*struct.unpack("200d", random.randbytes(1600)), 5e-324]
    doubles += [random.random() * 10**power for power in range(-12, 25)]
    assert same(actions.perform(f"give {show(tuple(doubles))}").transients, tuple(doubles))


def test_states_tell_doubles_apart_as_is_does():
    nan = float("nan")
    assert len({fingerprint(value) for value in (0, 0.0, -0.0, 1, 1.0, 0.5, Fraction(1, 2), nan, -nan)}) == 8
    assert pickle.loads(pickle.dumps(Set.of([nan]))) == Set.of([-nan])
    loop = 'give ~"NaN" then unfolding (regive or (commit and then give sum(it, it) then unfold))'
    assert len(actions.explore(spelt(f'({loop}) or give ~0 or give ~"-0"'), max_states=100).outcomes) == 3


def test_doubles_as_output_and_as_json():
    assert show_output(2.5) == "2.5"
    assert plain(float("inf")) == {"sort": "approximation", "text": 'approximately "Infinity"'}


def test_a_python_float_that_is_given_is_exact():
    assert same(actions.perform("regive", given=(0.1, 2.0)).transients, (Fraction(1, 10), 2))
