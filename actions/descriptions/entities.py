"""Semantic entities that a description declares: sorts, individuals, constructors and their selectors."""

from collections.abc import Iterable
from typing import Any, ClassVar

from actions.data.datum import Datum, items_of, tuple_of
from actions.data.kinds import individuals
from actions.data.lattice import Intersection, Union, join
from actions.data.named import Named
from actions.data.nothing import SORT_GUARD, Nothing
from actions.data.sorts import Kind, Members, Pattern, Product, Repetition, Sort, as_sort
from actions.data.structure import Value, structure
from actions.syntax.operators import Operator
from actions.syntax.source import InputError, Span
from actions.yielders.evaluation import Operation


class Declared(Sort):
    """A sort that a description names. It is defined later than it is named, so it may be recursive."""

    def __init__(self, name: str, span: Span) -> None:
        self.name, self.span = name, span
        self.alternatives: list[Value] = []
        self.definition = Sort()

    def include(self, value: Value) -> None:
        self.alternatives.append(value)
        self.definition = as_sort(join(self.alternatives))

    def includes(self, value: Value) -> bool:
        return self.definition.includes(value)

    def ends(self, items: tuple[Value, ...], start: int) -> set[int]:
        return self.definition.ends(items, start)

    def members(self) -> Members:
        return self.definition.members()

    def check_well_founded(self) -> None:
        """A sort may hold itself only inside a list, a set, a map or a constructor."""
        pending = [self.definition]
        for sort in pending:
            if sort is self:
                raise InputError(f"the sort `{self.name}` is defined as itself", self.span)
            pending += [part for part in _parts(sort) if part not in pending]

    def __str__(self) -> str:
        return self.name


def _parts(sort: Sort) -> list[Sort]:
    if isinstance(sort, Declared):
        return [sort.definition]
    if isinstance(sort, Union):
        return sort.alternatives
    if isinstance(sort, Intersection):
        return [sort.left, sort.right]
    return sort.factors if isinstance(sort, Product) else [sort.item] if isinstance(sort, Repetition) else []


@structure
class Constructed(Datum):
    """Each constructor has a subclass, with the fields `field0`, `field1`, ..."""

    constructor: ClassVar["Constructor"]

    def written(self) -> Iterable[Value]:
        if not self.constructor.selectors:
            return (self.sort,)
        return f"{self.sort} of ", tuple(item for field in self.parts() for item in items_of(field))

    def __reduce__(self) -> tuple[Any, ...]:
        return _constructed, (self.constructor, self.parts())


def _constructed(constructor: "Constructor", fields: tuple[Value, ...]) -> Constructed:
    return constructor.kind(*fields)


class Constructor(Named):
    """With no selectors, it is an individual. Its last field may be a tuple, which takes what is left."""

    def __init__(self, home: str, name: str, selectors: list[str]) -> None:
        super().__init__(home, name)
        self.selectors = selectors
        self.field_sorts: list[Sort] = []
        members = {"__annotations__": {f"field{index}": Any for index in range(len(selectors))}}
        kind: type[Constructed] = structure(
            type(name, (Constructed,), {**members, "sort": name, "constructor": self})
        )
        self.kind = kind
        self.sort = Kind(name, lambda value: type(value) is kind, kind=kind)

    @property
    def ends_in_a_tuple(self) -> bool:
        last = self.field_sorts[-1]
        while isinstance(last, Declared):
            last = last.definition
        return isinstance(last, Pattern)

    def construct(self, data: Value) -> Constructed:
        fields, last = items_of(individuals(data)), len(self.selectors) - 1
        if self.ends_in_a_tuple and len(fields) >= last:
            fields = (*fields[:last], fields[last:])
        elif len(fields) != len(self.selectors):
            raise Nothing(f"it takes ({', '.join(self.selectors)}), not {{}}", data)
        for sort, field in zip(self.field_sorts, fields, strict=True):
            sort.checked(tuple_of(items_of(field)))
        return self.kind(*fields)


class Construction(Operation):
    """`thunk of Y`"""

    keeps_of = True

    def __init__(self, home: str, constructor: Constructor, sort: Operator) -> None:
        super().__init__(home, f"{constructor.name} of Y", constructor.construct)
        self.constructor, self.sort = constructor, sort
        self.selections: list[Selection] = []  # of its fields


class Selection(Operation):
    """`the thunk-cell of Y`. Several constructors may have a field of the same name."""

    keeps_of = True

    def __init__(self, home: str, selector: str) -> None:
        super().__init__(home, f"the {selector} of Y", self._select)
        self.fields: dict[type, int] = {}

    def _select(self, value: Value) -> Value:
        if (index := self.fields.get(type(value))) is None:
            owners = " | ".join(kind.__name__ for kind in self.fields)
            raise Nothing(f"{{}} is not of the sort {owners}", value, interest=SORT_GUARD)
        field = getattr(value, f"field{index}")
        return tuple_of(field) if type(field) is tuple else field
