"""Reading a breakpoint, and those that stop before a step."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from pathlib import Path

from actions.data.nothing import Interest
from actions.debugger.conditions import Breakpoint
from actions.debugger.outline import Outline, is_indivisible
from actions.debugger.printing import bound_to
from actions.debugger.rules import axioms, rule_names
from actions.debugger.watching import CELL, at_cell, at_component, components_of
from actions.machine.configurations import Failed
from actions.machine.machine import Machine
from actions.machine.step import Step
from actions.machine.zipper import UNDECIDED
from actions.runs.program import Program
from actions.syntax.source import InputError, Source, did_you_mean
from actions.syntax.terms import Term
from actions.views.viewpoint import Viewpoint

KINDS = ("line", "rule", "function", "equation", "cell", "component", "choice", "failure")

_LINE = re.compile(r"(?:(.+):)?([0-9]{1,12})")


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
    if kind == "equation":
        return _at_semantic_function(name, outline)
    if kind == "cell":
        return at_cell(name, viewpoint)
    if kind == "component":
        return at_component(name, program.machine)
    return at_choices(program.machine) if kind == "choice" else Breakpoint.before("any failure", _fails)


def _kind_of(name: str, program: Program, outline: Outline, viewpoint: Viewpoint) -> str:
    if _LINE.fullmatch(name):
        return "line"
    if name in ("choice", "failure"):
        return name
    if name in outline.procedures or name in outline.functions:
        return "function"
    if name in rule_names(program.machine):
        return "rule"
    if CELL.fullmatch(name) or bound_to(name, viewpoint) is not None:
        return "cell"
    if name in components_of(program.machine):
        return "component"
    if name in KINDS:
        raise InputError(f"`break {name}` needs to be told which {name}")
    known = *KINDS, *outline.procedures, *outline.functions, *rule_names(program.machine)
    raise InputError(
        f"`{name}` is not a line, a rule, a semantic function or a cell{did_you_mean(name, known)}"
    )


def _before(description: str, holds_of: Callable[[Term], bool]) -> Breakpoint:
    found = Breakpoint.before(description, lambda step: step.action is not None and holds_of(step.action))
    return found._replace(suspects=lambda primitive, label: holds_of(primitive))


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
    """A program's own function wins over a semantic function of the same name, unless that is asked for."""
    if name in outline.procedures:
        return _before(f"function {name} of the program", partial(outline.enters_procedure, name))
    return _at_semantic_function(name, outline, outline.procedures)


def _at_semantic_function(name: str, outline: Outline, others: Iterable[str] = ()) -> Breakpoint:
    if not outline.functions:
        raise InputError("an action has no semantic functions; a program in a described language has")
    if name not in outline.functions:
        known = [*sorted(others), *sorted(outline.functions)]
        hint = did_you_mean(name, known) or f" (there are {', '.join(known)})"
        raise InputError(f"no semantic function `{name}` gives an action{hint}")
    return _before(f"function {name}", partial(outline.enters_function, name))


def _at_rule(written: str, machine: Machine) -> Breakpoint:
    name = "-".join(written.strip("[]").split())
    if (operators := axioms(machine).get(name)) is not None:
        found = Breakpoint.before(f"rule {name}", lambda step: step.rule == name)
        return found._replace(suspects=lambda primitive, label: primitive.operator in operators)
    if name not in rule_names(machine):
        raise InputError(f"there is no rule `{name}`{did_you_mean(name, rule_names(machine))}")

    def is_used_by(step: Step) -> bool:
        derivation = step.derivation()
        return any(inference.rule == name for inference in derivation.silent + derivation.congruences)

    return Breakpoint.before(f"rule {name}", is_used_by)


def _fails(step: Step) -> bool:
    """A guard's failure only selects an alternative, if there is one."""
    if step.site is None or step.site.passed is not None or not isinstance(step.result, Failed):
        return False
    has_alternative = step.site.fork is not None and step.site.fork.marks & UNDECIDED
    is_guard = step.result.reason.interest in (Interest.FALSE_GUARD, Interest.SORT_GUARD)
    return not (has_alternative and is_guard)


def at_choices(machine: Machine) -> Breakpoint:
    return Breakpoint.before("any choice", lambda step: has_rivals(step, machine))


def has_rivals(step: Step, machine: Machine) -> bool:
    """Whether another step could be taken instead. An indivisible action is not searched to find out."""
    first, *others = islice(machine.successors(step.before).redexes(), 2)
    if others or step.choice[1]:
        return True
    return not (step.action and is_indivisible(step.action)) and first.step(1) is not None
