"""Sets and maps."""

from functools import reduce

from actions.data.datum import items_of, tuple_of
from actions.data.kinds import BINDINGS, DATA, DATUM, LIST, MAP, SET, STRING, individuals, one_datum
from actions.data.lattice import Union, join, meet, without
from actions.data.maps import EMPTY_MAP, Map, Set
from actions.data.nothing import Nothing
from actions.data.sorts import Kind, Product, Sort, as_sort
from actions.data.structure import Value
from actions.yielders.numbers import added
from actions.yielders.operands import each, two, two_numbers
from actions.yielders.vocabulary import Vocabulary

collections = Vocabulary("collections")
collections.sort("a set", SET)
collections.sort("a map", MAP)
collections.sort("a range", DATUM)
collections.sort("bindings", BINDINGS)
collections.constant("empty-set", Set(EMPTY_MAP))
collections.constant("empty-map", EMPTY_MAP)

_HOLDS_ITEMS = Union([LIST, MAP, STRING, Product([DATUM, DATUM, DATA])])


@collections.operation("set of Y", keeps_of=True)
def set_(data: Value) -> Value:
    if isinstance(data, Sort):
        return Kind(
            f"set of {data}", lambda value: type(value) is Set and data.includes(tuple_of(tuple(value)))
        )
    return Set.of(items_of(data))


@collections.operation("elements of Y")
def elements(members: Value) -> Value:
    return tuple_of(tuple(SET.checked(members)))


@collections.operation("union of Y")
def union(sets: Value) -> Set:
    return Set(reduce(Map.overlaid_by, (part.members for part in each(SET, sets)), EMPTY_MAP))


@collections.operation("intersection of Y")
def intersection(sets: Value) -> Set:
    if not (parts := each(SET, sets)):
        raise Nothing("it takes at least one set")
    least, *others = sorted(parts, key=lambda part: len(part.members))
    return Set.of(element for element in least if all(element in other for other in others))


@collections.operation("difference of Y")
def difference(pair: Value) -> Value:
    """Of two sets, or of two numbers."""
    if type(pair) is tuple and pair and type(pair[0]) is Set:
        whole, removed = two(pair, SET)
        return Set(_less(whole.members, removed))
    minuend, subtrahend = two_numbers(pair)
    return added(minuend, -subtrahend)


@collections.operation("Y1 is in Y2", loose=True)
def is_in(datum: Value, members: Value) -> bool:
    """Y2 is a set, or else a sort, which may have just one individual."""
    if type(members) is Set:
        return one_datum(datum) in members
    is_included = as_sort(members).includes(individuals(datum))
    if not is_included and _HOLDS_ITEMS.includes(members):
        SET.checked(members)  # whoever asks this of a list means its items, and `false` would mislead
    return is_included


@collections.operation("Y1 is included in Y2", loose=True)
def is_included_in(part: Value, whole: Value) -> bool:
    SET.checked(whole)
    return all(element in whole for element in SET.checked(part))


@collections.operation("map Y1 to Y2")
def map_(datum: Value, image: Value) -> Value:
    if isinstance(datum, Sort) or isinstance(image, Sort):
        return _maps(as_sort(datum), as_sort(image))
    return EMPTY_MAP.set(one_datum(datum), one_datum(image))


def _maps(domain: Sort, images: Sort) -> Sort:
    def includes(value: Value) -> bool:
        return type(value) is Map and all(domain.includes(k) and images.includes(v) for k, v in value.items())

    return Kind(f"map {domain} to {images}", includes)


@collections.operation("Y1 at Y2")
def at(mapping: Value, datum: Value) -> Value:
    if (image := MAP.checked(mapping).get(one_datum(datum))) is None:
        raise Nothing("{} is not mapped by {}", datum, mapping)
    return image


@collections.operation("overlay of Y")
def overlay(maps: Value) -> Value:
    return reduce(Map.overlaid_by, reversed(each(MAP, maps)), EMPTY_MAP)


@collections.operation("disjoint-union of Y")
def disjoint_union(maps: Value) -> Map:
    whole = EMPTY_MAP
    for part in each(MAP, maps):
        if (datum := whole.clash(part)) is not None:
            raise Nothing("two of the maps map {}", datum)
        whole = whole.overlaid_by(part)
    return whole


@collections.operation("mapped-set of Y")
def mapped_set(mapping: Value) -> Set:
    return Set(MAP.checked(mapping))


@collections.operation("range of Y")
def range_(mapping: Value) -> Set:
    return Set.of(image for _, image in MAP.checked(mapping).items())


@collections.operation("Y1 omitting Y2")
def omitting(whole: Value, omitted: Value) -> Value:
    """A map less the keys in a set, or a set less the elements that are in a set or of a sort."""
    if type(whole) is not Set:
        return _less(MAP.checked(whole), SET.checked(omitted))
    if type(omitted) is Set:
        return Set(_less(whole.members, omitted))
    return Set(whole.members.without(_those_in(whole, omitted)))


def _less(whole: Map, removed: Set) -> Map:
    """It goes through the smaller."""
    return whole.without(
        removed if len(removed.members) < len(whole) else filter(removed.__contains__, whole)
    )


@collections.operation("Y1 restricted to Y2")
def restricted_to(whole: Value, kept: Value) -> Map | Set:
    if type(whole) is Set:
        return Set.of(_those_in(whole, kept))
    MAP.checked(whole)
    return Map.of((datum, image) for datum in SET.checked(kept) if (image := whole.get(datum)) is not None)


def _those_in(candidates: Set, members: Value) -> list[Value]:
    return [datum for datum in candidates if is_in.rule(datum, members)]


@collections.operation("S [in Y]")
def in_(sort: Sort, members: Value) -> Value:
    return join(filter(sort.includes, members)) if type(members) is Set else meet(sort, members)


@collections.operation("S [not in Y]")
def not_in(sort: Sort, members: Value) -> Value:
    return without(sort, members)
