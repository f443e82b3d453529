"""The atoms of formulas: yielders of truth-values, with a few of their own for the output and the outcome."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from actions.data.kinds import TRUTH_VALUE
from actions.data.lists import List
from actions.data.maps import EMPTY_MAP, Map
from actions.data.nothing import Nothing, Reason
from actions.data.structure import Value, same
from actions.data.text import output_text, show
from actions.explorer.variables import Ambiguous, Variables
from actions.facets.components import transients
from actions.facets.imperative import storage
from actions.facets.post import output
from actions.labels.components import ReadOnly
from actions.labels.label import Label
from actions.machine.narration import why
from actions.runs.outcome import Outcome
from actions.syntax.notation import Notation
from actions.syntax.printer import inline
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


Truth = int
"""Two bits for each atom: whether it surely holds, and whether it possibly does."""


def holds(truth: Truth, atom: int, *, surely: bool) -> bool:
    return bool(truth >> 2 * atom + (not surely) & 1)


@dataclass
class _Atom:
    term: Term
    has_yielded: bool = False  # a truth-value, in any state
    excuse: str | Reason = ""  # why it last did not

    def why(self) -> str:
        return why(self.excuse, self.term) if isinstance(self.excuse, Reason) else self.excuse


Findings = tuple[set[str], set[str], list[tuple[bool, str]]]


class Atoms:
    """The atoms of one formula, and what has been seen of them."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self.terms, self.variables = terms, Variables()
        self.ambiguous: set[str] = set()  # the tokens that stood for several data
        self._atoms = [_Atom(term) for term in terms]

    def truth(self, label: Label, outcome: Outcome | None = None) -> Truth:
        """At the state of an identity label, or at the ending after it. The reads are left on the label."""
        produced = Map.of(outcome.bindings.items()) if outcome else EMPTY_MAP
        view = self.variables.view(label, produced)
        view.context |= (
            {status: outcome.status, transients: outcome.transients} if outcome else {status: None}
        )
        truth = sum(self._truth_of(atom, view) << 2 * index for index, atom in enumerate(self._atoms))
        label.reads += tuple(read for read in view.reads if read[0] is not storage)
        return truth

    def findings(self) -> Findings:
        """All that it has seen, for the atoms of the same formula in another process."""
        return self.variables.tokens, self.ambiguous, [(atom.has_yielded, atom.why()) for atom in self._atoms]

    def allow_for(self, findings: Findings) -> None:
        self.variables.tokens |= findings[0]
        self.ambiguous |= findings[1]
        for atom, (has_yielded, excuse) in zip(self._atoms, findings[2], strict=True):
            atom.has_yielded, atom.excuse = atom.has_yielded or has_yielded, excuse or atom.excuse

    def warnings(self) -> Iterator[str]:
        for token in sorted(self.ambiguous):
            yield (
                f"{show(token)} stands for several cells or values: one trace binds it more than once, as a"
                " call or a loop does. From there on, an atom that names it is neither true nor false"
            )
        for atom in self._atoms:
            if not atom.has_yielded:
                text = f"`{inline(atom.term, 100)}` yields a truth-value in no state that was seen"
                yield f"{text}, so it is false" + (f": {atom.why()}" if atom.excuse else "")

    def _truth_of(self, atom: _Atom, label: Label) -> Truth:
        try:
            truth = 0b11 * TRUTH_VALUE.checked(meaning(atom.term)(label))
        except Nothing as nothing:
            atom.excuse = nothing.reason
            return 0
        except Ambiguous as ambiguous:
            self.ambiguous.add(ambiguous.args[0])
            truth = 0b10
        atom.has_yielded = True
        return truth  # type: ignore[no-any-return]
