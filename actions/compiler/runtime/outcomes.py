"""Reads the outcome off a compiled performance."""

from collections.abc import Iterator
from dataclasses import replace
from types import FrameType

from actions.compiler.needs import Need
from actions.compiler.runtime.cells import require_numbers
from actions.compiler.runtime.endings import Escape, Failure, Mark, caught, marks_in
from actions.compiler.runtime.performance import Performance
from actions.compiler.runtime.turns import Performer
from actions.data.datum import items_of
from actions.data.individuals import UNINITIALIZED
from actions.data.structure import Value
from actions.facets import post
from actions.facets.imperative import storage
from actions.limits import Runaway
from actions.machine.configurations import AtRest, Waiting
from actions.runs.ending import escape_remark, failure_remark, waiting_remark
from actions.runs.outcome import Outcome, Remark, Status


def outcome_of(run: Performance) -> Outcome:
    main = run.performers[0]
    ended = [remark for each in run.performers.values() if each.serial and (remark := _ended(run, each))]
    remarks = sorted([*_waiting(run), *ended], key=lambda remark: remark.agent)
    if (own := _ended(run, main)) is not None:
        given = items_of(main.ending.args[0]) if own.status == "escaped" else ()
        require_numbers(given)
        return replace(_so_far(run, own.status, (own, *remarks)), transients=given)
    if main.ending is None:
        endless = tuple([remark for remark in remarks if remark.status == "limit"])
        return _so_far(run, "limit", endless) if endless else _so_far(run, "stuck", tuple(remarks))
    given, produced = main.ending
    require_numbers((*items_of(given), produced))
    outcome = _so_far(run, "completed", tuple(remarks))
    return replace(outcome, transients=items_of(given), bindings=dict(produced.items()))


def cut_short(run: Performance, reason: str | Exception) -> Outcome:
    remarks = (Remark(0, "limit", str(reason)),)
    if isinstance(reason, Runaway):
        run.boxes.clear()
        return Outcome("limit", output=_output(run), remarks=remarks, engine="compiled")
    return _so_far(run, "limit", remarks)


def _so_far(run: Performance, status: Status, remarks: tuple[Remark, ...]) -> Outcome:
    if Need.STORAGE in run.needs:
        cells = list(run.label.read(storage, agent=0).items())
    else:
        cells = [(box.number, UNINITIALIZED if box.value is None else box.value) for box in run.boxes]
        cells = cells or (run.agents[0].table.items() if run.agents else [])
    shown = {f"cell{number}": datum for number, datum in cells}
    return Outcome(status, storage=shown, output=_output(run), remarks=remarks, engine="compiled")


def _output(run: Performance) -> tuple[Value, ...]:
    return run.label.read(post.output).parts()


def _ended(run: Performance, performer: Performer) -> Remark | None:
    ending, number, explainer = performer.ending, performer.agent.number, run.explainer
    if isinstance(ending, Failure):
        run.install(performer.root)
        failed = explainer.failure(caught(ending).args[0])
        return failure_remark(number, failed, explainer.calls_of(failed))
    if isinstance(ending, Escape):
        calls = explainer.calls(reversed(marks_in(ending.__traceback__)))
        return escape_remark(number, items_of(ending.args[0]), explainer.term(ending.args[1]), calls)
    return None


def _waiting(run: Performance) -> Iterator[Remark]:
    for strand in run.waiting():
        assert strand.wait is not None
        run.install(strand)
        term, why = strand.wait
        if not isinstance(why, AtRest):
            calls = run.explainer.calls(_marks(strand.coroutine.gr_frame))
            yield waiting_remark(run.agent.number, term, why if isinstance(why, Waiting) else why(), calls)


def _marks(frame: FrameType | None) -> Iterator[Mark]:
    while frame is not None:
        yield frame.f_code, frame.f_lasti
        frame = frame.f_back
