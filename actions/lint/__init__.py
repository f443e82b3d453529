"""`actions lint`: the mistakes in a description that can be found before any program runs.

A finding is an `InputError` that nobody raises. Only what is certain is one, so whatever is not understood,
such as a facet's own operator, is taken to be right.
"""

from collections.abc import Iterable

from actions.descriptions.language import Language
from actions.limits import CALL_DEPTH, python_frames
from actions.lint.flow import Flow
from actions.lint.reachability import unreachable_actions, unreachable_equations
from actions.lint.unused import unused_names
from actions.machine.machine import Machine
from actions.syntax.source import InputError
from actions.syntax.terms import Term


@python_frames(CALL_DEPTH)
def lint_language(language: Language) -> list[InputError]:
    flow = Flow(language.machine, language)
    functions = [call.function for call in language.functions]
    findings = [*language.warnings, *language.shapes.grammar.keywords_read_as_names()]
    findings += [*flow.of_description(language), *unused_names(language)]
    for function in functions:
        findings += unreachable_equations(function, flow.signatures[function], language)
        findings += [found for equation in function.equations for found in unreachable_actions(equation.body)]
    return _in_order(findings)


@python_frames(CALL_DEPTH)
def lint_action(action: Term, machine: Machine, language: Language | None = None) -> list[InputError]:
    return _in_order([*Flow(machine, language).of_action(action), *unreachable_actions(action)])


def _in_order(findings: Iterable[InputError]) -> list[InputError]:
    by_place = {
        ((each.span.source.name, each.span.start) if each.span else ("", 0), each.message): each
        for each in findings
    }
    return [by_place[place] for place in sorted(by_place)]
