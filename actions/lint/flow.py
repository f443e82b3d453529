"""Turns what the inference notes into findings: what must yield nothing or fail, and wrong sorts."""

from collections.abc import Iterable, Iterator

from actions.descriptions.calls import function_of
from actions.descriptions.checks import written_terms
from actions.descriptions.functions import Argument, Equation, Function, Parameter
from actions.descriptions.language import Language
from actions.descriptions.phrases import Pattern, Variable
from actions.descriptions.shapes import Shapes
from actions.facets.combinators import PIPED, Sequenced
from actions.lint.estimates import ANYTHING, NO_DATA, Estimate
from actions.lint.inference import Inference
from actions.lint.reachability import sorts_of
from actions.lint.scopes import Fault, Notes
from actions.lint.signatures import Signature, SignatureReader
from actions.lint.terms import quoted, standard_name
from actions.lint.yielders import NO_TRANSIENTS
from actions.machine.machine import Machine
from actions.syntax.source import InputError
from actions.syntax.terms import Term

_CHOICES = ("A1 or A2", "A1 else A2")
_STARVED = (
    "needs transients, but a program can get to this equation with none; "
    "`then` passes on what an action gives, and `and then` does not"
)
_CONDITIONALS = ("if Y then Y1 else Y2", "when Y then Y1")


class Flow:
    def __init__(self, machine: Machine, language: Language | None) -> None:
        reader, calls = SignatureReader(machine), language.functions if language else ()
        self.signatures = {call.function: reader.read(call.function) for call in calls}
        if language and language.showings:
            span = language.showings[0].span
            show = Function("show", span, [Parameter(span)], (), language.showings)
            self.signatures[show] = Signature([ANYTHING])
        self.inference = Inference(machine, language, self.signatures)

    def of_action(self, action: Term) -> Iterator[InputError]:
        notes = self.inference.notes_on_action(action)
        yield from _worded(_innermost(notes.certain_faults()), _guarded([action]))
        yield from self._wrong_calls(action, notes)

    def of_description(self, language: Language) -> Iterator[InputError]:
        called = self.inference.notes_on_calls([entry.function for entry in language.entries])
        faults: list[Fault] = []
        notes_on: dict[Equation, Notes] = {}
        for function, signature in self.signatures.items():
            yield from signature.mistakes
            for equation in function.equations:
                _, notes = self.inference.of_equation(function, equation, signature.given or ANYTHING)
                notes_on[equation] = notes
                faults += notes.certain_faults()
                yield from self._wrong_calls(equation.body, notes)
                if signature.result is not None:
                    yield from _wrong_results(equation.body, signature.result, notes)
        guarded = _guarded(equation.body for equation in notes_on)
        found = {id(term) for fault in faults for term in fault.terms}
        # A named action may have alternatives for more sorts than its present callers give it.
        by_callers = [
            fault._replace(why=f"{fault.why}, wherever this equation is used")
            for fault in called.certain_faults()
            if len(fault.terms) == 1 and id(fault.terms[0]) not in found | guarded
        ]
        yield from _worded([*_innermost(faults), *by_callers], guarded)
        found |= {id(fault.terms[0]) for fault in by_callers}
        yield from self._starved(language, notes_on, found)

    def _wrong_calls(self, body: Term, notes: Notes) -> Iterator[InputError]:
        for call in written_terms(body):
            if (function := function_of(call.operator)) is None:
                continue
            signature, given = self.signatures[function], notes.given.get(id(call))
            for operand, wanted in zip(call.operands, signature.parameters, strict=True):
                if (found := notes.data_of(operand)) and not found & wanted:
                    message = f"{_giving(operand, found)}, but `{function.name}` takes {wanted} here"
                    yield InputError(message, operand.span)
            is_amiss = given and signature.given and not given & (signature.given + ANYTHING)
            if is_amiss and id(call) not in notes.faults and all(self.inference.uses_transients(function)):
                message = f"is given {_data(given or NO_DATA)}, but its signature says {signature.given}"
                yield InputError(f"{quoted(call.span)} {message}", call.span)

    def _starved(
        self, language: Language, notes_on: dict[Equation, Notes], found: set[int]
    ) -> Iterator[InputError]:
        """Equations that need transients, where a program's phrase can get to them with none."""
        run = language.entries[0].function
        pending = [(run, each) for each in run.equations] if self.signatures[run].given is None else []
        for equation, notes in notes_on.items():
            pending += [each for each in _given_none(equation, notes, language.shapes) if each not in pending]
        for function, equation in pending:
            result, notes = self.inference.of_equation(function, equation, NO_DATA)
            pending += [each for each in _given_none(equation, notes, language.shapes) if each not in pending]
            why, terms = result.fault or ("", ())
            is_starved = why == NO_TRANSIENTS and function.takes_phrases and function is not run
            if is_starved and found.isdisjoint(map(id, terms)):
                found.add(id(terms[-1]))
                yield InputError(f"{quoted(terms[-1].span)} {_STARVED}", terms[-1].span)


def _given_none(equation: Equation, notes: Notes, shapes: Shapes) -> Iterator[tuple[Function, Equation]]:
    """The equations that its calls surely lead to, for some program, with no transients."""
    for call in written_terms(equation.body):
        if (
            notes.given.get(id(call)) == NO_DATA
            and id(call) not in notes.faults
            and (callee := function_of(call.operator))
        ):
            for each in callee.equations:
                pairs = zip(each.left, call.operands, strict=True)
                if all(_can_fit(pattern, each, operand, shapes) for pattern, operand in pairs):
                    yield callee, each


def _can_fit(pattern: Pattern | Argument, equation: Equation, operand: Term, shapes: Shapes) -> bool:
    if isinstance(pattern, Argument):
        return pattern.test is None
    if len(operand.value) != 1 or not isinstance(variable := operand.value[0], Variable):
        return False
    is_any_phrase = variable.sorts >= set(shapes.grammar.terminals)
    return not is_any_phrase and all(
        variable.sorts & sorts_of(item, shapes, equation.node_sorts) for item in pattern
    )


def _guarded(bodies: Iterable[Term]) -> set[int]:
    """The terms that stand in an alternative."""
    guarded: set[int] = set()
    for term in (term for body in bodies for term in written_terms(body)):
        if id(term) in guarded or standard_name(term.operator) in _CHOICES:
            guarded.update(map(id, term.operands))
    return guarded


def _innermost(faults: list[Fault]) -> list[Fault]:
    """A call of what is wrong in itself is no further mistake."""
    places = {id(fault.terms[-1]) for fault in faults}
    return [fault for fault in faults if places.isdisjoint(map(id, fault.terms[:-1]))]


def _worded(faults: Iterable[Fault], guarded: set[int]) -> Iterator[InputError]:
    for why, (cause, *calls) in faults:
        term = calls[-1] if calls else cause
        if term.span is None:
            continue
        if calls:
            why = f"at {quoted(cause.span)} ({cause.span}), {why}"
        message = f"{quoted(term.span)} must {'fail' if term.operator.is_action else 'yield nothing'}: {why}"
        yield InputError(message + "; so its alternative cannot succeed" * (id(term) in guarded), term.span)


def _wrong_results(term: Term, wanted: Estimate, notes: Notes) -> list[InputError]:
    found = notes.data_of(term)
    parts = [each for part in _sources(term, notes) for each in _wrong_results(part, wanted, notes)]
    if parts or not found or found & wanted or standard_name(term.operator) == "unfold":
        return parts
    return [InputError(f"{_giving(term, found)}, but the signature says {_data(wanted)}", term.span)]


def _sources(term: Term, notes: Notes) -> tuple[Term, ...]:
    """The parts whose data, whenever they give any, is all that the whole gives."""
    operator, operands, name = term.operator, term.operands, standard_name(term.operator)
    if isinstance(operator, Sequenced):
        if operator.transient_flow is PIPED or notes.data_of(operands[0]) == NO_DATA:
            return operands[1:]
        return operands[:1] if notes.data_of(operands[1]) == NO_DATA else ()
    if name in (*_CHOICES, "unfolding A", "furthermore A", "indivisibly A", "patiently A", "give Y"):
        return operands
    return operands[1:] if name in (*_CONDITIONALS, "A1 trap A2") else ()


def _giving(term: Term, found: Estimate) -> str:
    return f"{quoted(term.span)} {'gives' if term.operator.is_action else 'yields'} {_data(found)}"


def _data(estimate: Estimate) -> str:
    return "no transients" if estimate == NO_DATA else str(estimate)
