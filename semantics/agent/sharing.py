"""The sharing facet: data that every agent can read and replace. Any data may name a share."""

from actions.extend import (
    Completed,
    Configuration,
    Facet,
    Label,
    List,
    Map,
    ReadWrite,
    Reason,
    Sort,
    Value,
    commitment,
    items_of,
    one_datum,
    tuple_of,
)


def _describe(shares: Map, name: List) -> Reason:
    return Reason("shares {} as {}", _data(shares, name), tuple_of(tuple(name)))


shares: ReadWrite[Map] = ReadWrite("shares", Map.of([]), shared=True, describe=_describe)

sharing = Facet("sharing", [shares, commitment])


@sharing.primitive("share Y1 as Y2")
def share(label: Label, data: Value, name: Value) -> Configuration:
    key, row = _row(name), _row(data)
    before = label.read(shares, key)
    label.write(shares, before.set(key, row) if row else before.without([key]), key)
    label.emit(commitment, True)
    return Completed()


@sharing.yielder("the S shared as Y")
def shared_as(label: Label, sort: Sort, name: Value) -> Value:
    """Every share starts as the empty tuple."""
    key = _row(name)
    return sort.checked(_data(label.read(shares, key), key))


def _row(data: Value) -> List:
    return List.of(map(one_datum, items_of(data)))


def _data(shares: Map, name: List) -> Value:
    return tuple_of(tuple(shares.get(name) or ()))
