"""Exit codes, and what goes to which stream."""

import json
import os
import sys
from typing import Any, NoReturn, TextIO

import click

from actions.data.structure import Value
from actions.data.text import show, show_output
from actions.syntax.source import InputError

SUCCESS, FAILURE, BAD_INPUT, LIMIT = range(4)

JSON_STREAM = "actions.json"  # in Click's `meta`, under --json: the real standard output
_QUICK_DIGITS = 20_000


def say(text: str) -> None:
    """Results."""
    _write(text, sys.stdout)


def tell(text: str) -> None:
    """Progress, summaries and diagnostics."""
    sys.stdout.flush()
    _write(text, sys.stderr)
    sys.stderr.flush()


def is_styled(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def _write(text: str, stream: TextIO) -> None:
    if is_styled(stream):
        from actions.cli.terminal import write

        write(text, stream)
    else:
        print(text, file=stream)


def print_json(fields: dict[str, Any]) -> None:
    print(_json_text(fields), file=click.get_current_context().meta.get(JSON_STREAM), flush=True)


def _json_text(value: Any) -> str:
    """As `json.dumps`, which would take quadratic time over the digits of a huge integer."""
    if type(value) is int:
        return show(value)
    most = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(_QUICK_DIGITS)
    try:
        return json.dumps(value)
    except ValueError:
        pass
    finally:
        sys.set_int_max_str_digits(most)
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(key)}: {_json_text(item)}" for key, item in value.items()) + "}"
    return f"[{', '.join(map(_json_text, value))}]"


def finish(code: int) -> NoReturn:
    sys.stdout.flush()
    raise click.exceptions.Exit(code)


def complain(error: InputError, code: int) -> NoReturn:
    tell(str(error))
    complain_in_json(f"{error.span}: {error.message}" if error.span else error.message)
    finish(code)


def complain_in_json(message: str) -> None:
    if JSON_STREAM in click.get_current_context().meta:
        print_json({"error": message})


class Output:
    """Writes output as it comes. An action's items are kept apart by line ends; a program's are not."""

    def __init__(self, of_a_program: bool) -> None:
        self.of_a_program = of_a_program
        self.mid_line = False

    def write(self, datum: Value) -> None:
        text = show_output(datum)
        if not self.of_a_program and not text.endswith("\n"):
            text += "\n"
        if text:
            self.mid_line = not text.endswith("\n")
            sys.stdout.write(text)
            sys.stdout.flush()

    def end_line(self) -> None:
        """On a terminal, keeps a summary from running on after the output."""
        if self.mid_line and sys.stdout.isatty():
            tell("")
