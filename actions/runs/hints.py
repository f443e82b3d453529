"""What to write instead, for the failures that come from a wrong flow of transients or bindings.

In `bind "x" to 1 then give the integer bound to "x"`, the rule that fails knows only that "x" is not bound.
The combinators around it show why: `then` passes on no bindings, where `hence` would. Hints are read off the
action once it has failed, so they cost a run nothing, and do not depend on the engine.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from actions.data.text import show
from actions.facets.combinators import ACCUMULATED, PIPED, Sequenced
from actions.runs.outcome import Outcome, Remark
from actions.runs.program import Program
from actions.syntax.printer import inline
from actions.syntax.terms import Term, subterms

Path = list[tuple[Term, int]]
"""The terms around one, innermost first, each with the number of the operand that holds it."""

_HINTED = 20  # failed agents
_BINDERS = ("bind", "indirectly bind", "recursively bind")
_GIVERS = ("give", "choose", "allocate", "allocate cell", "receive", "subordinate agent", "enact")

_NOTHING_GIVEN = re.compile(r"no transients are given$|\(\) is given, which")
_TOKEN = r'("(?:[^"\\]|\\.)*")'
_UNBOUND = re.compile(rf"{_TOKEN} is not bound")
_CURES = {
    rf"{_TOKEN} is bound twice$": "with `moreover` or `before`, the second binding of {0} wins",
    rf"{_TOKEN} is not of the sort cell$": "a token is not a cell: write `the cell bound to {0}`",
    rf"{_TOKEN} is bound to cell\d+, which is not of the sort ([\w-]+)$": (
        "for what the cell holds, write `the {1} stored in the cell bound to {0}`"
    ),
}
_NO_CLOSURE = "an abstraction receives no bindings, unless it is a `closure abstraction of A`"
_FURTHERMORE = "put `furthermore` before an action that is to keep the bindings it receives"
_SCOPE_ENDED = (
    "the scope of {} is only the next action after its `hence`, since combinators group to the left: "
    "put all that needs it in parentheses, or behind a bar"
)


def hinted(program: Program, outcome: Outcome) -> Outcome:
    """A program's user did not write the action that failed, so gets no hints about it."""
    failures = [remark for remark in outcome.remarks if remark.status == "failed"][:_HINTED]
    if not failures or not program.is_written:
        return outcome
    hints = {id(remark): _hint(program, remark) for remark in failures}
    return replace(outcome, remarks=tuple(replace(r, hint=hints.get(id(r), "")) for r in outcome.remarks))


def _hint(program: Program, remark: Remark) -> str:
    for pattern, cure in _CURES.items():
        if found := re.search(pattern, remark.reason):
            return cure.format(*found.groups())
    if remark.action is None or (path := _path(program.action, remark.action)) is None:
        return ""
    if _NOTHING_GIVEN.search(remark.reason):
        return "; ".join(_for_transients(path, is_given=bool(program.given)))
    if unbound := _UNBOUND.search(remark.reason):
        return _for_bindings(path, unbound[1])
    return ""


def _path(root: Term, target: Term) -> Path | None:
    """The target is known by its place, since a search on other processes sends back a copy."""
    path: Path = []
    term, goal = root, target.span
    while goal and term.span and (term.span[1:], term.operator) != (goal[1:], target.operator):
        spans = enumerate(operand.span for operand in term.operands)
        side = next((at for at, span in spans if span and span.start <= goal.start < span.end), None)
        if side is None:
            return None
        path.append((term, side))
        term = term.operands[side]
    return path[::-1] if term == target else None


def _for_transients(path: Path, is_given: bool) -> Iterator[str]:
    """Follows the transients back to where they come from. A combinator that hides some is told of first."""
    is_hidden = False
    for around, side in path:
        operator, name = around.operator, _name(around)
        if not operator.is_action:
            yield "an abstraction is given only what `application Y1 to Y2` supplies to it"
            return
        if side and name == "trap":
            yield "`trap` gives its second action only what the first escaped with"
            return
        if not (side and isinstance(operator, Sequenced)):
            continue
        first = around.operands[0]
        gives = any(_name(part) in _GIVERS for part in _outflow(first, _pipes_transients))
        if operator.transient_flow is PIPED:
            if not is_hidden:
                cure = ": add `and regive` to it, to pass on what it was given" * (not gives)
                yield f"`{name}` passes on what `{inline(_last(first), 50)}` gives, which is nothing{cure}"
            return
        if gives and not is_hidden:
            is_hidden, piping = True, {"hence": "thence", "before": "then before"}.get(name, "then")
            yield f"`{name}` gives both actions the same transients, where `{piping}` passes on the first's"
    if not is_given:
        yield "nothing is given at the start, unless by `--given`, as in `--given 5`"


def _for_bindings(path: Path, token: str) -> str:
    """Looks outwards for a binding of the token, and tells of the innermost thing that is in its way."""
    barrier = ""
    for index, (around, side) in enumerate(path):
        operator, name = around.operator, _name(around)
        if name == "abstraction":
            if not any(_name(outer) == "closure" for outer, _ in path[index + 1 : index + 3]):
                barrier = barrier or _NO_CLOSURE
        elif index and _binds(around, token):
            cure = f"{token} is not yet bound in its own abstraction, unless by `recursively bind`"
            return "; ".join(filter(None, [cure * (name != "recursively bind"), barrier]))
        elif side and isinstance(operator, Sequenced):
            passes, first = operator.binding_flow in (PIPED, ACCUMULATED), around.operands[0]
            if any(_binds(part, token) for part in _outflow(first, _drops_bindings)):
                cure = f"`{name}` does not pass the binding of {token} on to its second action: `hence` does"
                both = ", and `thence` the transients too" * _pipes_transients(around)
                return barrier if passes else cure + both
            if any(_binds(part, token) for part in _outflow(first, lambda term: False)):
                return _SCOPE_ENDED.format(token) + f"; or {_FURTHERMORE}" * passes
            if operator.binding_flow is PIPED:
                barrier = barrier or f"`{name}` passes on only what its first action binds: {_FURTHERMORE}"
    return ""


def _outflow(action: Term, drops_first: Callable[[Term], bool]) -> Iterator[Term]:
    """The parts of an action whose results may come out of it."""
    pending = [action]
    while pending:
        yield (term := pending.pop())
        pending += [part for part in term.operands[drops_first(term) :] if part.operator.is_action]


def _pipes_transients(term: Term) -> bool:
    return isinstance(term.operator, Sequenced) and term.operator.transient_flow is PIPED


def _drops_bindings(term: Term) -> bool:
    if not (isinstance(term.operator, Sequenced) and term.operator.binding_flow is PIPED):
        return False
    return not any(_name(part) in ("furthermore", "rebind") for part in subterms(term.operands[1]))


def _last(action: Term) -> Term:
    """The part of a pipeline whose transients come out of it."""
    while _pipes_transients(action):
        action = action.operands[1]
    return action


def _binds(term: Term, token: str) -> bool:
    return _name(term) in _BINDERS and show(term.operands[0].value) == token


def _name(term: Term) -> str:
    return next(iter(term.operator.phrases), "")
