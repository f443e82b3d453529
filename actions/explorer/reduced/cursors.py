"""From a path of the search to the steps of the machine, which are what a witness must replay.

A cursor is a vector that is left unsorted: its threads and its mail are in the machine's order, and it knows
whose turn it is. Each move of the path is matched to it, which undoes the permutations along the way. The
machine numbers a step by the redexes before it, and the cached options say how many those are.
"""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from actions.explorer.reduced.partial_order.chains import Chain
from actions.explorer.reduced.states import States
from actions.explorer.reduced.transitions.moves import Move, Options
from actions.explorer.reduced.vectors.controls import Branch, Tree
from actions.explorer.reduced.vectors.naming import Vector
from actions.explorer.reduced.vectors.shapes import ACCOMPANIED
from actions.explorer.routes import Route
from actions.machine.state import TURN_LENGTH
from actions.machine.step import FIRST


class Cursor(NamedTuple):
    vector: Vector
    turn: int = 0
    starts_left: int = TURN_LENGTH


def cross(
    states: States, cursor: Cursor, source: Vector, edge: Move | Chain, target: bytes
) -> tuple[Cursor, Route]:
    if isinstance(edge, Move):
        return follow(states, cursor, edge, states.vectors.vector(target))
    routes = []
    for position, move in edge.links:
        source = states.vectors.after(source, position, move)
        cursor, route = follow(states, cursor, move, source)
        routes.append(route)
    return cursor, Route.joined(routes)


def _key(states: States, vector: Vector) -> bytes:
    return states.vectors.key(vector[0], vector[1].copy(), states.memory.in_order(vector[2]))


def follow(states: States, cursor: Cursor, model: Move, target: Vector) -> tuple[Cursor, Route]:
    """By the move that does what the model does. It is another if its mail is in another order."""
    shape, threads, values = cursor.vector
    vector = shape, threads, values + [0] * (len(target[2]) - len(values))
    cursor = cursor._replace(vector=vector)
    options = states.or_at_rest(vector, states.options(vector))
    candidates = [
        (position, move)
        for position, (thread, own) in enumerate(zip(vector[1], options, strict=True))
        if model.source in (states.controls.afterwards, thread)
        for move in ([model] if model.is_a_run or model in own.moves else own.moves)
    ]
    for position, move in candidates:
        after = states.vectors.after(vector, position, move, exactly=True)
        if len(candidates) == 1 or _key(states, after) == _key(states, target):
            return _numbered(states, cursor, options, position, move, after)
    raise AssertionError("a cursor has the successors of the state that it stands for")


def _numbered(
    states: States, cursor: Cursor, options: list[Options], position: int, move: Move, after: Vector
) -> tuple[Cursor, Route]:
    """The move's steps as the machine numbers them, and the cursor after them."""
    (shape, threads, _), turn, starts_left = cursor
    if (mover := shape.performer_at[position] - shape.main) < 0:
        return cursor._replace(vector=after), move.route  # events come first, and leave the turn as it is
    starts_left = starts_left if turn == mover else TURN_LENGTH
    ends_of_turns = move.starts[starts_left - 1 :: TURN_LENGTH]
    later, launched = options, 0
    if move.waking + 1 < move.steps:
        later = [
            own if at == position else states.moves.options(threads[at], shape.companies[at], after[2])
            for at, own in enumerate(options)
        ]
        launched = sum(_redexes(states, tree, after) for _, tree in move.launched)
    # Before the waking step and after it: the offset in its own turn, and once the turn has passed on.
    near, far = (
        [_redexes_before(states, cursor.vector, each, position, whose) for each in (options, later)]
        for whose in (mover, mover + 1)
    )
    far[1] += launched
    offsets = {step + 1: far[step >= move.waking] for step in ends_of_turns if far != near}
    offsets[0] = _redexes_before(states, cursor.vector, options, position, turn)
    choices, turns = dict(move.route.turns), []
    for step in range(move.steps) if any(near) else sorted({*offsets, *choices} - {move.steps}):
        redex, alternative = choices.get(step, FIRST)
        if (choice := (redex + offsets.get(step, near[step > move.waking]), alternative)) != FIRST:
            turns.append((step, choice))
    return _next_turn(
        states, cursor._replace(turn=mover, starts_left=starts_left), position, move, after
    ), Route(move.steps, tuple(turns))


def _next_turn(states: States, cursor: Cursor, position: int, move: Move, after: Vector) -> Cursor:
    """As in `Step._next_state`. The cursor's turn is the mover's."""
    (shape, threads, _), turn, starts_left = cursor
    ends_its_turn = move.steps - 1 in move.starts[starts_left - 1 :: TURN_LENGTH][-1:]
    starts_left = (starts_left - len(move.starts) - 1) % TURN_LENGTH + 1
    if not move.stopped and len(after[0].performers) < len(shape.performers) + len(move.launched):
        starts_left = TURN_LENGTH  # it has completed, and is forgotten
    else:
        turn += ends_its_turn
    if move.stopped:
        everyone = states.vectors.shapes.changed(shape, threads, position, move.becomes, move.launched)
        passed = enumerate(everyone[shape.main :][:turn])
        turn, starts_left = sum(not index or move.spares(agent) for index, (agent, _) in passed), TURN_LENGTH
    return Cursor(after, turn % (len(after[0].performers) - shape.main), starts_left)


def _redexes_before(states: States, vector: Vector, options: list[Options], position: int, turn: int) -> int:
    """Events come first, then the performers from the one whose turn it is, and round."""
    shape = vector[0]
    order = list(_rule_order(states, vector)) if states.controls.abrupt else list(range(shape.size))
    first, at = bisect_left(shape.performer_at, turn + shape.main), order.index(position)
    earlier = order[: shape.main] + (
        order[first:at] if first <= at else order[first:] + order[shape.main : at]
    )
    return sum([options[other].redexes for other in earlier])


def _rule_order(states: States, vector: Vector) -> Iterator[int]:
    """The positions. A pair's own step, which passes on an escape or a failure, comes first."""
    shape, threads, _ = vector

    def goes_on(tree: Tree) -> bool:
        return isinstance(tree, Branch) or threads[~tree] not in states.controls.abrupt

    pending = [tree for _, tree in reversed(shape.performers)]
    while pending:
        if isinstance(tree := pending.pop(), Branch):
            pending += sorted(tree.members, key=goes_on)[::-1]
        else:
            yield ~tree


def _redexes(states: States, tree: Tree, vector: Vector) -> int:
    if isinstance(tree, Branch):
        return sum(_redexes(states, member, vector) for member in tree.members)
    return states.moves.options(tree, ACCOMPANIED, vector[2]).redexes
