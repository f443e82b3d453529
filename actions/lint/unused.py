"""Names that a description defines and never uses: functions, sorts, data, and rules of its grammar."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from actions.descriptions.calls import ActionCall, function_of
from actions.descriptions.checks import written_terms
from actions.descriptions.declarations import NARROWABLE
from actions.descriptions.functions import PHRASES, Argument, Equation, Function
from actions.descriptions.language import Language
from actions.descriptions.parsing.blocks import lark_text, place_of
from actions.descriptions.phrases import variables_in
from actions.descriptions.statements import Statement, is_mark, split
from actions.syntax.operators import ARTICLES
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError

_DEFINITION = re.compile(r"^\s*[?!]*(\w+)(?:\.-?\d+)?\s*:", re.MULTILINE)


def unused_names(language: Language) -> Iterator[InputError]:
    """A module from another folder is a library, of which nobody need use all."""
    home = language.root.resolve().parent
    for finding in (*_functions(language), *_entities(language), *_symbols(language), *_variables(language)):
        if finding.span and Path(finding.span.source.name).resolve().is_relative_to(home):
            yield finding


def _exported(language: Language) -> set[str]:
    """`introduces:` lists what is there for others. Each name is known by its first word."""
    lists = (statement.cursor(2).lexemes for statement in language.modules.statements["introduces"])
    names = ([each.value for each in name if _is_a_word(each)] for each in lists for name in split(each, ","))
    return {name[0] for name in names if name}


def _functions(language: Language) -> Iterator[InputError]:
    functions, exported = [call.function for call in language.functions], _exported(language)
    callees = {function: _called_by(function.equations) for function in functions}
    used = [*(entry.function for entry in language.entries), *_called_by(language.showings)]
    used += [function for function in functions if function.name in exported]
    for function in used:
        used += [callee for callee in callees[function] if callee not in used]
    unused = [function for function in functions if function not in used]
    for function in unused:
        callers = [each.name for each in unused if each is not function and function in callees[each]]
        how = f"is used only by `{callers[0]}`, which is unused" if callers else "is unused"
        yield InputError(
            f"`{function.span.text}` {how}; if it is for others, `introduces:` says so", function.span
        )


def _called_by(equations: Iterable[Equation]) -> set[Function]:
    terms = (term for equation in equations for term in written_terms(equation.body))
    return {function for term in terms if (function := function_of(term.operator))}


def _variables(language: Language) -> Iterator[InputError]:
    """Equations often ignore a phrase; but in `evaluate E1 and evaluate E1`, the other one was meant."""
    for equation in (each for call in language.functions for each in call.function.equations):
        terms = list(written_terms(equation.body))
        used = {each.name for term in terms if term.operator is PHRASES for each in variables_in(term.value)}
        patterns = (pattern for pattern in equation.left if not isinstance(pattern, Argument))
        bound = {each.name: each for pattern in patterns for each in variables_in(pattern)}
        performed = Counter(
            (term.operator, term.operands[0].span.text)
            for term in terms
            if isinstance(term.operator, ActionCall) and len(term.operands) == 1 and term.operands[0].span
        )
        twice = [bound[name] for (_, name), count in performed.items() if count > 1 and name in bound]
        for unused in (each for name, each in bound.items() if name not in used):
            if twin := next((each for each in twice if each[1:3] == unused[1:3]), None):
                yield InputError(f"`{unused.name}` is unused, while `{twin.name}` is used twice", unused.span)


def _entities(language: Language) -> Iterator[InputError]:
    statements, mentions = language.modules.statements, _mentions(language)
    for kind, names, statement in (
        *(("individual", [name], each) for each in statements["individuals"] for name in _words(each)[1:]),
        *(("constructor", _constructor_names(each), each) for each in statements["constructor"]),
        *(("sort", [_sort_name(each)], each) for each in statements["sort"]),
    ):
        own = Counter(_spelling(word) for word in _words(statement))
        if names[0].value not in NARROWABLE and all(
            mentions[key] == own[key] for key in map(_spelling, names)
        ):
            yield InputError(f"the {kind} `{names[0].value}` is unused", names[0].span)


def _symbols(language: Language) -> Iterator[InputError]:
    grammar = language.shapes.grammar
    reached = [grammar.start]
    for symbol in reached:
        following = (each for made in grammar.rules.alternatives.get(symbol, ()) for each in made.symbols)
        reached += [each for each in dict.fromkeys(following) if each not in reached]
    text = "".join(map(lark_text, grammar.blocks))
    for name in _DEFINITION.findall(text):
        is_a_terminal = name.lstrip("_")[:1].isupper()
        if name not in reached and not (is_a_terminal and len(re.findall(rf"\b{name}\b", text)) > 1):
            kind = "terminal" if is_a_terminal else "rule"
            message = f"the {kind} `{name}` is unused: no `{grammar.start}` can hold one"
            yield InputError(message, place_of(grammar.blocks, name))


def _mentions(language: Language) -> Counter[str]:
    kinds = language.modules.statements.items()
    statements = (statement for kind, each in kinds if kind != "remark" for statement in each)
    return Counter(_spelling(word) for statement in statements for word in _words(statement))


def _spelling(word: Lexeme) -> str:
    """Watt's `TruthValue` is our `truth-value`."""
    return str(word.value).lower().replace("-", "")


def _is_a_word(lexeme: Lexeme) -> bool:
    return lexeme.kind == "word" and lexeme.value not in ARTICLES


def _words(statement: Statement) -> list[Lexeme]:
    return list(filter(_is_a_word, statement.lexemes))


def _sort_name(statement: Statement) -> Lexeme:
    words = _words(statement)
    return words[words[0].value == "sort" and len(words) > 1]


def _constructor_names(statement: Statement) -> list[Lexeme]:
    """Its own, and its selectors."""
    pairs = zip(statement.lexemes, statement.lexemes[1:], strict=False)
    return [_words(statement)[1], *(name for name, following in pairs if is_mark(following, ":"))]
