"""The functions that a program defines, found without knowing its language.

A function's body is an `abstraction of` in the translated action, and its name is written at the phrase that
this came from: among its first words, as in `fun fib(n) {...}`, or just before it, as in `fib = \\n -> ...`.
"""

import re
from collections import defaultdict

from actions.facets.combinators import ACCUMULATED, PIPED, Sequenced
from actions.syntax.source import Span
from actions.syntax.terms import Term, subterms
from actions.views.names import bare

_NAME = r"[^\W\d][\w'#]*"
_FIRST_WORDS = re.compile(rf"(?:{_NAME}\s*){{1,4}}")
_DEFINED = re.compile(rf"({_NAME})\s*=\s*$")


def procedures(action: Term) -> dict[str, list[Term]]:
    """For each name, the bodies that have it, less the part that binds their parameters."""
    terms = list(subterms(action))
    tokens = {bare(term.value) for term in terms if type(term.value) is str}  # which no keyword is
    found = defaultdict(list)
    for term in terms:
        is_a_body = term.operator.phrases == ["abstraction"] and term.operands
        if is_a_body and term.origin and (name := _name_at(term.origin.phrase, tokens)):
            found[name].append(_after_parameters(term.operands[0]))
    return dict(found)


def _name_at(phrase: Span, tokens: set[str]) -> str | None:
    text = phrase.source.text
    before = _DEFINED.search(text, max(0, phrase.start - 100), phrase.start)
    first = _FIRST_WORDS.match(text, phrase.start, min(phrase.end, phrase.start + 200))
    words = [before[1]] if before else first[0].split() if first else []
    return next((word for word in words if word in tokens), None)


def _after_parameters(body: Term) -> Term:
    operator = body.operator
    is_scope = isinstance(operator, Sequenced) and operator.binding_flow in (PIPED, ACCUMULATED)
    return body.operands[1] if is_scope else body
