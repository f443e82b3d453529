"""Data for people to read: cells show what they hold, and abstractions the phrase that they came from."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import islice

from actions.data.datum import Datum
from actions.data.individuals import Abstraction
from actions.data.structure import Structure, Value
from actions.data.text import printable, shortened, show
from actions.runs.outcome import Remark
from actions.syntax.operators import Level
from actions.syntax.printer import inline
from actions.syntax.source import Span
from actions.syntax.terms import Term
from actions.views.memo import remembered

Follow = Callable[[Value], Value]
"""What a cell or an indirection leads to. For any other datum, None."""

Shown = Callable[[Value], str | None]
"""A datum in a language's own words, if it has any for it."""

_ACTION_WIDTH = 48
_LONG_ROW = 12
_WANTED = re.compile(r"cannot go on: it wants (.*?), (?:and none has come|but its buffer holds)")
_AGENT = re.compile(r'"(?:[^"\\]|\\.)*"|`[^`]*`|\bagent(\d{1,9})\b')


def worded(
    value: Value, width: int, follow: Follow = lambda datum: None, shown: Shown = lambda datum: None
) -> str:
    """At most `width` characters. A reference is followed only the first time, since data may be cyclic."""
    text, followed = "", set()
    pending: list[Iterator[Value]] = [iter([(value,)])]
    while pending and len(text) <= width:
        piece: Value = next(pending[-1], None)
        if piece is None:
            pending.pop()
        elif type(piece) is str:
            text += piece
        else:
            datum = piece[0] if len(piece) == 1 else piece
            if type(datum) is not tuple and (words := shown(datum)) is not None:
                text += printable(words[: width + 1])
            elif (target := follow(datum)) is not None and datum not in followed:
                followed.add(datum)
                pending.append(iter([f"{show(datum)} -> ", (target,)]))
            else:
                pending.append(_pieces(datum, width))
    return shortened(text, width)


def _pieces(value: Value, width: int) -> Iterator[Value]:
    """As `Datum.written`: a string stands as it is, and a tuple is data."""
    if type(value) is tuple:
        yield "("
        for index, item in enumerate(value):
            yield from (", " * bool(index), (item,))
        yield ")"
    elif isinstance(value, Abstraction):
        text = f"{'closure ' * (value.bindings is not None)}abstraction of {_enclosed(value.action)}"
        yield from (text,) if value.transients is None else (f"application {text} to ", value.transients)
    elif isinstance(value, Datum):
        yield from value.written()
    elif isinstance(value, Term):
        yield _enclosed(value)
    elif isinstance(value, Structure):
        yield from (f"{type(value).__name__} of ", value.parts())
    else:
        yield show(value[: width + 1] if type(value) is str else value, width + 1)


@remembered
def brief(term: Term, width: int) -> str:
    """The start of a term; but the end of a long row of combinators, whose start is far to seek."""
    first = term
    for _ in range(_LONG_ROW):
        if first.operator.level is not Level.ACTION:
            return inline(term, width)
        first = first.operands[0]
    return shortened(f"...{term.operator.texts[1]}{inline(term.operands[-1], width)}", width)


def _enclosed(action: Term) -> str:
    is_compound = any(operand.operator.is_action for operand in action.operands)
    return denotation(action) if action.origin and is_compound else f"({brief(action, _ACTION_WIDTH)})"


@remembered
def denotation(action: Term) -> str:
    """The semantic function and the phrase that an action of a translated program came from."""
    assert action.origin is not None
    return f"{action.origin.function} [[ {on_one_line(action.origin.phrase, _ACTION_WIDTH)} ]]"


def in_a_line(remark: Remark, names: Mapping[int, str] | None = None) -> str:
    verb = {"stuck": "waits", "limit": "was stopped"}.get(remark.status, remark.status)
    place = f" at line {remark.position.line}" if remark.position else ""
    who = f"agent{remark.agent} " * (remark.agent > 0 or remark.status == "stuck")
    return with_names(f"{who}{verb}{place}: {remark.reason}", names or {})


def wait_in_brief(remark: Remark, names: Mapping[int, str]) -> str:
    """A wait for a message is told by its sort, or in a program by its phrase. Others have their reasons."""
    if (wanted := _WANTED.search(remark.reason)) is None or remark.action is None:
        return in_a_line(replace(remark, reason=reason_in_phrases(remark)), names)
    place = f" at line {remark.position.line}" if remark.position else ""
    origin = remark.action.origin
    what = f" in `{on_one_line(origin.phrase, _ACTION_WIDTH)}`" if origin else f" for {wanted[1]}"
    return with_names(f"agent{remark.agent} waits{place}{what}", names)


def reason_in_phrases(remark: Remark) -> str:
    """With the program's phrase for the primitive that cannot go on."""
    _, verb, why = remark.reason.partition("` cannot go on: ")
    origin = remark.action.origin if remark.action else None
    return f"`{on_one_line(origin.phrase, _ACTION_WIDTH)}{verb}{why}" if origin and verb else remark.reason


def with_names(text: str, names: Mapping[int, str]) -> str:
    """The text of a reason, with the agents outside its quotations named."""
    return _AGENT.sub(lambda found: names.get(int(found[1]), found[0]) if found[1] else found[0], text)


def on_one_line(span: Span, width: int) -> str:
    text = span.source.text[span.start : min(span.end, span.start + 20 * width)]
    return shortened(printable(" ".join(islice(text.split(), width))), width)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
