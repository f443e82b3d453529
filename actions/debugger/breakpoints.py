"""Reading a breakpoint, and telling whether a step meets it."""

import os
import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from actions.data.individuals import Cell
from actions.data.structure import Value, same, substructures
from actions.debugger.outline import Entries, Outline, is_indivisible
from actions.debugger.printing import value_of
from actions.facets.imperative import storage
from actions.labels.label import value_in
from actions.machine.configurations import Failed
from actions.machine.constructs import Pair, Primitive, Sequel, rule_name
from actions.machine.machine import Machine
from actions.machine.step import Step
from actions.runs.program import Program
from actions.syntax.source import InputError, Source, did_you_mean
from actions.viewer.viewpoint import Viewpoint

KINDS = ("line", "rule", "function", "cell", "choice", "failure")

_LINE = re.compile(r"(?:(.+):)?([0-9]{1,12})")
_CELL = re.compile(r"cell ?([0-9]{1,12})")


class Breakpoint(NamedTuple):
    description: str
    is_met_by: Callable[[Step], bool]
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
    if _CELL.fullmatch(name) or viewpoint.bound_to(name) is not None:
        return "cell"
    if name in KINDS:
        raise InputError(f"`break {name}` needs to be told which {name}")
    known = *KINDS, *outline.functions, *rule_names(program.machine)
    raise InputError(
        f"`{name}` is not a line, a rule, a semantic function or a cell{did_you_mean(name, known)}"
    )


def _entering(description: str, entries: Entries) -> Breakpoint:
    return Breakpoint(description, lambda step: id(step.action) in entries)


def _at_line(place: str, program: Program, outline: Outline) -> Breakpoint:
    """A line on which nothing begins stands for the next on which something does."""
    if (written := _LINE.fullmatch(place)) is None:
        raise InputError(f"`{place}` is not a line: write LINE or FILE:LINE")
    source = program.source if written[1] is None else _source_named(written[1], list(outline.lines))
    lines = outline.lines.get(source, {}) if source else {}
    line = min((line for line in lines if line >= int(written[2]) > 0), default=None)
    if source is None or line is None:
        raise InputError(f"nothing begins on line {written[2]}, or after it")
    return _entering(f"line {line} of {source.name}", lines[line])


def _source_named(name: str, sources: list[Source]) -> Source:
    for source in sources:
        if f"{os.sep}{source.name}".endswith(f"{os.sep}{os.path.normpath(name)}") or source.name == name:
            return source
    names = ", ".join(os.path.basename(source.name) for source in sources)
    raise InputError(f"no action of this run is in `{name}`; they are in {names}")


def _at_function(name: str, outline: Outline) -> Breakpoint:
    if not outline.functions:
        raise InputError("an action has no semantic functions; a program in a described language has")
    if name not in outline.functions:
        hint = did_you_mean(name, outline.functions) or f" (it uses {', '.join(sorted(outline.functions))})"
        raise InputError(f"this program uses no semantic function `{name}`{hint}")
    return _entering(f"function {name}", outline.functions[name])


def _at_rule(written: str, machine: Machine) -> Breakpoint:
    name = "-".join(written.strip("[]").split())
    if name in _axioms(machine):
        return Breakpoint(f"rule {name}", lambda step: step.rule == name)
    if name not in rule_names(machine):
        raise InputError(f"there is no rule `{name}`{did_you_mean(name, rule_names(machine))}")

    def is_used_by(step: Step) -> bool:
        derivation = step.derivation()
        return any(inference.rule == name for inference in derivation.silent + derivation.congruences)

    return Breakpoint(f"rule {name}", is_used_by)


def rule_names(machine: Machine) -> set[str]:
    """All that `why` can show."""
    return {*_axioms(machine), *_combinator_rules(machine)}


def _axioms(machine: Machine) -> Iterator[str]:
    for facet in machine.facets:
        yield from (rule_name(event) for event, _ in facet.events)
        yield from (rule_name(each.rule) for each in facet.operators if isinstance(each, Primitive))
        yield from (each.passing for each in facet.operators if isinstance(each, Pair))


def _combinator_rules(machine: Machine) -> Iterator[str]:
    for operator in machine.notation.operators:
        if isinstance(operator, Sequel):
            words = " ".join(symbol for symbol in operator.symbols if isinstance(symbol, str)).split()
            cases = ["left", "right"] if len(operator.holes) > 1 else ["inside"]
            if isinstance(operator, Pair) and operator.decided_by is not None:
                cases += ["left-commits", "right-commits"]
            yield from ("-".join([*words, case]) for case in [*cases, "completed", "escaped", "failed"])


def _at_change(text: str, viewpoint: Viewpoint) -> Breakpoint:
    written = _CELL.fullmatch(text) or _CELL.fullmatch(f"cell{text}")
    cell = Cell(int(written[1])) if written else _cell_in(value_of(text, viewpoint), viewpoint)
    if cell is None:
        raise InputError(f"`{text}` does not lead to a cell")
    agent = viewpoint.agent

    def changes_it(step: Step) -> bool:
        before, after = step.label.before, step.label.after
        return before is not after and not same(
            value_in(before, storage, agent).get(cell.number),
            value_in(after, storage, agent).get(cell.number),
        )

    return Breakpoint(f"a change to {cell}" + f" of agent{agent}" * bool(agent), changes_it, stops_after=True)


def _cell_in(value: Value, viewpoint: Viewpoint) -> Cell | None:
    """The cell that a variable stands for, however its language wraps it."""
    if not isinstance(value, Cell) and (target := viewpoint.follow(value)) is not None:
        value = target
    return next((part for part in substructures(value) if isinstance(part, Cell)), None)


def _fails(step: Step) -> bool:
    return isinstance(step.result, Failed) and not step.result.is_a_false_guard()


def at_choices(machine: Machine) -> Breakpoint:
    return Breakpoint("any choice", lambda step: has_rivals(step, machine))


def has_rivals(step: Step, machine: Machine) -> bool:
    """Whether another step could be taken instead. An indivisible action is not searched to find out."""
    first, *others = islice(machine.successors(step.before).redexes(), 2)
    if others or step.choice[1]:
        return True
    return not (step.action and is_indivisible(step.action)) and first.step(1) is not None
