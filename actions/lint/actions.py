"""Estimates how an action ends, given what flows into it, and notes where it must fail."""

from actions.data.individuals import UNKNOWN as UNKNOWN_DATUM
from actions.descriptions.calls import Call
from actions.descriptions.functions import ACTION_VARIABLE, FORMERLY
from actions.facets.combinators import ACCUMULATED, PIPED, Sequenced
from actions.lint.estimates import ANYTHING, NO_DATA, ONE_DATUM, individual
from actions.lint.functionalities import functionalities, standard_sort
from actions.lint.scopes import (
    ANY_BINDINGS,
    UNKNOWN,
    Bindings,
    Information,
    Nothing,
    Operand,
    Result,
    Scope,
    nearest,
)
from actions.lint.terms import standard_name
from actions.lint.yielders import NO_TRANSIENTS, TRUE, Yielders
from actions.machine.constructs import Pair
from actions.syntax.terms import Term

ANY_RESULT = Result(UNKNOWN, ANYTHING)

_NESTED_LOOPS = 3  # each multiplies the rounds, so one that is further in is given anything, once


class Actions(Yielders):
    def perform(self, action: Term, current: Information, scope: Scope) -> Result:
        try:
            result = self._performed(action, current, scope)
        except Nothing as nothing:
            return Result(fault=nothing.fault)
        if result.fault is None:
            scope.notes.gave(action, result.completes.data)
        return result

    def _performed(self, action: Term, current: Information, scope: Scope) -> Result:
        operator, name = action.operator, standard_name(action.operator)
        if operator is ACTION_VARIABLE:
            bound = scope.variables.get(action.value)
            if isinstance(bound, Operand):
                return self.perform(bound.term, current, bound.scope._replace(loop=scope.loop))
            return (
                ANY_RESULT if bound is None else ANY_RESULT._replace(completes=UNKNOWN._replace(data=bound))
            )
        if operator is FORMERLY:
            return self.perform(action.operands[0], current, scope)
        if isinstance(operator, Call):
            return self.call(action, current, scope)
        if isinstance(operator, Sequenced):
            return self._combined(action, operator, current, scope)
        if name is not None and functionalities(name):
            return Result(Information(self.applied(action, current, scope)))
        return self._control(name, action, current, scope) or self._primitive(name, action, current, scope)

    def _combined(self, action: Term, combinator: Sequenced, current: Information, scope: Scope) -> Result:
        first = self.perform(action.operands[0], current, scope)
        gave, produced = first.completes
        if not gave and not isinstance(combinator, Pair):
            return first
        given, received = current
        if combinator.transient_flow is PIPED:
            given, gave = gave, NO_DATA
        if combinator.binding_flow is PIPED:
            received, produced = produced, frozenset()
        elif combinator.binding_flow is ACCUMULATED:
            received |= produced
        second = self.perform(action.operands[1], Information(given, received), scope)
        completes = Information(gave + second.completes.data, produced | second.completes.bindings)
        return first.joined(second)._replace(completes=completes, fault=nearest(first.fault, second.fault))

    def _control(self, name: str | None, action: Term, current: Information, scope: Scope) -> Result | None:
        def operand(index: int, information: Information = current) -> Result:
            return self.perform(action.operands[index], information, scope)

        match name:
            case "A1 or A2":
                return operand(0).joined(operand(1))
            case "A1 else A2":
                if current.data == NO_DATA:
                    raise scope.notes.fault(action, NO_TRANSIENTS)
                if not current.data & standard_sort("truth-value"):
                    raise scope.notes.fault(action, f"{current.data} is given here, not truth-value")
                return operand(0).joined(operand(1))
            case "A1 trap A2":
                first = operand(0)
                # What cannot escape yet may in an extension, so the handler is looked at in any case.
                second = operand(1, current._replace(data=first.escapes or ANYTHING))
                return first._replace(escapes=Result().escapes).joined(second) if first.escapes else first
            case "indivisibly A" | "patiently A":
                return operand(0)
            case "furthermore A":
                result = operand(0)
                return result._replace(
                    completes=result.completes.joined(Information(bindings=current.bindings))
                )
            case "unfolding A":
                return self._unfolded(action.operands[0], current, scope)
            case "unfold":
                return (scope.loop or ANY_RESULT)._replace(unfolds=current, fault=None)
            case "fail" | "diverge":
                return Result()
            case "escape":
                return Result(escapes=current.data)
        return None

    def _unfolded(self, body: Term, current: Information, scope: Scope) -> Result:
        if scope.loops == _NESTED_LOOPS:
            result = self.perform(body, UNKNOWN, scope._replace(loop=ANY_RESULT))
            return result._replace(unfolds=Information())
        known = Result()
        while True:
            result = self.perform(body, current, scope._replace(loop=known, loops=scope.loops + 1))
            further = current.joined(result.unfolds), known.joined(result._replace(unfolds=Information()))
            if further == (current, known):
                return known._replace(fault=result.fault)
            current, known = further

    def _primitive(self, name: str | None, action: Term, current: Information, scope: Scope) -> Result:
        def operand(index: int, wanted: str = "data") -> Information:
            return Information(self.operand(action, index, standard_sort(wanted), current, scope))

        def admitted(index: int, sort: str) -> Information:
            found = operand(index, "datum").data
            if not (common := found & self.narrowed(sort)):
                raise scope.notes.fault(action, f"only {self.narrowed(sort)} is {sort}, and not {found}")
            return Information(common)

        def binding(to: Information) -> Result:
            operand(0, "token")
            return _producing(frozenset([(self.value_of(action.operands[0]), to.data)]))

        match name:
            case "give Y":
                return Result(operand(0))
            case "regive":
                return Result(Information(current.data))
            case "escape with Y":
                return Result(escapes=operand(0).data)
            case "fail because Y" | "refuse because Y" | "refuse Y1 because Y2":
                operand(-1)
                return Result()
            case "warn because Y" | "warn Y1 because Y2":
                operand(-1)
                return Result(Information(NO_DATA))
            case "check Y":
                if not operand(0, "truth-value").data & TRUE:
                    raise scope.notes.fault(action, "its condition is never true")
                return Result(Information(NO_DATA))
            case "choose Y":
                return Result(Information(self.sort_of(action.operands[0], current, scope)))
            case "store Y1 in Y2":
                operand(1, "cell")
                admitted(0, "storable")
                return Result(Information(NO_DATA))
            case "bind Y1 to Y2":
                bound = admitted(1, "bindable")
                return binding(Information(ONE_DATUM) if bound.data & standard_sort("indirection") else bound)
            case "unbind Y":
                return binding(Information(individual(UNKNOWN_DATUM)))
            case "indirectly bind Y1 to Y2" | "redirect Y1 to Y2":
                if not operand(1, "datum").data & individual(UNKNOWN_DATUM):
                    admitted(1, "bindable")
                result = binding(Information(ONE_DATUM))
                return _producing(frozenset()) if name.startswith("redirect") else result
            case "recursively bind Y1 to Y2":
                current = current._replace(bindings=ANY_BINDINGS)
                admitted(1, "bindable")
                return binding(Information(ONE_DATUM))
            case "rebind":
                return _producing(current.bindings)
            case "produce Y" | "indirectly produce Y":
                operand(0, "map")
                return _producing(ANY_BINDINGS)
            case "enact Y":
                operand(0, "abstraction")
                return ANY_RESULT
        unfolds = [result.unfolds for result in self.foreign(action, current, scope) if result.unfolds.data]
        return ANY_RESULT._replace(unfolds=UNKNOWN) if unfolds else ANY_RESULT


def _producing(bindings: Bindings) -> Result:
    return Result(Information(NO_DATA, bindings))
