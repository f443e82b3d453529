"""Basic blocks: actions with no choice, loop or call in them, which a macro-step performs in one go.

    give 1 and give 2 then store sum of them in the cell bound to "x"

is three steps. If all three complete, as they nearly always do, then only the last result and the composed
label matter, and no frame needs to be built. If one fails, the label is dropped, and the action is no
longer taken for a block: the ordinary steps then get to the failure.
"""

from typing import Any

from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.labels.label import Label
from actions.machine.configurations import Completed
from actions.yielders.evaluation import Evaluator

_HEIGHT, _STEPS = 16, 64  # blocks are made and performed by recursion

Given = tuple[Value, ...]
"""Within a block, it may stand for the `Completed` that gives it and produces nothing."""


def as_completed(result: Given | Completed) -> Completed:
    return Completed(result) if isinstance(result, tuple) else result


class Block:
    """It is kept as the `meaning` of its term, which a combinator has no other use for."""

    __slots__ = ("perform", "steps")

    def __init__(self, perform: Evaluator, steps: int) -> None:
        self.perform, self.steps = perform, steps


NO_BLOCK = Block(lambda label: None, 0)
_MET_ONCE = Block(lambda label: None, 0)


def is_a_block(combination: Any) -> bool:
    """Not the first time that it is asked: most of a long program is performed once, or never."""
    if combination.meaning is None:
        combination.meaning = _MET_ONCE
        return False
    return _block_of(combination, _HEIGHT) is not NO_BLOCK


def attempt_block(action: Any, label: Label, most: int) -> tuple[Completed, int] | None:
    """Its result and its steps, if it completes within `most` of them."""
    block = action.meaning
    try:
        return (as_completed(block.perform(label)), block.steps) if 0 < block.steps <= most else None
    except Nothing:
        action.meaning = NO_BLOCK
        return None


def _block_of(action: Any, room: int) -> Block:
    operator = action.operator
    if not operator.operands_that_step:
        # One that has no meaning yet was not reached last time, so something before it failed.
        if not operator.is_plain or not action.meaning:
            return NO_BLOCK
        return Block(operator.in_a_block(action) if operator.in_a_block else action.meaning, 1)
    if action.meaning is None or action.meaning is _MET_ONCE:
        action.meaning = _joined(action, room) if room and operator.in_a_block else NO_BLOCK
    return action.meaning  # type: ignore[no-any-return]


def _joined(action: Any, room: int) -> Block:
    first, second = (_block_of(operand, room - 1) for operand in action.operands)
    if first is NO_BLOCK or second is NO_BLOCK or first.steps + second.steps > _STEPS:
        return NO_BLOCK
    return Block(
        action.operator.in_a_block(action, first.perform, second.perform), first.steps + second.steps
    )
