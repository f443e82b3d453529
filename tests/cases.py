"""The conformance cases, and outcomes in a form that compares."""

import json
import tomllib
from pathlib import Path

import actions
from actions.runs.ending import final_outcome

CASES = {
    f"{group}.{name}": case
    for group, cases in tomllib.loads(Path(__file__).with_name("conformance.toml").read_text("utf-8")).items()
    for name, case in cases.items()
}


def key(result):
    """One outcome, from a case or as JSON. It is text, so that true is not 1."""
    stored = result["storage"].values() if "storage" in result else result.get("stored", [])
    fields = {
        "outcome": result.get("outcome", "completed"),
        "transients": result.get("transients", []),
        "bindings": result.get("bindings", {}),
        "stored": sorted(
            json.dumps("uninitialized" if v == {"sort": "uninitialized"} else v) for v in stored
        ),
        "output": result.get("output", []),
    }
    return json.dumps(fields, sort_keys=True)


def every_outcome(action, machine=None, most=20_000):
    """A plain search of all successors. None if there are more than `most` states."""
    pending = [actions.start(action, machine=machine)]
    seen, outcomes = {pending[0].fingerprint}, set()
    while pending:
        if len(seen) > most:
            return None
        successors = actions.successors(pending.pop(), machine=machine)
        if not successors:
            outcomes.add(key(final_outcome(successors).to_json()))
        for step in successors:
            if step.state.fingerprint not in seen:
                seen.add(step.state.fingerprint)
                pending.append(step.state)
    return outcomes
