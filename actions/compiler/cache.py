"""Compiles an action once. The code is kept in the user's cache, under a digest of all that it depends on."""

import marshal
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any, NamedTuple

from actions.compiler.analysis.recursion import Terms
from actions.compiler.needs import Need, Unforeseen
from actions.data.structure import Value
from actions.data.text import show
from actions.descriptions.entities import Construction, Declared
from actions.limits import python_frames
from actions.runs.program import Program
from actions.syntax.cache import cached
from actions.syntax.operators import LITERAL
from actions.syntax.terms import Term
from actions.yielders.evaluation import Operation, constant_value

_WORTH_KEEPING = 400  # terms; fewer compile about as fast as a file is written


class Compilation(NamedTuple):
    module: dict[str, Any]
    needs: Need  # beyond those that a survey finds
    terms: list[Term]


def compilation(program: Program, needs: Need, limited: bool) -> Compilation:
    terms = _terms(program, needs)

    def build() -> bytes:
        from actions.compiler.generation import generate

        code, learnt, numbers = generate(program, needs, limited, terms)
        return marshal.dumps((compile(code, "<compiled action>", "exec"), learnt.value, numbers))

    if len(terms.all) < _WORTH_KEEPING:
        code, learnt, numbers = marshal.loads(build())
    else:
        code, learnt, numbers = cached(
            f"{digest(program, terms)} {needs.value} {limited}", build, marshal.loads
        )
    module: dict[str, Any] = {}
    exec(code, module)
    return linkable(program, module, Need(learnt), numbers, terms)


def linkable(
    program: Program, module: dict[str, Any], needs: Need, numbers: Sequence[int], terms: Terms | None = None
) -> Compilation:
    if terms is None or terms.are_unfolded != (Need.UNFOLDING in needs):
        terms = _terms(program, needs)
    return Compilation(module, needs, [terms.all[number] for number in numbers])


def _terms(program: Program, needs: Need) -> Terms:
    with python_frames():
        try:
            return Terms(program, needs)
        except Unforeseen:
            return Terms(program, Need.UNFOLDING)


def digest(program: Program, terms: Terms | None = None) -> str:
    """Of the terms and how they are shared, the description's sorts, the rules' files and the compiler's."""
    terms = terms or _terms(program, Need.NOTHING)
    places = {id(term): number for number, term in enumerate(terms.all)}
    operators = {operator: number for number, operator in enumerate(program.machine.notation.operators)}
    shapes = [
        (show(term.value), type(term.value).__name__)
        if term.operator is LITERAL
        else (operators.get(term.operator, term.operator.name), *[places[id(part)] for part in term.operands])
        for term in terms.all
    ]
    outsiders = {
        each for each in terms.used if isinstance(each, Operation) and not _is_ours(each.rule.__module__)
    }
    with python_frames():  # what these yield may be written into the code
        shapes += [(_sort_text(constant_value(term)),) for term in terms.all if term.operator in outsiders]
    narrowed = {name: _sort_text(sort) for name, sort in program.machine.world.narrowed.items()}
    events = [event.__module__ for facet in program.machine.facets for event, _ in facet.events]
    setting = program.language is None, program.is_repeatable, narrowed, [_stamp(home) for home in events]
    modules = sorted(
        {str(getattr(getattr(each, "rule", None), "__module__", "actions.")) for each in operators}
    )
    text = repr((setting, list(map(_declaration, operators)), list(map(_stamp, modules)), _our_stamp()))
    return blake2b(marshal.dumps((text, shapes), 2), digest_size=16).hexdigest()


def _declaration(operator: Any) -> tuple[object, ...]:
    """All that generated code may have taken from an operator."""
    meaning: object = None
    if isinstance(operator, Construction):
        meaning = (
            operator.constructor.selectors,
            [_sort_text(sort) for sort in operator.constructor.field_sorts],
        )
    elif isinstance(operator, Operation) and not operator.holes:
        meaning = _sort_text(constant_value(Term(operator)))
    return type(operator).__name__, operator.name, meaning


def _sort_text(sort: Value) -> str:
    if isinstance(sort, Declared):
        return f"{sort} = {[show(alternative) for alternative in sort.alternatives]}"
    return "" if sort is None else show(sort)


def _is_ours(module: str) -> bool:
    return module.startswith("actions.")


def _stamp(module: str | None) -> object:
    """Constants are worked out by the rules as they are now, so a change to their file counts."""
    if module is not None and not _is_ours(module):
        with suppress(KeyError, AttributeError, TypeError, OSError):
            return blake2b(Path(sys.modules[module].__file__).read_bytes()).hexdigest()  # type: ignore[arg-type]
        return os.urandom(16)
    return None


@cache
def _our_stamp() -> str:
    """Of this package's files, which may change without a new version."""
    root, stamp = Path(__file__).parents[1], blake2b()
    for package in "compiler", "data", "descriptions", "facets", "limits", "yielders":
        for folder, _, names in sorted(os.walk(root / package)):
            for name in sorted(name for name in names if name.endswith(".py")):
                status = os.stat(os.path.join(folder, name))
                stamp.update(f"{name} {status.st_size} {status.st_mtime_ns}".encode())
    return stamp.hexdigest()
