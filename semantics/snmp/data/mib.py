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
