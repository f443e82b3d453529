"""Reading a breakpoint, and telling whether a step meets it."""

import re
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from actions.data.datum import Datum
from actions.data.individuals import Cell
from actions.data.nothing import Interest
from actions.data.structure import Value, same
from actions.debugger.outline import Outline, is_indivisible
from actions.debugger.printing import bound_to, value_of
from actions.debugger.rules import axioms, rule_names
from actions.debugger.timeline import Suspicion
from actions.facets.imperative import storage
from actions.labels.label import Label, value_in
from actions.machine.configurations import Failed
from actions.machine.machine import Machine
from actions.machine.step import Step
from actions.machine.zipper import UNDECIDED
from actions.runs.program import Program
from actions.syntax.source import InputError, Source, did_you_mean
from actions.syntax.terms import Term
from actions.views.viewpoint import Viewpoint

KINDS = ("line", "rule", "function", "cell", "choice", "failure")

_LINE = re.compile(r"(?:(.+):)?([0-9]{1,12})")
_CELL = re.compile(r"cell ?([0-9]{1,12})")


class Breakpoint(NamedTuple):
    description: str
    is_met_by: Callable[[Step], bool]
    suspects: Suspicion = lambda primitive, label: True
    stops_after: bool = False  # the step that meets it, where others stop before

    def holds(self, last: Step | None, following: Step | None) -> bool:
        step = last if self.stops_after else following
        return step is not None and self.is_met_by(step)


def read_breakpoint(text: str, program: Program, outline: Outline, viewpoint: Viewpoint) -> Breakpoint:
    """`text` is a kind and a name, or a name whose kind is plain."""
    kind, _, name = text.partition(" ")
    if not name or kind not in KINDS:
        kind, name = _kind_of(text, program, outline, viewpoint), text
    name = name.strip()
    if kind == "line":
        return _at_line(name, program, outline)
    if kind == "rule":
        return _at_rule(name, program.machine)
    if kind == "function":
        return _at_function(name, outline)
    if kind == "cell":
        return _at_change(name, viewpoint)
    return at_choices(program.machine) if kind == "choice" else Breakpoint("any failure", _fails)


def _kind_of(name: str, program: Program, outline: Outline, viewpoint: Viewpoint) -> str:
    if _LINE.fullmatch(name):
        return "line"
    if name in ("choice", "failure"):
        return name
    if name in outline.functions:
        return "function"
    if name in rule_names(program.machine):
        return "rule"
    if _CELL.fullmatch(name) or bound_to(name, viewpoint) is not None:
        return "cell"
    if name in KINDS:
        raise InputError(f"`break {name}` needs to be told which {name}")
    known = *KINDS, *outline.functions, *rule_names(program.machine)
    raise InputError(
        f"`{name}` is not a line, a rule, a semantic function or a cell{did_you_mean(name, known)}"
    )


def _before(description: str, holds_of: Callable[[Term], bool]) -> Breakpoint:
    return Breakpoint(
        description,
        lambda step: step.action is not None and holds_of(step.action),
        suspects=lambda primitive, label: holds_of(primitive),
    )


def _at_line(place: str, program: Program, outline: Outline) -> Breakpoint:
    """A line on which nothing begins stands for the next on which something does."""
    if (written := _LINE.fullmatch(place)) is None:
        raise InputError(f"`{place}` is not a line: write LINE or FILE:LINE")
    source = program.source if written[1] is None else _source_named(written[1], outline)
    line = min((at for where, at in outline.lines if where is source and at >= int(written[2])), default=None)
    if source is None or line is None:
        raise InputError(f"nothing begins on line {written[2]}, or after it")
    return _before(f"line {line} of {source.name}", partial(outline.enters_line, (source, line)))


def _source_named(name: str, outline: Outline) -> Source:
    sources = sorted({source for source, _ in outline.lines}, key=lambda source: source.name)
    parts = Path(name).parts
    for source in sources:
        if source.name == name or Path(source.name).absolute().parts[-len(parts) :] == parts:
            return source
    names = ", ".join(Path(source.name).name for source in sources)
    raise InputError(f"no action of this run is in `{name}`; they are in {names}")


def _at_function(name: str, outline: Outline) -> Breakpoint:
    if not outline.functions:
        raise InputError("an action has no semantic functions; a program in a described language has")
    if name not in outline.functions:
        hint = did_you_mean(name, outline.functions) or f" (there are {', '.join(sorted(outline.functions))})"
        raise InputError(f"no semantic function `{name}` gives an action{hint}")
    return _before(f"function {name}", partial(outline.enters_function, name))


def _at_rule(written: str, machine: Machine) -> Breakpoint:
    name = "-".join(written.strip("[]").split())
    if (operators := axioms(machine).get(name)) is not None:
        return Breakpoint(
            f"rule {name}",
            lambda step: step.rule == name,
            lambda primitive, label: primitive.operator in operators,
        )
    if name not in rule_names(machine):
        raise InputError(f"there is no rule `{name}`{did_you_mean(name, rule_names(machine))}")

    def is_used_by(step: Step) -> bool:
        derivation = step.derivation()
        return any(inference.rule == name for inference in derivation.silent + derivation.congruences)

    return Breakpoint(f"rule {name}", is_used_by)


def _at_change(text: str, viewpoint: Viewpoint) -> Breakpoint:
    written = _CELL.fullmatch(text) or _CELL.fullmatch(f"cell{text}")
    cell = Cell(int(written[1])) if written else _cell_in(value_of(text, viewpoint), viewpoint)
    if cell is None:
        raise InputError(f"`{text}` does not lead to a cell")
    agent = viewpoint.agent

    def changes_it(label: Label) -> bool:
        if label.before is label.after:
            return False
        old, new = (value_in(store, storage, agent).get(cell.number) for store in (label.before, label.after))
        return not same(old, new)

    return Breakpoint(
        f"a change to {cell}" + f" of agent{agent}" * bool(agent),
        lambda step: changes_it(step.label),
        suspects=lambda primitive, label: changes_it(label),
        stops_after=True,
    )


def _cell_in(value: Value, viewpoint: Viewpoint) -> Cell | None:
    """The cell that a variable stands for, even behind an indirection or inside a constructor."""
    if not isinstance(value, Cell) and (target := viewpoint.follow(value)) is not None:
        value = target
    parts = value.parts() if isinstance(value, Datum) else ()
    return next((part for part in (value, *parts) if isinstance(part, Cell)), None)


def _fails(step: Step) -> bool:
    """A guard's failure only selects an alternative, if there is one."""
    if step.site is None or step.site.passed is not None or not isinstance(step.result, Failed):
        return False
    has_alternative = step.site.fork is not None and step.site.fork.marks & UNDECIDED
    is_guard = step.result.reason.interest in (Interest.FALSE_GUARD, Interest.SORT_GUARD)
    return not (has_alternative and is_guard)


def at_choices(machine: Machine) -> Breakpoint:
    return Breakpoint("any choice", lambda step: has_rivals(step, machine))


def has_rivals(step: Step, machine: Machine) -> bool:
    """Whether another step could be taken instead. An indivisible action is not searched to find out."""
    first, *others = islice(machine.successors(step.before).redexes(), 2)
    if others or step.choice[1]:
        return True
    return not (step.action and is_indivisible(step.action)) and first.step(1) is not None
