"""The names of a machine's rules, as derivations have them."""

from collections import defaultdict
from collections.abc import Iterator

from actions.debugger.outline import is_a_step
from actions.machine.constructs import Pair, Primitive, Sequel, rule_name
from actions.machine.machine import Machine
from actions.machine.narration import rule_stem
from actions.syntax.operators import Operator


def rule_names(machine: Machine) -> set[str]:
    return {*axioms(machine), *_combinator_rules(machine)}


def axioms(machine: Machine) -> dict[str, set[Operator]]:
    """Each with the constructs whose step it is. An event has none."""
    events = (event for facet in machine.facets for event, _ in facet.events)
    found = defaultdict[str, set[Operator]](set, {rule_name(event): set() for event in events})
    for operator in machine.notation.operators:
        if isinstance(operator, Pair):
            found[operator.passing].add(operator)
        elif isinstance(operator, Primitive) and is_a_step(operator):
            found[rule_name(operator.rule)].add(operator)
    return dict(found)


def _combinator_rules(machine: Machine) -> Iterator[str]:
    for operator in machine.notation.operators:
        if isinstance(operator, Sequel):
            cases = ["left", "right"] if len(operator.holes) > 1 else ["inside"]
            if isinstance(operator, Pair) and operator.decided_by is not None:
                cases += ["left-commits", "right-commits"]
            yield from (
                f"{rule_stem(operator)}-{case}" for case in [*cases, "completed", "escaped", "failed"]
            )
