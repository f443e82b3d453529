"""`actions check`"""

from collections.abc import Iterator
from typing import Any

import click

from actions.cli.findings import checked
from actions.cli.loading import at_the_console, json_option, takes_a_program
from actions.cli.picturing import Pictures, draws_pictures
from actions.cli.reporting import FAILURE, LIMIT, SUCCESS, finish, print_json, say, tell
from actions.cli.searching import in_words, progress_line, takes_search_options
from actions.explorer import Verdict, check
from actions.runs.program import Program
from actions.syntax.files import check_writable
from actions.views.wording import counted


class _FormulaLast(click.Command):
    """With -e there is no FILE, so the one argument is the formula."""

    def invoke(self, ctx: click.Context) -> Any:
        if ctx.params["formula"] is None and ctx.params["text"] is not None:
            ctx.params["file"], ctx.params["formula"] = None, ctx.params["file"]
        if ctx.params["formula"] is None:
            ctx.fail("give a FORMULA, such as 'AF completed', after FILE or -e TEXT")
        return super().invoke(ctx)

    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        return ["[OPTIONS]", "[FILE]", "FORMULA"]


@click.command("check", cls=_FormulaLast)
@takes_a_program
@click.argument("formula", required=False)
@click.option(
    "--fair", is_flag=True, help="Leave out traces in which a thread could step for ever, and does not."
)
@takes_search_options
@click.option(
    "--save-trace",
    metavar="FILE",
    type=click.Path(),
    help="Save the witness or counterexample, for --replay.",
)
@draws_pictures
@json_option
def command(
    program: Program,
    formula: str,
    save_trace: str | None,
    pictures: Pictures | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Decide a formula of CTL over all traces.

    A formula is made with EF, AF, EG, AG, E[_ U _], A[_ U _], not, and, or and implies. Its atoms are
    completed, escaped, failed, stuck, and yielders of truth-values, which may read cells, variables
    (`the cell bound to "x"`), `the output` (a list) and `the output text`.

    \b
    Example:
      actions check -e 'allocate a cell then (store 1 in it and store 2 in it)' \\
        'AG (completed implies the integer stored in cell0 is 2)'
    """
    if save_trace is not None:
        check_writable(save_trace)
    program = at_the_console(program)
    with progress_line() as progress:
        verdict = check(program, formula, progress=progress, **options)
    for warning in verdict.warnings:
        tell(f"warning: {warning}")
    if save_trace is not None and verdict.witness is not None:
        verdict.witness.save(save_trace)
    elif save_trace is not None:
        tell(f"{save_trace} is not written: no one trace shows this verdict")
    if as_json:
        print_json(verdict.to_json())
    else:
        say("\n".join(_report(verdict, program)))
    if pictures:
        from actions.viewer.all_runs import AllRuns

        pictures.write(AllRuns.checked(program, formula, verdict))
    finish({True: SUCCESS, False: FAILURE, None: LIMIT}[verdict.holds])


def _report(verdict: Verdict, program: Program) -> Iterator[str]:
    yield f"{verdict} ({counted(verdict.states, 'state')})" + "".join(
        f": {limit}" for limit in verdict.limits
    )
    yield from in_words(verdict.causes)
    yield from checked(verdict, program)
