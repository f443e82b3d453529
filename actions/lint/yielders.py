"""Estimates what a yielder yields, and notes where that must be nothing."""

from collections.abc import Sequence
from functools import reduce
from operator import add, or_

from actions.data import nothing as run_time
from actions.data.kinds import DATUM
from actions.data.sorts import Product, Sort
from actions.data.structure import Value
from actions.descriptions.calls import Call
from actions.descriptions.entities import Construction, Selection
from actions.descriptions.functions import PHRASES, YIELDER_VARIABLE
from actions.descriptions.shapes import Shapes
from actions.lint.estimates import ANYTHING, NO_DATA, NOTHING, ONE_DATUM, Estimate, individual, of_sort
from actions.lint.functionalities import functionalities, standard_sort
from actions.lint.scopes import UNKNOWN, Information, Nothing, Operand, Result, Scope
from actions.lint.terms import constant, field_of, owners_of, read_from_a_phrase, standard_name
from actions.machine.machine import Machine
from actions.syntax.operators import TUPLE, Hole
from actions.syntax.source import one_of
from actions.syntax.terms import Term
from actions.yielders.vocabulary import Lexical

TRUE, FALSE = individual(True), individual(False)

NO_TRANSIENTS = "no transients are given here"

_DECLINING = ("nothing", "when Y then Y1")  # these are there to yield nothing


class Yielders:
    """Yielders hold actions and calls, which its subclasses estimate."""

    def __init__(self, machine: Machine, shapes: Shapes | None) -> None:
        self.machine, self.shapes = machine, shapes
        self._constants: dict[int, tuple[Term, Value, Estimate]] = {}

    def perform(self, action: Term, current: Information, scope: Scope) -> Result:
        raise NotImplementedError

    def call(self, call: Term, current: Information, scope: Scope) -> Result:
        raise NotImplementedError

    def evaluate(self, term: Term, current: Information, scope: Scope) -> Estimate:
        """Never nothing: for that it raises `Nothing`. A sort that is yielded counts as anything."""
        value, estimate = self._constant(term)
        if value is None:
            estimate = self._varying(term, current, scope)
        elif isinstance(value, run_time.Nothing):
            if value.reason.culprit is term and standard_name(term.operator) not in _DECLINING:
                raise scope.notes.fault(term, str(value))
            estimate = self._varying(term, current, scope)
        elif isinstance(value, Sort):
            estimate = ANYTHING
        scope.notes.gave(term, estimate)
        return estimate

    def attempt(self, term: Term, current: Information, scope: Scope) -> Result:
        """Of an action or a yielder, as a result."""
        if term.operator.is_action:
            return self.perform(term, current, scope)
        try:
            return Result(Information(self.evaluate(term, current, scope)))
        except Nothing as nothing:
            return Result(fault=nothing.fault)

    def value_of(self, term: Term) -> Value:
        value = self._constant(term)[0]
        return None if isinstance(value, run_time.Nothing) else value

    def sort_of(self, term: Term, current: Information, scope: Scope) -> Estimate:
        """The individuals of the sort that the term yields."""
        self.evaluate(term, current, scope)
        return ANYTHING if self.value_of(term) is None else self._constant(term)[1]

    def narrowed(self, name: str) -> Estimate:
        return of_sort(self.machine.world.narrowed.get(name, DATUM))

    def operand(
        self, term: Term, index: int, wanted: Estimate, current: Information, scope: Scope
    ) -> Estimate:
        """What the term's operand yields, which must be a datum of the wanted sort."""
        operand = term.operands[index]
        if isinstance(sort := self.value_of(operand), Sort):
            raise scope.notes.fault(term, f"{sort} is a sort, not an individual")
        found = self.evaluate(operand, current, scope)
        return _fitting(term, found, wanted, scope, "it takes {1}, but gets {0}")

    def applied(self, term: Term, current: Information, scope: Scope) -> Estimate:
        """By the functionalities of a standard operator."""
        found = [self.evaluate(operand, current, scope) for operand in term.operands]
        result, choices = NOTHING, functionalities(term.operator.name)
        for wanted, yielded in choices:
            common = [one & other for one, other in zip(found, wanted, strict=True)]
            result |= yielded if all(common) else NOTHING
            if common == found:
                break
        if not result:
            taken = one_of(dict.fromkeys(_listed(wanted) for wanted, _ in choices))
            raise scope.notes.fault(term, f"it takes {taken}, but gets {_listed(found)}")
        return result

    def _constant(self, term: Term) -> tuple[Value, Estimate]:
        if id(term) not in self._constants:
            try:
                value = constant(term, self.machine)
            except run_time.Nothing as nothing:
                value = nothing
            is_known = value is not None and not isinstance(value, run_time.Nothing)
            self._constants[id(term)] = term, value, of_sort(value) if is_known else NOTHING
        return self._constants[id(term)][1:]

    def _varying(self, term: Term, current: Information, scope: Scope) -> Estimate:
        operator, name = term.operator, standard_name(term.operator)
        if operator is YIELDER_VARIABLE:
            bound = scope.variables.get(term.value, ANYTHING)
            return self.evaluate(bound.term, current, bound.scope) if isinstance(bound, Operand) else bound
        if operator is TUPLE:
            parts = [self.evaluate(operand, current, scope) for operand in term.operands]
            is_a_sort = any(isinstance(self.value_of(operand), Sort) for operand in term.operands)
            return ANYTHING if is_a_sort else reduce(add, parts, NO_DATA)
        if operator is PHRASES or isinstance(operator, Lexical):
            return read_from_a_phrase(term, self.shapes)
        if isinstance(operator, Call):
            return _yielded(self.call(term, current, scope))
        if isinstance(operator, Construction):
            self.operand(term, 0, of_sort(Product(operator.constructor.field_sorts)), current, scope)
            return of_sort(operator.constructor.sort)
        if isinstance(operator, Selection):
            return field_of(operator, self.operand(term, 0, owners_of(operator), current, scope))
        if name is not None and functionalities(name):
            return self.applied(term, current, scope)
        return self._standard(name, term, current, scope)

    def _standard(self, name: str | None, term: Term, current: Information, scope: Scope) -> Estimate:
        def operand(index: int, wanted: str = "data") -> Estimate:
            return self.operand(term, index, standard_sort(wanted), current, scope)

        def of_the_sort(data: Estimate, complaint: str) -> Estimate:
            return _fitting(term, data, self.sort_of(term.operands[0], current, scope), scope, complaint)

        given = current.data
        if given == NO_DATA and name in ("it", "the given S", "the given S#N"):
            wanted = self.sort_of(term.operands[0], current, scope) if name == "the given S" else ONE_DATUM
            return _fitting(term, given, wanted, scope, NO_TRANSIENTS)
        match name:
            case "nothing":
                raise Nothing
            case "them":
                return given
            case "it":
                return _fitting(term, given, ONE_DATUM, scope, "{0} is given here, which is not one datum")
            case "the given S":
                return of_the_sort(given, "{0} is given here, not {1}")
            case "the given S#N":
                component = self._component(term, 1, given, current, scope)
                return of_the_sort(component, f"component {term.operands[1]!r} is {{0}} here, not {{1}}")
            case "component#N of Y":
                return self._component(term, 0, operand(1), current, scope)
            case "first of Y":
                return operand(0, "datum+").component(1)
            case "reverse of Y":
                return operand(0).any_item().repeated()
            case "rest of Y":
                return operand(0, "datum+").rest()
            case "the S yielded by Y":
                return of_the_sort(operand(1), "its operand is {0}, not {1}")
            case "the S stored in Y":
                operand(1, "cell")
                return of_the_sort(self.narrowed("storable"), "only {0} is storable, and not {1}")
            case "the S bound to Y":
                operand(1, "token")
                bound = self._bound(term, current, scope)
                of_the_sort(self.narrowed("bindable"), "only {0} is bindable, and not {1}")
                return of_the_sort(bound, "that can only be bound to {0} here, not to {1}")
            case "Y1 receiving Y2":
                operand(1, "map")
                return self.evaluate(term.operands[0], current._replace(bindings=UNKNOWN.bindings), scope)
            case "Y1 is Y2":
                return standard_sort("truth-value") if operand(0) & operand(1) else FALSE
            case "Y1 is in Y2":
                is_a_sort = isinstance(self.value_of(term.operands[1]), Sort)
                members = self.sort_of(term.operands[1], current, scope)
                return standard_sort("truth-value") if operand(0) & members or not is_a_sort else FALSE
            case "if Y then Y1 else Y2" | "when Y then Y1":
                condition = operand(0, "truth-value")
                branches = zip(term.operands[1:], (TRUE, FALSE), strict=False)
                taken = [self.attempt(branch, current, scope) for branch, on in branches if condition & on]
                return _yielded(reduce(Result.joined, taken or [Result()]))
            case "abstraction of A":
                self.perform(term.operands[0], UNKNOWN, scope._replace(loop=None))
                return standard_sort("abstraction")
        self.foreign(term, current, scope)
        return ANYTHING

    def foreign(self, term: Term, current: Information, scope: Scope) -> list[Result]:
        """Looks into an unknown operator's operands. Returns the results of those that it may do without."""
        results = []
        for hole, operand in zip(term.operator.holes, term.operands, strict=True):
            if hole is Hole.ACTION or getattr(term.operator, "lazy", True):
                results.append(self.attempt(operand, UNKNOWN, scope))
            else:
                self.evaluate(operand, current, scope)
        return results

    def _component(
        self, term: Term, index: int, data: Estimate, current: Information, scope: Scope
    ) -> Estimate:
        self.operand(term, index, standard_sort("positive-integer"), current, scope)
        number = self.value_of(term.operands[index])
        if not (component := data.any_item() if number is None else data.component(number)):
            raise scope.notes.fault(term, f"{data} has no component #{term.operands[index]!r}")
        return component

    def _bound(self, term: Term, current: Information, scope: Scope) -> Estimate:
        wanted = self.value_of(term.operands[1])
        data = [datum for token, datum in current.bindings if None in (token, wanted) or token == wanted]
        if not data:
            raise scope.notes.fault(
                term, "that is not bound here" if current.bindings else "nothing is bound here"
            )
        return reduce(or_, data)


def _fitting(term: Term, found: Estimate, wanted: Estimate, scope: Scope, complaint: str) -> Estimate:
    if not (common := found & wanted):
        raise scope.notes.fault(term, complaint.format(found, wanted))
    return common


def _yielded(result: Result) -> Estimate:
    if not result.completes.data:
        raise Nothing(result.fault)
    return result.completes.data


def _listed(operands: Sequence[Estimate]) -> str:
    return " and ".join(map(str, operands))
