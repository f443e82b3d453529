"""A step's derivation, as rules with their labels.

Labels are written as in MSOS: `{transients = 1, ...}` is the premise's label but for the transients.
"""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from actions.data.datum import tuple_of
from actions.data.maps import Map
from actions.data.structure import Value
from actions.facets.components import bindings, transients
from actions.labels.components import Context, ReadOnly
from actions.machine.configurations import Frame
from actions.machine.narration import changes, ending
from actions.machine.sites import Site
from actions.machine.step import Step
from actions.machine.zipper import SPENT, Fork, surroundings
from actions.syntax.operators import Level
from actions.syntax.terms import Term
from actions.views.wording import brief, worded

_WIDTH = 56
_BINDINGS = 4
_SILENT = 40


class Judgement(NamedTuple):
    rule: str
    action: str
    label: str


class Proof(NamedTuple):
    nested: tuple[Judgement, ...]  # each has the next as its premise, and the last is the axiom
    is_cut: bool  # whether more rules stand outside those
    result: str
    silent: tuple[str, ...]  # the rules for ended operands that followed

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        if self.is_cut:
            yield "..."
        for depth, (rule, action, label) in enumerate(self.nested):
            yield f"{'  ' * depth}[{rule}] {action}  {label}"
        if self.result:
            yield f"{'  ' * len(self.nested)}=> {self.result}"
        if self.silent:
            yield f"then, silently: {' '.join(f'[{rule}]' for rule in self.silent)}"


def proof(step: Step, most: int) -> Proof:
    """The axiom and the congruence rules nearest to it: at `most` so many rules."""
    congruences, omitted, axiom, silent = step.derivation()
    premise = step.label.context
    label = [*_differences(premise, {}), *changes(step.label)]
    nested = [Judgement(axiom.rule, brief(axiom.action, _WIDTH) if axiom.action else "", _braced(label))]
    for inference, around in zip(congruences[:-most:-1], enclosing(step.site), strict=False):
        context = around.context if isinstance(around, Frame) and around.context else premise
        nested.append(
            Judgement(inference.rule, with_a_gap(around), _braced([*_differences(context, premise), "..."]))
        )
        premise = context
    followed = tuple(inference.rule for inference in silent[:_SILENT])
    return Proof(tuple(nested[::-1]), omitted or len(congruences) >= most, ending(step.result), followed)


def enclosing(site: Site | None) -> Iterator[Frame | Fork]:
    """The combinators that wait for a site, innermost first."""
    for around in surroundings(site.frames, site.fork) if site else ():
        if isinstance(around, Frame) or around.side != SPENT:
            yield around


def with_a_gap(around: Frame | Fork) -> str:
    """The combination, with `_` for the operand that is being performed."""
    side = around.side if isinstance(around, Fork) else int(around.saved is not None and not around.saved[0])
    operands = ["_" if at == side else _operand(each) for at, each in enumerate(around.action.operands)]
    return "".join(chain(*zip(around.action.operator.texts, [*operands, ""], strict=True)))


def _operand(term: Term) -> str:
    return (
        f"({brief(term, _WIDTH - 12)})" if term.operator.level is Level.ACTION else brief(term, _WIDTH - 10)
    )


def _braced(entries: list[str]) -> str:
    return "{" + ", ".join(entries) + "}"


def _differences(context: Context, other: Context) -> Iterator[str]:
    for component, value in context.items():
        if value is not other.get(component, component.initial) and not isinstance(value, Term | None):
            yield f"{component.name} = {_value(component, value)}"


def _value(component: ReadOnly[Value], value: Value) -> str:
    if component is bindings:
        return _tokens(value)
    return worded(tuple_of(value) if component is transients else value, _WIDTH)


def _tokens(received: Map) -> str:
    if len(received) > _BINDINGS:
        return f"<{len(received):,} tokens>"
    return "<" + ", ".join(f"{token}: {worded(datum, 20)}" for token, datum in received.items()) + ">"
