"""Actions, languages and results as HTML for a notebook's output. It is all text, with no script."""

from collections.abc import Iterable, Iterator
from functools import singledispatch
from html import escape
from itertools import chain, groupby, islice

from actions.cli.findings import checked, explored
from actions.data.datum import tuple_of
from actions.data.text import output_text, shortened, show
from actions.descriptions.language import Language
from actions.explorer import Exploration, Verdict
from actions.runs.outcome import Outcome
from actions.runs.program import Program
from actions.syntax.printer import lines
from actions.syntax.source import Source
from actions.syntax.terms import Term
from actions.typesetting.document import Document, Section
from actions.typesetting.html import html
from actions.typesetting.reading import action_blocks, of_language
from actions.views.wording import counted

_LINES, _CARDS, _OUTPUT = 300, 50, 20_000  # the most that is shown, since a notebook keeps it in its file
_GOOD, _BAD, _OPEN = "#2e9e57", "#d9453d", "#d99114"
_COLOURS = {"completed": _GOOD, "holds": _GOOD, "failed": _BAD, "stuck": _BAD, "does not hold": _BAD}
_PRE = "margin:0;padding:0;border:0;background:none;white-space:pre-wrap;overflow-wrap:anywhere"


class ProgramOutcome(Outcome):
    """That of a program, whose output is one text and whose storage is of no interest."""


@singledispatch
def html_of(subject: object) -> str:
    raise TypeError(f"a {type(subject).__name__} has no HTML")


@html_of.register
def _term(term: Term) -> str:
    laid_out = lines(term)
    shown = Source("\n".join(map(str, laid_out[:_LINES])))
    typeset = html(Document("action", "", [Section("", "", action_blocks(shown))]), fragment=True)
    return typeset + _left_out(len(laid_out) - _LINES, "line")


@html_of.register
def _program(program: Program) -> str:
    return _term(program.action)


@html_of.register
def _language(language: Language) -> str:
    """A language that a cell defines shows that cell's equations, and not those of all that it needs."""
    document = of_language(language)
    is_in_a_file = language.root.is_file()
    return html(document._replace(sections=document.sections[: None if is_in_a_file else 1]), fragment=True)


@html_of.register
def _outcome(outcome: Outcome) -> str:
    printed, (status, *details) = _told(outcome)
    return _text(printed) + _card(status, status, details)


def _told(outcome: Outcome) -> tuple[list[str], list[str]]:
    """The lines that it printed, and those that say how it ended. An action's output is data, as a rule."""
    is_of_a_program = isinstance(outcome, ProgramOutcome)
    status, *details = str(outcome.in_brief() if is_of_a_program else outcome).split("\n")
    printed = output_text(outcome.output)
    if outcome.output and not is_of_a_program and "\n" not in printed:
        return [], [status, f"  output:     {show(tuple_of(outcome.output), _OUTPUT)}", *details]
    return shortened(printed, _OUTPUT).splitlines(), [status, *details]


@html_of.register
def _exploration(exploration: Exploration) -> str:
    cards = (_card(heading, heading.split()[-1], details) for heading, *details in _findings(exploration))
    more = len(exploration.findings) + exploration.diverges - _CARDS
    return "".join([*cards, _left_out(more, "outcome"), _note(_summary(exploration))])


def _findings(exploration: Exploration) -> Iterator[list[str]]:
    witness = exploration.findings[0].witness if exploration.findings else exploration.divergence
    paragraphs = groupby(explored(exploration, witness.program) if witness else (), bool)
    return islice(("\n".join(lines).split("\n") for is_told, lines in paragraphs if is_told), _CARDS)


def _summary(exploration: Exploration) -> str:
    found = f"{counted(len(exploration.findings), 'outcome')} in {counted(exploration.states, 'state')}"
    if exploration.complete:
        return f"{found}; {'some' if exploration.diverges else 'no'} trace diverges"
    return f"{found} so far; the search is incomplete: {'; '.join(exploration.limits)}"


@html_of.register
def _verdict(verdict: Verdict) -> str:
    heading, *details = _judged(verdict)
    return _card(heading, str(verdict), details)


def _judged(verdict: Verdict) -> Iterator[str]:
    yield f"{verdict} ({counted(verdict.states, 'state')})"
    yield from verdict.limits
    yield from (f"warning: {warning}" for warning in verdict.warnings)
    yield from checked(verdict, verdict.witness.program) if verdict.witness else ()


def text_of(result: Outcome | Exploration | Verdict) -> str:
    """The same without HTML, for IPython in a terminal."""
    if isinstance(result, Exploration):
        return "\n\n".join([*map("\n".join, _findings(result)), _summary(result)])
    return "\n".join(chain(*_told(result)) if isinstance(result, Outcome) else _judged(result))


def framed(page: str) -> str:
    """A whole page, whose script cannot reach the notebook."""
    style = "width:100%;height:42em;border:1px solid #8884"
    return f'<div><iframe sandbox="allow-scripts" style="{style}" srcdoc="{escape(page)}"></iframe></div>'


def _card(heading: str, status: str, details: Iterable[str]) -> str:
    colour = _COLOURS.get(status, _OPEN)
    return (
        f'<div style="margin:.4em 0;padding:.1em .8em;border-left:4px solid {colour}">'
        f'<b style="color:{colour}">{escape(heading)}</b>{_text(details)}</div>'
    )


def _text(text: Iterable[str]) -> str:
    joined = escape("\n".join(text))
    return f'<pre style="{_PRE}">{joined}</pre>' if joined else ""


def _left_out(number: int, noun: str) -> str:
    return _note(f"... and {counted(number, f'more {noun}')}") if number > 0 else ""


def _note(text: str) -> str:
    return f'<p class="tex2jax_ignore">{escape(text)}</p>'
