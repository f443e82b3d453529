"""What a search has found, in words: outcomes and witnesses, more briefly than `run` would put them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice, takewhile
from textwrap import indent

from actions.data.text import shortened
from actions.explorer import Exploration, Verdict, Witness
from actions.runs.hints import hinted
from actions.runs.outcome import Outcome, Remark
from actions.runs.program import Program
from actions.views.names import name_of
from actions.views.outputs import output_lines
from actions.views.telling import Telling
from actions.views.viewpoint import Names
from actions.views.witnesses import Line, episode_line, key_lines
from actions.views.wording import counted, reason_in_phrases, with_names

_WIDTH = 400
_REMARKS = 20
_TOLD = 12  # witnesses; where there are more outcomes, only the first of each bad kind is spelt out
_FEW_LINES, _MANY_LINES = 20, 40  # of a witness; the more for one that goes wrong, or is a verdict's
_UNBRANCHED = 2  # states: the start and the end
_LONGEST_TOLD = 20_000  # steps; telling a witness means taking them all again


def explored(exploration: Exploration, program: Program) -> Iterator[str]:
    """Each outcome and any loop, with an empty line after each."""
    findings, tellings = exploration.findings, _tellings(exploration)
    lines = {number: key_lines(telling) for number, telling in tellings.items()}
    shared = _in_common(list(lines.values()))
    for number, (outcome, witness) in enumerate(findings):
        names = tellings[number].names if number in tellings else {}
        yield f"{number + 1}. {described(outcome, program, findings[0].outcome if number else None, names)}"
        most = _FEW_LINES if outcome.status == "completed" else _MANY_LINES
        yield f"  {_heading(witness, 'witness')}"
        yield from (f"  {line}" for line in _listed(lines.get(number, []), most, shared))
        yield ""
    if (loop := exploration.divergence) is not None:
        yield "diverges"
        yield from (f"  {line}" for line in _told(loop, _telling(loop), "witness"))
        yield ""


def checked(verdict: Verdict, program: Program) -> Iterator[str]:
    """Its witness or counterexample, and the outcome that this leads to."""
    telling = None if verdict.witness is None else _telling(verdict.witness)
    if verdict.witness is not None:
        yield from _told(verdict.witness, telling, "witness" if verdict.holds else "counterexample")
    if verdict.outcome is not None:
        yield described(verdict.outcome, program, names=telling.names if telling else {})


def _tellings(exploration: Exploration) -> dict[int, Telling]:
    """The only way to end needs no telling how, unless it is a deadlock, or is bad and there were choices."""
    statuses = [outcome.status for outcome, _ in exploration.findings]
    chosen: Sequence[int] = range(len(statuses))
    if len(statuses) + exploration.diverges > _TOLD:
        chosen = [statuses.index(status) for status in set(statuses) - {"completed"}]
    elif len(statuses) == 1 and not exploration.diverges and statuses != ["stuck"]:
        chosen = [0] * (statuses != ["completed"] and exploration.states > _UNBRANCHED)
    tellings = {number: _telling(exploration.findings[number].witness) for number in chosen}
    return {number: telling for number, telling in tellings.items() if telling}


def _in_common(witnesses: list[list[Line]]) -> int:
    """How many lines they all start with."""
    rows = zip(*witnesses, strict=False) if len(witnesses) > 1 else ()
    return len([*takewhile(lambda row: len({line.text for line in row}) == 1, rows)])


def _telling(witness: Witness) -> Telling | None:
    return Telling(witness.program, witness) if witness.length <= _LONGEST_TOLD else None


def described(
    outcome: Outcome, program: Program, first: Outcome | None = None, names: Names | None = None
) -> str:
    names = names or {}
    lines = [
        str(replace(outcome, remarks=())),
        *(f"  {line}" for line in output_lines(outcome, program, first)),
    ]
    remarks = hinted(program, outcome.in_brief()).remarks
    idle = [
        each for each in outcome.remarks if each.status == "stuck" != outcome.status and not each.is_warning
    ]
    lines += [indent(_remarked(remark, names), "  ") for remark in remarks[:_REMARKS]]
    if len(remarks) > _REMARKS:
        lines.append(f"  ... and {len(remarks) - _REMARKS:,} more")
    if idle:
        agents = dict.fromkeys(name_of(remark.agent, names) for remark in idle)
        lines.append(f"  left waiting: {shortened(', '.join(agents), _WIDTH)}")
    return "\n".join(lines)


def _remarked(remark: Remark, names: Names) -> str:
    if remark.is_warning or not (remark.agent or remark.status == "stuck"):
        return str(remark)
    if remark.status != "stuck":
        return f"{name_of(remark.agent, names)} {remark.status}: {remark}"
    # An action's reasons speak of agents by their numbers, as its text does.
    place, known = (
        f"{remark.position}: " * bool(remark.position),
        names if remark.action and remark.action.origin else {},
    )
    return f"{name_of(remark.agent, known)} waits: {place}{with_names(reason_in_phrases(remark), known)}"


def _told(witness: Witness, telling: Telling | None, name: str) -> Iterator[str]:
    """A heading, then lines for the steps that matter."""
    yield _heading(witness, name)
    if telling is None:
        return
    yield from _listed(key_lines(telling, stop=witness.loop), _MANY_LINES)
    if (loop := witness.loop) is not None and loop < witness.length:
        every = (episode_line(each, telling) for each in telling.episodes if each.steps.stop > loop)
        yield "  and then, for ever:"
        yield from _listed(key_lines(telling, start=loop) or list(every), _FEW_LINES)


def _heading(witness: Witness, name: str) -> str:
    length, loop = witness.length, witness.loop
    if loop is None:
        return f"{name}: {counted(length, 'step')}"
    if loop == length:
        return f"{name}: {counted(length, 'step')}, then an indivisible action that never ends"
    return f"{name}: {counted(loop, 'step')}, then a loop of {counted(length - loop, 'step')}"


def _listed(lines: list[Line], most: int, shared: int = 0) -> Iterator[str]:
    """Of too many, the first `shared` go, which all witnesses have; and then those in the middle."""
    start = max(0, min(shared - 1, len(lines) - most))
    kept = {*range(start, start + most // 2), *range(len(lines) - most // 2, len(lines))}
    kept |= {*islice((index for index, line in enumerate(lines) if line.is_a_fault), most)}
    for is_kept, run in groupby(enumerate(lines), key=lambda entry: entry[0] in kept):
        yield from (f"{line.step:6}  {line.text}" for _, line in run) if is_kept else ["   ..."]
