"""Calls the rules of any facet from compiled code, and acts on what they return.

A `Site` is one occurrence of a construct that has no compile rule. The operands of its rule come from
compiled code, and those that are actions are closures.
"""

import inspect
from collections.abc import Callable
from functools import partial
from itertools import repeat
from typing import TYPE_CHECKING, Any

from actions.compiler.needs import Need, Unforeseen
from actions.compiler.runtime.endings import Failure, caught
from actions.compiler.runtime.interpreter import (
    call_under,
    compiled_operand,
    interpret,
    opened,
    unforeseen_result,
)
from actions.compiler.runtime.labels import Unseen
from actions.compiler.runtime.specialising import specialised
from actions.data.datum import items_of, tuple_of
from actions.data.maps import EMPTY_MAP
from actions.data.nothing import Nothing, Reason
from actions.data.structure import Structure, Value
from actions.facets.basic import innermost_unfolding
from actions.facets.components import bindings, transients
from actions.labels.components import Context
from actions.labels.label import Label
from actions.machine.configurations import (
    COMPLETED,
    Completed,
    Configuration,
    Escaped,
    Failed,
    Perform,
    Waiting,
)
from actions.syntax.operators import Hole
from actions.syntax.terms import Term
from actions.yielders.evaluation import meaning
from actions.yielders.results import MAY_HOLD_A_ROPE

if TYPE_CHECKING:
    from actions.compiler.runtime.performance import Performance

_PLAIN = int, str, Structure


def primitive(run: "Performance", term: Term, needs: int, gives: int | None) -> Callable[..., Value]:
    """The function for a primitive that only reads, writes and emits. Most of a user's do no more."""
    rule, label, site = term.operator.rule, run.label, Site(run, term, needs, gives)  # type: ignore[attr-defined]
    written = bare = inspect.unwrap(rule)
    for operand in (each for each in term.operands if each.operator.is_action):
        rule, bare = _up_to(operand, rule), _up_to(operand, bare)

    def by_the_rule(*operands: Value) -> Value:
        return site.become(run.step(term, lambda label: rule(label, *operands), site.needs))

    def quickly(*operands: Value) -> Value:
        """Whatever is unusual is undone, and left to the rule with its facet's checks around it."""
        for operand in operands:
            if type(operand) in MAY_HOLD_A_ROPE:
                return by_the_rule(*operands)
        label.journal = None
        try:
            result = bare(label, *operands) if operands else bare(label)
        except Nothing as nothing:
            raise run.failure(term, nothing) from None
        if type(result) is Completed:
            if gives == 0 and result.transients == () and result.bindings is EMPTY_MAP:
                run.end_step()
                return ()
            if _is_plain(result, gives):
                run.end_step()
                return tuple_of(result.transients)
        label.undo()
        return by_the_rule(*operands)

    def patiently(*operands: Value) -> Value:
        """The same, once the rule no longer waits."""
        has_stepped = True
        while label.log is None and (not operands or MAY_HOLD_A_ROPE.isdisjoint(map(type, operands))):
            label.journal, label.log = None, []
            try:
                result = bare(label, *operands)
            except Nothing:
                result = None
            reads, label.log = label.log, None
            if type(result) is Completed and _is_plain(result, gives):
                run.end_step()
                return tuple_of(result.transients)
            label.undo()
            if type(result) is not Waiting or not isinstance(result.reason, Reason):
                break
            run.wait(term, result, reads, has_stepped)
            has_stepped = False
        return by_the_rule(*operands)

    if gives is None or Need.LABEL in site.needs:
        return by_the_rule
    general = patiently if Need.WAITS in site.needs else quickly
    if run.is_watched:
        return general
    return specialised(written, run, general, partial(_transients, gives), MAY_HOLD_A_ROPE, gives) or general


def _up_to(operand: Term, rule: Callable[..., object]) -> Callable[..., Completed]:
    """The rule of a prefix, but it completes where it would become its operand."""

    def completing(label: Label, *operands: Value) -> Completed:
        result = rule(label, *operands)
        if type(result) is not Perform or result.action is not operand or result.context is not label.context:
            raise Unforeseen(Need.PERFORMS)
        return COMPLETED

    return completing


def _transients(count: int, result: object) -> Value:
    if type(result) is not Completed or not _is_plain(result, count):
        raise ValueError
    return result.transients[0] if count == 1 else result.transients


def _is_plain(result: Completed, count: int | None) -> bool:
    given = result.transients
    if result.bindings is not EMPTY_MAP or type(given) is not tuple or len(given) != count:
        return False
    if count == 1:
        return isinstance(given[0], _PLAIN)
    return not count or all(map(isinstance, given, repeat(_PLAIN)))


class Site:
    def __init__(self, run: "Performance", term: Term, needs: int, gives: int | None = None) -> None:
        """The rule was compiled for `needs`, and to give so many transients."""
        self.run, self.term, self.needs, self.gives = run, term, Need(needs), gives
        self.is_unfolded, self.performs = Need.UNFOLDING in self.needs, Need.PERFORMS in self.needs
        self.code = [
            (id(each), at) for at, each in enumerate(term.operands) if self._is_code(term.operator.holes[at])
        ]

    def perform(self, given: Value, scope: Value, unfolding: Term | None, *operands: Any) -> Value:
        """`given` and `scope` are None where the rule is not thought to read them."""
        run, term = self.run, self.term
        context = self._context(given, scope, unfolding, operands)
        if term.operator.operands_that_step:  # type: ignore[attr-defined]
            return interpret(run, opened(term, context))
        if self.is_unfolded:
            return self.become(run.step_under(context, term, meaning(term), self.needs))
        rule, arguments = term.operator.rule, self._arguments(operands)  # type: ignore[attr-defined]
        return self.become(run.step_under(context, term, lambda label: rule(label, *arguments), self.needs))

    def evaluate(self, given: Value, scope: Value, unfolding: Term | None, *operands: Any) -> Value:
        label, term = self.run.label, self.term
        outer, label.context = label.context, self._context(given, scope, unfolding, operands)
        try:
            if Need.UNFOLDING in self.needs or Need.LABEL in self.needs:
                value = meaning(term)(self.run.label_as_value() if Need.LABEL in self.needs else label)
            else:
                value = term.operator.rule(label, *self._arguments(operands))  # type: ignore[attr-defined]
        except Nothing as nothing:
            nothing.blame(term)
            value = nothing.with_traceback(None)
        label.context = outer
        return value

    def _context(
        self, given: Value, scope: Value, unfolding: Term | None, operands: tuple[Any, ...]
    ) -> Context:
        context = dict(self.run.label.context)
        if given is not None:
            context[transients] = items_of(given)
        if unfolding is not None:
            context[innermost_unfolding] = unfolding
        if scope is None:
            scope = Unseen(Need.BINDINGS, {term: operands[at] for term, at in self.code})
        context[bindings] = scope
        return context

    def _is_code(self, hole: Hole) -> bool:
        return hole is Hole.ACTION or (hole is Hole.YIELDER and getattr(self.term.operator, "lazy", False))

    def _arguments(self, operands: tuple[Any, ...]) -> list[Any]:
        return [
            term if hole is Hole.ACTION else self._evaluator(term) if self._is_code(hole) else operand
            for term, hole, operand in zip(
                self.term.operands, self.term.operator.holes, operands, strict=True
            )
        ]

    def _evaluator(self, yielder: Term) -> Callable[[Label], Value]:
        def evaluate(label: Label) -> Value:
            if label is not run.label or (closure := compiled_operand(run, yielder, label.context)) is None:
                return meaning(yielder)(label)
            try:
                return call_under(run, closure, label.context)
            except Failure as failure:
                nothing = Nothing("")
                nothing.reason = run.explainer.failure(caught(failure).args[0]).reason
                raise nothing from None

        run = self.run
        return evaluate

    def become(self, result: Configuration) -> Value:
        if type(result) is Completed:
            return self.checked(result)
        if type(result) is not Failed and not self.performs:
            raise unforeseen_result(result, self.term)
        if type(result) is Escaped and result.action is None:
            result = Escaped(result.transients, self.term)
        return interpret(self.run, result, self.term)

    def checked(self, result: Completed) -> Value:
        if self.gives is not None and len(result.transients) != self.gives:
            raise Unforeseen(Need.GIVES)
        if result.bindings is not EMPTY_MAP and Need.PRODUCES not in self.needs:
            raise Unforeseen(Need.PRODUCES)
        self.run.produced = result.bindings
        return tuple_of(result.transients)
