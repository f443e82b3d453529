"""Compile rules: a module for each facet, and for each part of data notation. Importing one registers it."""

from actions.compiler.lowering.rules import (  # noqa: F401
    abbreviations,
    basic,
    combinators,
    communicative,
    declarative,
    directive,
    entities,
    functional,
    general,
    imperative,
    maps,
    numbers,
    operations,
    reflective,
    sequences,
    truth_values,
    tuples,
    unfolding,
)
