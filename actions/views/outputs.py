"""The outputs of several outcomes: the first as it was printed, and the others by how they differ from it."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import groupby, takewhile

from actions.data.datum import tuple_of
from actions.data.text import output_text, printable, shortened, show
from actions.runs.outcome import Outcome
from actions.runs.program import Program

_WIDTH, _LINES = 400, 40
_COMPARED = 2_000  # lines; comparing takes quadratic time


def output_lines(outcome: Outcome, program: Program, first: Outcome | None = None) -> list[str]:
    """A heading, and what goes under it. `first` is outcome 1, if this is a later one."""
    if not outcome.output:
        return []
    lines = _lines(outcome)
    if program.language is None or len(lines) <= 1:
        data = tuple_of(outcome.output) if program.language is None else output_text(outcome.output)
        return [f"output:     {show(data, _WIDTH)}"]
    heading, body = "output:", [f"  {line}" for line in lines]
    if first is not None and (others := _lines(first)) == lines:
        return ["output:     as in outcome 1"]
    if first is not None and len(changed := list(_differences(others, lines))) < len(body):
        heading, body = "output, where it differs from that of outcome 1:", changed
    if len(body) > _LINES:
        body[_LINES // 2 : -_LINES // 2] = [f"  ... {len(body) - _LINES:,} more lines"]
    return [heading, *(shortened(printable(line), _WIDTH).rstrip() for line in body)]


def _lines(outcome: Outcome) -> list[str]:
    return output_text(outcome.output).removesuffix("\n").split("\n")


def _differences(old: list[str], new: list[str]) -> Iterator[str]:
    """Marked as in a unified diff. An indented line belongs to the one above it, which heads a record."""
    before, after = _records(old), _records(new)
    heads = [record[0] for record in before], [record[0] for record in after]
    matcher = SequenceMatcher(None, *heads, autojunk=max(len(old), len(new)) > _COMPARED)
    for kind, start, stop, new_start, new_stop in matcher.get_opcodes():
        if kind != "equal":
            yield from (f"- {line}" for record in before[start:stop] for line in record)
            yield from (f"+ {line}" for record in after[new_start:new_stop] for line in record)
            continue
        pairs = zip(before[start:stop], after[new_start:new_stop], strict=True)
        for is_same, run in groupby(pairs, key=lambda pair: pair[0] == pair[1]):
            for (head, *was), (_, *now) in () if is_same else run:
                yield f"  {head}"
                yield from _differences_within(was, now)
            yield from ["  ..."] * is_same


def _differences_within(old: list[str], new: list[str]) -> Iterator[str]:
    same = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], zip(old, new, strict=False)))
    yield from (f"  {line}" for line in old[:same])
    yield from (f"- {line}" for line in old[same:])
    yield from (f"+ {line}" for line in new[same:])


def _records(lines: list[str]) -> list[list[str]]:
    records: list[list[str]] = []
    for line in lines:
        if records and line[:1].isspace():
            records[-1].append(line)
        else:
            records.append([line])
    return records
