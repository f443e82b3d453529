"""What a command is, and how its argument is read."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from actions.debugger.session import Session
from actions.syntax.source import InputError

Perform = Callable[[Session, str], None]
Suggest = Callable[[Session], Iterable[str]]


@dataclass(frozen=True)
class Command:
    usage: str
    aliases: tuple[str, ...]
    perform: Perform
    suggest: Suggest  # the words that Tab offers in its argument
    repeats: bool  # when Enter is pressed on an empty line

    @property
    def name(self) -> str:
        return self.usage.split()[0]

    @property
    def help(self) -> str:
        return inspect.getdoc(self.perform) or ""

    def __call__(self, session: Session, argument: str) -> None:
        _, _, parameter = self.usage.partition(" ")
        if argument and not parameter:
            raise InputError(f"`{self.name}` takes no argument")
        if not argument and parameter and not parameter.startswith("["):
            raise InputError(f"`{self.name}` needs an argument: {self.usage}")
        self.perform(session, argument)


def command(
    usage: str, *aliases: str, suggest: Suggest = lambda session: (), repeats: bool = False
) -> Callable[[Perform], Command]:
    """Decorates `perform(session, argument)`, whose docstring is the command's help."""
    return lambda perform: Command(usage, aliases, perform, suggest, repeats)


def number_in(argument: str, default: int = 1, least: int = 1) -> int:
    digits = argument.replace(",", "").replace("_", "")
    if not argument:
        return default
    if not (digits.isdecimal() and len(digits) <= 100 and int(digits) >= least):
        raise InputError(f"expected a whole number from {least} up, not `{argument[:40]}`")
    return int(digits)
