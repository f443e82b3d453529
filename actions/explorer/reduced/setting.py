"""What all the macro-steps of one search have in common."""

from collections import Counter
from collections.abc import Sequence

from actions.data.individuals import Indirection
from actions.explorer.names import CELL, INDIRECTION, Names
from actions.explorer.reduced.accesses import UNCONTESTED, Accesses
from actions.explorer.reduced.assumptions import Assumptions
from actions.explorer.reduced.threads import Splitter
from actions.explorer.system import Question
from actions.facets.basic import complete
from actions.facets.declarative import bind, produce, rebind
from actions.facets.directive import indirections_made
from actions.facets.functional import check, give, regive
from actions.facets.imperative import storage
from actions.facets.post import host_serials, messages, serials
from actions.labels.label import Access, Label, value_in
from actions.machine.configurations import Configuration
from actions.machine.constructs import Pair, Primitive
from actions.machine.step import take_effect
from actions.machine.zipper import Jump
from actions.runs.program import Program
from actions.syntax.terms import Term, subterms

_WRITE_NOTHING = {complete, give, regive, check, bind, rebind, produce}


class Setting:
    def __init__(self, program: Program, question: Question, assumptions: Assumptions) -> None:
        self.question, self.assumptions, self.start = question, assumptions, program.start()
        self.machine = question.bounded(program.machine)
        self.world, self.events = self.machine.world_of(self.start), self.machine.events_in(self.start)
        self.names, self.accesses, self.splitter = Names(), Accesses(), Splitter(assumptions)
        self.variables = (
            question.atoms.variables if question.atoms and question.atoms.variables.tokens else None
        )
        self.hides_cells = assumptions.hides_cells
        self.uncounted = (serials, host_serials) if assumptions.hides_serials else ()
        self.wasted: Counter[int] = (
            Counter()
        )  # by a pair's identity, how often a long speculation on it failed
        self._races_within: dict[int, tuple[bool, Term]] = {}
        self._impatience = 0  # how often one has been given up for its length

    def loses_patience(self, steps: int) -> bool:
        """Twice in a search, a long operand is suspected of never ending. After that they are believed in."""
        if self._impatience == 2 or steps < min(self.question.max_steps, self.question.max_work // 4):
            return False
        self._impatience += 1
        return True

    def may_race_within(self, block: Term) -> bool:
        """Whether an operand of a pair in a basic block may write."""
        if (known := self._races_within.get(id(block))) is None:
            pairs = [term for term in subterms(block) if isinstance(term.operator, Pair)]
            primitives = [term for term in subterms(*pairs) if isinstance(term.operator, Primitive)]
            may = any(term.operator not in _WRITE_NOTHING for term in primitives)
            known = self._races_within[id(block)] = may, block
        return known[0]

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
        """Less the making of names that nothing can tell apart, which may happen in any order."""
        kept = []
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


def _is_new(indirection: Indirection, label: Label) -> bool:
    made = value_in(label.before, indirections_made, label.agent)
    return indirection.maker == label.agent and indirection.number >= made
