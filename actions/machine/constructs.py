"""The three shapes of action. Each shape stands for congruence rules, which the machine applies."""

from functools import cache
from typing import Any

from actions.labels.components import WriteOnly
from actions.machine.configurations import Configuration, Ended, Frame
from actions.machine.results import as_configuration, checked_axiom
from actions.syntax.operators import Operator
from actions.syntax.terms import Term
from actions.yielders.evaluation import Rule, Ruled
from actions.yielders.results import checked


@cache
def rule_name(rule: Rule) -> str:
    return rule.__name__.strip("_").replace("_", "-")


class Primitive(Ruled):
    """No operand steps. Its rule is an axiom, from the label and the operands to what the action becomes."""

    is_action = True
    operands_that_step = 0
    may_wait = False  # if so, its rule is tried only when its turn has come
    is_plain = False  # if so, it can only complete or fail, and it sends, launches and stops nothing
    in_a_block: Any = None  # for speed: from its term, what it gives as a function of the label
    checked = staticmethod(checked_axiom)


class Sequel(Operator):
    """The first operand may step, under the same label:

           A1 -α-> A1'
    -------------------------
    A1 op A2 -α-> A1' op A2
    """

    is_action = True
    operands_that_step = 1
    in_a_block: Any = None  # for speed: from its term and its operands as functions of the label, the whole

    def resume(self, frame: Frame, ended: Ended) -> Configuration:
        """What the whole becomes, silently, once the operand has ended."""
        raise NotImplementedError


class RuledSequel(Sequel):
    """Its rule is a function of the ended operand, the read-only components and the other operands."""

    def __init__(self, home: str, pattern: str, rule: Rule) -> None:
        super().__init__(home, pattern)
        self.rule = checked(rule, as_configuration)

    def resume(self, frame: Frame, ended: Ended) -> Configuration:
        return self.rule(ended, frame.context, *frame.action.operands[1:])  # type: ignore[no-any-return]


class Pair(Sequel):
    """Either operand may step, under the same label:

           A1 -α-> A1'                   A2 -α-> A2'
    -------------------------     -------------------------
    A1 op A2 -α-> A1' op A2       A1 op A2 -α-> A1 op A2'

    But a step that emits `decided_by` discards the other operand.
    """

    operands_that_step = 2
    decided_by: WriteOnly[Any] | None = None
    passing: str  # the name of the rule by which the whole becomes an ended operand

    def absorb(self, action: Term, side: int, ended: Ended, other: Configuration) -> Configuration | None:
        """What the whole becomes, silently, once the operand on `side` (0 or 1) has ended.

        None means that the whole may become that ended operand, in a step of its own.
        """
        raise NotImplementedError
