"""Says how what a program did differs from what was expected of it."""

from collections.abc import Iterator, Sequence
from difflib import unified_diff
from itertools import islice

from actions.data.datum import tuple_of
from actions.data.text import output_text, printable, shortened, show, show_output
from actions.runs.outcome import Outcome
from actions.syntax.source import InputError, Span, one_of
from actions.testing.expectations import Complaint, Expectations, plainly_spaced

_LINES_SHOWN, _LINES_COMPARED, _WIDTH = 40, 400, 200


def refusal_faults(expected: Expectations, refusal: InputError) -> Iterator[str]:
    if not expected.refusals:
        yield f"it was refused:\n{refusal}"
    elif not any(_fits(wanted, refusal.message, refusal.span) for wanted in expected.refusals):
        yield f"expected a refusal{_described(expected.refusals)}, but it was this one:\n{refusal}"


def warning_faults(expected: Expectations, warnings: Sequence[InputError]) -> Iterator[str]:
    for wanted in expected.warnings:
        if not any(_fits(wanted, warning.message, warning.span) for warning in warnings):
            found = "".join(f"\n{warning}" for warning in warnings)
            instead = f"only:{found}" if found else "none"
            yield f"expected a warning{_described([wanted])}, but there was {instead}"


def outcome_faults(expected: Expectations, outcome: Outcome, of_a_program: bool) -> Iterator[str]:
    yield from _ending_faults(expected, outcome)
    printed = _lines(output_text(outcome.output)) if of_a_program else _items(outcome)
    if expected.output is not None:
        wanted = _lines(expected.output)
        # For an action, `actions run FILE > NAME.out` saves the outcome too.
        if not of_a_program and outcome.status in wanted[len(printed) :]:
            yield from _differences(wanted, printed + _lines(str(outcome)))
        else:
            yield from _differences(wanted, printed)
    if expected.lines or expected.output is None:
        yield from _differences(expected.lines, list(map(plainly_spaced, printed)))


def _ending_faults(expected: Expectations, outcome: Outcome) -> Iterator[str]:
    status = expected.outcome or ("failed" if expected.failures else "completed")
    found = f"but the outcome is {outcome.in_brief()}"
    if expected.refusals:
        yield f"expected a refusal{_described(expected.refusals)}, {found}"
    elif expected.failures:
        reason = outcome.reason or ""
        if outcome.status != status or not any(_fits(c, reason, outcome.position) for c in expected.failures):
            yield f"expected a failure{_described(expected.failures)}, {found}"
    elif outcome.status != status:
        yield f"expected the outcome {status}, {found}"
    elif expected.result not in (None, result := show(tuple_of(outcome.transients))):
        yield f"expected the result {expected.result}, but it is {shortened(result, _WIDTH)}"


def _fits(wanted: Complaint, message: str, span: Span | None) -> bool:
    if wanted.words not in message:
        return False
    if wanted.line is None:
        return True
    return span is not None and span.line <= wanted.line <= span.line + span.text.count("\n")


def _described(complaints: Sequence[Complaint]) -> str:
    each = (
        (f" at line {line}" if line else "") + (f' that says "{words}"' if words else "")
        for words, line in complaints
    )
    return one_of(dict.fromkeys(each)).replace("  ", " ")


def _lines(text: str) -> list[str]:
    """The last line need not be ended."""
    return text.replace("\r\n", "\n").removesuffix("\n").split("\n") if text else []


def _items(outcome: Outcome) -> list[str]:
    return [line for item in outcome.output for line in _lines(show_output(item) or "\n")]


def _differences(wanted: list[str], printed: list[str]) -> Iterator[str]:
    if wanted == printed:
        return
    pairs = enumerate(zip(wanted, printed, strict=False))
    first = next((at for at, (one, other) in pairs if one != other), min(len(wanted), len(printed)))
    window = slice(max(0, first - 2), first + _LINES_COMPARED)
    changes = list(islice(unified_diff(wanted[window], printed[window], n=2, lineterm=""), 3, None))
    shown = [
        "..." if line[0] == "@" else f"{line[0]} {_visible(line[1:])}" for line in changes[:_LINES_SHOWN]
    ]
    heading = f"the output differs at its line {first + 1:,} (- expected, + printed):"
    yield "\n".join([heading, *shown, *["..."] * (len(changes) > _LINES_SHOWN)])


def _visible(line: str) -> str:
    return shortened(line if line == printable(line).rstrip() else show(line), _WIDTH)
