"""Evaluating what the user types."""

import re
from itertools import islice

from actions.data.datum import Datum
from actions.data.individuals import Abstraction
from actions.data.lists import List
from actions.data.maps import Map
from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.facets.components import binding_of
from actions.syntax.printer import inline
from actions.syntax.source import InputError, Source
from actions.views.names import bare
from actions.views.viewpoint import Viewpoint
from actions.yielders.evaluation import meaning

_NAME = re.compile(r"[^\W\d][\w'#-]*")
_PATH = re.compile(rf"{_NAME.pattern}(\.{_NAME.pattern})+")
_SEARCHED = 50  # parts of a record


def bound_to(name: str, viewpoint: Viewpoint) -> Value:
    """What the token for a name is bound to, however the language decorates its tokens; or None.

    After the name may come fields, as in `point.x`.
    """
    name, *fields = name.split(".") if _PATH.fullmatch(name) else [name]
    received = viewpoint.bindings
    tokens = (
        [name] if received.get(name) is not None else [token for token in received if bare(token) == name]
    )
    bound = received.get(tokens[0]) if tokens else None
    for field in fields if tokens else ():
        if (bound := _field(bound, field, viewpoint)) is None:
            raise InputError(f"`{name}` has no field `{field}`")
        name += f".{field}"
    return bound


def _field(record: Value, name: str, viewpoint: Viewpoint) -> Value:
    """The entry for a name in the nearest map that a datum holds, through its cells and constructors."""
    nearest = [record]
    for datum in islice(nearest, _SEARCHED):
        if isinstance(datum := viewpoint.dereferenced(datum), Map):
            if (entry := datum.get(name)) is not None:
                return entry
        elif isinstance(datum, Datum) and not isinstance(datum, Abstraction | List):
            nearest += datum.parts()[::-1]
    return None


def value_of(text: str, viewpoint: Viewpoint) -> Value:
    """What a name is bound to, or else what a yielder yields. The state does not change."""
    if (bound := bound_to(text, viewpoint)) is not None:
        return bound
    try:
        return _yielded(text, viewpoint)
    except Nothing as nothing:
        culprit = nothing.reason.culprit
        raise InputError(f"`{inline(culprit, 100) if culprit else text}` yields nothing: {nothing}") from None


def _yielded(text: str, viewpoint: Viewpoint) -> Value:
    try:
        yielder = viewpoint.machine.notation.yielder(Source(text, "<command>"))
    except InputError:
        if not _NAME.fullmatch(text):
            raise
        return binding_of(text, viewpoint.bindings)
    return meaning(yielder)(viewpoint.label)
