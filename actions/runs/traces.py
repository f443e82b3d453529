"""Saved traces: the choices of a run and, for a program, the description that gave it those choices."""

import json
import os
from dataclasses import dataclass, field
from hashlib import blake2b
from typing import Any

from actions.data.datum import tuple_of
from actions.data.text import show
from actions.flavors import Flavor, Stop
from actions.machine.state import State
from actions.machine.step import FIRST, Choice, Step
from actions.machine.successors import Successors
from actions.runs.program import Program
from actions.syntax.files import read_source, write_whole
from actions.syntax.operators import LITERAL
from actions.syntax.source import InputError, Source, Span

FORMAT = "action-notation trace"
VERSIONS = (1, 2)  # the second adds a description


@dataclass
class Trace:
    action: str  # a digest, to tell a trace of some other action
    given: str
    steps: int = 0
    choices: dict[int, Choice] = field(default_factory=dict)  # by step; the others took the first successor
    name: str = "the trace"
    description: str | None = None  # packed, by `descriptions/snapshots.py`

    @staticmethod
    def of(program: Program) -> "Trace":
        description = program.description.packed if program.description else None
        return Trace(digest_of(program), _given(program), description=description)

    def record(self, step: Step) -> None:
        if step.choice != FIRST:
            self.choices[self.steps] = step.choice
        self.steps += 1

    def choice(self, step: int) -> Choice:
        return self.choices.get(step, FIRST)

    def fitted(self, program: Program) -> Program:
        """The program, given what the recorded run was given. Refuses a trace of another run."""
        if self.action != digest_of(program):
            raise self.of_another_program()
        if self.given == _given(program):
            return program
        if program.given:
            raise InputError(f"{self.name}: this trace was saved with --given '{self.given}'")
        return program.given_text(Source(self.given, self.name))

    def of_another_program(self) -> InputError:
        return InputError(f"{self.name}: this trace was saved from a different action or program")

    def flavor(self) -> Flavor:
        """Makes the same choices again, and stops where the trace does."""
        numbers = iter(range(self.steps))

        def select(state: State, successors: Successors) -> Step:
            if (number := next(numbers, None)) is None:
                raise Stop(f"the trace ends here, after {self.steps:,} steps")
            if (step := successors.chosen(self.choice(number))) is None:
                raise InputError(
                    f"{self.name}: step {number + 1} makes a choice that this run does not offer"
                )
            return step

        return select

    def to_json(self) -> dict[str, Any]:
        choices = [[step, *choice] for step, choice in self.choices.items()]
        head = {"format": FORMAT, "version": 1, "action": self.action, "given": self.given}
        carried = {} if self.description is None else {"version": 2, "description": self.description}
        return {**head, "steps": self.steps, "choices": choices, **carried}

    def save(self, path: str | os.PathLike[str]) -> None:
        write_whole(path, json.dumps(self.to_json()) + "\n")

    @staticmethod
    def load(path: str | os.PathLike[str]) -> "Trace":
        source = read_source(path)
        try:
            fields = json.loads(source.text)
        except json.JSONDecodeError as error:
            raise InputError(
                f"this is not a saved trace: {error.msg}", Span(source, error.pos, error.pos)
            ) from None
        except (RecursionError, ValueError):
            raise InputError("this is not a saved trace", Span(source, 0, 0)) from None
        return _from_json(fields, source)


def _from_json(fields: Any, source: Source) -> Trace:
    def refusal(key: str, message: str) -> InputError:
        at = max(0, source.text.find(f'"{key}"'))
        return InputError(message, Span(source, at, at))

    def is_count(number: Any) -> bool:
        return type(number) is int and number >= 0

    if isinstance(fields, dict) and "witness" in fields:  # an outcome of `explore`, or a verdict of `check`
        fields = fields["witness"]
    if not isinstance(fields, dict) or "version" not in fields:
        raise refusal("format", "this is not a saved trace: it has no version")
    if (version := fields["version"]) not in VERSIONS or not is_count(version):
        raise refusal(
            "version", f"this trace has version {version!r:.20}; this release reads up to {VERSIONS[-1]}"
        )
    choices, description = fields.get("choices"), fields.get("description") if version > 1 else None
    for key, is_sound in {
        "format": fields.get("format") == FORMAT,
        "action": isinstance(fields.get("action"), str),
        "given": isinstance(fields.get("given"), str),
        "steps": is_count(fields.get("steps")),
        "choices": isinstance(choices, list)
        and all(isinstance(row, list) and len(row) == 3 and all(map(is_count, row)) for row in choices),
    }.items():
        if not is_sound:
            raise refusal(key, f'the trace is damaged: its "{key}" is missing or malformed')
    if version > 1 and not isinstance(description, str):
        raise refusal("version", f'the trace is damaged: one of version {version} needs a "description"')
    by_step = {step: (redex, alternative) for step, redex, alternative in fields["choices"]}
    return Trace(fields["action"], fields["given"], fields["steps"], by_step, source.name, description)


def _given(program: Program) -> str:
    return str(program.given_terms[0]) if program.given_terms else show(tuple_of(program.given))


def digest_of(program: Program) -> str:
    """Of the phrases and literals in prefix order, so that layout, articles and comments do not count."""
    digest = blake2b(digest_size=12)
    pending = [program.action]
    while pending:
        term = pending.pop()
        text = show(term.value) if term.operator is LITERAL else " ".join(term.operator.phrases)
        digest.update(f"{text}/{len(term.operands)}\n".encode())
        pending += reversed(term.operands)
    return digest.hexdigest()
