"""Reporting how one run ended."""

from typing import Any

from actions.cli.reporting import FAILURE, LIMIT, SUCCESS, Output, print_json, say, tell
from actions.runs.outcome import Outcome


def report(outcome: Outcome, output: Output, as_json: bool, **more: Any) -> int:
    """Returns the exit code. `more` are further fields for the JSON."""
    if as_json:
        print_json(outcome.to_json() | more)
    elif output.of_a_program:
        output.end_line()
        tell(str(outcome.in_brief()))
    else:
        say(str(outcome))
    return {"completed": SUCCESS, "limit": LIMIT}.get(outcome.status, FAILURE)
