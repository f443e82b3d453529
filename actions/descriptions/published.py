"""Statements as books print them, restated as the plain ones that the rest of loading reads.

value = integer | cell (disjoint) .     sort value = integer | cell .
Value ≥ function .                      sort value includes function .
colour = red | green (individual) .     individuals red, green .  sort colour = red | green .
null : value .                          individuals null .  sort value includes null .
"""

from collections.abc import Iterator
from itertools import pairwise

from actions.descriptions.statements import Lexemes, Statement, is_mark
from actions.facets import STANDARD
from actions.syntax.operators import ARTICLES
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError

# A book says what these hold. Here they hold it all.
_OPEN_SORTS = ("datum", "data", "distinct-datum", "token")


def restate(statements: dict[str, list[Statement]]) -> None:
    """Only all the modules together tell `value = ...` from the equation of a named action or yielder."""
    _refuse_conditions(statements)
    signed = {_name_alone(each) for each in statements["signature"]}
    equated = {_name_alone(each) for each in statements["equation"]}
    verbs = {each.phrases[0].split()[0] for facet in STANDARD for each in facet.operators if each.is_action}
    plain = [new for each in statements.pop("inclusion", ()) for new in _inclusion(each)]
    for statement in list(statements["equation"]):
        if (name := _name_alone(statement)) and name not in signed:
            statements["equation"].remove(statement)
            plain += _sort_equation(statement, verbs)
    sorts = {each.lexemes[1].value for each in (*plain, *statements["sort"]) if each.kind == "sort"}
    for statement in list(statements["signature"]):
        if (name := _name_alone(statement)) is None or name in equated:
            continue
        *written, colon, sort = statement.cursor().lexemes
        if is_mark(colon, ":") and _lower(sort).value in sorts:
            statements["signature"].remove(statement)
            plain.append(_said(statement, "individuals", written[-1]))
            plain.append(_said(statement, "sort", _lower(sort), "includes", written[-1]))
    for statement in plain:
        statements[statement.kind].append(statement)


def _refuse_conditions(statements: dict[str, list[Statement]]) -> None:
    """`f = function of A ⇒ the body of f = A .` is an axiom, which nothing can perform."""
    marked = [each for kind in ("signature", "equation") for each in statements[kind] if each.mark("⇒")]
    if marked and not any(each.mark("::") for each in marked):  # unless the arrow is in a name
        cures = "`constructor` declares data with its selectors, and `when` or `check` states a condition"
        raise InputError(f"an equation has no premises here: {cures}", marked[0].mark("⇒"))


def _name_alone(statement: Statement) -> str | None:
    """The one word before its `=` or its colon, if there is no more."""
    said = [each for each in statement.cursor().lexemes if each.kind != "word" or each.value not in ARTICLES]
    marks = ["="] if statement.kind == "equation" else [":", "::"]
    is_alone = len(said) > 1 and said[0].kind == "word" and is_mark(said[1], *marks)
    return said[0].value if is_alone else None


def _sort_equation(statement: Statement, verbs: set[str]) -> Iterator[Statement]:
    left, right = statement.around("=")
    if any(is_mark(each, "[") and is_mark(after, "[") for each, after in pairwise(right)):
        example = '`expression: NUMERAL | expression "+" expression`'
        raise InputError(
            f"a grammar is written in indented lines under `grammar:`, as {example}", statement.span
        )
    if _lower(left[-1]).value in _OPEN_SORTS:
        return
    right = _without_behaviour(right)
    if (first := next(each for each in right if each.kind != "bars")).value in verbs:
        hint = f"declare it as `{left[-1].value} :: action .`"
        raise InputError(
            f"`{left[-1].value}` has no signature, and `{first.value}` starts no sort; {hint}", left[-1].span
        )
    remark = [each.value for each in right[-3:]]
    if remark in (["(", "disjoint", ")"], ["(", "individual", ")"]):
        right = right[:-3]
    if remark == ["(", "individual", ")"]:
        yield from (_said(statement, "individuals", each) for each in right if each.kind == "word")
    # A box stands for what other modules may add.
    if len(right) > 2 and is_mark(right[-1], "□") and is_mark(right[-2], "|"):
        right = right[:-2]
    if not (len(right) == 1 and is_mark(right[0], "□")):
        yield _said(statement, "sort", _lower(left[-1]), "=", *right)


def _without_behaviour(sort: Lexemes) -> Lexemes:
    """What an abstraction may do is for the reader: `abstraction [storing] [using the given value]`."""
    kept: Lexemes = []
    depth = 0
    for lexeme in sort:
        if depth or (kept and _lower(kept[-1])[:2] == ("word", "abstraction") and is_mark(lexeme, "[")):
            depth += is_mark(lexeme, "[") - is_mark(lexeme, "]")
        else:
            kept.append(lexeme)
    return kept


def _inclusion(statement: Statement) -> Iterator[Statement]:
    lexemes = statement.cursor().lexemes
    rest = lexemes[3:] if is_mark(lexemes[2], "=") else lexemes[2:]
    if is_mark(lexemes[1], "≥", ">"):
        if _lower(lexemes[0]).value not in _OPEN_SORTS:
            yield _said(statement, "sort", _lower(lexemes[0]), "includes", *_without_behaviour(rest))
    elif len(rest) != 1 or rest[0].kind != "word":
        raise statement.cursor(len(lexemes) - len(rest)).complaint("the name of one sort")
    elif _lower(rest[0]).value not in _OPEN_SORTS:
        yield _said(statement, "sort", _lower(rest[0]), "includes", lexemes[0])


def _lower(name: Lexeme) -> Lexeme:
    """Watt's `Bindable` is our `bindable`."""
    return name._replace(value=name.value.lower()) if name.kind == "word" else name


def _said(statement: Statement, *parts: str | Lexeme) -> Statement:
    place = statement.lexemes[0].span
    lexemes: Lexemes = [
        Lexeme("word" if part.isalpha() else "mark", part, place) if isinstance(part, str) else part
        for part in parts
    ]
    return Statement(lexemes, statement.stop)
