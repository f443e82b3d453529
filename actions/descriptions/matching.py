"""Chooses a function's equation for some phrases. It does what `phrases.match` defines, but quickly.

Most patterns have at most one repeated variable, so each item has a fixed place from the start or from the
end. And the sorts of a node's children rule out most equations, once for all nodes like it.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeAlias

from actions.descriptions.functions import Argument, Equation, Function
from actions.descriptions.grammars import ProgramGrammar
from actions.descriptions.phrases import Node, Pattern, Phrase, Run, Spelling, Variable, match

Bound: TypeAlias = dict[str, Any]
"""For each variable, its `Run` of phrases, or what stands for its action or yielder."""

_Matcher: TypeAlias = Callable[[Sequence[Any], int, int, Any, Bound], bool]
"""Takes the fields of a `Run`."""

_INDEXED_CHILDREN = 12
_new = tuple.__new__  # much faster than a named tuple's own constructor


class Candidate:
    """An equation, ready to be tried."""

    def __init__(self, index: int, equation: Equation) -> None:
        self.index, self.equation = index, equation
        left = list(enumerate(equation.left))
        self.matchers = [(at, _matcher(each)) for at, each in left if not isinstance(each, Argument)]
        self.arguments = [(at, each) for at, each in left if isinstance(each, Argument)]


class Chooser:
    def __init__(self, function: Function, grammar: ProgramGrammar) -> None:
        self.function, self.grammar = function, grammar
        self.syntactic = [at for at, parameter in enumerate(function.parameters) if parameter.sort]
        self._every = [Candidate(*each) for each in enumerate(function.equations)]
        self._likely: dict[Hashable, list[Candidate]] = {}

    def choose(self, arguments: Sequence[Any], first: int) -> tuple[Candidate, Bound] | None:
        """The first equation, from that one on, whose patterns match. Its other variables are not bound."""
        for candidate in self._candidates(arguments[self.syntactic[0]]) if self.syntactic else self._every:
            if candidate.index >= first:
                bound: Bound = {}
                for at, matches in candidate.matchers:
                    row, start, stop, all_of = arguments[at]
                    if not matches(row, start, stop, all_of, bound):
                        break
                else:
                    return candidate, bound
        return None

    def _candidates(self, run: Any) -> list[Candidate]:
        row, start, stop, _ = run
        key: Hashable
        if stop - start != 1:
            key = stop > start
        elif (children := row[start].children) is None:
            key = row[start].sorts
        elif len(children) <= _INDEXED_CHILDREN:
            key = row[start].sorts, *[child.sorts for child in children]
        else:
            return self._every
        if (likely := self._likely.get(key)) is None:
            at = self.syntactic[0]
            likely = self._likely[key] = [c for c in self._every if self._may_match(c.equation.left[at], run)]  # type: ignore[arg-type]
        return likely

    def _may_match(self, pattern: Pattern, run: Run) -> bool:
        """Whether it could match this run, or another with the same key."""
        if run.stop - run.start > 1:
            return len(pattern) > 1 or any(
                isinstance(i, Variable) and i.repeat in ("*", "+") for i in pattern
            )
        return match(self._blurred(pattern, run.phrases(), 0), Run.of(run.phrases()), {})

    def _blurred(self, pattern: Pattern, phrases: Sequence[Phrase], depth: int) -> Pattern:
        """The pattern, asking nothing of these phrases that their sorts do not tell."""
        fixed = {name for name, t in self.grammar.terminals.items() if t.spelling and not t.flags}
        blurred: list[Spelling | Variable | Node] = []
        for item in pattern:
            if isinstance(item, Node) and depth == 0:
                children = [child for phrase in phrases for child in phrase.children or ()]
                item = item._replace(items=self._blurred(item.items, children, 1))
            elif isinstance(item, Node):
                item = Variable(
                    "", frozenset().union(*(p.sorts for p in phrases if p.text is None)), "", item.span
                )
            elif isinstance(item, Spelling):
                could = (p for p in phrases if p.text == item.text or (p.text and not p.sorts <= fixed))
                if not any(phrase.text and not phrase.sorts for phrase in phrases):
                    item = Variable("", frozenset().union(*(p.sorts for p in could)), "", item.span)
            blurred.append(item)
        return blurred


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
