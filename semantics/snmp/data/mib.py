"""A MIB: variables in the order of their names. Look-up and assignment take logarithmic time."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import Any

from pyrsistent import pvector
from pyrsistent.typing import PVector

from actions.data.structure import fingerprint, spread
from actions.extend import Datum, Value, structure
from semantics.snmp.data.names import Arcs, ObjectName
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.tables import is_in_a_column, subtree
from semantics.snmp.data.text import binding_text
from semantics.snmp.data.values import Number


@structure
class MIB(Datum):
    """No variable is ever created, so all the versions of a MIB share `names` and `objects`."""

    sort = "MIB"
    names: tuple[Arcs, ...]
    objects: frozenset[Arcs]  # the names, less their last numbers
    variables: PVector[VarBind]
    digest: int  # a sum over the variables, so that an assignment can keep it up

    @staticmethod
    def of(bindings: Iterable[VarBind] = ()) -> "MIB":
        """Of two bindings for one name, the later counts."""
        by_name = {binding.name.arcs: binding for binding in bindings}
        names = tuple(sorted(by_name))
        variables = pvector(by_name[name] for name in names)
        return MIB(names, frozenset(name[:-1] for name in names), variables, sum(map(_digest, variables)))

    def __iter__(self) -> Iterator[VarBind]:
        return iter(self.variables)

    def variable(self, name: ObjectName) -> VarBind | None:
        at = bisect_left(self.names, name.arcs)
        return self.variables[at] if at < len(self.names) and self.names[at] == name.arcs else None

    def variable_after(self, name: ObjectName) -> VarBind | None:
        at = bisect_right(self.names, name.arcs)
        return self.variables[at] if at < len(self.names) else None

    def has_sibling(self, name: ObjectName) -> bool:
        """Whether some variable's name differs from this in the last number at most."""
        return name.arcs[:-1] in self.objects

    def has_object_for(self, name: ObjectName) -> bool:
        """Whether the name is that of a scalar or a column, or lies under one."""
        arcs = name.arcs
        under_a_parent = any(arcs[:length] in self.objects for length in range(1, len(arcs) + 1))
        return under_a_parent or is_in_a_column(arcs, self.names)

    def objection_to_test_and_incr(self, roots: Iterable[ObjectName]) -> str:
        for root in roots:
            if not (places := subtree(root.arcs, self.names)):
                return f"the MIB has no variable at {root} to be a TestAndIncr"
            for binding in map(self.variables.__getitem__, places):
                value = binding.value
                if not (type(value) is Number and value.type == "Integer32" and value.number >= 0):
                    return f"a TestAndIncr is an INTEGER from 0 up, but the MIB has {binding_text(binding)}"
        return ""

    def assigned(self, binding: VarBind) -> "MIB":
        """The variable must exist."""
        at = bisect_left(self.names, binding.name.arcs)
        digest = self.digest - _digest(self.variables[at]) + _digest(binding)
        return MIB(self.names, self.objects, self.variables.set(at, binding), digest)

    def parts(self) -> tuple[Any, ...]:
        return self.variables, self.digest

    def essence(self) -> tuple[Any, ...]:
        return (self.digest,)

    def written(self) -> Iterable[Value]:
        yield "MIB of ("
        for index, binding in enumerate(self.variables):
            yield from (", " * bool(index), (binding,))
        yield ")"


def _digest(binding: VarBind) -> int:
    return spread(hash((binding.name.arcs, fingerprint(binding.value))))
