"""Reads a signature, such as `evaluate _ :: Expression -> action [giving a value] .`"""

from collections.abc import Collection

from actions.descriptions.calls import ActionCall, Call, Unfolder
from actions.descriptions.functions import Function, Parameter
from actions.descriptions.grammars import ANY_PHRASE
from actions.descriptions.parsing.rules import sort_name, symbol_name
from actions.descriptions.statements import Lexemes, Statement, extent, is_mark, split
from actions.descriptions.vocabulary import OwnVocabulary
from actions.syntax.operators import ARTICLES, capitalised, is_a_name
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError, did_you_mean


def read_signature(
    statement: Statement, vocabulary: OwnVocabulary, symbols: Collection[str], unfold: Unfolder
) -> Call:
    """`symbols` are the grammar's."""
    written, sorts = statement.around("::" if statement.mark("::") else ":")
    sorts = [_plain(lexeme, vocabulary, symbols) for lexeme in sorts if lexeme.kind != "bars"]
    *domain, result = split(sorts, "->")
    listed = split(domain[0], ",") if domain else []
    if len(domain) > 1 or not result or not all(listed):
        raise InputError("expected `Sort, Sort -> result`, or a result alone", extent(sorts))
    parameters = [_parameter(lexemes, symbols, vocabulary.words) for lexemes in listed]
    holes = sum(is_mark(lexeme, "_") for lexeme in written)
    if not holes and all(
        lexeme.kind == "word" for lexeme in written
    ):  # Watt's `evaluate : Expression -> Action`
        after = written[-1].span._replace(start=written[-1].span.end + 1)
        name, written = extent(written), written + [Lexeme("mark", "_", after)] * len(parameters)
    elif holes == len(parameters):
        name = extent(written)
    else:
        raise InputError(f"the name has {holes} `_`, but {len(parameters)} sorts are given", extent(written))
    names = [lexeme.value for lexeme in written if lexeme.kind == "word" and lexeme.value not in ARTICLES]
    if (
        not names
        or not all(map(is_a_name, names))
        or any(lexeme.kind in ("literal", "bars") for lexeme in written)
    ):
        raise InputError("a name is made of words, marks and `_`, and has a word of its own", extent(written))
    is_action = _is_action(result)
    for first in result[0], *(lexemes[0] for lexemes in listed):
        if first.value == "actions" and first.value not in symbols:
            raise InputError(f"there is no sort `{first.value}`; did you mean `action`?", first.span)
    if is_mark(written[0], "_") and parameters[0].is_action != is_action:
        wanted = "an action" if is_action else "a yielder"
        raise InputError(f"the `_` that starts the name of {wanted} must be {wanted} too", written[0].span)
    function = Function(names[0], name, parameters, result)
    return (ActionCall if is_action else Call)(
        vocabulary.facet.home, _pattern(written, parameters), function, unfold
    )


def _plain(lexeme: Lexeme, vocabulary: OwnVocabulary, symbols: Collection[str]) -> Lexeme:
    """Watt's `Action`, `Integer` and `×` as we write them, unless the description has them itself."""
    kind, word, _ = lexeme
    if is_mark(lexeme, "×"):
        return lexeme._replace(value=",")
    if kind != "word" or word in vocabulary.words or symbol_name(word) in map(str.lower, symbols):
        return lexeme
    plain = word.lower() if word in ("Action", "Yielder") else vocabulary.sorts.get(capitalised(word), word)
    return lexeme._replace(value=plain)


def _is_action(sort: Lexemes) -> bool:
    return [lexeme.value for lexeme in sort if lexeme.value not in ARTICLES][:1] == ["action"]


def _parameter(sort: Lexemes, symbols: Collection[str], words: Collection[str]) -> Parameter:
    name, repeat = sort[0].value, "".join(str(lexeme.value) for lexeme in sort[1:])
    if sort[0].kind != "word" or not name[0].isupper() or name in words or repeat not in ("", "?", "*", "+"):
        return Parameter(extent(sort), _is_action(sort), written=sort)
    if name != ANY_PHRASE and symbol_name(name) not in map(str.lower, symbols):
        hint = did_you_mean(name, [*map(sort_name, symbols), *(word for word in words if word[0].isupper())])
        raise InputError(f"`{name}` is neither a sort nor in the grammar{hint}", sort[0].span)
    return Parameter(sort[0].span, sort=name, repeat=repeat, written=sort)


def _pattern(written: Lexemes, parameters: list[Parameter]) -> str:
    pattern, remaining = "", iter(parameters)
    for index, lexeme in enumerate(written):
        apart = index > 0 and (
            written[index - 1].span.end < lexeme.span.start or is_mark(written[index - 1], "_")
        )
        text = lexeme.value
        if is_mark(lexeme, "_"):
            # Before another operand or a `[`, an operand is one name, a variable, or in parentheses.
            touches = any(is_mark(after, mark) for after in written[index + 1 : index + 2] for mark in "_[")
            text = "A" if next(remaining).is_action else "N" if touches else "Y"
        pattern += " " * (apart and text not in (",", ")", "]")) + text
    return pattern
