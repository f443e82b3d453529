"""Steps, labels and failures in words."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from actions.data.datum import tuple_of
from actions.data.maps import EMPTY_MAP, Map
from actions.data.nothing import Interest, Reason, Words
from actions.data.structure import Value
from actions.data.text import show
from actions.labels.label import Label, value_in
from actions.machine.configurations import Completed, Configuration, Ended, Escaped, Failed
from actions.machine.sites import Site
from actions.machine.zipper import SPENT, Fork, surroundings
from actions.syntax.operators import Operator
from actions.syntax.printer import inline
from actions.syntax.terms import Term

_WIDTH = 60
_CONGRUENCES = 200


def narrate(
    rule: str, action: Term | None, label: Label, result: Configuration | None, name_agent: bool
) -> str:
    """One line: the rule, where it applied, and what came of it."""
    if action is None:
        return f"[{rule}] {_effects(label, result)}"
    where = " ".join(
        filter(None, [f"agent{label.agent}" * name_agent, action.position and str(action.position)])
    )
    return f"[{rule}] {where}: {deed(action, label, result, _WIDTH)}"


def deed(action: Term, label: Label, result: Configuration | None, width: int) -> str:
    """The action, and what came of it."""
    effects = _effects(label, result)
    return inline(action, width) + (f"  =>  {effects}" if effects else "")


def _effects(label: Label, result: Configuration | None) -> str:
    return "; ".join(filter(None, [ending(result), *changes(label)]))


def ending(result: Configuration | None) -> str:
    if isinstance(result, Failed):
        return f"fails: {why(result.reason, result.action)}"
    if isinstance(result, Escaped):
        return f"escapes with {show(tuple_of(result.transients), _WIDTH)}"
    if not isinstance(result, Completed):
        return ""
    gives = f"gives {show(tuple_of(result.transients), _WIDTH)}" if result.transients else ""
    produces = f"produces {show_bindings(result.bindings, 4)}" if result.bindings is not EMPTY_MAP else ""
    return ", ".join(filter(None, [gives, produces])) or "completes"


def show_bindings(bindings: Map, most: int) -> str:
    entries = [f"{show(token)} = {show(datum, _WIDTH)}" for token, datum in bindings.items()[:most]]
    return ", ".join(entries + ["..."] * (len(bindings) > most))


def changes(label: Label, word: Callable[[Value, int], str] = show) -> Iterator[str]:
    """What the label has that the identity has not. A facet's `Reason` leaves the wording of data to us."""
    for component, agent, key in dict.fromkeys(label.writes):
        value = value_in(label.after, component, agent)
        said = component.describe(value, key) if component.describe else _named(component.name, " = ", value)
        if words := _worded(said, word):
            yield words if component.shared or agent == label.agent else f"agent{agent}: {words}"
    for emitted, items in label.emitted.items():
        for item in items:
            said = emitted.describe(item) if emitted.describe else _named(emitted.name, ": ", item)
            if words := _worded(said, word):
                yield words


def _named(name: str, sign: str, value: Value) -> Reason:
    return Reason("{}{}", Words(str, name + sign), value)


def _worded(said: str | Reason | None, word: Callable[[Value, int], str]) -> str | None:
    if not isinstance(said, Reason):
        return said
    return said.template.format(
        *(each if isinstance(each, Words) else word(each, _WIDTH) for each in said.data)
    )


def why(reason: Reason, action: Term) -> str:
    """The reason, with the part of `action` that met it."""
    culprit = reason.culprit
    if culprit is None or culprit is action:
        return str(reason)
    return f"`{inline(culprit, 100)}` {'fails' if culprit.operator.is_action else 'yields nothing'}: {reason}"


def explain(failure: Failed) -> str:
    if failure.reason.interest is Interest.WORDED or (
        failure.action.origin and failure.reason.culprit is None
    ):
        return str(failure.reason)
    return f"`{inline(failure.action, 100)}` fails: {why(failure.reason, failure.action)}"


class Inference(NamedTuple):
    rule: str
    action: Term | None


class Derivation(NamedTuple):
    congruences: list[Inference]  # outermost first; each has the next as its premise
    omitted: bool  # whether more stand outside those
    axiom: Inference
    silent: list[Inference]  # the rules for ended operands that followed, in order


def derivation(rule: str, site: Site | None, label: Label, endings: list[tuple[Term, Ended]]) -> Derivation:
    congruences = []
    for around in islice(surroundings(site.frames, site.fork), _CONGRUENCES + 1) if site else ():
        if not isinstance(around, Fork):
            # A frame that has saved one operand's result waits for the other.
            side = "left" if around.saved is None or around.saved[0] else "right"
            side = side if len(around.action.operands) > 1 else "inside"
            congruences.append(Inference(f"{rule_stem(around.action.operator)}-{side}", around.action))
        elif around.side != SPENT:
            side = ("left", "right")[around.side] + "-commits" * (around.pair.decided_by in label.emitted)
            congruences.append(Inference(f"{rule_stem(around.action.operator)}-{side}", around.action))
    silent = [
        Inference(f"{rule_stem(term.operator)}-{type(ended).__name__.lower()}", term)
        for term, ended in endings
    ]
    axiom = Inference(rule, site.action if site else None)
    return Derivation(congruences[:_CONGRUENCES][::-1], len(congruences) > _CONGRUENCES, axiom, silent)


def rule_stem(combinator: Operator) -> str:
    """What the names of its rules start with, as `and-then` does in `and-then-left`."""
    return "-".join(" ".join(combinator.phrases).split())
