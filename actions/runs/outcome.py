"""How a performance ended, for people and as JSON."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import islice
from typing import Any, Literal

from actions.data.datum import tuple_of
from actions.data.plain import plain
from actions.data.ropes import Rope, flat
from actions.data.structure import Value
from actions.data.text import printable, shortened, show
from actions.display import as_html
from actions.runs.calls import Call
from actions.runs.presentation import Presentation
from actions.syntax.source import Span
from actions.syntax.terms import Term

Status = Literal["completed", "escaped", "failed", "stuck", "limit"]

_WIDTH = 20_000  # of one datum in the summary; JSON has it whole
_ENTRIES = 200
_CALLS, _CALLS_IN_JSON = 20, 1000  # of more, the middle ones are left out


@dataclass(frozen=True)
class Remark:
    """Why an agent failed, escaped or waits, at which primitive, and inside which calls."""

    agent: int
    status: Status
    reason: str
    action: Term | None = None
    calls: tuple[Call, ...] = ()  # innermost first
    is_warning: bool = False  # it waits, and the action has its own words for why
    hint: str = ""  # what to write instead

    @property
    def position(self) -> Span | None:
        return self.action.position if self.action else None

    def to_json(self) -> dict[str, Any]:
        fields: dict[str, Any] = {
            "reason": f"{self.position}: {self.reason}" if self.position else self.reason
        }
        if self.position:
            fields["position"] = json_position(self.position)
        if self.action and (origin := self.action.origin):
            fields["equation"] = {"function": origin.function, **json_position(origin.equation)}
        if self.calls:
            calls, left_out = _abridged(self.calls, _CALLS_IN_JSON)
            fields["calls"] = [{**json_position(call.position), "times": call.times} for call in calls]
            fields |= {"calls_left_out": left_out} if left_out else {}
        return fields | ({"hint": self.hint} if self.hint else {})

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        reason = f"warning: {self.reason}" if self.is_warning else self.reason
        yield f"{self.position}: {reason}\n{self.position.excerpt()}" if self.position else reason
        if self.action and (origin := self.action.origin):
            yield f"  in the equation for `{origin.function}` at {origin.equation}"
        calls, left_out = _abridged(self.calls, _CALLS)
        for index, (position, times) in enumerate(calls):
            if left_out and index == _CALLS // 2:
                yield f"  ... {left_out:,} more calls"
            phrase = shortened(" ".join(printable(position.text[:200]).split()), 60)
            yield f"  called from {position}: {phrase}" + (f" ({times:,} times)" if times > 1 else "")
        if self.hint:
            yield f"  hint: {self.hint}"


@dataclass(frozen=True)
class Outcome:
    """The main agent's outcome. `remarks` explain it, and then tell of other agents that did not complete."""

    status: Status
    transients: tuple[Value, ...] = ()
    bindings: dict[str, Value] = field(default_factory=dict)
    storage: Mapping[str, Value] = field(default_factory=dict)
    output: tuple[Value, ...] = ()
    steps: int | None = None  # compiled code does not count them
    remarks: tuple[Remark, ...] = ()
    engine: Literal["stepper", "compiled"] = "stepper"
    presentation: Presentation = field(default_factory=Presentation, compare=False)  # of data, in its text

    _repr_html_ = as_html

    def __post_init__(self) -> None:
        """Callers know of no other string than `str`."""
        vars(self).update(transients=flat(self.transients), output=flat(self.output))
        for name in "bindings", "storage":
            if type(entries := getattr(self, name)) is dict and Rope in map(type, entries.values()):
                vars(self)[name] = {key: flat(datum) for key, datum in entries.items()}

    @property
    def reason(self) -> str | None:
        return self._cause.reason if self._cause else None

    @property
    def position(self) -> Span | None:
        return self._cause.position if self._cause else None

    @property
    def calls(self) -> tuple[Call, ...]:
        """Those that were in progress at `position`, innermost first."""
        return self._cause.calls if self._cause else ()

    @property
    def warnings(self) -> tuple[Remark, ...]:
        return tuple(remark for remark in self.remarks if remark.is_warning)

    @property
    def _cause(self) -> Remark | None:
        if not self.remarks or self.status == "completed":
            return None
        return None if self.status == "escaped" and not self._says_where_it_escaped() else self.remarks[0]

    def _says_where_it_escaped(self) -> bool:
        return (self.remarks[0].agent, self.remarks[0].status) == (0, "escaped")

    def in_brief(self) -> "Outcome":
        """Without what a program's user has no use for: storage, and servers that are left waiting."""
        remarks = [
            remark
            for remark in self.remarks
            if remark.status != "stuck" or remark.is_warning or self.status == "stuck"
        ]
        return replace(self, storage={}, remarks=tuple(remarks))

    def to_json(self) -> dict[str, Any]:
        agents = [
            {"agent": f"agent{remark.agent}", "outcome": remark.status, **remark.to_json()}
            for remark in self.remarks
            if remark.status == "stuck" or remark is not self._cause
        ]
        warnings = [{"agent": f"agent{remark.agent}", **remark.to_json()} for remark in self.warnings]
        return {
            "outcome": self.status,
            "transients": [plain(datum) for datum in self.transients],
            "bindings": {token: plain(datum) for token, datum in self.bindings.items()},
            "storage": {cell: plain(datum) for cell, datum in self.storage.items()},
            "output": [plain(datum) for datum in self.output],
            "engine": self.engine,
            "steps": self.steps,
            **(self._cause.to_json() if self._cause else {}),
            "agents": agents,
            **({"warnings": warnings} if warnings else {}),
        }

    def __repr__(self) -> str:
        fields = [f"{name}={_repr(value)}" for name, value in vars(self).items() if name != "presentation"]
        return f"Outcome({', '.join(fields)})"

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"presentation": Presentation()}  # a language's holds its whole machine

    def __str__(self) -> str:
        return "\n".join(self._lines())

    def _lines(self) -> Iterator[str]:
        yield self.status
        if self.transients:
            yield f"  transients: {self._shown(tuple_of(self.transients))}"
        if self.bindings:
            quoted = {show(token): datum for token, datum in self.bindings.items()}
            yield f"  bindings:   {self._entries(quoted)}"
        if self.storage:
            yield f"  storage:    {self._entries(self.storage)}"
        for remark in self.remarks[:_ENTRIES]:
            if remark.is_warning:
                pass
            elif remark.status == "stuck":
                yield f"agent{remark.agent} {'waits' if self.status == 'stuck' else 'is left waiting'}:"
            elif remark is not self._cause:
                yield f"agent{remark.agent} {remark.status}:"
            yield str(remark)
        if len(self.remarks) > _ENTRIES:
            yield f"... and {len(self.remarks) - _ENTRIES:,} more"

    def _entries(self, entries: Mapping[str, Value]) -> str:
        shown = [f"{name} = {self._shown(datum)}" for name, datum in islice(entries.items(), _ENTRIES)]
        return ", ".join(shown) + (
            f", and {len(entries) - _ENTRIES:,} more" if len(entries) > _ENTRIES else ""
        )

    def _shown(self, value: Value) -> str:
        if type(value) is not tuple:
            return shortened(self.presentation.shown(value) or show(value, _WIDTH), _WIDTH)
        if not any(map(self.presentation.shown, value[:_ENTRIES])):
            return show(value, _WIDTH)
        return shortened(f"({', '.join(map(self._shown, value[:_WIDTH]))})", _WIDTH)


def _repr(value: Any) -> str:
    """As `repr`, which refuses an integer of over 4,300 digits."""
    if type(value) is tuple:
        return f"({', '.join(map(_repr, value))}{',' * (len(value) == 1)})"
    if type(value) is dict:
        return "{" + ", ".join(f"{key!r}: {_repr(item)}" for key, item in value.items()) + "}"
    if type(value) is Fraction:
        return f"Fraction({show(value.numerator)}, {show(value.denominator)})"
    return show(value) if type(value) is int else repr(value)


def _abridged(calls: tuple[Call, ...], most: int) -> tuple[tuple[Call, ...], int]:
    """The innermost and the outermost, and how many calls were between them."""
    if len(calls) <= most:
        return calls, 0
    half = most // 2
    return calls[:half] + calls[-half:], sum(call.times for call in calls[half:-half])


def json_position(span: Span) -> dict[str, Any]:
    return {"file": span.source.name, "line": span.line, "column": span.column}
