"""A MIB: variables in the order of their names. Look-up and assignment take logarithmic time."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping
from hashlib import blake2b
from typing import Any

from pyrsistent import pvector
from pyrsistent.typing import PVector

from actions.extend import Datum, Value, structure
from semantics.snmp.data.names import Arcs, ObjectName
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.schema import is_under_an_object, subtree
from semantics.snmp.data.text import binding_text
from semantics.snmp.data.values import Number, ObjectSyntax


@structure
class MIB(Datum):
    """No variable is ever created, so all the versions of a MIB share `names`."""

    sort = "MIB"
    names: tuple[Arcs, ...]
    values: PVector[ObjectSyntax]
    digest: int | None = None  # a sum over the variables, which assignments keep up once someone has asked

    @staticmethod
    def of(bindings: Iterable[VarBind] = ()) -> "MIB":
        """Of two bindings for one name, the later counts."""
        return MIB.from_values({binding.name.arcs: binding.value for binding in bindings})

    @staticmethod
    def from_values(by_name: Mapping[Arcs, ObjectSyntax]) -> "MIB":
        names = tuple(sorted(by_name))
        return MIB(names, pvector([by_name[name] for name in names]))

    def __iter__(self) -> Iterator[VarBind]:
        return map(self._binding, range(len(self.names)))

    def _binding(self, at: int) -> VarBind:
        return VarBind(ObjectName(self.names[at]), self.values[at])

    def variable(self, name: ObjectName) -> VarBind | None:
        at = bisect_left(self.names, name.arcs)
        return VarBind(name, self.values[at]) if self.names[at : at + 1] == (name.arcs,) else None

    def variable_after(self, name: ObjectName) -> VarBind | None:
        at = bisect_right(self.names, name.arcs)
        return self._binding(at) if at < len(self.names) else None

    def has_sibling(self, name: ObjectName) -> bool:
        """Whether some variable's name differs from this in the last number at most."""
        return any(other[:-1] == name.arcs[:-1] for other in self.names)

    def has_object_for(self, name: ObjectName) -> bool:
        return is_under_an_object(name.arcs, self.names)

    def objection_to_test_and_incr(self, roots: Iterable[ObjectName]) -> str:
        """Why the variables under these names cannot be TestAndIncrs, or "" if they can."""
        for root in roots:
            if not (places := subtree(root.arcs, self.names)):
                return f"the MIB has no variable at {root} to be a TestAndIncr"
            for binding in map(self._binding, places):
                value = binding.value
                if not (type(value) is Number and value.type == "Integer32" and value.number >= 0):
                    return f"a TestAndIncr is an INTEGER from 0 up, but the MIB has {binding_text(binding)}"
        return ""

    def assigned(self, binding: VarBind) -> "MIB":
        """The variable must exist."""
        at = bisect_left(self.names, name := binding.name.arcs)
        digest = self.digest and self.digest - _digest(name, self.values[at]) + _digest(name, binding.value)
        return MIB(self.names, self.values.set(at, binding.value), digest)

    def parts(self) -> tuple[Any, ...]:
        return self.names, self.values

    def essence(self) -> tuple[Any, ...]:
        if self.digest is None:
            self.digest = sum(map(_digest, self.names, self.values))
        return (self.digest,)

    def written(self) -> Iterable[Value]:
        yield "MIB of ("
        for index, binding in enumerate(self):
            yield from (", " * bool(index), (binding,))
        yield ")"


def _digest(name: Arcs, value: ObjectSyntax) -> int:
    return int.from_bytes(blake2b(repr((name, value.parts())).encode(), digest_size=16).digest())
