"""Runs each program on each engine, and gathers the verdicts."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from actions.api import Engine, assemble, perform
from actions.descriptions.catalogue import installed
from actions.descriptions.language import Language
from actions.facets import STANDARD
from actions.limits import LimitReached
from actions.machine.facet import Facet
from actions.runs.console import data_in
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.runs.sources import Recognised, recognise
from actions.syntax.files import read_source
from actions.syntax.python_files import blame
from actions.syntax.source import InputError
from actions.testing.comments import comment_lines
from actions.testing.comparison import outcome_faults, refusal_faults, warning_faults
from actions.testing.coverage import Coverage
from actions.testing.discovery import extension, find_programs
from actions.testing.expectations import Expectations, read_expectations
from actions.testing.workers import OutOfTime, in_parallel, time_limit


@dataclass
class Verdict:
    path: Path
    faults: list[str] = field(default_factory=list)
    is_a_test: bool = True
    is_uncompiled: bool = False  # compiled code was asked for, but the stepper took over
    performed: set[int] = field(default_factory=set)  # by the numbers of its language's `Coverage`


class Suite:
    """Raises `InputError` if there are no programs, or if a language does not load."""

    def __init__(
        self,
        paths: Iterable[str],
        language: str | None = None,
        *,
        engines: Sequence[Engine] = ("auto",),
        facets: Sequence[Facet] = (),
        extern: str | None = None,
        seconds: float = 60,
        max_steps: int | None = None,
        covering: bool = False,
    ) -> None:
        self.engines, self.extern, self.seconds, self.max_steps = engines, extern, seconds, max_steps
        self._machine = assemble([*STANDARD, *facets])
        load = cache(lambda name: Language(name, facets))
        self.languages: dict[Path, Language | None] = {}
        for path in find_programs(paths, None if language is None else load(language)):
            if language is None and extension(path) not in ("", "act", *installed()):
                raise InputError(
                    f"{path}: no installed language is called `{extension(path)}`; add --language"
                )
            name = language or (extension(path) if extension(path) in installed() else None)
            self.languages[path] = None if name is None else load(name)
        used = filter(None, dict.fromkeys(self.languages.values())) if covering else ()
        self.coverage = {each: Coverage(each.root, facets) for each in used}

    def verdicts(self, jobs: int) -> Iterator[Verdict]:
        return in_parallel(
            self._verdict, list(self.languages), jobs, lambda path: Verdict(path, ["its process was killed"])
        )

    def _verdict(self, path: Path) -> Verdict:
        verdict = Verdict(path)
        try:
            self._test(verdict, self.languages[path])
        except OutOfTime:
            verdict.faults.append(f"it did not end within {self.seconds:g} s (--timeout)")
        except (InputError, LimitReached) as error:
            verdict.faults.append(str(error))
        except (MemoryError, RecursionError) as error:
            verdict.faults.append(f"it ran out of {'memory' if isinstance(error, MemoryError) else 'stack'}")
        except Exception as error:
            if os.environ.get("ACTIONS_TRACEBACK"):
                raise
            verdict.faults.append(str(blame(error, "Python code (set ACTIONS_TRACEBACK=1 to see where)")))
        return verdict

    def _test(self, verdict: Verdict, language: Language | None) -> None:
        file = recognise(read_source(verdict.path, may_be_empty=True))
        comments = comment_lines(file.source, None if file.is_action else language)
        expected = read_expectations(verdict.path, comments)
        verdict.is_a_test = expected.is_a_test
        if not expected.is_a_test:
            return
        faults: dict[str, list[Engine]] = {}
        for engine in self.engines:
            try:
                program, outcome = self._run(file, language, expected, engine)
            except InputError as refusal:
                verdict.faults += refusal_faults(expected, refusal)
                break
            verdict.is_uncompiled |= engine == "compiled" and outcome.engine != engine
            found = outcome_faults(expected, outcome, of_a_program=language is not None)
            for fault in (*warning_faults(expected, program.warnings), *found):
                faults.setdefault(fault, []).append(engine)
        verdict.faults += [
            fault if len(engines) == len(self.engines) else f"with --engine {engines[0]}, {fault}"
            for fault, engines in faults.items()
        ]
        if language is not None and (coverage := self.coverage.get(language)):
            # A run of its own, since probes take steps, which could change the verdict.
            verdict.performed = coverage.performed = set()
            with suppress(InputError, OutOfTime):
                self._run(file, coverage.language, expected, "stepper")

    def _run(
        self, file: Recognised, language: Language | None, expected: Expectations, engine: Engine
    ) -> tuple[Program, Outcome]:
        with time_limit(self.seconds):
            program, inputs = self._program(file, language), data_in(expected.input.splitlines())
            return program, perform(program, engine=engine, inputs=inputs, max_steps=self.max_steps)

    def _program(self, file: Recognised, language: Language | None) -> Program:
        if language is None:
            return Program(self._machine, self._machine.parse(file.source), file.source)
        read = language.read_action if file.is_action else language.translate
        return read(file.source, extern=self.extern)
