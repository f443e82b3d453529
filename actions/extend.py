"""Everything that a facet, a host or a description's data operations import."""

from actions.data.datum import Datum
from actions.data.individuals import Agent, Message
from actions.data.lists import List
from actions.data.maps import Map
from actions.data.nothing import Nothing, Reason
from actions.data.sorts import Kind, Sort
from actions.data.structure import Value, structure
from actions.facets.components import bindings, commitment, transients
from actions.labels.components import Context, ReadOnly, ReadWrite, WriteOnly
from actions.labels.label import Label
from actions.labels.world import Host
from actions.machine.configurations import (
    Completed,
    Configuration,
    Ended,
    Escaped,
    Failed,
    OneOf,
    Perform,
    Waiting,
)
from actions.machine.facet import Facet
from actions.syntax.source import InputError

__all__ = [
    "Agent",
    "Completed",
    "Configuration",
    "Context",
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
    "ReadOnly",
    "ReadWrite",
    "Reason",
    "Sort",
    "Value",
    "Waiting",
    "WriteOnly",
    "bindings",
    "commitment",
    "structure",
    "transients",
]
