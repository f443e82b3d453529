"""Trees. A branch is a tree or else a leaf: `tree of (1, tree of (2, 3))` has the leaves 1, 2 and 3."""

from collections.abc import Iterable

from actions.data.datum import Datum, items_of, tuple_of
from actions.data.kinds import DATUM
from actions.data.sorts import Kind, Sort
from actions.data.structure import Value, structure
from actions.yielders.vocabulary import Vocabulary


@structure
class Tree(Datum):
    sort = "tree"
    branches: tuple[Value, ...]

    def written(self) -> Iterable[Value]:
        return ("tree of ", self.branches) if self.branches else ("empty-tree",)


TREE = Kind("tree", lambda value: type(value) is Tree, kind=Tree)

trees = Vocabulary("trees")
trees.sort("a tree", TREE)
trees.sort("a leaf", Kind("leaf", lambda value: type(value) is not Tree and DATUM.includes(value)))
trees.constant("empty-tree", Tree(()))


@trees.operation("tree of Y", keeps_of=True)
def tree(data: Value) -> Value:
    if isinstance(data, Sort):
        return Kind(
            f"tree of {data}", lambda value: type(value) is Tree and data.includes(tuple_of(value.branches))
        )
    return Tree(items_of(data))


@trees.operation("branches of Y")
def branches(whole: Value) -> Value:
    return tuple_of(TREE.checked(whole).branches)


@trees.operation("leaves of Y")
def leaves(whole: Value) -> Value:
    found, pending = [], [TREE.checked(whole)]
    while pending:
        if type(branch := pending.pop()) is Tree:
            pending += reversed(branch.branches)
        else:
            found.append(branch)
    return tuple_of(tuple(found))
