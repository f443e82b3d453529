"""What can be asked of a vector: its threads' options, the atoms that hold in it, and how it has ended."""

from typing import Any

from pyrsistent import pvector

from actions.explorer.names import CELL, INDIRECTION
from actions.explorer.reduced.assumptions import Assumptions
from actions.explorer.reduced.partial_order.futures import ATOMS
from actions.explorer.reduced.transitions.cache import look_up
from actions.explorer.reduced.transitions.moves import Moves, Options, Wait
from actions.explorer.reduced.transitions.setting import Setting
from actions.explorer.reduced.vectors.controls import Controls, Tree
from actions.explorer.reduced.vectors.keys import Vectors
from actions.explorer.reduced.vectors.memory import WATCHED, Memory, Values
from actions.explorer.reduced.vectors.naming import Vector
from actions.explorer.reduced.vectors.shapes import Asymmetric
from actions.explorer.reduced.vectors.threads import EVENTS, Thread
from actions.explorer.system import Ending, Question, Violated
from actions.facets.post import output
from actions.labels.label import Access, Label
from actions.machine.configurations import COMPLETED, AtRest, Configuration
from actions.machine.state import Performer, State
from actions.runs.ending import outcome_at
from actions.runs.outcome import Outcome
from actions.runs.program import Program


class States:
    def __init__(self, program: Program, question: Question, assumptions: Assumptions) -> None:
        self.setting = Setting(program, question, assumptions)
        self.controls, self.memory = Controls(self.setting), Memory(self.setting)
        self.moves = Moves(self.controls, self.memory)
        self._tokens = len(question.atoms.variables.tokens) if question.atoms else 0
        self._truths: Any = None
        self.begin_shapes()

    def begin(self) -> None:
        self.controls.futures.begin()
        self.begin_shapes()

    def begin_shapes(self) -> None:
        """Forgets the shapes, since other pairs may now be known to be ordered."""
        self.vectors = Vectors(
            self.controls, self.memory, self.moves, is_symmetric=not self.setting.question.fair
        )

    def first(self) -> Vector:
        [main] = self.setting.start.performers
        shapes = self.vectors.shapes
        performers: list[tuple[int, Tree]] = []
        if self.setting.events:
            performers.append((EVENTS, self.controls.number(Thread(EVENTS, COMPLETED))))
        try:
            performers.append(
                (0, shapes.normal(self.controls.numbered(self.setting.splitter.split(0, main.place))))
            )
        except Asymmetric:
            raise Violated from None
        shape, threads = shapes.recipe(performers)
        return shape, list(threads), [0] * self.memory.width

    def options(self, vector: Vector) -> list[Options]:
        """By position. This is `Moves.options` for each, with its `look_up` spelt out for speed."""
        shape, threads, values = vector
        trees, found = self.moves.trees, []
        for thread, company in zip(threads, shape.companies, strict=True):
            tree = trees[company].get(thread)
            while type(tree) is tuple:
                tree = tree[1].get(tree[0](values))
            found.append(tree or self.moves.options(thread, company, values))
        return found

    def or_at_rest(self, vector: Vector, options: list[Options]) -> list[Options]:
        """The options; or if none has a move, those that there are once nothing else can happen."""
        if any(each.moves or each.cuts for each in options) or not any(each.rests for each in options):
            return options
        shape, threads, values = vector
        waiting = [label for _, label, _ in self._waits(vector)]
        return [
            self.moves.at_rest(thread, company, values, waiting) if own.rests else own
            for thread, company, own in zip(threads, shape.companies, options, strict=True)
        ]

    def _waits(self, vector: Vector) -> list[Wait]:
        waits = (wait for thread in vector[1] for wait in self.moves.waits(thread, vector[2]))
        return [wait for wait in waits if not isinstance(wait[2], AtRest)]

    def ending(self, vector: Vector) -> Ending | None:
        shape, threads, values = vector
        if any(each.moves or each.cuts for each in self.or_at_rest(vector, self.options(vector))):
            return None
        # An outcome needs only to know which performers have ended, and how.
        ended = [
            self.controls.ended.get(threads[~tree]) if type(tree) is int else None
            for _, tree in shape.performers
        ]
        performers = [
            Performer(agent, end or Configuration(), None, None)
            for (agent, _), end in zip(shape.performers, ended, strict=True)
        ][shape.main :]
        state = State(pvector(performers), self.memory.store(values, EVENTS), self.setting.start.observed)
        outcome = outcome_at(state, self._waits(vector), 0)
        shown = outcome.transients, outcome.bindings
        if self.setting.hides_cells and self.setting.names.kinds(shown) & (CELL | INDIRECTION):
            self.setting.assumptions.withdraw("hides_cells")
        return Ending(outcome, self._evaluate(values, outcome)[0] if self.setting.question.atoms else 0)

    def truth(self, values: Values) -> int:
        if (truth := look_up(self._truths, values)) is None:
            truth, reads = self._evaluate(values)
            self._truths = self.moves.cached(self._truths, values, reads, truth)
            for read in reads:
                self.controls.futures.add(ATOMS, self.setting.accesses.footprint("read", read).does)
            self.moves.check_width(values)
        return truth  # type: ignore[no-any-return]

    def _evaluate(self, values: Values, outcome: Outcome | None = None) -> tuple[int, list[Access]]:
        setting, atoms = self.setting, self.setting.question.atoms
        assert atoms is not None
        label = Label(setting.world, 0, setting.machine.context, self.memory.store(values, EVENTS))
        truth = atoms.truth(label, outcome)
        if len(atoms.variables.tokens) > self._tokens:
            raise Violated  # no state so far remembers the new ones
        return truth, [(output, 0, WATCHED) if read[0] is output else read for read in label.reads]
