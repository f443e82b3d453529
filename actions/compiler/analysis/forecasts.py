"""Guesses what a rule needs, from the names that its Python mentions.

A rule that never mentions `bindings` most likely does not read them, and one that only ever writes
`Completed()` gives nothing. A wrong guess costs only time, since the run-time system checks each.
"""

import ast
import inspect
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from textwrap import dedent
from types import CodeType, FunctionType
from typing import NamedTuple

from actions.compiler.needs import Need
from actions.descriptions.calls import Call
from actions.facets import basic, communicative, directive, hybrid, imperative, reflective
from actions.machine.constructs import Primitive, RuledSequel
from actions.syntax.operators import Hole, Operator
from actions.yielders.evaluation import Operation, Ruled


class Forecast(NamedTuple):
    needs: Need
    gives: int | None = None  # how many transients, if that is always the same


_MENTIONS = {
    "transients": Need.TRANSIENTS,
    "bindings": Need.BINDINGS,
    "storage": Need.STORAGE,
    "redirections": Need.REDIRECTIONS,
    "Cell": Need.CELL_TABLE,
    "Indirection": Need.REDIRECTIONS,
    "Abstraction": Need.ABSTRACTIONS,
    "launches": Need.THREADS,
    "in_one_step": Need.SEARCH | Need.LABEL,
    "Waiting": Need.WAITS,
    "AtRest": Need.WAITS | Need.PERFORMS,
    "Perform": Need.PERFORMS,
    "Escaped": Need.PERFORMS,
}
_SURROUNDINGS = Need.TRANSIENTS | Need.BINDINGS
_SEARCH = Need.SEARCH | Need.LABEL | Need.WAITS | Need.PERFORMS | Need.PRODUCES | _SURROUNDINGS

_BUILT_IN: dict[Operator, Forecast] = {
    reflective.closure: Forecast(Need.BINDINGS),
    **dict.fromkeys([basic.indivisibly, communicative.patiently], Forecast(_SEARCH)),
    basic.unfold: Forecast(Need.PERFORMS | _SURROUNDINGS),
    reflective.enact: Forecast(Need.PERFORMS | Need.PRODUCES),
    reflective.abstraction_of: Forecast(Need.ABSTRACTIONS),
    communicative.offer: Forecast(Need.PERFORMERS, 0),
    hybrid.subordinate: Forecast(Need.PERFORMERS, 1),
    **dict.fromkeys([communicative.send, communicative.remove], Forecast(Need.NOTHING, 0)),
    directive.undirect: Forecast(Need.BINDINGS | Need.REDIRECTIONS, 0),
    directive.indirectly_produce: Forecast(Need.REDIRECTIONS | Need.PRODUCES, 0),
    imperative.allocate: Forecast(Need.STORAGE, 1),
}


@cache
def forecast(operator: Operator) -> Forecast:
    if operator in _BUILT_IN:
        return _BUILT_IN[operator]
    if not isinstance(operator, Ruled | RuledSequel) or isinstance(operator, Call):
        return Forecast(Need.PERFORMS if operator.is_action else Need.NOTHING)
    functions = list(_reached(inspect.unwrap(operator.rule)))
    needs = needs_of(*functions)
    if not operator.is_action:
        return Forecast(needs & ~_SURROUNDINGS if isinstance(operator, Operation) else needs)
    if Hole.ACTION in operator.holes:
        needs |= Need.PERFORMS
    counts, produces = _completions(functions)
    needs |= Need.WAITS if getattr(operator, "may_wait", False) else Need.NOTHING
    needs |= Need.PRODUCES if produces else Need.NOTHING
    return Forecast(needs, None if needs & Need.PERFORMS or len(counts) > 1 else next(iter(counts), 0))


@cache
def is_a_prefix(operator: Operator) -> bool:
    """Whether its rule does nothing with its action but end in `Perform(action, label.context)`."""
    if not isinstance(operator, Primitive) or operator.lazy or operator.holes.count(Hole.ACTION) != 1:
        return False
    try:
        [definition] = _syntax_of(inspect.unwrap(operator.rule)).body
        label, *operands = [each.arg for each in definition.args.args]  # type: ignore[attr-defined]
        action = operands[operator.holes.index(Hole.ACTION)]
    except (AttributeError, IndexError, ValueError):
        return False
    nodes = [*ast.walk(definition)]
    endings = [ast.unparse(node) for node in nodes if isinstance(node, ast.Return)]
    mentions = sum(isinstance(node, ast.Name) and node.id == action for node in nodes)
    return set(endings) == {f"return Perform({action}, {label}.context)"} and mentions == len(endings)


@cache
def may_yield_one_datum(operator: Operator) -> bool:
    """Whether it is a facet's own yielder, whose Python shows no sign of yielding a tuple."""
    if type(operator) is not Ruled or _is_ours(operator.home):
        return False
    tree = _syntax_of(inspect.unwrap(operator.rule))
    results = [type(node.value) for node in ast.walk(tree) if isinstance(node, ast.Return)]
    return bool(tree.body) and "tuple" not in ast.unparse(tree) and ast.Tuple not in results


def _syntax_of(function: Callable[..., object]) -> ast.Module:
    """It is empty if the source is not at hand."""
    try:
        return ast.parse(dedent(inspect.getsource(function)))
    except (OSError, SyntaxError, TypeError):
        return ast.parse("")


def yielded_class(operator: Operator) -> object:
    return getattr(inspect.unwrap(operator.rule), "__annotations__", {}).get("return")  # type: ignore[attr-defined]


def needs_of(*rules: object) -> Need:
    needs = Need.NOTHING
    for function in {function for rule in rules for function in _reached(rule)}:
        names = function.__globals__
        for name in _names(function.__code__):
            known = getattr(names.get(name), "name", None) or getattr(names.get(name), "__name__", None)
            if name in names and isinstance(known, str):
                needs |= _MENTIONS.get(known, Need.NOTHING)
        needs |= _made_in(function.__module__)
    return needs


def _reached(rule: object) -> Iterator[FunctionType]:
    """The rule, and the functions that it may call, but for those of other parts of this package."""
    rule = _function_of(rule)
    pending, seen = [rule], set()
    for function in map(_function_of, pending):
        if isinstance(function, FunctionType) and function not in seen:
            seen.add(function)
            if function.__module__ == getattr(rule, "__module__", None) or not _is_ours(function.__module__):
                yield function
                pending += [function.__globals__.get(name) for name in _names(function.__code__)]
                pending += inspect.getclosurevars(function).nonlocals.values() if function.__closure__ else ()


def _function_of(thing: object) -> object:
    """The plain function behind a method, a `partial`, a decorator or an object that can be called."""
    while callable(thing) and not isinstance(thing, type):
        inner = thing.func if isinstance(thing, partial) else getattr(thing, "__func__", None)
        if (inner := inner or getattr(thing, "__wrapped__", None)) is None:
            return thing if isinstance(thing, FunctionType) else type(thing).__call__
        thing = inner
    return thing


def _is_ours(module: str | None) -> bool:
    return (module or "").startswith("actions.")


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names(inner)


@cache
def _made_in(module: str) -> Need:
    """Nothing would notice a cell or an abstraction that a rule has made, so its whole module is searched."""
    needs = Need.NOTHING
    with suppress(KeyError, OSError, TypeError):
        source = "" if _is_ours(module) else inspect.getsource(sys.modules[module])
        for name in re.findall(r"\b(Cell|Abstraction|Indirection)\(", source):
            needs |= _MENTIONS[name]
    return needs


def _completions(functions: list[FunctionType]) -> tuple[set[int | None], bool]:
    """The lengths of the tuples in `Completed(...)`, and whether any has bindings."""
    counts: set[int | None] = set()
    produces = False
    for function in functions:
        names = set(_names(function.__code__))
        counts |= {0} if "COMPLETED" in names else set()
        for node in ast.walk(_syntax_of(function)) if "Completed" in names else ():
            if isinstance(node, ast.Call) and ast.unparse(node.func).endswith("Completed"):
                keywords = {keyword.arg: keyword.value for keyword in node.keywords}
                counts.add(_length(node.args[0] if node.args else keywords.get("transients")))
                produces |= len(node.args) > 1 or "bindings" in keywords
    return counts, produces


def _length(given: ast.expr | None) -> int | None:
    if isinstance(given, ast.Tuple) and not any(isinstance(item, ast.Starred) for item in given.elts):
        return len(given.elts)
    return 0 if given is None else None
