"""The actions by which a static semantics refuses a program or warns, and what may stand in one."""

from collections.abc import Iterable, Sequence

from actions.data.datum import items_of
from actions.data.kinds import individuals
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.data.text import output_text
from actions.descriptions.calls import Call, function_of
from actions.descriptions.checks import written_terms
from actions.descriptions.functions import PHRASES, Function
from actions.descriptions.statements import Statement
from actions.descriptions.uses import Use
from actions.facets.basic import unfold, unfolding
from actions.facets.communicative import communicative
from actions.facets.hybrid import subordinate
from actions.facets.reflective import reflective
from actions.labels.label import Label
from actions.machine.configurations import COMPLETED, Configuration
from actions.machine.facet import Facet
from actions.syntax.operators import ARTICLES
from actions.syntax.source import InputError, Span, did_you_mean
from actions.syntax.terms import Term


class StaticLabel(Label):
    """The one label of a whole static performance."""

    __slots__ = ("use", "depth", "warnings")
    use: Use  # whose variables the yielder that is being evaluated refers to
    depth: int  # of the calls of yielders in progress
    warnings: list[InputError]


verdicts = Facet("verdicts")


@verdicts.primitive("refuse Y1 because Y2")
def refuse_at(label: Label, phrase: Span | None, message: Value) -> Configuration:
    raise _verdict(label, phrase, message)


@verdicts.primitive("refuse because Y")
def refuse(label: Label, message: Value) -> Configuration:
    raise _verdict(label, None, message)


@verdicts.primitive("warn Y1 because Y2")
def warn_at(label: StaticLabel, phrase: Span | None, message: Value) -> Configuration:
    warning = _verdict(label, phrase, message)
    label.warnings.append(warning)
    return COMPLETED


@verdicts.primitive("warn because Y")
def warn(label: StaticLabel, message: Value) -> Configuration:
    return warn_at.rule(label, None, message)  # type: ignore[no-any-return]


def _verdict(label: Label, phrase: Span | None, message: Value) -> InputError:
    if not isinstance(label, StaticLabel):
        raise Nothing("it belongs in a static semantics")
    return InputError(output_text(items_of(individuals(message))), phrase or label.use.origin.phrase)


def read_entries(statements: Iterable[Statement], operators: Sequence[Call]) -> list[Call]:
    """static semantics: resolve, type-check ."""
    named = {" ".join(each.phrases): each for each in operators if each.is_action and len(each.holes) == 1}
    entries = []
    for statement in statements:
        cursor = statement.cursor(3)
        for _ in cursor.separated():
            first = cursor.word("the name of a function")
            words = [first.value]
            while cursor.sees_a("word"):
                words.append(cursor.next().value)
            cursor.skips("_")
            entry = named.get(name := " ".join(word for word in words if word not in ARTICLES))
            if entry is None or not entry.function.takes_phrases:
                hint = (
                    did_you_mean(name, named.keys() - {name})
                    or f"; declare `{name} _ :: Phrase* -> action .`"
                )
                raise InputError(f"`{name}` is no action that takes one phrase{hint}", first.span)
            entries.append(entry)
    return list(dict.fromkeys(entries))


def check_separation(run: Call, entries: Sequence[Call]) -> None:
    """Verdicts come before the run, and agents and abstractions only in it."""
    for term in _reached([run.function]):
        if term.operator in verdicts.operators:
            message = f"`{term.operator.symbols[0]}` belongs in a static semantics, but `run` leads here"
            raise InputError(f"{message}; a run has `fail because`", term.span)
    dynamic = {*communicative.operators, *reflective.operators, subordinate}
    looped: set[int] = set()
    for term in _reached([entry.function for entry in entries]):
        looped.update(map(id, written_terms(term)) if term.operator is unfolding else ())
        if term.operator is unfold and id(term) not in looped:
            raise InputError("`unfold` has no `unfolding` around it in the same equation", term.span)
        if term.operator in dynamic and (
            term.operator.is_action or any(o.operator.is_action for o in term.operands)
        ):
            raise InputError("a static semantics has no agents and no abstractions", term.span)
        if term.operator in (refuse_at, warn_at) and term.operands[0].operator is not PHRASES:
            raise InputError("expected a phrase, such as a variable of the pattern", term.operands[0].span)


def _reached(functions: list[Function]) -> Iterable[Term]:
    for function in functions:
        for term in (term for equation in function.equations for term in written_terms(equation.body)):
            yield term
            if (callee := function_of(term.operator)) and callee not in functions:
                functions.append(callee)
