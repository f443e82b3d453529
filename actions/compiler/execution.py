"""Runs compiled code, and reads the outcome off it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from actions import limits
from actions.compiler.generation import generate
from actions.compiler.ir.units import Unsupported
from actions.compiler.runtime.agents import Process
from actions.compiler.runtime.explanations import Explainer
from actions.compiler.runtime.linkage import NAMES
from actions.compiler.runtime.objects import Escape, Failure, NeedsStepper
from actions.compiler.runtime.performance import Performance
from actions.data.datum import items_of, tuple_of
from actions.data.individuals import UNINITIALIZED, Abstraction, Cell
from actions.data.structure import Structure, substructures
from actions.limits import LimitReached, python_frames
from actions.runs.ending import escape_remark, failure_remark
from actions.runs.outcome import Outcome, Remark, Status
from actions.runs.program import Program
from actions.runs.restarting import Deliveries
from actions.runs.stepper import Interrupted, step_through
from actions.syntax.terms import Term

Notice = Callable[[str], object]
"""Is told why the stepper has taken over."""


def run_compiled(program: Program, max_steps: int | None = None, notice: Notice | None = None) -> Outcome:
    try:
        code, terms = generate(program, limited=max_steps is not None)
    except Unsupported as why:
        return _on_the_stepper(program, max_steps, notice, why)
    module: dict[str, Any] = {}
    exec(compile(code, "<compiled action>", "exec"), module)
    return run_module(module, program, terms, max_steps, notice)


def run_module(
    module: dict[str, Any],
    program: Program,
    terms: list[Term],
    max_steps: int | None = None,
    notice: Notice | None = None,
) -> Outcome:
    given = [part for datum in program.given if isinstance(datum, Structure) for part in substructures(datum)]
    if any(isinstance(part, Abstraction | Cell) for part in given):
        return _on_the_stepper(
            program, max_steps, notice, Unsupported("it is given a cell or an abstraction")
        )
    module.update(NAMES, PROGRAM=program, TERMS=terms)
    for name, value in module["constants"]():
        module[name] = value
    has_agents, has_storage_table, waits_beside_a_sibling = module["MODES"]
    explainer = Explainer(terms, module["PLACES"], has_storage_table)
    run = module["run"] = Performance(program, explainer, max_steps, waits_beside_a_sibling)
    try:
        with python_frames(limits.CALL_DEPTH):
            run.take_turns(lambda: module["main"](tuple_of(program.given)), has_agents)
        return _outcome(run, program)
    except NeedsStepper as why:
        if not program.is_repeatable:
            return _cut_short(run, program, f"compiled code cannot go on, since {why}; use --engine stepper")
        return _on_the_stepper(Deliveries(run.delivered).resumed(program), max_steps, notice, why)
    except LimitReached as limit:
        return _cut_short(run, program, str(limit))
    except RecursionError:
        return _cut_short(
            run, program, f"recursion went deeper than the limit of {limits.CALL_DEPTH:,} calls"
        )
    except KeyboardInterrupt:
        raise Interrupted(_cut_short(run, program, "interrupted")) from None


def _outcome(run: Performance, program: Program) -> Outcome:
    main = run.agents[0]
    remarks = tuple(remark for agent in run.agents if (remark := _remark(run, agent)) is not None)
    so_far = _so_far(run, program, "stuck" if main.ending is None else "failed", remarks)
    if isinstance(main.ending, Escape):
        return replace(so_far, status="escaped", transients=items_of(main.ending.args[0]))
    if isinstance(main.ending, tuple):
        given, produced = main.ending
        return replace(
            so_far, status="completed", transients=items_of(given), bindings=dict(produced.items())
        )
    return so_far


def _remark(run: Performance, agent: Process) -> Remark | None:
    if isinstance(agent.ending, Failure):
        return failure_remark(agent.number, run.explainer.failure(agent.ending.args[0], run.label(agent)))
    if isinstance(agent.ending, Escape) and agent.number:
        return escape_remark(agent.number, items_of(agent.ending.args[0]))
    return agent.waiting() if agent.waiting and agent.ending is None else None


def _cut_short(run: Performance, program: Program, reason: str) -> Outcome:
    return _so_far(run, program, "limit", (Remark(0, "limit", reason),))


def _so_far(run: Performance, program: Program, status: Status, remarks: tuple[Remark, ...]) -> Outcome:
    cells = [(box.number, UNINITIALIZED if box.value is None else box.value) for box in run.boxes]
    storage = {f"cell{number}": datum for number, datum in cells or run.agents[0].storage.items()}
    return Outcome(status, storage=storage, output=tuple(run.output), remarks=remarks, engine="compiled")


def _on_the_stepper(
    program: Program, max_steps: int | None, notice: Notice | None, why: Exception
) -> Outcome:
    if notice is not None:
        notice(f"the stepper performs this action, since {why}")
    return step_through(program, max_steps=max_steps)
