"""Paths and cycles in a graph whose nodes are the numbers below its size."""

from array import array
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence

Path = list[int]
Onwards = Callable[[int], Sequence[int]]
"""The nodes that follow a node."""

_DONE = 2**32 - 1


def shortest_path(start: int, onwards: Onwards, is_goal: Callable[[int], object]) -> Path | None:
    parents: dict[int, int] = {start: start}
    pending = deque([start])
    while pending:
        if is_goal(node := pending.popleft()):
            path = [node]
            while path[-1] != start:
                path.append(parents[path[-1]])
            return path[::-1]
        for target in onwards(node):
            if target not in parents:
                parents[target] = node
                pending.append(target)
    return None


def lasso(size: int, onwards: Onwards) -> tuple[Path, Path] | None:
    """A short path from node 0 to a node that is on a cycle, and a short cycle from that node back to it."""
    if (knot := _on_a_cycle(size, onwards)) is None:
        return None
    cycle = shortest_path(knot, onwards, lambda node: knot in onwards(node))
    assert cycle is not None
    stem = shortest_path(0, onwards, set(cycle).__contains__)
    assert stem is not None
    entry = cycle.index(stem[-1])
    return stem, cycle[entry:] + cycle[: entry + 1]


def _on_a_cycle(size: int, onwards: Onwards) -> int | None:
    """Depth first. A node stays on the stack, negated, while those that follow it are visited."""
    on_the_way, left, pending = bytearray(size), bytearray(size), array("q", [0])
    while pending:
        if (node := pending.pop()) < 0:
            on_the_way[~node], left[~node] = False, True
        elif not left[node]:
            on_the_way[node] = True
            pending.append(~node)
            for target in onwards(node):
                if on_the_way[target]:
                    return target
                if not left[target]:
                    pending.append(target)
    return None


def cyclic_components(size: int, roots: Iterable[int], onwards: Onwards) -> Iterator[Sequence[int]]:
    """The strongly connected components that hold a cycle, by Tarjan's method."""
    lows, stack = array("I", bytes(4 * size)), array("I")  # a node's number is its height on the stack
    for root in roots:
        if lows[root]:
            continue
        stack.append(root)
        lows[root] = 1
        way, heights, next_edges = array("I", [root]), array("I", [1]), array("I", [0])
        while way:
            targets, low = onwards(node := way[-1]), lows[way[-1]]
            for index in range(next_edges[-1], len(targets)):
                if not lows[target := targets[index]]:
                    lows[node], next_edges[-1] = low, index
                    stack.append(target)
                    lows[target] = len(stack)
                    way.append(target)
                    heights.append(len(stack))
                    next_edges.append(0)
                    break
                low = min(low, lows[target])
            else:
                del way[-1], next_edges[-1]
                lows[node] = low
                if low == heights.pop():
                    component = stack[low - 1 :]
                    del stack[low - 1 :]
                    for member in component:
                        lows[member] = _DONE
                    if len(component) > 1 or node in targets:
                        yield component
