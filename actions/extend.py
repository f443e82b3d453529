"""Everything that a facet, a host or a description's data operations import."""

from actions.data.datum import Datum, items_of, tuple_of
from actions.data.individuals import Agent, Cell, Message
from actions.data.kinds import INTEGER, LIST, STRING, one_datum
from actions.data.lists import List
from actions.data.maps import Map
from actions.data.nothing import Nothing, Reason
from actions.data.sorts import Kind, Sort, as_sort
from actions.data.structure import Value, structure
from actions.data.text import show
from actions.facets.components import bindings, commitment, transients
from actions.labels.components import Context, ReadOnly, ReadWrite, WriteOnly
from actions.labels.label import Label
from actions.labels.world import Host
from actions.machine.configurations import (
    AtRest,
    Completed,
    Configuration,
    Ended,
    Escaped,
    Failed,
    OneOf,
    Perform,
    Waiting,
)
from actions.machine.continuations import Continuation, Private
from actions.machine.facet import Facet
from actions.machine.state import launches, stops
from actions.syntax.files import decode, read_bytes
from actions.syntax.source import InputError, Source, Span, did_you_mean
from actions.syntax.terms import Term

__all__ = [
    "INTEGER",
    "LIST",
    "STRING",
    "Agent",
    "AtRest",
    "Cell",
    "Completed",
    "Configuration",
    "Context",
    "Continuation",
    "Datum",
    "Ended",
    "Escaped",
    "Facet",
    "Failed",
    "Host",
    "InputError",
    "Kind",
    "Label",
    "List",
    "Map",
    "Message",
    "Nothing",
    "OneOf",
    "Perform",
    "Private",
    "ReadOnly",
    "ReadWrite",
    "Reason",
    "Sort",
    "Source",
    "Span",
    "Term",
    "Value",
    "Waiting",
    "WriteOnly",
    "as_sort",
    "bindings",
    "commitment",
    "decode",
    "did_you_mean",
    "items_of",
    "launches",
    "one_datum",
    "read_bytes",
    "show",
    "stops",
    "structure",
    "transients",
    "tuple_of",
]
