"""What a program is expected to do, read from its comments and from the files beside it.

    print 1 + 2;  // expect: 3
    print x;      // expect failure: x is not declared

The spellings of the tests of Robert Nystrom's "Crafting Interpreters" are read too.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, get_args

from actions.runs.outcome import Status
from actions.syntax.files import read_source
from actions.syntax.source import InputError, Span, one_of

OUTPUT_SUFFIXES = (".out", ".expected")
INPUT_SUFFIXES = (".in",)

_DIRECTIVE = re.compile(
    r"""(?: ^(?:(?i:rem)\b)?\W*? | //\s* )
    (?: expect (?:[ ](?P<kind>failure|runtime[ ]error|refusal|warning|result|outcome))? :[ \t]? (?P<text>.*)
      | (?:\[ (?:(?P<implementation>\w+)[ ])? line[ ](?P<line>\d{1,9}) \][ ])? Error (?:[ ]at[ ].+?)? :[ ]
      | (?P<nontest>nontest$) )""",
    re.VERBOSE,
)


class Complaint(NamedTuple):
    """A failure, a refusal or a warning: words that its message has, and its line if that matters."""

    words: str
    line: int | None


@dataclass
class Expectations:
    lines: list[str] = field(default_factory=list)  # of output, by the comments
    output: str | None = None  # by NAME.out
    input: str = ""
    outcome: str | None = None
    result: str | None = None
    failures: list[Complaint] = field(default_factory=list)  # a run ends at the first, so any one will do
    refusals: list[Complaint] = field(default_factory=list)
    warnings: list[Complaint] = field(default_factory=list)
    is_a_test: bool = True


def read_expectations(program: Path, comments: Iterable[Span]) -> Expectations:
    expected = Expectations(
        output=_text_beside(program, OUTPUT_SUFFIXES), input=_text_beside(program, INPUT_SUFFIXES) or ""
    )
    for comment in comments:
        if found := _DIRECTIVE.search(plainly_spaced(comment.text)):
            _note(expected, found, comment)
    return expected


def plainly_spaced(line: str) -> str:
    """In a comment, nobody can see a no-break space, or a space at the end."""
    return line.replace("\u00a0", " ").rstrip()


def file_beside(program: Path, suffixes: Iterable[str]) -> Path | None:
    """For `sieve.silf`, either `sieve.silf.out` or `sieve.out`."""
    names = (name + suffix for suffix in suffixes for name in (program.name, program.stem))
    return next((path for path in map(program.with_name, names) if path.is_file()), None)


def _text_beside(program: Path, suffixes: Iterable[str]) -> str | None:
    path = file_beside(program, suffixes)
    return None if path is None else read_source(path, may_be_empty=True).text


def _note(expected: Expectations, directive: re.Match[str], comment: Span) -> None:
    kind, text = directive["kind"], (directive["text"] or "").strip()
    follows_code = comment.source.line(comment.line)[: comment.column - 1].strip()
    complaint = Complaint(text, comment.line if follows_code else None)
    if directive["nontest"]:
        expected.is_a_test = False
    elif directive["text"] is None:
        # Nystrom's wording is that of his own parsers, and `[c line 3]` is only for the one in C.
        if directive["implementation"] != "c":
            expected.refusals.append(Complaint("", int(directive["line"] or 0) or complaint.line))
    elif kind is None:
        expected.lines.append(directive["text"])
    elif kind == "result":
        expected.result = text
    elif kind == "outcome":
        if text not in get_args(Status):
            raise InputError(f"an outcome is {one_of(get_args(Status))}", comment)
        expected.outcome = text
    else:
        lists = {"refusal": expected.refusals, "warning": expected.warnings}
        lists.get(kind, expected.failures).append(complaint)
