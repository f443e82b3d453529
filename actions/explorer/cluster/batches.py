"""The successors that a worker finds in one superstep, on their way to their owners and back as nodes."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat
from typing import Any, NamedTuple

from actions.explorer.system import Key


class Batch(NamedTuple):
    """States for one owner, each with the node that it came from, and the steps from the start."""

    states: list[Key]
    parents: "array[int]"
    depths: "array[int]"


class Reply(NamedTuple):
    """For each state of a batch: its node, and the depth at which its owner first saw it."""

    nodes: "array[int]"
    depths: "array[int]"


def empty_batch() -> Batch:
    return Batch([], array("Q"), array("Q"))


def empty_reply() -> Reply:
    return Reply(array("q"), array("Q"))


class Parcel(NamedTuple):
    """From one worker to another, in one superstep."""

    news: Any  # see `Translator`
    batch: Batch
    hints: dict[int, tuple[int, int]]  # by the index of a state; see `Chains`
    reply: Reply  # to the last batch the other way


class Successors:
    """The recent ones, so that each is sent only once. Its *place* is its number among them."""

    def __init__(self) -> None:
        self.places: dict[Key, int] = {}
        self.nodes, self.depths = array("q"), array("Q")  # by place, as far as the owners have replied


class Awaited:
    """The edges of one superstep, which lead to places until the replies come."""

    def __init__(self, successors: Successors, first_edge: int) -> None:
        self.successors, self.first_edge = successors, first_edge
        self.places = array("I")  # by edge
        self.sources, self.counts = list[int](), list[int]()  # by expansion: its node, and how many edges
        self.partial: list[tuple[int, slice]] = []  # the nodes that have put steps off, with their edges
        self.owners: list[int] = []  # of the successors that were new
        self.own_reply = empty_reply()

    def resolve(self, replies: Sequence[Reply]) -> None:
        """`replies` is by owner."""
        self.successors.nodes.extend(self._merged([reply.nodes for reply in replies]))
        self.successors.depths.extend(self._merged([reply.depths for reply in replies]))

    def _merged(self, answers: list["array[int]"]) -> Iterator[int]:
        return map(next, map([*map(iter, answers)].__getitem__, self.owners))

    def targets(self) -> "array[int]":
        return array("q", map(self.successors.nodes.__getitem__, self.places))

    def by_edge(self, by_expansion: Iterable[int]) -> Iterator[int]:
        return chain.from_iterable(map(repeat, by_expansion, self.counts))

    def target_depths(self, edges: slice = slice(None)) -> Iterator[int]:
        return map(self.successors.depths.__getitem__, self.places[edges])
