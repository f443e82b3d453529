"""What a glance at the whole action settles: what it needs, and so how its data is represented."""

from collections.abc import Callable
from contextlib import suppress

from actions.compiler.analysis.forecasts import Forecast, forecast, needs_of
from actions.compiler.analysis.kinds import CELL, CLOSURE, LINK, Kinds
from actions.compiler.analysis.recursion import Terms
from actions.compiler.needs import Need, with_implied
from actions.data.individuals import Abstraction, Cell, Indirection
from actions.data.nothing import Nothing
from actions.data.structure import Structure, substructures
from actions.descriptions.calls import Call
from actions.descriptions.entities import Constructed, Construction
from actions.facets import basic, communicative, declarative, directive, hybrid, imperative, reflective
from actions.facets.combinators import PIPED, Sequenced
from actions.runs.program import Program
from actions.syntax.operators import LITERAL, Hole, Operator
from actions.syntax.terms import Term
from actions.yielders.evaluation import Operation

_CALLS_FOR: dict[Need, set[Operator]] = {
    Need.PERFORMERS: {communicative.offer, hybrid.subordinate},
    Need.CELL_TABLE: {imperative.reserve, imperative.current_storage},
    Need.REDIRECTIONS: {directive.indirect_closure},
    Need.INDIVISIBLE: {basic.indivisibly, communicative.patiently},
}
_PASSING_ON = basic.or_, basic.unfolding, basic.unfold, declarative.furthermore
_OF_THE_WHOLE = Need.CELL_TABLE | Need.STORAGE | Need.REDIRECTIONS | Need.ABSTRACTIONS | Need.PERFORMERS
_OF_THE_WHOLE |= Need.THREADS | Need.SEARCH
_OF_A_RULE = Need.TRANSIENTS | Need.BINDINGS | Need.LABEL | Need.PRODUCES | Need.WAITS | Need.PERFORMS
_LEFT_TO_THE_RULES: dict[Need, set[Operator]] = {
    Need.STORAGE: {operator for operator in imperative.imperative.operators if operator.name != "storable"},
    Need.ABSTRACTIONS: {
        *reflective.reflective.operators,
        *(communicative.offer, hybrid.subordinate, directive.indirect_closure),
    },
    Need.SEARCH: {basic.indivisibly, communicative.patiently},
}


def needs_of_data(program: Program) -> Need:
    """Those of what it is given."""
    given, needs = set(map(type, program.given)), Need.NOTHING
    for datum in program.given:
        for part in substructures(datum) if isinstance(datum, Structure) else ():
            given.add(type(part))
    needs |= Need.FLOATS if program.given_terms or given - {int, str, bool} else Need.NOTHING
    for kind, need in (
        (Cell, Need.CELL_TABLE),
        (Indirection, Need.REDIRECTIONS),
        (Abstraction, Need.ABSTRACTIONS),
    ):
        needs |= need if any(issubclass(each, kind) for each in given) else Need.NOTHING
    return needs | Need.SEARCH if Need.ABSTRACTIONS in needs else needs


class Survey:
    def __init__(
        self,
        program: Program,
        terms: Terms,
        learnt: Need,
        limited: bool,
        is_compiled: Callable[[Operator], bool],
    ) -> None:
        """`learnt` is what earlier tries did not foresee. If `limited`, there is a most number of steps."""
        self.terms, self.learnt = terms, with_implied(learnt)
        self._reading: dict[int, bool] = {}
        used = self.terms.used
        self.enactments = sum(term.operator is reflective.enact for term in terms.all)
        self.shows_storage = program.language is None
        self.observed = frozenset(detail for operator in used for detail in operator.observes)
        needs = learnt | (Need.NUMBERS if self.shows_storage or not program.is_repeatable else Need.NOTHING)
        for need, operators in _CALLS_FOR.items():
            needs |= Need.NOTHING if used.isdisjoint(operators) else need
        if any(term.operator is LITERAL and type(term.value) is Cell for term in self.terms.all):
            needs |= Need.CELL_TABLE
        events = [
            event
            for facet in program.machine.facets
            if facet is not communicative.communicative
            for event, _ in facet.events
        ]
        forecasts = [forecast(operator).needs for operator in used if not is_compiled(operator)]
        for each in *forecasts, needs_of(*events):
            needs |= with_implied(each) & _OF_THE_WHOLE
        if imperative.unreserve in used and Need.NUMBERS in needs:
            needs |= Need.CELL_TABLE  # which knows the lowest that is free
        self.needs = needs = with_implied(needs)
        self.by_rule = {
            operator for need, some in _LEFT_TO_THE_RULES.items() if need in needs for operator in some
        }
        self.has_turns = Need.PERFORMERS in needs
        self.has_threads = Need.THREADS in needs
        self.has_cell_table = Need.CELL_TABLE in needs
        self.has_redirection_table = Need.REDIRECTIONS in needs
        self.has_numbers = Need.NUMBERS in needs
        self.frees_boxes = imperative.unreserve in used and not self.has_cell_table
        self.may_fork = self.has_turns or Need.FORKS in needs or not program.is_repeatable
        self.counts_starts = limited or self.has_turns or Need.INDIVISIBLE in needs
        numbered = "Numbered" * self.has_numbers
        self.box = "FreeableBox" if self.frees_boxes else f"{numbered}Box"
        self.class_names = {
            CELL: ["Cell" if self.has_cell_table else self.box],
            LINK: ["Indirection" if self.has_redirection_table else f"{numbered}Link"],
            CLOSURE: ["Abstraction" if Need.ABSTRACTIONS in needs else "Closure"],
        }
        links_are_data = self.has_redirection_table or declarative.current_bindings in used
        has_floats = Need.FLOATS in needs or "approximations" in self.observed
        self.cells_stay_filled = imperative.unstore not in used and all(
            each.name != "uninitialized" for each in used
        )
        self.kinds = Kinds(list(constructors(program).values()), links_are_data, has_floats)

    def forecast(self, operator: Operator) -> Forecast:
        """What a call of the operator's rule is compiled for."""
        needs, gives = forecast(operator)
        if not operator.home.startswith("actions."):
            needs |= self.learnt & _OF_A_RULE
            gives = None if self.learnt & (Need.GIVES | Need.PERFORMS) else gives
        elif operator.is_action and self.learnt & Need.GIVES:
            gives = None
        return Forecast(with_implied(needs), gives)

    def reads_transients(self, term: Term) -> bool:
        """Whether it may. An `unfold` does only if the rest of its loop does."""
        if id(term) not in self._reading:
            self._reading[id(term)] = self._reads_transients(term)
        return self._reading[id(term)]

    def _reads_transients(self, term: Term) -> bool:
        operator, operands = term.operator, term.operands
        if operator is basic.trap or (isinstance(operator, Sequenced) and operator.transient_flow is PIPED):
            return self.reads_transients(operands[0])
        if not (isinstance(operator, Sequenced) or operator in _PASSING_ON) and (
            isinstance(operator, Call)
            or Hole.ACTION in operator.holes
            or Need.TRANSIENTS in self.forecast(operator).needs
        ):
            return True
        return True in [self.reads_transients(operand) for operand in operands]  # `any` would use the C stack


def constructors(program: Program) -> dict[str, type]:
    """The classes of the data that the program's description declares."""
    kinds: dict[str, type] = {}
    for operator in program.machine.notation.operators:
        if isinstance(operator, Construction):
            kinds[operator.constructor.name] = operator.constructor.kind
        elif isinstance(operator, Operation) and not operator.holes:
            with suppress(Nothing):
                if isinstance(individual := operator.rule(), Constructed):
                    kinds[individual.sort] = type(individual)
    return kinds
