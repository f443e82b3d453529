"""What a module that `actions compile` has written imports."""

from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from types import FunctionType
from typing import Any

import click

from actions.api import prepare
from actions.cli.group import guarded, prepare_process
from actions.cli.loading import at_the_console, json_option, load
from actions.cli.outcomes import report
from actions.cli.reporting import Output, finish
from actions.compiler.cache import linkable
from actions.compiler.execution import run_compiled
from actions.compiler.modules import made_by
from actions.compiler.needs import Need
from actions.data.structure import Value
from actions.runs.hints import hinted
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.stepper import Interrupted
from actions.syntax.source import Source


class Compiled:
    """Under another release or description than wrote the module, its source is compiled afresh."""

    def __init__(
        self,
        module: dict[str, Any],
        *,
        made_by: str,
        name: str,
        language: str | None,
        facets: Sequence[str],
        is_action: bool,
        terms: Sequence[int],
        source: str,
        needs: int | None = None,
    ) -> None:
        self._module, self._made_by, self._terms = module, made_by, terms
        self._needs = needs
        self._load = partial(load, Source(source, name), language, facets, is_action=is_action)

    @cached_property
    def _program(self) -> Program:
        return self._load()

    def perform(self, given: Value = (), *, inputs: Iterable[Value] | None = None) -> Outcome:
        return self._run(prepare(self._program, given, inputs=inputs))

    def _run(self, program: Program) -> Outcome:
        program = program.with_hosts(*[host.live() for host in program.machine.world.hosts.values()])
        if self._needs is None or "main" not in self._module or self._made_by != made_by(program):
            return hinted(program, run_compiled(program))
        ready = linkable(program, self._own_copy(), Need(self._needs), self._terms)
        return hinted(program, run_compiled(program, ready=ready))

    def _own_copy(self) -> dict[str, Any]:
        """Each performance has its own globals, since several may be under way at once."""
        module = dict(self._module)
        for name, function in self._module.items():
            if isinstance(function, FunctionType) and function.__globals__ is self._module:
                module[name] = FunctionType(function.__code__, module, name, function.__defaults__)
        return module

    def main(self) -> None:
        @click.command()
        @click.argument("data", required=False)
        @click.option("--given", metavar="DATA", help="Transients for the action, in data notation.")
        @json_option
        def command(data: str | None, given: str | None, as_json: bool) -> None:
            """Perform the compiled action. DATA is the same as --given."""
            with guarded():
                program = self._program.given_text(Source(given or data or "()", "--given"))
                output = Output(of_a_program=program.language is not None)
                try:
                    outcome = self._run(at_the_console(program, None if as_json else output.write))
                except Interrupted as interruption:
                    outcome = interruption.outcome
                finish(report(outcome, output, as_json))

        prepare_process()
        command()
