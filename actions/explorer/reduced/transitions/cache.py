"""Results that depend only on what was read to get them, kept in a decision tree of those reads.

    (reads cell0, {0: it waits, 1: (reads cell3, {7: its moves})})

A node is a function of the memory, and a subtree for each value that it has had. Anything else is a result.
"""

from collections.abc import Sequence
from typing import Any

from actions.explorer.reduced.vectors.memory import Reader, Values


def look_up(tree: Any, values: Values) -> Any:
    """None if there is no result yet."""
    while type(tree) is tuple:
        tree = tree[1].get(tree[0](values))
    return tree


def extended(tree: Any, values: Values, readers: Sequence[Reader], result: Any) -> Any:
    """The tree, with a result for every memory that these readers cannot tell from `values`."""
    node, branches, asked = tree, None, set()
    while type(node) is tuple:
        asked.add(node[0])
        branches, key = node[1], node[0](values)
        node = branches.get(key)
    for reader in reversed(readers):
        if reader not in asked:
            result = reader, {reader(values): result}
    if branches is None:
        return result
    branches[key] = result
    return tree
