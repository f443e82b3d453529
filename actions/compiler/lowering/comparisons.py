"""Tests of class, equality and order. One test may settle another on the same operands."""

from collections.abc import Sequence

from actions.compiler.analysis.extents import is_alone_of_its_kind
from actions.compiler.analysis.facts import Fact
from actions.compiler.analysis.kinds import (
    AGENT,
    BOOL,
    CELL,
    CHARACTER,
    FLOAT,
    INT,
    LIST,
    MAP,
    MARK,
    NUMBER,
    OTHER,
    SORT,
    STR,
    VACANT,
)
from actions.compiler.ir.graph import negation
from actions.compiler.ir.operands import Operand, Test
from actions.compiler.lowering.writer import Writer
from actions.data.maps import EMPTY_MAP
from actions.data.structure import same

LESS, EQUAL, GREATER, UNRELATED = 1, 2, 4, 8  # a NaN is unrelated even to itself
_NAMELESS = OTHER | SORT | VACANT


def of_kinds(w: Writer, operand: Operand, kinds: int) -> Test | bool:
    operand = w.current(operand)
    wanted, others = operand.kinds & kinds, operand.kinds & ~kinds
    if not wanted or not others:
        return bool(wanted)
    text = w.peek(operand)
    if VACANT in (wanted, others):
        written = f"{text} is {'' if wanted == VACANT else 'not '}None"
    elif others == SORT:
        written = f"not isinstance({text}, Sort)"
    elif not wanted & _NAMELESS and (others & _NAMELESS or wanted.bit_count() <= others.bit_count()):
        written = _class_test(w, text, wanted, "is", "in")
    elif not others & _NAMELESS:
        written = _class_test(w, text, others, "is not", "not in")
    else:
        assert wanted & OTHER and not wanted & (SORT | VACANT), "only a sort of data is ever asked for"
        excluded = of_kinds(w, operand.narrowed(~(SORT | VACANT)), kinds)
        written = f"not isinstance({text}, Sort)" + (
            f" and ({excluded.text})" if isinstance(excluded, Test) else ""
        )
    return Test(written, text, kinds, operand.kinds)


def _class_test(w: Writer, text: str, kinds: int, one: str, several: str) -> str:
    if len(classes := w.constants.classes(kinds)) <= 2:
        return (" or " if one == "is" else " and ").join(f"type({text}) {one} {name}" for name in classes)
    listed = f"frozenset([{', '.join(classes)}])"
    return f"type({text}) {several} {w.constants.named(listed, 'classes', listed)}"


def all_hold(w: Writer, tests: Sequence[Test | bool]) -> Test | bool:
    if any(w.decide(test) is False for test in tests):
        return False
    open_tests = [test for test in tests if isinstance(test, Test) and w.decide(test) is None]
    if len(open_tests) <= 1:
        return open_tests[0] if open_tests else True
    return w.holds(
        " and ".join(f"({test.text})" if " or " in test.text else test.text for test in open_tests)
    )


def opposite(test: Test | bool) -> Test | bool:
    if isinstance(test, bool):
        return not test
    return Test(negation(test.text), test.subject, ~test.holds_in, test.cases)


def compared(w: Writer, left: Operand, right: Operand, sign: str, holds_in: int) -> Test:
    """Tests on the same two operands share a subject, so that one can settle another."""
    text = f"{w.peek(left)} {sign} {w.peek(right)}"
    if left.kinds == FLOAT:
        text = f"({text})"  # so that nobody takes `>=` for the opposite of `<`
    cases = LESS | EQUAL | GREATER | (UNRELATED if (left.kinds | right.kinds) & ~NUMBER else 0)
    if left.kinds == INT and type(right.constant) is int and 0 <= right.constant <= left.type.least:
        cases &= GREATER | (EQUAL if right.constant == left.type.least else 0)
    if left.text > right.text:
        left, right = right, left
        holds_in, cases = _mirrored(holds_in), _mirrored(cases)
    return Test(text, (left.text, right.text), holds_in, cases)


def _mirrored(cases: int) -> int:
    return cases & ~(LESS | GREATER) | (LESS if cases & GREATER else 0) | (GREATER if cases & LESS else 0)


def equal(w: Writer, left: Operand, right: Operand) -> Test | bool:
    """`is`, for individuals."""
    left, right = w.current(left), w.current(right)
    if left.constant is not None:
        if right.constant is not None:
            return same(left.constant, right.constant)
        left, right = right, left
    if not (left.kinds & right.kinds or (left.kinds & STR and right.kinds & STR)) or left.text == right.text:
        return left.text == right.text
    if is_alone_of_its_kind(right.constant):
        return of_kinds(w, left, right.kinds)
    if left.kinds == BOOL and type(right.constant) is bool:
        return w.test(left) if right.constant else opposite(w.test(left))
    one, other, either = w.use(left), w.use(right), left.kinds | right.kinds
    test = compared(w, left, right, "==", EQUAL)
    if left.kinds & right.kinds & FLOAT:  # as data, a NaN is itself and -0 is not 0
        return w.holds(f"same({one}, {other})")
    if right.constant is not None and right.kinds & (BOOL | MARK):
        text = f"{one} is {other}"
    elif not either & ~(NUMBER | STR) or either == BOOL or not left.kinds & ~STR or not right.kinds & ~STR:
        text = test.text
    elif right.kinds == INT or left.kinds == INT:
        # Only `true` and `false` could pass for integers, and other data is slow to compare.
        text = f"type({one if right.kinds == INT else other}) is int and {test.text}"
    elif right.kinds == CHARACTER:
        text = (
            f"{'' if left.kinds == CHARACTER else f'type({one}) is Character and '}{one}.text == {other}.text"
        )
    elif right.kinds == LIST and right.constant is not None and not right.constant:
        text = f"{'' if left.kinds == LIST else f'type({one}) is List and '}{one}.start == {one}.stop"
    elif type(right.constant) is tuple and not right.constant:
        text = f"type({one}) is tuple and not {one}"
    elif right.constant is EMPTY_MAP:
        if (
            left.kinds == MAP
            and left.sites
            and all(w.facts.get(site, Fact.KEY) is None for site in left.sites)
        ):
            return True
        text = f"{one} is {other}"
    elif left.kinds == right.kinds == AGENT:
        text = f"{one}.identity == {other}.identity"
    elif CELL in (left.kinds, right.kinds) and not (w.survey.has_cell_table or w.survey.frees_boxes):
        text = f"{one} is {other}"
    elif left.kinds & right.kinds & INT:
        text = f"({test.text} if type({one}) is int is type({other}) else same({one}, {other}))"
    else:
        text = f"same({one}, {other})"
    simple = type(right.constant) in (int, bool, str)
    return test._replace(
        text=text,
        narrows=(left, right.kinds | (STR if right.kinds & STR else 0)),
        equates=(left, right) if simple else None,
    )
