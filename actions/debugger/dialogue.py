"""Reads the user's commands, and performs them."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial

from actions.debugger.commands import Command, command
from actions.debugger.explaining import EXPLAINING
from actions.debugger.looking import LOOKING
from actions.debugger.moving import MOVING
from actions.debugger.session import Session
from actions.debugger.stopping import STOPPING
from actions.limits import LimitReached
from actions.syntax.source import InputError, did_you_mean, one_of
from actions.views.wording import counted

PROMPT = "(actions) "

_FILLERS = ("show", "view", "info")  # as in `show storage`, which other debuggers have taught


@command("help [COMMAND]", "h", "?", suggest=lambda session: [each.name for each in COMMANDS])
def help_(session: Session, argument: str) -> None:
    """List the commands, or explain one."""
    if argument:
        asked, _ = read_command(argument)
        session.screen.say(
            f"{asked.usage}{' (also ' + ', '.join(asked.aliases) + ')' if asked.aliases else ''}"
        )
        session.screen.say(asked.help)
    else:
        session.screen.say("\n".join(f"  {each.usage:19} {each.help.splitlines()[0]}" for each in COMMANDS))


@command("quit", "q", "exit")
def quit_(session: Session, argument: str) -> None:
    """Leave the debugger."""


COMMANDS: tuple[Command, ...] = (*MOVING, *STOPPING, *LOOKING, *EXPLAINING, help_, quit_)
_BY_NAME = {name: each for each in COMMANDS for name in (each.name, *each.aliases)}


def read_command(line: str) -> tuple[Command, str]:
    """The command that a line names, perhaps by the start of its name, and its argument."""
    if (whole := " ".join(line.split())) in _BY_NAME:
        return _BY_NAME[whole], ""
    word, argument = _first_word(line)
    if word in _FILLERS:
        word, argument = _first_word(argument or "state")
    if word in _BY_NAME:
        return _BY_NAME[word], argument
    fitting = [each for each in COMMANDS if each.name.startswith(word)]
    if len(fitting) > 1:
        raise InputError(f"`{word}` could be {one_of(f'`{each.name}`' for each in fitting)}")
    if not fitting:
        raise InputError(f"there is no command `{word[:40]}`{did_you_mean(word, _BY_NAME) or '; try `help`'}")
    return fitting[0], argument


def _first_word(line: str) -> tuple[str, str]:
    word, *rest = line.split(maxsplit=1)
    return word.lower(), "".join(rest).strip()


def completions(session: Session, before: str, word: str) -> list[str]:
    """What `word` could become, after the text `before` it."""
    try:
        known = read_command(before)[0].suggest(session) if before.strip() else [c.name for c in COMMANDS]
    except InputError:
        return []
    return sorted({each for each in known if each.startswith(word)})


def converse(session: Session, lines: Iterable[str]) -> None:
    """Performs each line, until `quit`. An empty one repeats a move. A mistake costs only its own line."""
    with _surviving(session):
        session.show_position()
    again: Callable[[], None] | None = None
    for line in lines:
        with _surviving(session):
            if line.strip():
                again = None
                asked, argument = read_command(line)
                if asked is quit_:
                    return
                asked(session, argument)
                again = partial(asked, session, argument) if asked.repeats else None
            elif again is not None:
                again()


@contextmanager
def _surviving(session: Session) -> Iterator[None]:
    try:
        yield
    except (InputError, LimitReached) as error:
        session.screen.complain(str(error))
    except KeyboardInterrupt:
        session.performer, session.has_moved = None, True
        session.screen.say(
            f"\ninterrupted after {counted(session.timeline.now.number, 'step')}; `list` shows where"
        )
