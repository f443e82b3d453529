"""Evaluating what the user types."""

import re

from actions.data.nothing import Nothing
from actions.data.structure import Value
from actions.facets.components import binding_of
from actions.syntax.printer import inline
from actions.syntax.source import InputError, Source
from actions.views.names import bare
from actions.views.viewpoint import Viewpoint
from actions.yielders.evaluation import meaning

_NAME = re.compile(r"[^\W\d][\w'#-]*")


def bound_to(name: str, viewpoint: Viewpoint) -> Value:
    """What the token for a name is bound to, however the language decorates its tokens; or None."""
    received = viewpoint.bindings
    tokens = (
        [name] if received.get(name) is not None else [token for token in received if bare(token) == name]
    )
    return received.get(tokens[0]) if tokens else None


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
