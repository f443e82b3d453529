"""What the command does, as functions. `actions/__init__.py` names the public ones."""

import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Literal, get_args

from actions.data.datum import Datum, items_of
from actions.data.individuals import Abstraction
from actions.data.lists import List
from actions.data.structure import Value, substructures
from actions.data.text import exact
from actions.facets import STANDARD
from actions.flavors import Flavor, guided, oracle, random, standard
from actions.labels.world import Host
from actions.limits import python_frames
from actions.machine.facet import Facet
from actions.machine.machine import Machine
from actions.machine.state import State
from actions.machine.step import Step
from actions.machine.successors import Successors
from actions.runs.console import Console
from actions.runs.ending import presented
from actions.runs.hints import hinted
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.sources import recognise
from actions.runs.stepper import step_through
from actions.syntax.files import read_source
from actions.syntax.printer import layout as layout
from actions.syntax.source import InputError, Source, did_you_mean
from actions.syntax.terms import Term
from actions.version import __version__ as __version__
from actions.yielders.results import shown

if TYPE_CHECKING:
    from actions.descriptions.language import Language
    from actions.explorer import Exploration, Verdict

Engine = Literal["auto", "stepper", "compiled"]

Performable = str | os.PathLike[str] | Term | Program


def assemble(facets: Iterable[Facet] = STANDARD, *, hosts: Iterable[Host] = ()) -> Machine:
    """A machine with these facets, and data notation."""
    return Machine(facets, hosts=hosts)


@cache
def standard_machine() -> Machine:
    return assemble()


@python_frames()
def parse(text: str | os.PathLike[str], *, machine: Machine | None = None, name: str = "<text>") -> Term:
    """The action that `text` or a file writes. Raises `InputError`, with a position in `name`."""
    source = recognise(read_source(text)).source if isinstance(text, os.PathLike) else Source(text, name)
    return (machine or standard_machine()).parse(source)


@python_frames()
def language(name_or_path: str | os.PathLike[str]) -> "Language":
    """An installed language, or a description of your own. Its `translate` makes what `perform` takes."""
    from actions.descriptions.language import Language

    return Language(name_or_path)


@python_frames()
def prepare(
    action: Performable,
    given: Value = (),
    machine: Machine | None = None,
    inputs: Iterable[Value] | None = None,
) -> Program:
    """`given` is a datum or a tuple of them. A Python list stands for a list."""
    if isinstance(action, Program):
        program = action
    elif isinstance(action, os.PathLike):
        program = _program_in(action, machine)
    elif isinstance(action, str | Term):
        machine = machine or standard_machine()
        term = machine.parse(action) if isinstance(action, str) else action
        program = Program(machine, term, term.span.source if term.span else None)
    else:
        raise TypeError(f"an action is text, a `Path`, a `Term` or a `Program`, not {shown(action)}")
    if data := tuple(map(_datum, items_of(given))):
        program = replace(program, given=data, given_terms=())
    return program if inputs is None else program.with_hosts(Console(map(_datum, inputs)))


def _program_in(path: os.PathLike[str], machine: Machine | None) -> Program:
    file = recognise(read_source(path))
    if file.language is None:
        return prepare((machine or standard_machine()).parse(file.source), machine=machine)
    described = language(file.language)
    return (described.read_action if file.is_action else described.translate)(file.source)


@python_frames()
def perform(
    action: Performable,
    *,
    given: Value = (),
    flavor: Flavor = standard,
    machine: Machine | None = None,
    engine: Engine = "auto",
    inputs: Iterable[Value] | None = None,
    max_steps: int | None = None,
    on_step: Callable[[Step], object] | None = None,
    notice: Callable[[str], object] | None = None,
) -> Outcome:
    """Performs the action once.

    `inputs` are what `user-agent` sends, and `on_step` sees each step taken. `notice` is told why, if the
    stepper has to take over from the compiler.
    """
    _check_options(flavor, engine, max_steps)
    program = prepare(action, given, machine, inputs)
    outcome = _performed(program, flavor, engine, max_steps, on_step, notice)
    return hinted(program, presented(program, outcome))


def _check_options(flavor: object, engine: object, max_steps: object) -> None:
    if engine not in (engines := get_args(Engine)):
        near = did_you_mean(str(engine), engines)
        raise InputError(f"`engine` is 'auto', 'stepper' or 'compiled', not {shown(engine)}{near}")
    if not callable(flavor) or flavor in (random, guided, oracle):
        raise InputError(
            "`flavor` is a function of a state and its successors, such as `flavors.standard` or"
            f" `flavors.random(seed=1)`, not {getattr(flavor, '__name__', None) or shown(flavor)}"
        )
    if max_steps is not None and not (isinstance(max_steps, int | float) and max_steps >= 0):
        raise InputError(f"`max_steps` is a number of steps or None, not {shown(max_steps)}")


def _performed(
    program: Program,
    flavor: Flavor,
    engine: Engine,
    max_steps: int | None,
    on_step: Callable[[Step], object] | None,
    notice: Callable[[str], object] | None,
) -> Outcome:
    is_unseen = flavor is standard and on_step is None
    if engine == "compiled" and not is_unseen:
        raise InputError("compiled code follows the standard flavor, and shows no steps; use the stepper")
    if is_unseen:
        program = program.with_hosts(*[host.live() for host in program.machine.world.hosts.values()])
    if engine == "stepper" or not is_unseen:
        return step_through(program, flavor, max_steps=max_steps, on_step=on_step)
    from actions.compiler.engines import run_on

    return run_on(engine, program, max_steps, notice)


@python_frames()
def explore(
    action: Performable,
    *,
    given: Value = (),
    machine: Machine | None = None,
    inputs: Iterable[Value] | None = None,
    reduce: bool = True,
    max_states: int | None = None,
    client: object = None,
) -> "Exploration":
    """Every outcome, each with a witness. With a `client` of Dask's, its workers search."""
    from actions import explorer

    program = prepare(action, given, machine, inputs)
    return explorer.explore(program, reduce=reduce, max_states=max_states, client=client)


@python_frames()
def check(
    action: Performable,
    formula: str,
    *,
    fair: bool = False,
    given: Value = (),
    machine: Machine | None = None,
    inputs: Iterable[Value] | None = None,
    reduce: bool = True,
    max_states: int | None = None,
    client: object = None,
) -> "Verdict":
    """Decides a formula of CTL over all traces, or over all that are `fair` to every thread."""
    from actions import explorer

    program = prepare(action, given, machine, inputs)
    return explorer.check(program, formula, fair=fair, reduce=reduce, max_states=max_states, client=client)


@python_frames()
def start(action: Performable, *, given: Value = (), machine: Machine | None = None) -> State:
    """The state before the first step."""
    return prepare(action, given, machine).start()


def successors(state: State, *, machine: Machine | None = None) -> Successors:
    """The steps out of a state, in rule order. Each is worked out only when it is asked for."""
    return (machine or standard_machine()).successors(state)


def _datum(value: Value) -> Value:
    if isinstance(value, list):
        return List.of(map(_datum, value))
    if isinstance(value, float | Fraction):
        return exact(Fraction(str(value)) if isinstance(value, float) else value)
    if type(value) not in (bool, int, str) and not isinstance(value, Datum):
        raise TypeError(f"{value!r} is not a datum")
    for part in substructures(value) if isinstance(value, Datum) else ():
        if isinstance(part, Abstraction) and part.is_compiled and part.bindings is not None:
            raise InputError(
                "a closure that compiled code gave cannot be given again, since it has not kept its"
                ' bindings; perform the action that gives it with engine="stepper"'
            )
    return value
