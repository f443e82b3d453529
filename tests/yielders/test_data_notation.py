import pytest

import actions
from actions.data.datum import tuple_of
from actions.data.text import show

YIELDS = {
    "(not true, both(true, false), either(true, false))": "(false, false, true)",
    "(all(), all(true, true, false), any(), any(false, true))": "(true, false, false, true)",
    "(if true then 1 else nothing, if false then nothing else 2, when true then 3)": "(1, 2, 3)",
    "when false then 1 | when true then 2": "2",
    "(1 is true, 0 is false, (1, 2) is (1, 2), list of 1 is list of true, 2 is 2.0)": (
        "(false, false, true, false, true)"
    ),
    "(successor 1.5, predecessor 0, negation 2, absolute -3)": "(2.5, -1, -2, 3)",
    "(sum(), sum(1, 2, 0.5, 0.5), product(), product(2, 3, 0.25))": "(0, 4, 1, 1.5)",
    "(difference(1, 3), quotient(1, 3), quotient(6, 3), quotient(-1, 8))": "(-2, quotient(1, 3), 2, -0.125)",
    "(integer-quotient(7, -2), integer-remainder(7, -2), integer-quotient(-7, -2))": "(-3, 1, 3)",
    "(min(3, 1, 2), max(3, 1, 2), min 4)": "(1, 3, 4)",
    "(1 is less than 2, 1 is greater than 2, is-less-than(2, 2), is-greater-than(3, 2))": (
        "(true, false, false, true)"
    ),
    "(code 'a', character of 98, decimal \"042\", decimal -12, string of ('h', 'i'))": (
        '(97, \'b\', 42, "-12", "hi")'
    ),
    '(head "ab", tail "ab", items "ab", concatenation("a", "b", list of \'c\'))': (
        "('a', \"b\", 'a', 'b', \"abc\")"
    ),
    'break("abc", 1)': '("a", "bc")',
    "(first(1, 2, 3), rest(1, 2, 3), count(), count 7, component#2 (4, 5))": "(1, 2, 3, 0, 1, 5)",
    "(list of (), list of list of 1, items list of (1, 2))": "(empty-list, list of list of 1, 1, 2)",
    "break(list of (1, 2, 3), 2)": "(list of (1, 2), list of 3)",
    "concatenation(list of 1, empty-list, list of (2, 3))": "list of (1, 2, 3)",
    "(set of (2, 1, 2), count elements set of (1, true), set of ())": "(set of (1, 2), 2, empty-set)",
    "(union(set of 1, set of 2), intersection(set of (1, 2), set of (2, 3)))": "(set of (1, 2), set of 2)",
    "(difference(set of (1, 2), set of 1), 1 is in set of true, true is in set of true)": (
        "(set of 2, false, true)"
    ),
    "set of (1, 2) is set of (2, 1)": "true",
    "set of mapped-set map 1 to 2 is set of set of 1": "true",
    "(disjoint-union(map 1 to 2, map true to 3) at true, mapped-set map 1 to 2)": "(3, set of 1)",
    "overlay(map 1 to 2, map 3 to 4) omitting set of 1": "map 3 to 4",
    "overlay(map 1 to 2, map 3 to 4) restricted to set of (1, 5)": "map 1 to 2",
    "map 1 to 2 omitting set of 1 is empty-map": "true",
    "(the natural yielded by 0, the positive-integer yielded by 1, the number yielded by 0.5)": "(0, 1, 0.5)",
    'the (integer+, string?, truth-value*) yielded by (1, 2, "a")': '(1, 2, "a")',
    "the (list of integer*) yielded by list of (1, 2)": "list of (1, 2)",
    "the (set of integer*) yielded by set of 1": "set of 1",
    "the (map token to integer) yielded by empty-map": "empty-map",
    "(integer [min 2] [max 2], 3 | 3, natural & (-1 | 4))": "(2, 3, 4)",
    "(1 is in integer [min 1] [max 1], 2 is in integer [min 1] [max 1])": "(true, false)",
    "(nothing | 5, truth-value & true)": "(5, true)",
    '(bindable yielded by 1, storable yielded by "s", sendable yielded by true)': '(1, "s", true)',
    'the bindings yielded by map "x" to 1': 'map "x" to 1',
    "the storage yielded by map cell0 to 1": "map cell0 to 1",
    "the any integer yielded by 1": "1",
    r'"a\n\"\u{1}"': r'"a\n\"\u{1}"',
}

YIELD_NOTHING = [
    "not 1",
    "both(true, 1)",
    "both true",
    "all(1, true)",
    "if 1 then 2 else 3",
    "when false then 1",
    "successor true",
    'sum(1, "a")',
    "quotient(1, 0)",
    "integer-remainder(1, 0)",
    "integer-quotient(1.5, 1)",
    "min()",
    "true is less than 2",
    "difference(1, 2, 3)",
    'code "a"',
    'decimal "x"',
    "character of -1",
    "first()",
    "rest()",
    "component#3 (1, 2)",
    "component#0 (1, 2)",
    "tail empty-list",
    'head ""',
    "items 1",
    "break(list of 1, 2)",
    'concatenation("a", list of 1)',
    "intersection()",
    "1 is in list of (1, 2)",
    "1 is in (1, 2)",
    "empty-map at 1",
    "disjoint-union(map 1 to 2, map 1 to 2)",
    "the natural yielded by -1",
    "the integer yielded by 0.5",
    "the integer yielded by true",
    "the integer+ yielded by ()",
    "the bindings yielded by map 1 to 2",
    "integer [min 3] [max 2]",
    "nothing",
    "1 is integer",
    "1 | 2",
    "(1, integer)",
    "sender of 1",
]


@pytest.mark.parametrize(("yielder", "expected"), YIELDS.items())
def test_what_an_operation_yields(yielder, expected):
    outcome = actions.perform(f"give {yielder}")
    assert show(tuple_of(outcome.transients)) == expected, outcome.reason


@pytest.mark.parametrize("expected", YIELDS.values())
def test_data_is_shown_in_a_notation_that_reads_back(expected):
    assert show(tuple_of(actions.perform(f"give {expected}").transients)) == expected


@pytest.mark.parametrize("yielder", YIELD_NOTHING)
def test_what_yields_nothing(yielder):
    assert actions.perform(f"give {yielder}").status == "failed"


def test_integers_of_ten_thousand_digits_read_and_print():
    assert show(actions.perform(f"give successor of {'9' * 10_000}").transients[0]) == "1" + "0" * 10_000
