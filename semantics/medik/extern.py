"""The host that answers `extern`, by running the command of `--extern` on a request in JSON."""

import json
import shlex
from collections.abc import Mapping
from typing import Any

from actions.extend import Agent, Facet, Host, InputError, List, Map, Message, Value, show
from semantics.medik.commands import Unanswered, output_of

EXTERN_AGENT = Agent("extern-agent")

extern = Facet("extern")
extern.constant("extern-agent", EXTERN_AGENT)


class Extern(Host):
    """Its memory maps each caller to the number of its calls so far, and its request if one is open."""

    agent = EXTERN_AGENT
    is_repeatable = True

    def __init__(self, command: list[str] | None) -> None:
        self._command = command
        self._answers: dict[tuple[Agent, List], Map] = {}

    def told(self, memory: Map | None, message: Message) -> Map:
        memory = memory or Map.of([])
        calls, *_ = memory.get(message.sender) or [0]
        return memory.set(message.sender, List.of([calls + 1, message.contents]))

    def speak(self, memory: Map | None, listener: Agent) -> tuple[Value, Value] | None:
        """The command runs once for each call, however many traces make that call."""
        if memory is None or len(call := memory.get(listener) or List.of()) < 2:
            return None
        calls, request = call
        if (listener, call) not in self._answers:
            self._answers[listener, call] = self._answer(request)
        return self._answers[listener, call], memory.set(listener, List.of([calls]))

    def _answer(self, request: List) -> Map:
        try:
            if self._command is None:
                raise Unanswered("there is no command to answer it; give one with --extern COMMAND")
            return Map.of([("result", _result_in(output_of(self._command, _encoded(request))))])
        except Unanswered as trouble:
            return Map.of([("error", str(trouble))])


def hosts(options: Mapping[str, str | None]) -> list[Host]:
    if (text := options.get("extern")) is None:
        return [Extern(None)]
    try:
        command = shlex.split(text)
    except ValueError as error:
        raise InputError(f"--extern: cannot split this into words: {str(error).lower()}") from None
    if not command:
        raise InputError("--extern: the command is empty")
    return [Extern(command)]


def _encoded(request: List) -> bytes:
    name, *arguments = request
    try:
        text = json.dumps({"name": name, "args": arguments}, default=lambda record: dict(record.items()))
    except (ValueError, RecursionError):
        raise Unanswered("its arguments are too long or too deep for JSON") from None
    return f"{text}\n".encode()


def _result_in(output: bytes) -> Value:
    if not output.strip():
        raise Unanswered('the --extern command printed nothing, where {"result": ...} was expected')
    try:
        return _value(json.loads(output)["result"])
    except (ValueError, TypeError, KeyError, RecursionError):
        printed = show(output[:200].decode(errors="replace").strip(), 80)
        raise Unanswered(
            f'the --extern command printed {printed}, where {{"result": ...}} was expected'
        ) from None


def _value(result: Any) -> Value:
    match result:
        case bool() | int():
            return result
        case str():
            return result.encode().decode()  # which refuses half of a surrogate pair
        case dict():
            return Map.of([(field, _value(inner)) for field, inner in result.items()])
    raise Unanswered(
        f"the --extern command answered {json.dumps(result)[:80]},"
        " but MediK has only integers, truth-values, strings and objects"
    )
