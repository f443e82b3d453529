"""The functionalities of the standard operators that only take data and yield or give data.

Each is written in data notation, with `;` between operands. Of several, the first that surely fits is the
one. Of an operator that is not listed, such as a facet's own, nothing is assumed.
"""

from functools import cache
from typing import NamedTuple

from actions.facets import STANDARD
from actions.lint.estimates import Estimate, of_sort
from actions.machine.machine import Machine
from actions.syntax.source import Source
from actions.yielders.evaluation import constant_value

_PAIR_OF_NUMBERS = "(number, number) | (approximation, approximation)"
_COMBINED = tuple(
    f"(Y1 {combinator} Y2)"
    for combinator in ("or", "trap", "and", "and then", "then", "moreover", "hence", "before", "thence")
)

_FUNCTIONALITIES: dict[tuple[str, ...], list[str]] = {
    ("not Y",): ["truth-value -> truth-value"],
    ("both of Y", "either of Y"): ["(truth-value, truth-value) -> truth-value"],
    ("all of Y",): ["truth-value* -> truth-value"],
    ("successor of Y", "predecessor of Y", "negation of Y", "absolute of Y"): [
        "integer -> integer",
        "number -> number",
        "approximation -> approximation",
    ],
    ("sum of Y", "product of Y"): [
        "integer* -> integer",
        "number* -> number",
        "approximation+ -> approximation",
    ],
    ("min of Y", "max of Y"): ["integer+ -> integer", "number+ -> number", "approximation+ -> approximation"],
    ("difference of Y",): [
        "(integer, integer) -> integer",
        "(number, number) -> number",
        "(approximation, approximation) -> approximation",
        "(set, set) -> set",
    ],
    ("quotient of Y",): ["(number, number) -> number", "(approximation, approximation) -> approximation"],
    ("integer-quotient of Y", "integer-remainder of Y"): ["(integer, integer) -> integer"],
    ("Y1 is less than Y2", "Y1 is greater than Y2", "Y1 is at most Y2", "Y1 is at least Y2"): [
        "number; number -> truth-value",
        "approximation; approximation -> truth-value",
    ],
    ("is-less-than of Y", "is-greater-than of Y"): [f"{_PAIR_OF_NUMBERS} -> truth-value"],
    ("Y1 is equal to Y2",): ["data; data -> truth-value"],
    ("approximately Y",): ["number | string | approximation -> approximation"],
    ("exactly Y",): ["number | approximation -> number"],
    ("truncation of Y",): ["number | approximation -> integer | approximation"],
    ("fraction of Y",): ["number | approximation -> number | approximation"],
    ("distinct of Y",): ["data -> truth-value"],
    ("tree of Y",): ["data -> tree"],
    ("branches of Y", "leaves of Y"): ["tree -> data"],
    ("uppercase of Y", "lowercase of Y"): ["character -> character", "string -> string"],
    ("Y1 is included in Y2",): ["set; set -> truth-value"],
    ("count of Y",): ["data -> natural"],
    ("list of Y",): ["data -> list"],
    ("string of Y",): ["character* -> string"],
    ("items of Y",): ["string -> character*", "list -> data"],
    ("head of Y",): ["string -> character", "list -> datum"],
    ("tail of Y",): ["string -> string", "list -> list"],
    ("concatenation of Y",): ["list* -> list", "string+ -> string", "(list | string)+ -> list | string"],
    ("break of Y",): ["(string, natural) -> (string, string)", "(list, natural) -> (list, list)"],
    ("code of Y",): ["character -> natural"],
    ("character of Y",): ["natural -> character"],
    ("decimal of Y",): ["string | character -> number", "number | approximation -> string"],
    ("set of Y",): ["data -> set"],
    ("elements of Y",): ["set -> data"],
    ("union of Y",): ["set* -> set"],
    ("intersection of Y",): ["set+ -> set"],
    ("map Y1 to Y2",): ["datum; datum -> map"],
    ("Y1 at Y2",): ["map; datum -> datum"],
    ("overlay of Y", "disjoint-union of Y"): ["map* -> map"],
    ("mapped-set of Y", "range of Y"): ["map -> set"],
    ("Y1 omitting Y2", "Y1 restricted to Y2"): ["map; set -> map", "set; data -> set"],
    ("current bindings", "current storage", "current redirections"): ["-> map"],
    ("current buffer",): ["-> list"],
    ("application Y1 to Y2",): ["abstraction; data -> abstraction"],
    ("closure Y", "indirect closure Y"): ["abstraction -> abstraction"],
    _COMBINED: ["abstraction; abstraction -> abstraction"],
    ("provision of Y",): ["data -> abstraction"],
    ("production of Y",): ["map -> abstraction"],
    ("performing-agent", "contracting-agent", "subordinate an agent"): ["-> agent"],
    ("sender of Y", "receiver of Y"): ["message -> agent"],
    ("contents of Y",): ["message -> datum"],
    ("serial of Y",): ["message -> natural"],
    # Actions that complete, and produce no bindings.
    ("complete", "commit"): ["-> ()"],
    ("unstore Y", "reserve Y", "unreserve Y", "deallocate Y"): ["cell -> ()"],
    ("allocate a cell",): ["-> cell"],
    ("allocate Y cells",): ["natural -> list"],
    ("undirect Y",): ["token -> ()"],
    ("send Y", "offer Y"): ["message -> ()"],
    ("remove Y",): ["message -> ()"],
    ("receive Y",): ["message -> message"],
}

WRITTEN = {name: written for names, written in _FUNCTIONALITIES.items() for name in names}


class Functionality(NamedTuple):
    operands: list[Estimate]
    result: Estimate


@cache
def functionalities(operator_name: str) -> list[Functionality]:
    halves = (written.split("->") for written in WRITTEN.get(operator_name, ()))
    return [
        Functionality([standard_sort(text) for text in operands.split(";") if text], standard_sort(result))
        for operands, result in halves
    ]


@cache
def standard_sort(text: str) -> Estimate:
    return of_sort(constant_value(_standard_machine().notation.yielder(Source(text))))


@cache
def _standard_machine() -> Machine:
    return Machine(STANDARD)
