"""The data and the exceptions of compiled code. To data notation they are cells and abstractions like any."""

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from actions.data.datum import items_of
from actions.data.individuals import Abstraction, Cell, Character, Indirection
from actions.data.lists import List
from actions.data.maps import EMPTY_MAP, Map
from actions.data.nothing import Nothing
from actions.data.sorts import Sort
from actions.data.structure import Value
from actions.descriptions.entities import Constructed, Construction
from actions.facets import reflective
from actions.runs.program import Program
from actions.yielders.evaluation import Operation

if TYPE_CHECKING:
    from actions.compiler.runtime.performance import Performance


class Failure(Exception):
    """Holds the record that explains it."""


class Escape(Exception):
    """Holds the transients, as one value."""


class Unreachable(Exception):
    """Inference has shown that this cannot happen."""


class NeedsStepper(Exception):
    """The performance has come to something that only the stepper can do. The message says what."""


class Box(Cell):
    """A cell that holds its own datum, or None, and so is freed with the last reference to it."""

    __slots__ = ("value",)

    def __init__(self, number: int) -> None:
        self.number = number
        self.value: Value = None
        self._fingerprint = None


class Element(Cell):
    """A cell of an array, made only when it is needed as a datum."""

    __slots__ = ("array", "offset")

    def __init__(self, array: list[Value], first: int, offset: int) -> None:
        self.array, self.offset, self.number, self._fingerprint = array, offset, first + offset, None

    @property
    def value(self) -> Value:
        return self.array[self.offset]

    @value.setter
    def value(self, datum: Value) -> None:
        self.array[self.offset] = datum


def elements(array: list[Value], first: int) -> List:
    return List.of([Element(array, first, offset) for offset in range(len(array))])


class Link(Indirection):
    """An indirection that holds its own datum, or None."""

    __slots__ = ("value",)
    maker = 0

    def __init__(self, number: int) -> None:
        self.number = number
        self.value: Value = None
        self._fingerprint = None


Code = Callable[["Closure", Value], Value]

OPEN = (EMPTY_MAP,)
"""What an abstraction has captured before it has received any bindings."""


class _Incomparable:
    def __ne__(self, other: object) -> bool:
        raise NeedsStepper("it compares two closures of the same action")


class Closure(Abstraction):
    """It keeps only the bindings that its action uses."""

    __slots__ = ("code", "captured")

    def __init__(self, code: Code, captured: tuple[Any, ...]) -> None:
        self.code = code
        self.captured = captured
        self._fingerprint = None

    def _layers(self) -> "list[Closure]":
        """Itself, and then whatever it wraps."""
        return [self, *self.captured[0]._layers()] if self.code in (_apply, _adopt) else [self]

    @property
    def action(self) -> Any:
        code = self._layers()[-1].code
        return code.__globals__["ACTIONS"][code.__name__]

    @property
    def transients(self) -> tuple[Value, ...] | None:  # type: ignore[override]
        return next((items_of(layer.captured[1]) for layer in self._layers() if layer.code is _apply), None)

    @property
    def bindings(self) -> Map | None:  # type: ignore[override]
        """Tells only whether it has received any."""
        return None if self._layers()[-1].captured is OPEN else EMPTY_MAP

    def parts(self) -> tuple[Any, ...]:
        return _Incomparable(), self.action

    def essence(self) -> tuple[Any, ...]:
        return (self.action,)


def call(closure: Closure, given: Value, run: "Performance") -> Value:
    result = closure.code(closure, given)
    while result is None:
        result = run.callee.code(run.callee, run.given)
    return result


def applied(closure: Closure, given: Value) -> Closure:
    """What was supplied first stays."""
    return closure if closure.code is _apply else Closure(_apply, (closure, given))


def _apply(self: Closure, ignored: Value) -> Value:
    closure, given = self.captured
    return closure.code(closure, given)


def receiving(closure: Closure, bindings: Map) -> Closure:
    if closure.bindings is not None:
        return closure
    if closure.captured is OPEN:
        return Closure(closure.code, (bindings,))
    inner, *supplied = closure.captured
    return Closure(closure.code, (receiving(inner, bindings), *supplied))


def with_snapshot(closure: Closure, run: "Performance") -> Closure:
    if closure.code is _apply:
        return Closure(_apply, (with_snapshot(closure.captured[0], run), closure.captured[1]))
    return (
        closure if closure.code is _adopt else Closure(_adopt, (closure, dict(run.agent.redirections), run))
    )


def _adopt(self: Closure, given: Value) -> Value:
    closure, snapshot, run = self.captured
    own, number = run.agent.redirections, run.agent.identity.identity
    if news := {
        key: datum for key, datum in snapshot.items() if key.maker != number and own.get(key) is not datum
    }:
        own.update(news)
        run.commits += 1
    return closure.code(closure, given)


def provision(data: Value, run: "Performance") -> Closure:
    def regive(self: Closure, given: Value) -> Value:
        run.produced = EMPTY_MAP
        return given

    return applied(Closure(regive, OPEN), data)


def production(bindings: Map, run: "Performance") -> Closure:
    def rebind(self: Closure, given: Value) -> Value:
        run.produced = bindings
        return ()

    return Closure(rebind, ())


ACTIONS = {
    "regive": reflective.provision.rule(()).action,
    "rebind": reflective.production.rule(EMPTY_MAP).action,
}
"""The action of each function, as every compiled module has it."""


def bound(known: dict[str, Value], rest: Map) -> Map:
    return rest.overlaid_by(Map.of([entry for entry in known.items() if entry[1] is not None]))


def characters(text: str) -> List:
    return List.of(map(Character, text))


def first_member(sort: Value) -> Value:
    """What the standard flavor chooses."""
    if not isinstance(sort, Sort):
        return sort
    for member in sort.members().values:
        return member
    raise Nothing("it has none")


def constructors(program: Program) -> dict[str, type]:
    """The classes of the data that the program's description declares."""
    kinds: dict[str, type] = {}
    for operator in program.machine.notation.operators:
        if isinstance(operator, Construction):
            kinds[operator.constructor.name] = operator.constructor.kind
        elif isinstance(operator, Operation) and not operator.holes:
            with suppress(Nothing):
                if isinstance(individual := operator.rule(), Constructed):
                    kinds[individual.sort] = type(individual)
    return kinds
