"""What all the macro-steps of one search have in common."""

from collections import Counter
from collections.abc import Sequence

from actions.data.individuals import Indirection
from actions.explorer.names import CELL, INDIRECTION, Names
from actions.explorer.reduced.assumptions import Assumptions
from actions.explorer.reduced.partial_order.accesses import UNCONTESTED, Accesses
from actions.explorer.reduced.transitions.choices import Choices
from actions.explorer.reduced.vectors.threads import Splitter
from actions.explorer.system import Question
from actions.facets.directive import indirections_made
from actions.facets.imperative import storage
from actions.facets.post import host_serials, messages, output, serials
from actions.labels.label import Access, Label, value_in
from actions.machine.configurations import Configuration
from actions.machine.step import take_effect
from actions.machine.zipper import Jump
from actions.runs.program import Program

RESERVED = 2**62 - 1
"""The key, as if a cell's, for how many cells are reserved. An allocation needs no more of the others."""


class Setting:
    def __init__(self, program: Program, question: Question, assumptions: Assumptions) -> None:
        self.question, self.assumptions, self.start = question, assumptions, program.start()
        self.machine = question.bounded(program.machine)
        self.world, self.events = self.machine.world_of(self.start), self.machine.events_in(self.start)
        self.names, self.accesses, self.splitter = Names(), Accesses(), Splitter(assumptions)
        self.variables = (
            question.atoms.variables if question.atoms and question.atoms.variables.tokens else None
        )
        self.shown = (output,) if program.language is not None else (output, storage)  # by an outcome
        self.hides_cells = assumptions.hides_cells
        self._counts_cells = assumptions.only_allocates and not self.hides_cells
        self.uncounted = (serials, host_serials) if assumptions.hides_serials else ()
        # By a pair's identity, how often a long speculation on it failed.
        self.wasted: Counter[int] = Counter()
        self.choices = Choices(
            sees_bindings=question.atoms is not None and bool(question.atoms.variables.tokens)
        )
        self._impatience = 0  # how often one has been given up for its length

    def loses_patience(self, steps: int) -> bool:
        """Twice in a search, a long operand is suspected of never ending. After that they are believed in."""
        if self._impatience == 2 or steps < min(self.question.max_steps, self.question.max_work // 4):
            return False
        self._impatience += 1
        return True

    def complete(self, label: Label, result: Configuration | None) -> None:
        """Does to a label what the machine does once a rule has been applied, and checks the assumptions."""
        if isinstance(result, Jump) and self.assumptions.no_jumps:
            self.assumptions.withdraw("no_jumps")
        take_effect(label)
        for message in label.emitted.get(messages, ()) if self.hides_cells else ():
            is_shown = isinstance(message.receiver.identity, str)
            if self.names.kinds(message.contents) & (CELL | INDIRECTION if is_shown else CELL):
                self.assumptions.withdraw("hides_cells")
        if self.variables is not None and result is not None:
            self.variables.note(label, result)

    def significant(self, label: Label, accesses: Sequence[Access]) -> list[Access]:
        """Less the making of names that nothing can tell apart, which may happen in any order.

        `accesses` are the label's reads, or its writes.
        """
        kept: list[Access] = []
        if self._counts_cells and accesses and (whole := (storage, label.agent, None)) in label.reads:
            kept.append((storage, label.agent, RESERVED))
            accesses = accesses if accesses is label.writes else [each for each in accesses if each != whole]
        for access in accesses:
            component, agent, key = access
            if self.hides_cells:
                if component is storage and key is None:
                    continue
                if component is indirections_made or (type(key) is Indirection and _is_new(key, label)):
                    access = component, agent, UNCONTESTED
            if component not in self.uncounted:
                kept.append((serials, agent, None) if component is serials else access)
        return kept

    def contested(self, label: Label, accesses: Sequence[Access]) -> Sequence[Access]:
        return accesses and [each for each in self.significant(label, accesses) if each[2] is not UNCONTESTED]


def _is_new(indirection: Indirection, label: Label) -> bool:
    made = value_in(label.before, indirections_made, label.agent)
    return indirection.maker == label.agent and indirection.number >= made
