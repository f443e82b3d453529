"""`user-agent` as a host: its messages are the input, and those sent to it are the output."""

import re
from collections.abc import Callable, Iterable, Iterator

from actions import limits
from actions.data.individuals import USER_AGENT, Agent, Message
from actions.data.structure import Value
from actions.data.text import read_number
from actions.labels.world import Host
from actions.syntax.source import InputError

_WORD = re.compile(r'"([^"]*)"|\S+')
_NUMERAL = re.compile(r"[-+]?[0-9]+(\.[0-9]+)?")


class Console(Host):
    """Takes an item of `inputs` only when an agent asks, and keeps it for any other trace that asks."""

    agent = USER_AGENT
    is_repeatable = True

    def __init__(self, inputs: Iterable[Value] = (), write: Callable[[Value], object] | None = None) -> None:
        self._inputs, self._write = iter(inputs), write
        self._read: list[Value] = []

    def speak(self, memory: int | None, listener: Agent) -> tuple[Value, int] | None:
        position = memory or 0
        if position == len(self._read):
            if (datum := next(self._inputs, None)) is None:
                return None
            self._read.append(datum)
        return self._read[position], position + 1

    def deliver(self, message: Message) -> None:
        if self._write is not None:
            self._write(message.contents)


def data_in(lines: Iterable[str]) -> Iterator[Value]:
    """Each word is a number, a truth-value or else a string. Quotes keep several words together."""
    for number, line in enumerate(lines, 1):
        for found in _WORD.finditer(line):
            word = found[0]
            if found[1] is not None:
                yield found[1]
            elif _NUMERAL.fullmatch(word):
                if len(word) > limits.DIGITS:
                    raise InputError(
                        f"<stdin>:{number}: a number has more digits than the limit of {limits.DIGITS:,}"
                    )
                yield read_number(word)
            else:
                yield {"true": True, "false": False}.get(word, word)
