"""The group of commands, and the last line of defence against tracebacks."""

import errno
import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

import click

from actions.cli.loading import version_option
from actions.cli.reporting import BAD_INPUT, LIMIT, complain, complain_in_json, finish, tell
from actions.limits import LimitReached
from actions.syntax.entry_points import published
from actions.syntax.python_files import blame
from actions.syntax.source import InputError, did_you_mean

_COMMANDS = (
    "run",
    "explore",
    "check",
    "debug",
    "translate",
    "compile",
    "test",
    "lint",
    "fmt",
    "typeset",
    "languages",
    "examples",
)
_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EBADF)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*_COMMANDS, *sorted(published("actions.commands"))]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name in _COMMANDS:
            return import_module(f"actions.cli.{cmd_name}").command  # type: ignore[no-any-return]
        entry = published("actions.commands").get(cmd_name)
        return entry.load() if entry else None

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if (
            not ctx.resilient_parsing
            and not args[0].startswith("-")
            and self.get_command(ctx, args[0]) is None
        ):
            ctx.fail(f"there is no command `{args[0]}`{did_you_mean(args[0], self.list_commands(ctx))}")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with guarded():
            return super().invoke(ctx)


@contextmanager
def guarded() -> Iterator[None]:
    try:
        try:
            yield
        except click.UsageError as error:
            complain_in_json(error.format_message())
            raise
        finally:
            sys.stdout.flush()
    except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
        raise
    except InputError as error:
        complain(error, BAD_INPUT)
    except KeyboardInterrupt:
        complain(InputError("interrupted"), LIMIT)
    except LimitReached as limit:
        complain(InputError(str(limit)), LIMIT)
    except (MemoryError, RecursionError) as error:
        complain(InputError(f"ran out of {'memory' if isinstance(error, MemoryError) else 'stack'}"), LIMIT)
    except Exception as error:
        if isinstance(error, OSError) and error.errno in _FULL and error.filename is None:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or exit would try again
            tell(f"cannot write standard output: {error.strerror}")
            finish(BAD_INPUT)
        if os.environ.get("ACTIONS_TRACEBACK"):
            raise
        complain(blame(error, "Python code (set ACTIONS_TRACEBACK=1 to see where)"), BAD_INPUT)


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@version_option
def actions() -> None:
    """Performs action notation, and programs in languages that are defined by it.

    \b
    Example:
      actions run -e 'give 2 then give the successor of it'
    """


def main() -> None:
    prepare_process()
    actions(prog_name="actions")


def prepare_process() -> None:
    for name in "stdin", "stdout", "stderr":
        if (stream := getattr(sys, name)) is None:  # it was closed before we started
            setattr(sys, name, open(os.devnull, "r" if name == "stdin" else "w"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    sys.set_int_max_str_digits(0)
    # States hold no cycles, so looking for them often is wasted on a deep recursion.
    gc.freeze()
    gc.set_threshold(100_000, 20, 100)
