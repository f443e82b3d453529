"""Tests of sorts. Most come down to the class of a value, and inference settles many of those."""

from collections.abc import Sequence
from typing import NamedTuple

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
    TUPLE,
    VACANT,
    Kinds,
    Type,
)
from actions.compiler.ir.graph import negation
from actions.compiler.ir.operands import Operand, Scope, Test, is_counted
from actions.compiler.lowering.dispatch import unpacked
from actions.compiler.lowering.failures import require
from actions.compiler.lowering.writer import Writer
from actions.data.kinds import DATA, DATUM
from actions.data.lattice import Union
from actions.data.maps import EMPTY_MAP
from actions.data.sorts import Interval, Kind, ListOf, Only, Pattern, Product, Repetition, Sort, as_sort
from actions.data.structure import Value, same
from actions.descriptions.entities import Constructed, Declared
from actions.syntax.terms import Term

LESS, EQUAL, GREATER, UNRELATED = 1, 2, 4, 8  # a NaN is unrelated even to itself

_NAMELESS = OTHER | SORT | VACANT


class Extent(NamedTuple):
    """The kinds of which a sort has all values, and those of which it has any."""

    all_of: int
    some_of: int


def extent(kinds: Kinds, sort: Value) -> Extent:
    if not isinstance(sort, Sort):
        return _extent(kinds, sort)
    return kinds.extents.get(sort) or kinds.extents.setdefault(sort, _extent(kinds, sort))  # type: ignore[no-any-return]


def _extent(kinds: Kinds, sort: Value) -> Extent:
    if isinstance(sort, Declared):
        return extent(kinds, sort.definition)
    if sort is DATUM or sort is DATA:
        return Extent(*[kinds.data | (TUPLE if sort is DATA else 0)] * 2)
    if isinstance(sort, Kind) and sort.kind in kinds.bits:
        return Extent(*[STR if sort.kind is str else kinds.bits[sort.kind]] * 2)
    if (
        isinstance(sort, Kind)
        and sort.kind is not None
        and not any(issubclass(each, sort.kind) for each in kinds.bits)
    ):
        return Extent(0, OTHER)
    if isinstance(sort, Interval):
        numbers = INT if sort.whole else NUMBER
        return Extent(numbers if sort.low is None and sort.high is None else 0, numbers)
    if isinstance(sort, ListOf):
        return Extent(0, LIST)
    if isinstance(sort, Repetition) and sort.sign != "+":
        item = extent(kinds, sort.item)
        return Extent(item.all_of & ~TUPLE, item.some_of | TUPLE)
    if isinstance(sort, Union):
        all_of = some_of = 0
        for part in [extent(kinds, alternative) for alternative in sort.alternatives]:
            all_of, some_of = all_of | part.all_of, some_of | part.some_of
        return Extent(all_of, some_of)
    if isinstance(sort, Sort) and not isinstance(sort, Only):
        return Extent(0, kinds.data | TUPLE | SORT)
    value = sort.value if isinstance(sort, Only) else sort
    some_of = STR if kinds.of(value) & STR else kinds.of(value)
    return Extent(some_of if _is_alone_of_its_kind(value) else 0, some_of)


def _is_alone_of_its_kind(value: Value) -> bool:
    return isinstance(value, Constructed) and not value.constructor.selectors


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


def of_sort(w: Writer, operand: Operand, sort: Operand) -> Test | bool:
    """Whether the operand is of a sort, or is the individual that stands for one."""
    operand, known = w.current(operand), sort.constant
    if not sort.kinds & SORT:
        return equal(w, operand, sort)
    if known is None:
        return w.holds(f"as_sort({w.use(sort)}).includes({w.use(operand)})")
    if operand.constant is not None:
        return bool(known.includes(operand.constant))
    all_of, some_of = extent(w.kinds, known)
    if not operand.kinds & (some_of ^ all_of):
        return of_kinds(w, operand, all_of)
    while isinstance(known, Declared):
        known = known.definition
    items = unpacked(w, operand)
    if isinstance(known, Interval) and operand.kinds == INT:
        bounds = [
            w.constants.literal(int(bound)).text for bound in (known.low, known.high) if bound is not None
        ]
        if known.whole and known.high is None:
            return compared(w, operand, w.constants.literal(known.low), ">=", EQUAL | GREATER)
        if known.whole and len(bounds) == 2:
            return w.holds(f"{bounds[0]} <= {w.peek(operand)} <= {bounds[1]}")
    if (
        isinstance(known, ListOf)
        and operand.kinds == LIST
        and operand.sites
        and _has_only(w, operand, known.items)
    ):
        return True
    if isinstance(known, Repetition) and known.sign == "*" and is_counted(items) and not operand.kinds & SORT:
        each = extent(w.kinds, known.item)
        if not any(item.kinds & (each.all_of ^ each.some_of) for item in items) and not each.some_of & TUPLE:
            return all_hold(w, [of_kinds(w, item, each.all_of) for item in items])
    if isinstance(known, Product) and is_counted(items):
        factors = [extent(w.kinds, factor) for factor in known.factors]
        if all(factor.all_of == factor.some_of and not factor.all_of & TUPLE for factor in factors):
            if len(items) != len(factors):
                return False
            return all_hold(
                w, [of_kinds(w, item, each.all_of) for item, each in zip(items, factors, strict=True)]
            )
    text = f"{sort.text}.includes({w.use(operand)})"
    if isinstance(surely := of_kinds(w, operand, all_of & ~OTHER), Test):
        text = f"{surely.text} or {text}"
    return w.holds(text)._replace(narrows=(operand, some_of))


def _has_only(w: Writer, whole: Operand, items: Sort) -> bool:
    """Whether inference has shown that a list's items are of the sort `S*`."""
    if not isinstance(items, Repetition) or items.sign != "*":
        return False
    return not w.facts.among(whole.sites, Fact.CONTENTS).kinds & ~extent(w.kinds, items.item).all_of


def all_hold(w: Writer, tests: Sequence[Test | bool]) -> Test | bool:
    if any(w.decide(test) is False for test in tests):
        return False
    open_tests = [test for test in tests if isinstance(test, Test) and w.decide(test) is None]
    if len(open_tests) <= 1:
        return open_tests[0] if open_tests else True
    return w.holds(
        " and ".join(f"({test.text})" if " or " in test.text else test.text for test in open_tests)
    )


def require_sort(
    w: Writer,
    operand: Operand,
    sort: Operand,
    culprit: Term,
    operands: Sequence[Operand | None],
    note: str = "",
    *seen: Operand,
) -> Operand:
    """The operand, on the path where it is of the sort."""
    if sort.constant is not None and sort.kinds == SORT and not isinstance(sort.constant, Pattern):
        # Asking for the class first lets the rest of the test be simpler.
        all_of, some_of = extent(w.kinds, sort.constant)
        if operand.kinds and not operand.kinds & ~all_of:
            return w.current(operand)
        if not some_of & SORT:
            require(w, of_kinds(w, operand, some_of), culprit, operands, note, *seen)
    require(w, of_sort(w, operand, sort), culprit, operands, note, *seen)
    return w.current(operand)


def require_kinds(
    w: Writer, operand: Operand, kinds: int, culprit: Term, operands: Sequence[Operand | None]
) -> Operand:
    if not operand.kinds or operand.kinds & ~kinds:
        require(w, of_kinds(w, operand, kinds), culprit, operands)
    return w.current(operand).narrowed(kinds)


def admitted(
    w: Writer,
    name: str,
    datum: Operand,
    culprit: Term,
    operands: Sequence[Operand | None],
    note: str = "",
    *seen: Operand,
) -> Operand:
    """One datum, which is `bindable`, `storable` or `sendable`."""
    if (narrowed := w.program.machine.world.narrowed.get(name)) is not None:
        text = w.constants.named(name, name, f"PROGRAM.machine.world.narrowed[{name!r}]")
        require_sort(w, datum, Operand(text, Type(SORT), constant=narrowed), culprit, operands, note, *seen)
    require(w, of_kinds(w, datum, w.kinds.data), culprit, operands, note, *seen)
    return w.current(datum).narrowed(w.kinds.data)


def require_bindings(w: Writer, mapping: Operand, culprit: Term, operands: Sequence[Operand | None]) -> Scope:
    mapping = require_kinds(w, mapping, MAP, culprit, operands)
    require(w, w.holds(f"BINDINGS.includes({w.lose(mapping)})"), culprit, operands)
    return Scope(rest=Operand(mapping.text, Type(MAP), mapping.owner))


def may_include(sort: Operand, datum: Value) -> bool:
    return sort.constant is None or as_sort(sort.constant).includes(datum)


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
    if _is_alone_of_its_kind(right.constant):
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
    elif CELL in (left.kinds, right.kinds) and not w.survey.has_cell_table:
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
