"""Chooses a function's equation for some phrases. It does what `phrases.match` defines, but quickly.

The sorts of a phrase and of its children mostly decide a match, so it is tried once for all phrases like it.
For the rest, most patterns have at most one repeated variable, so each item has a fixed place.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from operator import attrgetter
from typing import Any, NamedTuple, TypeAlias

from actions.descriptions.functions import Argument, Equation, Function
from actions.descriptions.grammars import ProgramGrammar
from actions.descriptions.phrases import Matched, Node, Pattern, Phrase, Run, Sorts, Spelling, Variable, match
from actions.syntax.source import Span

Bound: TypeAlias = dict[str, Any]
"""For each variable, its `Run` of phrases, or what stands for its action or yielder."""

_Matcher: TypeAlias = Callable[[Sequence[Any], int, int, Any, Bound], bool]
"""Takes the fields of a `Run`."""

_REMEMBERED_CHILDREN = 12
_new = tuple.__new__  # much faster than a named tuple's own constructor
_sorts = attrgetter("sorts")


class Candidate(NamedTuple):
    """An equation, ready to be tried."""

    number: int
    equation: Equation
    arguments: list[tuple[int, Argument]]  # by parameter
    matchers: list[tuple[int, _Matcher]]  # of the parameters that are still to be matched
    places: Sequence[tuple[str, bool, int, int, Sorts]] = ()  # of variables, and whether among the children


class Chooser:
    def __init__(self, function: Function, grammar: ProgramGrammar) -> None:
        self.function, self.grammar = function, grammar
        self.syntactic = [at for at, parameter in enumerate(function.parameters) if parameter.sort]
        self._every = [
            Candidate(
                number,
                equation,
                [(at, each) for at, each in enumerate(equation.left) if isinstance(each, Argument)],
                [
                    (at, _matcher(each))
                    for at, each in enumerate(equation.left)
                    if not isinstance(each, Argument)
                ],
            )
            for number, equation in enumerate(function.equations)
        ]
        self._for_sequences = [each for each in self._every if self.syntactic and self._takes_several(each)]
        self._for_phrases: dict[Hashable, list[Candidate]] = {}

    def choose(
        self, arguments: Sequence[Any], first: int, span: Span
    ) -> tuple[Candidate | None, Bound, Span]:
        """The first equation from that one on whose patterns match, and their variables.

        Also what the call is about: its first phrases, or else the `span` of its caller.
        """
        candidates, row, start, children = self._every, (), 0, None
        if self.syntactic:
            row, start, stop, _ = arguments[self.syntactic[0]]
            if stop - start == 1:
                phrase: Phrase = row[start]
                span, children = phrase.span, phrase.children
                if children is None or len(children) <= _REMEMBERED_CHILDREN:
                    key = phrase.sorts if children is None else (phrase.sorts, *map(_sorts, children))
                    if (known := self._for_phrases.get(key)) is None:
                        known = self._for_phrases[key] = self._tried(phrase)
                    candidates = known
            else:
                candidates = self._for_sequences if stop > start else candidates
                span = next(filter(None, [arguments[at].span() for at in self.syntactic]), span)
        for candidate in candidates:
            number, _, _, matchers, places = candidate
            if number >= first:
                bound: Bound = {}
                for name, is_inside, begin, end, sorts in places:
                    run = (
                        (children, begin, end, sorts)
                        if is_inside
                        else (row, start + begin, start + end, sorts)
                    )
                    bound[name] = _new(Run, run)
                for at, matches in matchers:
                    phrases, begin, end, all_of = arguments[at]
                    if not matches(phrases, begin, end, all_of, bound):
                        break
                else:
                    return candidate, bound, span
        return None, {}, span

    def _takes_several(self, candidate: Candidate) -> bool:
        pattern: Pattern = candidate.equation.left[self.syntactic[0]]  # type: ignore[assignment]
        return len(pattern) > 1 or any(
            isinstance(item, Variable) and item.repeat in ("*", "+") for item in pattern
        )

    def _tried(self, phrase: Phrase) -> list[Candidate]:
        """The equations that may fit a phrase of these sorts, matched already where the sorts decide it."""
        candidates = []
        for candidate in self._every:
            pattern: Pattern = candidate.equation.left[self.syntactic[0]]  # type: ignore[assignment]
            matched: Matched = {}
            outer = [_Outline(phrase, self.grammar, is_outer=True)]
            try:
                if match(pattern, Run.of(outer), matched):
                    places = [(name, row is not outer, *rest) for name, (row, *rest) in matched.items()]
                    candidates.append(candidate._replace(matchers=candidate.matchers[1:], places=places))  # type: ignore[arg-type]
            except _Undecided:
                candidates.append(candidate)
        return candidates


class Choosers(dict[Function, Chooser]):
    """Each is made when its function is first called."""

    def __init__(self, grammar: ProgramGrammar) -> None:
        self.grammar = grammar

    def __missing__(self, function: Function) -> Chooser:
        return self.setdefault(function, Chooser(function, self.grammar))


class _Undecided(Exception):
    pass


class _Outline:
    """A phrase that answers only what its sorts, and those of its children, tell."""

    def __init__(self, phrase: Phrase, grammar: ProgramGrammar, is_outer: bool = False) -> None:
        self.phrase, self.sorts, self.grammar, self.is_outer = phrase, phrase.sorts, grammar, is_outer

    def spells(self, text: str) -> bool:
        if self.phrase.text is None:
            return False
        terminals = [self.grammar.terminals[name] for name in self.sorts]
        if terminals and all(each.spelling and not each.flags for each in terminals):
            return self.phrase.text == text
        if not terminals or any(each.could_be(text) for each in terminals):
            raise _Undecided
        return False

    def insides(self) -> Iterable[Sequence["_Outline"]]:
        if self.phrase.children is None:
            return ()
        if not self.is_outer:
            raise _Undecided
        return [[_Outline(child, self.grammar) for child in self.phrase.children]]


def _matcher(pattern: Pattern) -> _Matcher:
    repeated = [at for at, item in enumerate(pattern) if isinstance(item, Variable) and item.repeat]
    if len(repeated) > 1:
        return lambda row, start, stop, all_of, bound: match(pattern, Run(row, start, stop, all_of), bound)
    before = repeated[0] if repeated else len(pattern)
    many: Any = pattern[before] if repeated else None
    after, singles = len(pattern) - before - 1, len(pattern) - len(repeated)
    fewest = singles + (many is not None and many.repeat == "+")
    most = singles if many is None else singles + 1 if many.repeat == "?" else float("inf")
    # A negative offset is from the end.
    placed = [
        (at if at < before else at - len(pattern), item) for at, item in enumerate(pattern) if at != before
    ]
    spellings = [(at, item.text) for at, item in placed if isinstance(item, Spelling)]
    variables = [(at, item.name, item.sorts) for at, item in placed if isinstance(item, Variable)]
    nodes = [(at, _matcher(item.items)) for at, item in placed if isinstance(item, Node)]

    def matches(row: Sequence[Any], start: int, stop: int, all_of: Any, bound: Bound) -> bool:
        if not fewest <= stop - start <= most:
            return False
        for at, text in spellings:
            if row[at + (stop if at < 0 else start)].text != text:
                return False
        for at, name, sorts in variables:
            at += stop if at < 0 else start
            if sorts.isdisjoint(row[at].sorts):
                return False
            bound[name] = _new(Run, (row, at, at + 1, sorts))
        for at, inner in nodes:
            children = row[at + (stop if at < 0 else start)].children
            if children is None or not inner(children, 0, len(children), None, bound):
                return False
        if many is not None:
            sorts, start, stop = many.sorts, start + before, stop - after
            if all_of is not sorts and (all_of is None or not all_of <= sorts):
                for at in range(start, stop):
                    if sorts.isdisjoint(row[at].sorts):
                        return False
            bound[many.name] = _new(Run, (row, start, stop, sorts))
        return True

    return matches
