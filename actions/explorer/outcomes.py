"""Which outcomes count as the same."""

import json
from collections.abc import Hashable, Iterable

from actions.data.structure import Value
from actions.data.text import show_output
from actions.runs.outcome import Outcome
from actions.runs.program import Program


def output_text(output: Iterable[Value]) -> str:
    return "".join(map(show_output, output))


def as_reported(program: Program, outcome: Outcome) -> Outcome:
    """A program's storage is no concern of its user's."""
    return outcome if program.language is None else outcome.in_brief()


def is_endless(outcome: Outcome) -> bool:
    """Whether an indivisible action loops for ever. That has no step, so it looks like an ending."""
    return any(remark.status == "limit" for remark in outcome.remarks)


def distinction(program: Program, outcome: Outcome) -> Hashable:
    """What makes two outcomes two. Deadlocks differ in who waits where; a program's output is one text."""
    fields = outcome.to_json()
    output = fields["output"] if program.language is None else output_text(outcome.output)
    shown = [outcome.status, fields["transients"], fields["bindings"], fields["storage"], output]
    waits = [
        (each.agent, each.action) for each in outcome.remarks if each.status == outcome.status == "stuck"
    ]
    return json.dumps(shown), frozenset(waits)
