"""`actions debug`"""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing

import click

from actions.cli.choosing import takes_a_flavor
from actions.cli.loading import takes_a_program
from actions.cli.reporting import Output, is_styled, say, tell
from actions.data.structure import Value
from actions.debugger.breakpoints import at_choices
from actions.debugger.dialogue import converse
from actions.debugger.prompt import TypedInput, scripted, typed
from actions.debugger.session import Session
from actions.debugger.timeline import Timeline
from actions.flavors import Flavor, standard
from actions.runs.console import Console, data_in
from actions.runs.program import Program
from actions.runs.traces import Trace
from actions.syntax.files import check_writable, read_source
from actions.views.listings import Listing
from actions.views.wording import counted


@click.command("debug")
@takes_a_program
@takes_a_flavor
@click.option("--input", "input_file", metavar="FILE", type=click.Path(), help="The program's input.")
@click.option("--save-trace", metavar="FILE", type=click.Path(), help="On leaving, record the trace so far.")
@click.option("--max-steps", metavar="N", type=click.IntRange(min=0), help="End the run after N steps.")
def command(
    program: Program,
    flavor: Flavor,
    seed: int | None,
    replay: Trace | None,
    input_file: str | None,
    save_trace: str | None,
    max_steps: int | None,
) -> None:
    """Step through an action or a program, forwards and back.

    Commands are typed, or read from a pipe. The command `help` lists them.

    \b
    Example:
      printf 'step\\nwhy\\nback\\n' | actions debug -e 'give 2 then give the successor of it'
    """
    options = click.get_current_context().params
    if "-" in (options["file"], input_file) or (replay and replay.name == "<stdin>"):
        raise click.UsageError("standard input holds the debugger's commands, so `-` cannot stand for a file")
    if save_trace is not None:
        check_writable(save_trace)
    is_typed, is_guided = sys.stdin is not None and sys.stdin.isatty(), options["name"] == "guided"
    screen = _Screen(Output(of_a_program=program.language is not None))
    program = program.with_hosts(Console(_inputs(input_file, is_typed), screen.output.write))
    # Here the user is the guide: `continue` stops at each choice, and `choose` makes it.
    timeline = Timeline(program, standard if replay or is_guided else flavor, replay, max_steps)
    session = Session(timeline, screen, [at_choices(timeline.machine)] * is_guided)
    if replay is not None:
        screen.say(f"replaying a trace of {counted(replay.steps, 'step')}: `continue` goes to its end")
    with closing(typed(session) if is_typed else scripted(session)) as lines:
        converse(session, lines)
    if save_trace is not None:
        timeline.trace().save(save_trace)


def _inputs(path: str | None, is_typed: bool) -> Iterable[Value]:
    if path is not None:
        return data_in(read_source(path).text.split("\n"))
    return TypedInput() if is_typed else _no_input()


def _no_input() -> Iterator[Value]:
    tell("the program asks for input, but standard input holds the commands: give it with --input FILE")
    yield from ()


class _Screen:
    def __init__(self, output: Output) -> None:
        self.output = output

    def say(self, text: str) -> None:
        say("\n" * self.output.mid_line + text)
        self.output.mid_line = False

    def complain(self, text: str) -> None:
        tell(text)

    def show(self, listings: Sequence[Listing], around: int) -> None:
        if is_styled(sys.stdout):
            from actions.cli.terminal import show_listings

            show_listings(listings, around, sys.stdout)
        else:
            self.say("\n".join(listing.text(around, titled=len(listings) > 1) for listing in listings))
