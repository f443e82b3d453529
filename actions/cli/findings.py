"""What a search has found, in words: outcomes and witnesses, more briefly than `run` would put them."""

from collections.abc import Iterator
from dataclasses import replace
from textwrap import indent

from actions.data.datum import tuple_of
from actions.data.text import output_text, shortened, show
from actions.explorer import Witness
from actions.facets.components import commitment, redirections
from actions.facets.post import buffer
from actions.machine.configurations import OneOf
from actions.machine.narration import changes, ending
from actions.machine.step import Step
from actions.runs.outcome import Outcome, Remark
from actions.runs.program import Program
from actions.syntax.printer import inline
from actions.views.wording import counted

_OUTPUT_WIDTH, _ACTION_WIDTH = 400, 60
_REMARKS = 20
_LONGEST_TOLD = 20_000  # steps; telling a witness means taking them all again


def described(outcome: Outcome, program: Program) -> str:
    lines = [str(replace(outcome, remarks=()))]
    if outcome.output:
        output = tuple_of(outcome.output) if program.language is None else output_text(outcome.output)
        lines.append(f"  output:     {show(output, _OUTPUT_WIDTH)}")
    idle = [remark for remark in outcome.remarks if remark.status == "stuck" != outcome.status]
    remarks = [remark for remark in outcome.remarks if remark not in idle]
    lines += [indent(_remarked(remark), "  ") for remark in remarks[:_REMARKS]]
    if len(remarks) > _REMARKS:
        lines.append(f"  ... and {len(remarks) - _REMARKS:,} more")
    if idle:
        agents = dict.fromkeys(f"agent{remark.agent}" for remark in idle)
        lines.append(f"  left waiting: {shortened(', '.join(agents), _OUTPUT_WIDTH)}")
    return "\n".join(lines)


def _remarked(remark: Remark) -> str:
    if remark.status == "stuck":
        return f"agent{remark.agent} waits: {remark.to_json()['reason']}"
    return f"agent{remark.agent} {remark.status}: {remark}" if remark.agent else str(remark)


def told(witness: Witness, name: str, most: int) -> Iterator[str]:
    """A heading, then up to `most` of the steps that matter, the last ones rather than the first."""
    length, loop = witness.length, witness.loop
    if loop is None:
        yield f"{name}: {counted(length, 'step')}"
    elif loop == length:
        yield f"{name}: {counted(length, 'step')}, then an indivisible action that never ends"
    else:
        yield f"{name}: {counted(loop, 'step')}, then a loop of {counted(length - loop, 'step')}"
    if most and length <= _LONGEST_TOLD:
        steps = list(enumerate(witness, 1))
        yield from _listed([(number, step) for number, step in steps[:loop] if _matters(step)], most)
        if loop is not None and (again := steps[loop:]):
            yield "  and then, for ever:"
            yield from _listed([(number, step) for number, step in again if _matters(step)] or again, most)


def _matters(step: Step) -> bool:
    """Whether it touches what others can see, or settles a choice."""
    site, label = step.site, step.label
    if site is None or label.writes or any(component is not redirections for component, _, _ in label.reads):
        return True
    if site.passed is not None:
        return site.action.origin is None  # in a translated program, it is how conditionals work
    return isinstance(site.attempt(label.identity_before()), OneOf)


def _listed(steps: list[tuple[int, Step]], most: int) -> Iterator[str]:
    if len(steps) > most:
        yield "   ..."
    for number, step in steps[-most:]:
        effects = "; ".join(_effects(step))
        yield f"{number:6}  {_phrase(step)}" + (f"  =>  {effects}" if effects else "")


def _phrase(step: Step) -> str:
    """Who took it and where, in the words of the program if there is one."""
    if step.site is None:
        return f"[{step.rule}]"
    action, position = step.site.action, step.position
    text = (
        " ".join(action.origin.phrase.text[:1000].split()) if action.origin else inline(action, _ACTION_WIDTH)
    )
    words = [
        f"agent{step.label.agent}" * (step.label.agent > 0 or len(step.before.performers) > 1),
        f"{position.line}:{position.column}" if position else "",
        f"[{step.rule}]" * (step.site.passed is not None),
        shortened(text, _ACTION_WIDTH),
    ]
    return " ".join(filter(None, words))


def _effects(step: Step) -> Iterator[str]:
    """As in a trace, less what goes without saying."""
    if (words := ending(step.result)) not in ("", "completes"):
        yield words
    label = step.label.under(step.label.context)
    label.emitted = {
        component: items for component, items in label.emitted.items() if component is not commitment
    }
    if step.site is not None:
        label.writes = tuple(access for access in label.writes if access[0] is not buffer)
    yield from changes(label)
