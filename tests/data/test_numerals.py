import json
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

import actions
from actions.data.numerals import read_number, show_number
from actions.data.plain import plain


@pytest.mark.parametrize("bits", [1, 64, 1999, 2000, 2001, 4001, 40_000])
def test_numbers_of_any_length_are_written_and_read_back(bits):
    random = Random(bits)
    for integer in random.getrandbits(bits), -(2**bits), 10 ** (bits // 3):
        assert show_number(integer) == str(Decimal(integer))
        assert read_number(show_number(integer)) == integer
        fraction = Fraction(integer * 10 + 1, 2 ** random.randint(1, bits) * 5 ** random.randint(0, bits))
        assert read_number(show_number(fraction)) == fraction
        assert show_number(fraction)[-1] != "0"


def test_a_fraction_that_no_numeral_writes_is_a_quotient():
    assert [show_number(Fraction(-1, n)) for n in (6, 24, 25)] == [
        "quotient(-1, 6)",
        "quotient(-1, 24)",
        "-0.04",
    ]


def test_json_takes_an_integer_of_ten_thousand_digits(monkeypatch):
    monkeypatch.setattr("sys.get_int_max_str_digits", lambda: 4300)
    assert json.loads(json.dumps(plain(10**10_000))) == {"sort": "integer", "text": "1" + "0" * 10_000}
    assert plain(10**4299) == 10**4299


@pytest.mark.parametrize(
    ("start", "step", "what"),
    [
        ("3", "product(it, it)", "an integer"),
        ("quotient(2, 3)", "product(it, it)", "a fraction"),
        ("1", "sum(it, quotient(1, it))", "a fraction"),
        ("3", "decimal concatenation(decimal it, decimal it)", "an integer"),
        ('"ab"', "concatenation(it, it)", "a string"),
        ("list of 1", "concatenation(it, it)", "a list"),
    ],
)
@pytest.mark.parametrize("engine", ["stepper", "compiled"])
def test_data_that_runs_away_meets_a_limit(start, step, what, engine, monkeypatch):
    monkeypatch.setattr("actions.limits.NUMBER_BITS", 2**16)
    monkeypatch.setattr("actions.limits.LIST_LENGTH", 2**16)
    outcome = actions.perform(f"give {start} then unfolding (give {step} then unfold)", engine=engine)
    assert outcome.status == "limit"
    assert outcome.reason.startswith(what)
