"""The atoms of formulas: yielders of truth-values, with a few of their own for the output and the outcome."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from actions.data.kinds import TRUTH_VALUE
from actions.data.lists import List
from actions.data.maps import Map
from actions.data.nothing import Nothing, Reason
from actions.data.structure import Value, same
from actions.data.text import output_text
from actions.explorer.search import Observer, Search
from actions.facets.components import bindings, transients
from actions.facets.post import output
from actions.labels.components import ReadOnly
from actions.labels.label import Label
from actions.machine.state import State
from actions.runs.outcome import Outcome
from actions.syntax.notation import Notation
from actions.syntax.terms import Term
from actions.yielders.evaluation import meaning
from actions.yielders.vocabulary import Vocabulary

status: ReadOnly[str | None] = ReadOnly("status", None)

atoms = Vocabulary("atoms")

for name in "completed", "escaped", "failed", "stuck":
    atoms.yielder(name)(lambda label, name=name: label.get(status) == name)


@atoms.yielder("the output")
def output_so_far(label: Label) -> List:
    return label.read(output) if output in label.after else output.initial


atoms.yielder("current output")(output_so_far.rule)


@atoms.yielder("the output text")
def text_so_far(label: Label) -> str:
    return output_text(output_so_far.rule(label))


@atoms.operation("Y1 contains Y2", loose=True)
def contains(whole: Value, part: Value) -> bool:
    """A string contains its substrings, and a list its items."""
    if type(whole) is str and type(part) is str:
        return part in whole
    if type(whole) is not List:
        raise Nothing("{} is not a list, so it cannot contain {}", whole, part)
    return any(same(item, part) for item in whole)


@lru_cache(maxsize=4)
def with_atoms(notation: Notation) -> Notation:
    """Where a language writes something as an atom is written, the atom is meant."""
    taken = [operator.symbols for operator in atoms.operators]
    kept = [operator for operator in notation.operators if operator.symbols not in taken]
    return Notation([*kept, *atoms.operators], notation.word_literals)


@dataclass
class Atom:
    term: Term
    has_yielded: bool = False  # a truth-value, in any state
    excuse: Reason | None = None  # why it last did not

    def holds(self, label: Label) -> bool:
        try:
            truth: bool = TRUTH_VALUE.checked(meaning(self.term)(label))
        except Nothing as nothing:
            self.excuse = nothing.reason
            return False
        self.has_yielded = True
        return truth


class Valuation(Observer):
    """Which atoms hold at each node.

    A run's ending is a node of its own, `~node`, after its last state. So no verdict hangs on whether the
    last step of a run happens to be the one that stores, or a `complete` after it.
    """

    def __init__(self, terms: Sequence[Term]) -> None:
        self.atoms = [Atom(term) for term in terms]

    def begin(self, search: Search) -> None:
        self._search = search
        self.holding: list[set[int]] = [set() for _ in self.atoms]

    def see(self, node: int, state: State) -> None:
        self._evaluate(node, self._search.machine.identity(state, context={status: None}))

    def see_ending(self, node: int, state: State, outcome: Outcome) -> None:
        produced = Map.of(outcome.bindings.items())
        context = {status: outcome.status, transients: outcome.transients, bindings: produced}
        self._evaluate(~node, self._search.machine.identity(state, context=context))  # type: ignore[arg-type]

    def _evaluate(self, node: int, label: Label) -> None:
        for atom, nodes in zip(self.atoms, self.holding, strict=True):
            if atom.holds(label):
                nodes.add(node)
        self._search.foresight.learn_atoms(label)
