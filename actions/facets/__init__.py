"""The facets of action notation. Each is a module of named rules over the label components it lists."""

from actions.facets.basic import basic as BASIC
from actions.facets.communicative import communicative as COMMUNICATIVE
from actions.facets.declarative import declarative as DECLARATIVE
from actions.facets.directive import directive as DIRECTIVE
from actions.facets.functional import functional as FUNCTIONAL
from actions.facets.hybrid import hybrid as HYBRID
from actions.facets.imperative import imperative as IMPERATIVE
from actions.facets.reflective import reflective as REFLECTIVE

STANDARD = (BASIC, FUNCTIONAL, DECLARATIVE, IMPERATIVE, REFLECTIVE, DIRECTIVE, COMMUNICATIVE, HYBRID)

__all__ = [
    "BASIC",
    "COMMUNICATIVE",
    "DECLARATIVE",
    "DIRECTIVE",
    "FUNCTIONAL",
    "HYBRID",
    "IMPERATIVE",
    "REFLECTIVE",
    "STANDARD",
]
