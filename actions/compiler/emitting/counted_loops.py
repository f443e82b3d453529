"""Puts a quick `for` loop before a loop that counts, by *iteration range splitting*.

    if i < n - 8:                                      while True:
        for i in range(i, min(n, size)):                   if i >= n: break
            total = total + row[i].value                   if i >= size: raise ...
        else:                                              t = row[i].value
            i += 1                                         if t is None: raise ...
                                                           total, i = total + t, i + 1

The quick loop, on the left, does only rounds in which nothing is amiss. It gives up before a round has had
any effect, and the careful loop goes on from there. So it needs no test of the counter, and no record of a
failure; and where arithmetic would refuse None, it need not ask first.
"""

import ast
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Set
from copy import deepcopy
from textwrap import dedent, indent
from typing import NamedTuple

from actions.compiler.analysis.kinds import VACANT, Type
from actions.compiler.ir.graph import CALL_MARK

_WORTHWHILE = 8  # rounds, to pay for making a range
_LONGEST = 80  # lines
_MIRRORED = {ast.Lt: ast.Gt, ast.LtE: ast.GtE, ast.Gt: ast.Lt, ast.GtE: ast.LtE, ast.Eq: ast.Eq}
_OPPOSITE: dict[type[ast.cmpop], str] = {ast.Lt: ">=", ast.LtE: ">", ast.Gt: "<=", ast.GtE: "<"}


class Variables(NamedTuple):
    """What is known of a function's."""

    values: Set[str]  # assigned once, by an expression that has no effect
    pure: Set[str]  # those of them whose expression always has the same value
    integers: Mapping[str, Type]  # which may also be vacant


def with_counted_loops(lines: list[str], variables: Variables) -> Iterator[str]:
    for index, line in enumerate(lines):
        if line.lstrip() == "while True:":
            margin = line.removesuffix("while True:")
            body = _suite(lines[index + 1 : index + 1 + _LONGEST], margin)
            if body and not any(mark in body for mark in ("while ", "try:", "continue")):
                # A comment would be lost on the way through `ast`, so it goes as a statement.
                marked = re.sub(rf"{CALL_MARK}(\d+)$", r"; CALL_\1", body, flags=re.MULTILINE)
                quick = re.sub(
                    r"\n *CALL_(\d+)$", rf"{CALL_MARK}\1", _Loop(marked, variables).quick(), flags=re.M
                )
                yield from indent(quick.encode("ascii", "backslashreplace").decode(), margin).splitlines()
        yield line


def _suite(lines: list[str], margin: str) -> str:
    """Empty if it is too long."""
    size = next((at for at, line in enumerate(lines) if not line.startswith(margin + " ")), len(lines))
    return dedent("\n".join(lines[:size])) if size < _LONGEST else ""


class _Loop:
    """A round is some `checks`, which name values and may leave the loop, and then its `effects`."""

    def __init__(self, text: str, variables: Variables) -> None:
        body = ast.parse(text).body
        self.variables, self.assigned = variables, Counter(_names(body, ast.Store))
        first = next((at for at, each in enumerate(body) if not self._is_a_check(each)), len(body))
        self.checks, self.effects = body[:first], body[first:]

    def _is_a_check(self, statement: ast.stmt) -> bool:
        match statement:
            case ast.Assign([ast.Name(name)]):
                return name in self.variables.values and self.assigned[name] == 1
            case ast.If(_, [*_, ast.Raise() | ast.Break() | ast.Return()], []):
                return True
        return False

    def quick(self) -> str:
        """Empty if the loop does not count."""
        if not self.effects or any(isinstance(node, ast.Break) for node in _nodes(self.effects)):
            return ""
        updates = _updates(self.effects[-1])
        for counter in updates:
            if counter in self.variables.integers and self.assigned[counter] == 1:
                self.offsets = {counter: 0}  # the names that are the counter plus a constant
                for name, value in (pair for each in self.checks for pair in _updates(each).items()):
                    if (offset := self._offset(value)) is not None:
                        self.offsets[name] = offset
                if (step := self._step(updates[counter])) and (
                    text := self._counting(counter, step, updates)
                ):
                    return text
        return ""

    def _offset(self, value: ast.expr) -> int | None:
        match value:
            case ast.Name(name):
                return self.offsets.get(name)
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, ast.Constant(int(by))):
                if (offset := self._offset(left)) is not None:
                    return offset + by if isinstance(sign, ast.Add) else offset - by
        return None

    def _step(self, value: ast.expr) -> str | None:
        match value:
            case ast.BinOp(left, ast.Add(), ast.Name(name)) if self._offset(left) == 0:
                is_positive = name in self.variables.integers and self.variables.integers[name].least > 0
                return name if is_positive and name not in self.assigned else None
        return str(offset) if (offset := self._offset(value)) else None

    def _comparison(self, test: ast.expr) -> tuple[int, type[ast.cmpop], str] | None:
        """Of the counter plus an offset, on the left, with an integer that stays the same."""
        match test:
            case ast.Compare(left, [sign], [right]) if type(sign) in _MIRRORED:
                for one, kind, other in (left, type(sign), right), (right, _MIRRORED[type(sign)], left):
                    bound = ast.unparse(other)
                    is_fixed = bound in self.variables.integers and (
                        bound not in self.assigned or bound in self.fixed
                    )
                    if (offset := self._offset(one)) is not None and (is_fixed or _is_a_numeral(bound)):
                        return offset, kind, self.fixed.get(bound, bound)
        return None

    def _counting(self, counter: str, step: str, updates: dict[str, ast.expr]) -> str:
        way = -1 if step.startswith("-") else 1
        reaches, passes = (ast.GtE, ast.Gt) if way > 0 else (ast.LtE, ast.Lt)
        # The counter stops at a bound plus a constant. A bound that it moves away from is tested only once.
        stops, behind, checks = dict[tuple[str, int], None](), list[tuple[str, str]](), list[ast.stmt]()
        self.fixed: dict[str, str] = {}  # the names of fields that can be read before the loop
        is_bounded = False
        for check in self.checks:
            if not isinstance(check, ast.If):
                checks += [] if _updates(check).keys() <= self.offsets.keys() else [check]
                if not any(isinstance(each, ast.If) for each in checks):
                    self._note_if_fixed(check)
            elif (comparison := self._comparison(check.test)) is None:
                checks.append(ast.If(check.test, [ast.Break()], []))
            else:
                offset, sign, bound = comparison
                if sign in (reaches, passes, ast.Eq):
                    stops[bound, way * (sign is passes) - offset] = None
                    is_bounded |= not isinstance(check.body[-1], ast.Raise)
                else:
                    behind.append((f"{_plus(counter, offset)} {_OPPOSITE[sign]}", bound))
        if not is_bounded:  # a search that only its data can end is often too short to pay for a range
            return ""
        appended = dict(self._appended(updates))
        others = {name: value for name, value in updates.items() if name != counter and name not in appended}
        appends = "\n".join(f"{name}_items.append({ast.unparse(item)})" for name, item in appended.items())
        effects = [*self.effects[:-1], *ast.parse(appends).body, *([_assignment(others)] if others else [])]
        named = dict.fromkeys(
            [counter, step, *[bound for bound, _ in stops], *[bound for _, bound in behind]]
        )
        conditions = [f"{name} is not None" for name in named if self._may_be_vacant(name)]
        for bound, by in stops:
            conditions.append(f"{counter} {'<' if way > 0 else '>'} {_plus(bound, by - way * _WORTHWHILE)}")
        conditions += map(" ".join, behind)
        loop = self._for(counter, step, [*stops], *_tightened(deepcopy(checks), deepcopy(effects)))
        for name in appended:
            loop = (
                f"{name}_items = []\n{loop}\n{name}, {name}_items = {name}.with_all_last({name}_items), None"
            )
        return f"if {' and '.join(conditions)}:\n{_indented(loop)}"

    def _note_if_fixed(self, check: ast.stmt) -> None:
        match check:
            case ast.Assign([ast.Name(name)], ast.Attribute(ast.Name(owner)) as field):
                if (
                    name in self.variables.pure
                    and owner not in self.assigned
                    and not self._may_be_vacant(name)
                ):
                    self.fixed[name] = ast.unparse(field)

    def _appended(self, updates: dict[str, ast.expr]) -> Iterator[tuple[str, ast.expr]]:
        """The lists that only get an item each round, with that item. They can get them all at the end."""
        uses = Counter(_names([*self.checks, *self.effects], ast.Load))
        for name, value in updates.items():
            match value:
                case ast.Call(ast.Attribute(ast.Name(whole), "with_last"), [item]) if whole == name:
                    if uses[name] == self.assigned[name] == 1:
                        yield name, item

    def _may_be_vacant(self, name: str) -> bool:
        return name in self.variables.integers and bool(self.variables.integers[name].kinds & VACANT)

    def _for(
        self, counter: str, step: str, stops: list[tuple[str, int]], body: list[ast.stmt], may_meet_none: bool
    ) -> str:
        """It is the counter's most used offset that goes through the range."""
        uses = Counter(name for name in _names(body, ast.Load) if name in self.offsets)
        always = [each.test if isinstance(each, ast.If) else each for each in body]
        index = max(uses, key=Counter(_names(always, ast.Load)).__getitem__, default=counter)
        shift, is_down = self.offsets[index], step.startswith("-")
        for name in uses.keys() - {index}:
            value = ast.parse(_plus(index, self.offsets[name] - shift), mode="eval").body
            body = [_Substitution(name, value).visit(statement) for statement in body]
        lines = [ast.unparse(ast.fix_missing_locations(statement)) for statement in body]
        ends = [_plus(bound, by + shift) for bound, by in stops]
        end = f"{'max' if is_down else 'min'}({', '.join(ends)})" if ends[2:] else ends[0]
        if len(ends) == 2:  # much quicker than a call
            end = f"{ends[0]} if {ends[0]} {'>' if is_down else '<'} {ends[1]} else {ends[1]}"
        span = ", ".join([_plus(counter, shift), end, *([step] if step != "1" else [])])
        text = f"for {index} in range({span}):\n" + _indented("\n".join(lines) or "pass")
        text += f"\nelse:\n    {index} {'-' if is_down else '+'}= {step.removeprefix('-')}"
        if may_meet_none:
            text = f"try:\n{_indented(text)}\nexcept TypeError:\n    pass"
        return text if index == counter else f"{text}\n{counter} = {_plus(index, -shift)}"


def _tightened(checks: list[ast.stmt], effects: list[ast.stmt]) -> tuple[list[ast.stmt], bool]:
    """Without needless names, or tests for None that arithmetic makes anyway. Tells if there were such."""
    may_meet_none, has_calls = False, any(isinstance(node, ast.Call) for node in _nodes([*checks, *effects]))
    for at in reversed(range(len(checks))):
        # All that is evaluated before the first effect.
        harmless = [
            *checks[at + 1 :],
            *[each.test if isinstance(each, ast.If) else each for each in effects[:1]],
        ]
        match checks[at]:
            case ast.If(ast.Compare(ast.Name(name), [ast.Is()], [ast.Constant(None)])) if not has_calls:
                if any(_needs_a_number(each, name) for each in harmless):
                    may_meet_none = bool(checks.pop(at))
            case ast.Assign([ast.Name(name)], value):
                uses = Counter(_names([*checks[at + 1 :], *effects], ast.Load))[name]
                if uses <= 1 and uses == Counter(_names(harmless, ast.Load))[name]:
                    del checks[at]
                    for each in *checks[at:], *effects[:1]:
                        _Substitution(name, value).visit(each)
    return [*checks, *effects], may_meet_none


def _needs_a_number(node: ast.AST, name: str) -> bool:
    """Whether it is sure to do arithmetic on the variable."""
    match node:
        case ast.Assign(_, value) | ast.If(value):
            return _needs_a_number(value, name)
        case ast.Tuple(items):
            return any(_needs_a_number(item, name) for item in items)
        case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult(), right):
            return any(ast.unparse(side) == name or _needs_a_number(side, name) for side in (left, right))
        case ast.Compare(left, [ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE()], [right]):
            return any(ast.unparse(side) == name or _needs_a_number(side, name) for side in (left, right))
    return False


class _Substitution(ast.NodeTransformer):
    def __init__(self, name: str, value: ast.expr) -> None:
        self._name, self._value = name, value

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._value if node.id == self._name else node


def _updates(statement: ast.stmt) -> dict[str, ast.expr]:
    match statement:
        case ast.Assign([ast.Name(name)], value):
            return {name: value}
        case ast.Assign([ast.Tuple(names)], ast.Tuple(values)):
            return {ast.unparse(name): value for name, value in zip(names, values, strict=True)}
    return {}


def _assignment(updates: dict[str, ast.expr]) -> ast.stmt:
    return ast.parse(f"{', '.join(updates)} = {', '.join(map(ast.unparse, updates.values()))}").body[0]


def _nodes(roots: Sequence[ast.AST]) -> Iterator[ast.AST]:
    return (node for root in roots for node in ast.walk(root))


def _names(roots: Sequence[ast.AST], use: type[ast.expr_context]) -> Iterator[str]:
    return (node.id for node in _nodes(roots) if isinstance(node, ast.Name) and isinstance(node.ctx, use))


def _is_a_numeral(text: str) -> bool:
    return text.removeprefix("-").isdecimal()


def _plus(text: str, constant: int) -> str:
    if _is_a_numeral(text):
        return str(int(text) + constant)
    return f"{text} {'-' if constant < 0 else '+'} {abs(constant)}" if constant else text


def _indented(text: str) -> str:
    return indent(text, "    ")
