"""Reads the sorts in a signature, which loading leaves alone.

    force :: action [using the given thunk | current storage] [giving a value | diverging] .

As in Mosses' book, `[using ...]` lists what an action may read, and another bracket how it may end.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import reduce
from operator import add, or_

from actions.data.nothing import Nothing
from actions.descriptions.functions import Function
from actions.descriptions.statements import Lexemes, extent, is_mark, split
from actions.lint.estimates import ANYTHING, NO_DATA, ONE_DATUM, Estimate, of_sort
from actions.lint.terms import constant
from actions.machine.machine import Machine
from actions.syntax.operators import ARTICLES
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError, did_you_mean

_COMPLETING = ("completing", "binding", "storing", "redirecting", "communicating", "committing")
_OUTCOMES = ("giving", *_COMPLETING, "escaping", "failing", "diverging")
_ATTRIBUTES = {"total", "partial", "restricted", "strict", "linear", "injective", "unit"}
_ATTRIBUTES |= {"associative", "commutative", "idempotent"}
_POWERS = "²³⁴⁵⁶⁷⁸⁹"
_HEADS = ("action", "yielder", "abstraction", "outcome", "income", "phrase", "sort")


@dataclass
class Signature:
    """None stands where it says nothing, or what cannot be read."""

    parameters: list[Estimate] = field(default_factory=list)
    given: Estimate | None = None
    result: Estimate | None = None
    mistakes: list[InputError] = field(default_factory=list)


class SignatureReader:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        operators = machine.notation.operators
        self.words = {word for each in operators for phrase in each.phrases for word in phrase.split()}
        self.sorts = {each.phrases[0] for each in operators if each.names_a_sort}
        self._mistakes: list[InputError] = []

    def read(self, function: Function) -> Signature:
        self._mistakes = []
        parameters = [None if each.sort else self._sort(each.written)[0] for each in function.parameters]
        result, given = self._sort(_without_attributes(function.result))
        return Signature([each or ANYTHING for each in parameters], given, result, self._mistakes)

    def _sort(self, written: Sequence[Lexeme]) -> tuple[Estimate | None, Estimate | None]:
        """What it yields or gives, and what it is given."""
        words = [lexeme for lexeme in written if not _is_article(lexeme)]
        head = str(words[0].value).lower() if words else ""
        if head not in _HEADS or not (words[1:2] == [] or is_mark(words[1], "[") or head == "yielder"):
            return self._data(list(written)), None
        gives: Estimate | None = None
        incomes: list[Lexemes] = []
        for bracket in _brackets(words[1:]):
            if bracket[0].value == "perhaps":
                self._unknown_words(bracket[1:])
            elif bracket[0].value == "using":
                incomes += _alternatives(bracket[1:], starts=lambda word: word not in self.sorts)
            elif head == "yielder":
                gives = self._data(bracket[bracket[0].value == "yielding" :])
            else:
                outcomes = self._outcomes(bracket)
                gives = outcomes | gives if outcomes and gives else outcomes or gives
        return (self._data(words[:1]), None) if head == "abstraction" else (gives, self._given(incomes))

    def _outcomes(self, bracket: Lexemes) -> Estimate | None:
        """`storing` does not say what is given; but beside `giving`, it may mean giving nothing."""
        gives: list[Estimate | None] = []
        outcomes = _alternatives(bracket, starts=lambda word: word.endswith("ing") and word not in self.sorts)
        for first, *rest in outcomes:
            if first.value == "giving":
                gives.append(self._data(rest))
            elif first.value in _OUTCOMES or first.value == "nothing":
                self._unknown_words([lexeme for lexeme in rest if lexeme.value != "with"])
            elif first.kind == "word":
                near = get_close_matches(first.value, [*_OUTCOMES, "using"], 1, 0.82)
                # A facet may well have outcomes of its own.
                if near or not first.value.endswith("ing"):
                    hint = (
                        f"; did you mean `{near[0]}`?" if near else "; one is `giving a value`, or `storing`"
                    )
                    self._mistakes.append(InputError(f"`{first.value}` is no outcome{hint}", first.span))
                    gives.append(None)
        names = {outcome[0].value for outcome in outcomes}
        if "completing" in names or (gives and not names.isdisjoint(_COMPLETING)):
            gives.append(NO_DATA)
        return reduce(or_, gives) if gives and all(gives) else None

    def _given(self, incomes: list[Lexemes]) -> Estimate | None:
        wholes: list[Estimate] = []
        components: dict[int, Estimate] = {}
        for income in incomes:
            if income[0].value != "given" or not income[1:]:
                self._unknown_words(income)
            elif len(income) > 3 and is_mark(income[-2], "#") and income[-1].value in range(1, 10):
                components[income[-1].value] = self._data(income[1:-2]) or ONE_DATUM
            else:
                wholes.append(self._data(income[1:]) or ANYTHING)
        if components:
            leading = (components.get(number, ONE_DATUM) for number in range(1, max(components) + 1))
            wholes.append(reduce(add, leading) + ANYTHING)
        # `the given cell | the given value` is also how people write that both are given.
        return ANYTHING if wholes[1:] else next(iter(wholes), None)

    def _data(self, written: Lexemes) -> Estimate | None:
        if not written:
            return None
        written = [part for lexeme in written for part in _raised(lexeme)]
        try:
            sort = constant(self.machine.notation.parse(written, "yielder", extent(written)), self.machine)
        except InputError:
            words = [lexeme for lexeme in written if not _is_article(lexeme) and not is_mark(lexeme, *"*+?")]
            if not self._unknown_words(written) and [lexeme.kind for lexeme in words] == ["word"]:
                self._no_sort(words[0])
            return None
        except Nothing:
            return None
        return None if sort is None else of_sort(sort)

    def _unknown_words(self, written: Lexemes) -> bool:
        known = {*self.words, *ARTICLES, *_HEADS, *_OUTCOMES, "using", "current", "given"}
        unknown = [
            lexeme
            for lexeme in written
            if lexeme.kind == "word" and known.isdisjoint((lexeme.value, _as_ours(lexeme.value)))
        ]
        for lexeme in unknown:
            self._no_sort(
                lexeme, also=("bindings", "storage", "buffer", "current", "given", "action", "yielder")
            )
        return bool(unknown)

    def _no_sort(self, word: Lexeme, also: Sequence[str] = ()) -> None:
        hint = (
            did_you_mean(word.value, [*self.sorts, *also]) or f"; define it, as `sort {word.value} = ... .`"
        )
        self._mistakes.append(
            InputError(f"the signature has `{word.value}`, which is no sort{hint}", word.span)
        )


def _without_attributes(result: Sequence[Lexeme]) -> Sequence[Lexeme]:
    """Mosses ends a functionality with `(total)`, or the like."""
    for at in range(1, len(result) - 1):
        if is_mark(result[at], "(") and result[at + 1].value in _ATTRIBUTES and is_mark(result[-1], ")"):
            return result[:at]
    return result


def _raised(lexeme: Lexeme) -> Lexemes:
    """`value²` is `(value, value)`."""
    if lexeme.kind != "word" or (power := lexeme.span.text[-1]) not in _POWERS:
        return [lexeme]
    opening, comma, closing = (Lexeme("mark", mark, lexeme.span) for mark in "(,)")
    base = lexeme._replace(value=lexeme.value[:-1])
    return [opening, base, *[comma, base] * (_POWERS.index(power) + 1), closing]


def _as_ours(word: str) -> str:
    """Watt writes `TruthValue` or `Truth-Value`."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "-", word).lower()


def _is_article(lexeme: Lexeme) -> bool:
    return lexeme.kind == "word" and lexeme.value in ARTICLES


def _brackets(lexemes: Lexemes) -> Iterator[Lexemes]:
    """What is inside each `[ ]`, and what is outside them all."""
    depth, part = 0, []
    for lexeme in lexemes:
        depth -= is_mark(lexeme, "]")
        if depth or not is_mark(lexeme, "[", "]"):
            part.append(lexeme)
        elif part:
            yield part
            part = []
        depth += is_mark(lexeme, "[")
    yield from [part] if part else []


def _alternatives(bracket: Lexemes, starts: Callable[[str], bool]) -> list[Lexemes]:
    """`giving an integer | cell | failing` has two, since `cell` goes on with the first."""
    alternatives: list[Lexemes] = []
    at = 0
    for run in (run for part in split(bracket, "|") for run in split(part, ",")):
        if run and (not alternatives or (run[0].kind == "word" and starts(run[0].value))):
            alternatives.append(run)
        elif run:
            alternatives[-1] += [bracket[at - 1], *run]
        at += len(run) + 1
    return alternatives
