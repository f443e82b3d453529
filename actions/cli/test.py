"""`actions test`"""

from collections.abc import Iterator, Sequence
from textwrap import indent
from typing import Any, get_args

import click

from actions.api import Engine
from actions.cli.loading import facets_in, json_option, version_option
from actions.cli.reporting import FAILURE, SUCCESS, finish, print_json, say
from actions.data.text import printable, shortened
from actions.runs.outcome import json_position
from actions.testing.coverage import Coverage, Part
from actions.testing.suite import Suite, Verdict
from actions.testing.workers import cores


@click.command("test")
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(readable=False))
@click.option("--language", metavar="NAME|PATH", help="A known language, or a description of your own.")
@click.option(
    "--engine",
    type=click.Choice([*get_args(Engine), "both"]),
    default="auto",
    help="both holds the stepper and compiled code to the result.",
)
@click.option("--coverage", is_flag=True, help="List the equations and alternatives that no test performed.")
@click.option("--jobs", "-j", metavar="N", type=click.IntRange(min=1), help="Use N cores, and not all.")
@click.option(
    "--timeout",
    metavar="SECONDS",
    type=click.FloatRange(0, 10**6, min_open=True),
    default=60,
    help="Fail a run that takes longer (60).",
)
@click.option("--max-steps", metavar="N", type=click.IntRange(min=0), help="Stop each run after N steps.")
@click.option("--facet", "facets", metavar="NAME|FILE.py", multiple=True, help="Add a facet to the machine.")
@click.option("--extern", metavar="COMMAND", help="The command that answers a program's external calls.")
@version_option
@json_option
def command(
    paths: tuple[str, ...],
    language: str | None,
    engine: Any,
    coverage: bool,
    jobs: int | None,
    timeout: float,
    max_steps: int | None,
    facets: tuple[str, ...],
    extern: str | None,
    as_json: bool,
) -> None:
    """Run programs, and compare with what is expected of them.

    A PATH is a program, or a folder of them. NAME.in beside a program is its input, and NAME.out its output.
    Or its comments say `expect: LINE`, `expect failure: WORDS` or `expect refusal: WORDS`.

    \b
    Example:
      actions test examples/silf --engine both --coverage
    """
    suite = Suite(
        paths,
        language,
        engines=("stepper", "compiled") if engine == "both" else (engine,),
        facets=[facet for name in facets for facet in facets_in(name)],
        extern=extern,
        seconds=timeout,
        max_steps=max_steps,
        covering=coverage,
    )
    verdicts = []
    for verdict in suite.verdicts(jobs or cores()):
        verdicts += [verdict] * verdict.is_a_test
        if verdict.faults and not as_json:
            say(f"FAILED {printable(str(verdict.path))}\n" + indent("\n".join(verdict.faults), "  ") + "\n")
    failed, gaps = sum(bool(verdict.faults) for verdict in verdicts), list(_gaps(suite, verdicts))
    if as_json:
        tests = [{"file": str(v.path), "passed": not v.faults, "faults": v.faults} for v in verdicts]
        uncovered = [_json_part(part) for _, missed in gaps for part in missed]
        counts = {"passed": len(verdicts) - failed, "failed": failed}
        print_json({**counts, "tests": tests} | ({"uncovered": uncovered} if coverage else {}))
    else:
        for each, missed in gaps:
            say("\n".join([*map(_gap, missed), _coverage_summary(each, missed)]))
        say(_summary(verdicts, failed))
    finish(FAILURE if failed else SUCCESS)


def _gaps(suite: Suite, verdicts: Sequence[Verdict]) -> Iterator[tuple[Coverage, list[Part]]]:
    for language, coverage in suite.coverage.items():
        performed = (verdict.performed for verdict in verdicts if suite.languages[verdict.path] is language)
        yield coverage, coverage.missed(set().union(*performed))


def _gap(part: Part) -> str:
    text = shortened(" ".join(word for word in part.span.text.split() if word != "|"), 70)
    return f"{part.span}: no test performed the {part.kind} `{printable(text)}`"


def _json_part(part: Part) -> dict[str, Any]:
    return {"kind": part.kind, "function": part.function, "position": json_position(part.span)}


def _coverage_summary(coverage: Coverage, missed: Sequence[Part]) -> str:
    equations, unused = (sum(part.kind == "equation" for part in parts) for parts in (coverage.parts, missed))
    alternatives = f"all but {len(missed) - unused}" if len(missed) > unused else "all"
    return (
        f"{coverage.language.name}: the tests performed {equations - unused} of {equations} equations, "
        f"and {alternatives} of the alternatives in those"
    )


def _summary(verdicts: Sequence[Verdict], failed: int) -> str:
    uncompiled = sum(verdict.is_uncompiled for verdict in verdicts)
    note = f" (the stepper took over from compiled code in {uncompiled})" if uncompiled else ""
    return f"{len(verdicts) - failed} passed, {failed} failed{note}"
