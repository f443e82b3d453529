"""The hook by which a notebook shows an object: a class says `_repr_html_ = as_html`."""

from importlib import import_module


def as_html(self: object) -> str:
    # The one import that points upwards. Only a notebook ever gets here.
    return str(import_module("actions.notebook.cards").html_of(self))
