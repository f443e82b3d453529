"""Follows transients through a description's equations, with estimates in place of data.

This is abstract interpretation. A call that has actions or yielders as operands is followed into its
equations, since operands are substituted. Any other call, and a recursive one, has a summary for each
estimate of what it is given, and the summaries grow until none changes. Where a signature says what a
function gives, callers go by that, so one mistake is one finding.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import TypeAlias, TypeVar

from actions.descriptions.calls import function_of
from actions.descriptions.functions import Argument, Equation, Function
from actions.descriptions.grammars import ANY_PHRASE
from actions.descriptions.language import Language
from actions.facets.combinators import PIPED, Sequenced
from actions.lint.actions import Actions
from actions.lint.estimates import ANYTHING, NOTHING, Estimate, of_sort
from actions.lint.scopes import ANY_BINDINGS, UNKNOWN, Fault, Information, Notes, Operand, Result, Scope
from actions.lint.signatures import Signature
from actions.lint.terms import field_of, standard_name
from actions.machine.machine import Machine
from actions.syntax.terms import Term

_T = TypeVar("_T")

Context: TypeAlias = tuple[Function, Estimate]

_USING_TRANSIENTS = ("it", "them", "the given S", "the given S#N", "regive", "escape", "A1 else A2")
_CONTEXTS = 12  # of one function; further calls count as giving it anything
_DEEPEST = 5  # calls that are followed one inside another


class Inference(Actions):
    def __init__(
        self, machine: Machine, language: Language | None, signatures: Mapping[Function, Signature]
    ) -> None:
        super().__init__(machine, language.shapes if language else None)
        self.signatures = signatures
        # Where none of their equations fits, a static semantics applies these to the parts of the phrase.
        self._descending = [
            call.function
            for call in (language.functions if language and language.entries[1:] else ())
            if call.is_action and any(each.sort == ANY_PHRASE for each in call.function.parameters)
        ]
        self._users: set[Function] = set()  # of transients; for the others, one summary serves
        while users := {f for f in signatures.keys() - self._users if any(self.uses_transients(f))}:
            self._users |= users
        self._notes = Notes()  # of the equations that calls lead to
        self._summaries: dict[Context, Result] = {}
        self._counts: Counter[Function] = Counter()
        self._readers: dict[Context, set[Context]] = defaultdict(set)
        self._stale: set[Context] = set()
        self._asked: dict[Context, None] = {}

    def of_equation(self, function: Function, equation: Equation, given: Estimate) -> tuple[Result, Notes]:
        """The equation by itself, with whatever operands its signature allows."""
        return self._settled(lambda notes: self._right_hand_side(function, equation, given, notes))

    def notes_on_action(self, action: Term) -> Notes:
        return self._settled(lambda notes: self.perform(action, Information(ANYTHING), Scope(notes)))[1]

    def notes_on_calls(self, entries: Sequence[Function]) -> Notes:
        """On every equation, given only what the calls from the entries on can give it."""
        self._settled(lambda _: [self._summary(entry, ANYTHING) for entry in entries])
        self._notes, reached = Notes(), list(self._asked)
        for context in reached:
            self._summarized(context)
            reached += [each for each in self._asked if each not in reached]
        notes, self._notes = self._notes, Notes()
        return notes

    def uses_transients(self, function: Function) -> list[bool]:
        """For each equation, whether it may look at what it is given."""
        return [self._uses(equation.body) for equation in function.equations]

    def _uses(self, term: Term) -> bool:
        operator, name = term.operator, standard_name(term.operator)
        if name == "A1 trap A2" or (isinstance(operator, Sequenced) and operator.transient_flow is PIPED):
            return self._uses(term.operands[0])
        if name in _USING_TRANSIENTS or function_of(operator) in self._users:
            return True
        return name != "abstraction of A" and any(map(self._uses, term.operands))

    def call(self, call: Term, current: Information, scope: Scope) -> Result:
        function = function_of(call.operator)
        assert function is not None
        scope.notes.given[id(call)] = scope.notes.given.get(id(call), NOTHING) | current.data
        operands: list[Operand | Estimate | None] = []
        for parameter, term in zip(function.parameters, call.operands, strict=True):
            if function.is_recursive and not parameter.is_action:  # then it is evaluated at the call
                operands.append(self.evaluate(term, current, scope))
            else:
                operands.append(None if parameter.sort else Operand(term, scope))
        is_finite = function not in (*scope.callers, *self._descending) and len(scope.callers) < _DEEPEST
        if any(operands) and is_finite:
            result = self._followed(function, operands, current, scope)
        else:
            results = [
                self.attempt(each.term, UNKNOWN, scope) for each in operands if isinstance(each, Operand)
            ]
            result = self._summary(function, current.data)
            if any(each.unfolds.data for each in results):
                result = result._replace(unfolds=UNKNOWN)
        if result.fault is not None and any(term is call for term in result.fault.terms):
            result = result._replace(fault=None)  # or a recursion would be its own evidence
        if result.fault is not None:
            result = result._replace(fault=scope.notes.fault(call, *result.fault).fault)
        declared, (data, bindings) = self.signatures[function].result, result.completes
        if declared is None or not (data or result.fault):
            return result
        return result._replace(completes=Information(declared, ANY_BINDINGS if result.fault else bindings))

    def _followed(
        self,
        function: Function,
        operands: Sequence[Operand | Estimate | None],
        current: Information,
        scope: Scope,
    ) -> Result:
        results = []
        for equation in function.equations:
            variables: dict[str, Operand | Estimate] = {}
            for pattern, operand in zip(equation.left, operands, strict=True):
                if isinstance(pattern, Argument) and operand is not None:
                    is_tested = pattern.variable is None or equation is not function.equations[-1]
                    if is_tested and not self._may_fit(pattern, operand, current):
                        break
                    variables |= {**self._variables(pattern, ANYTHING), pattern.variable or "": operand}
            else:
                inside = Scope(self._notes, variables, (*scope.callers, function), scope.loop)
                results.append(self.attempt(equation.body, current, inside))
        if not results and all(self._estimate(operand, current) for operand in operands if operand):
            return Result(fault=Fault(f"no equation for `{function.name}` fits its operands", ()))
        return reduce(Result.joined, results or [Result()])

    def _may_fit(self, pattern: Argument, operand: Operand | Estimate, current: Information) -> bool:
        if pattern.test is None or (wanted := self.value_of(pattern.test)) is None:
            return True
        return bool(self._estimate(operand, current) & of_sort(wanted))

    def _estimate(self, operand: Operand | Estimate, current: Information) -> Estimate:
        if isinstance(operand, Estimate):
            return operand
        is_action = operand.term.operator.is_action
        return ANYTHING if is_action else self.attempt(operand.term, current, operand.scope).completes.data

    def _right_hand_side(
        self, function: Function, equation: Equation, given: Estimate, notes: Notes
    ) -> Result:
        variables: dict[str, Operand | Estimate] = {}
        for pattern, declared in zip(equation.left, self.signatures[function].parameters, strict=True):
            if isinstance(pattern, Argument):
                variables |= self._variables(pattern, declared)
        return self.attempt(
            equation.body, Information(given, ANY_BINDINGS), Scope(notes, variables, (function,))
        )

    def _variables(self, pattern: Argument, operand: Estimate) -> dict[str, Estimate]:
        sort = None if pattern.test is None else self.value_of(pattern.test)
        operand = operand if sort is None else of_sort(sort)
        variables = {} if pattern.variable is None else {pattern.variable: operand}
        for selector, field in pattern.fields:
            variables |= self._variables(field, field_of(selector, operand))
        return variables

    def _summary(self, function: Function, given: Estimate) -> Result:
        is_one_too_many = (function, given) not in self._summaries and self._counts[function] >= _CONTEXTS
        if is_one_too_many or function not in self._users:
            given = ANYTHING
        if (context := (function, given)) not in self._summaries:
            self._counts[function] += 1
            self._summaries[context] = Result()
            self._stale.add(context)
        self._asked[context] = None
        return self._summaries[context]

    def _summarized(self, context: Context) -> Result:
        function, given = context
        self._asked = {}
        results = [self._right_hand_side(function, each, given, self._notes) for each in function.equations]
        result = reduce(Result.joined, results)
        if function not in self._descending:
            return result
        data, bindings = result.completes
        return result._replace(completes=Information(data.repeated(), bindings), fault=None)

    def _settled(self, infer: Callable[[Notes], _T]) -> tuple[_T, Notes]:
        """Infers again, until it has read only summaries that have stopped growing."""
        while True:
            self._asked = {}
            inferred = infer(notes := Notes())
            if not self._stale:
                return inferred, notes
            while self._stale:  # callees are newer than their callers, and best done first
                self._refresh(next(each for each in reversed(self._summaries) if each in self._stale))

    def _refresh(self, context: Context) -> None:
        self._stale.remove(context)
        before, result = self._summaries[context], self._summarized(context)
        for callee in self._asked:
            self._readers[callee].add(context)
        if (after := before.joined(result)._replace(fault=result.fault)) != before:
            self._summaries[context] = after
            self._stale |= self._readers[context]
