"""Abstractions in compiled code: a Python function, with the variables that it uses.

A function that is called by code that does not know it takes its closure and one value. It may return None,
to *bounce*: it leaves its last call in `run.callee` and `run.given`, for its caller to make. A third
argument is ignored: it lets a caller forget the other two, as in `f.code(f, x, f := (x := None))`.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from actions.compiler.needs import Need, Unforeseen
from actions.data.datum import items_of
from actions.data.individuals import Abstraction
from actions.data.maps import EMPTY_MAP, Map
from actions.data.structure import Value
from actions.facets import reflective
from actions.facets.components import adopt, redirections

if TYPE_CHECKING:
    from actions.compiler.runtime.performance import Performance

Code = Callable[["Closure", Value], Value]

OPEN = (EMPTY_MAP,)
"""What an abstraction has captured before it has received any bindings."""


class _Incomparable:
    """Two closures of one action may differ in a binding that neither has kept."""

    def __ne__(self, other: object) -> bool:
        raise Unforeseen(Need.ABSTRACTIONS)

    __lt__ = __ne__


class Closure(Abstraction):
    __slots__ = ("code", "captured")
    is_compiled = True
    _fingerprint = property(lambda self: hash(self.action), lambda self, _: None)

    def __init__(self, code: Code, captured: tuple[Any, ...]) -> None:
        self.code = code
        self.captured = captured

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

    @property
    def redirections(self) -> Map | None:  # type: ignore[override]
        return next((layer.captured[1] for layer in self._layers() if layer.code is _adopt), None)

    def given(self, transients: tuple[Value, ...]) -> Abstraction:
        raise Unforeseen(Need.ABSTRACTIONS)

    def receiving(self, bindings: Map) -> Abstraction:
        raise Unforeseen(Need.ABSTRACTIONS)

    def parts(self) -> tuple[Any, ...]:
        return _Incomparable(), self.action, self.transients


def call(closure: Closure, given: Value, run: Any) -> Value:
    result = closure.code(closure, given)
    while result is None:
        result = run.callee.code(run.callee, run.given)
    return result


def applied(closure: Closure, given: Value) -> Closure:
    """What was supplied first stays."""
    return closure if closure.code is _apply else Closure(_apply, (closure, given))


def _apply(self: Closure, ignored: Value, _: None = None) -> Value:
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
    if closure.code is _adopt:
        return closure
    return Closure(_adopt, (closure, run.label.read(redirections), run))


def _adopt(self: Closure, given: Value, _: None = None) -> Value:
    closure, snapshot, run = self.captured
    adopt(run.label, snapshot, run.label.agent)
    run.end_step()
    return closure.code(closure, given)


def provision(data: Value, run: "Performance") -> Closure:
    def regive(self: Closure, given: Value, _: None = None) -> Value:
        run.produced = EMPTY_MAP
        return given

    return applied(Closure(regive, OPEN), data)


def production(bindings: Map, run: "Performance") -> Closure:
    def rebind(self: Closure, given: Value, _: None = None) -> Value:
        run.produced = bindings
        return ()

    return Closure(rebind, ())


ACTIONS = {
    "regive": reflective.provision.rule(()).action,
    "rebind": reflective.production.rule(EMPTY_MAP).action,
}
"""The action of each function, as every compiled module has it."""
