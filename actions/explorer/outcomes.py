"""Which outcomes count as the same."""

import json
from collections.abc import Hashable

from actions.data.text import output_text
from actions.runs.outcome import Outcome
from actions.runs.program import Program


def is_endless(outcome: Outcome) -> bool:
    """Whether an indivisible action loops for ever. That has no step, so it looks like an ending."""
    return any(remark.status == "limit" for remark in outcome.remarks)


def distinction(program: Program, outcome: Outcome) -> tuple[str, frozenset[Hashable]]:
    """What makes two outcomes two. Deadlocks differ in who waits where; a program's output is one text."""
    fields = outcome.to_json()
    output = fields["output"] if program.language is None else output_text(outcome.output)
    shown = [outcome.status, fields["transients"], fields["bindings"], fields["storage"], output]
    waits = [
        (each.agent, each.action) for each in outcome.remarks if each.status == outcome.status == "stuck"
    ]
    return json.dumps(shown), frozenset(waits)
