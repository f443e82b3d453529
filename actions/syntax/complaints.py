"""Syntax errors, in the user's words."""

from collections.abc import Collection, Sequence

from actions.data.text import shortened
from actions.syntax.operators import ARTICLES, Level, Operator
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError, Span, did_you_mean, one_of


def unknown(lexeme: Lexeme, phrases: Collection[str], expected: list[str]) -> InputError:
    """The lexeme starts no phrase."""
    kind, word, span = lexeme
    if kind == "mark":
        shown = (
            f"`{word}`" if word.isprintable() and word.strip() else f"the character U+{ord(span.text[0]):04X}"
        )
        return InputError(f"{shown} has no meaning here: expected {one_of(expected)}", span)
    if longer := sorted(phrase for phrase in phrases if phrase.startswith(word + " ")):
        return InputError(f"`{word}` is not whole: expected {one_of(f'`{p}`' for p in longer[:6])}", span)
    words = {part for phrase in phrases for part in phrase.split() if part[0].isalpha()} | ARTICLES
    if word in words:
        containing = sorted(phrase for phrase in phrases if word in phrase.split())
        return InputError(f"`{word}` stands only in {one_of(f'`{p}`' for p in containing[:6])}", span)
    shown, hint = shortened(word, 40), did_you_mean(word, words)
    if not hint and expected == ["a yielder"]:
        hint = f'; a token is written in quotes, as "{shown}", and `the datum bound to "{shown}"` looks it up'
    return InputError(f"unknown word `{shown}`: expected {one_of(expected)}{hint}", span)


def unexpected(span: Span, expected: list[str], at_end: bool = False) -> InputError:
    if at_end or span.start == len(span.source.text):
        found = "the end of the text"
    elif span.text:
        found = f"`{shortened(' '.join(span.text.split()), 40)}`"
    else:
        ends_line = not span.source.text[span.end :].partition("\n")[0].partition("--")[0].strip()
        found = "the end of a bar's group" if ends_line else "a further bar"
    return InputError(f"expected {one_of(expected)}, but found {found}", span)


def expectations(
    accepted: Collection[str], terminals: dict[str, str], operators: Sequence[Operator]
) -> list[str]:
    """The terminals that the parser would accept, summed up."""
    phrases = {phrase for phrase, terminal in terminals.items() if terminal in accepted}

    def covered(position: int, *levels: Level) -> set[object]:
        symbols = (op.symbols[position:] for op in operators if op.level in levels)
        return {rest[0] for rest in symbols if rest}

    if "AN_ACTION" in accepted and "$END" not in accepted and "CLOSE" not in accepted:
        return ["an action"]
    combinators = {op.symbols[1] for op in operators if op.level is Level.ACTION}
    wanted = []
    if combinators and combinators <= phrases:
        if "COMMA" not in accepted:  # in a yielder's brackets, it would combine abstractions
            wanted.append("a combinator such as `and then`")
        phrases -= combinators
    elif "A_YIELDER" in accepted and not phrases - covered(0, Level.PREFIXED, Level.ATOM) - {"(", ")"}:
        return ["a yielder" if len(phrases) > 1 else "a number"]
    # Whatever could merely make the last yielder longer is left unsaid.
    continuing = {
        op.symbols[1] for op in operators if not op.is_action and not isinstance(op.symbols[0], str)
    }
    closing = phrases - continuing - covered(0, Level.PRIMARY, Level.PREFIXED, Level.ATOM) - {"(", "#"}
    wanted += [f"`{phrase}`" for phrase in sorted(closing or (() if wanted else phrases))[:8]]
    return [*wanted, "the end"] if "$END" in accepted else wanted
