"""Performs one of the description's applications, as an entity whose world is some hosts."""

import os
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import wraps
from importlib.util import find_spec
from typing import Any, Literal, get_args

import click

import actions
from actions.extend import Agent, Host, InputError, List, Message, Source, Value
from semantics.snmp.commands.terminal import Command, tell, version_option
from semantics.snmp.data.mib import MIB
from semantics.snmp.data.names import ObjectName
from semantics.snmp.data.pdus import LARGEST_MESSAGE

Engine = Literal["auto", "stepper", "compiled"]

_ACTION_WIDTH = 70


class Operator(Host):
    """Whoever is at the terminal. What is sent to `user-agent` would be kept, and a server runs for long."""

    agent = Agent("operator")

    def __init__(self, hear: Callable[[Value], object] = lambda datum: None) -> None:
        self._hear = hear

    def deliver(self, message: Message) -> None:
        self._hear(message.contents)


@dataclass(frozen=True)
class Performance:
    language: str
    engine: Engine
    tracing: bool

    def perform(
        self,
        application: str,
        *hosts: Host,
        arguments: Sequence[Value] = (),
        mib: MIB | None = None,
        writable: Sequence[ObjectName] = (),
        test_and_incr: Sequence[ObjectName] = (),
        max_size: int = LARGEST_MESSAGE,
    ) -> "actions.Outcome":
        """The application is given the `arguments`, and the first host is the entity bound to "peer"."""
        text = (
            'configureEntity before (bind "test-and-incr" to the given list#8\n'
            'and then bind "peer" to the given entity#6)\n'
            f"hence (give the items of the given list#7 then ({application}))"
        )
        program = actions.language(self.language).read_action(Source(text, "<command>")).with_hosts(*hosts)
        settings = mib or MIB.of(), List.of(writable), max_size, Operator.agent, random.randrange(2**31)
        given = *settings, hosts[0].agent, List.of(arguments), List.of(test_and_incr)
        notice = tell if self.engine == "compiled" else None
        return actions.perform(
            program,
            given=given,
            engine=self.engine,
            on_step=_Tracer() if self.tracing else None,
            notice=notice,
        )


def performs(command: Command) -> Command:
    """The command gets a `Performance` in place of these options."""

    @click.option(
        "--trace", "tracing", is_flag=True, help="Print each step, with the equation that it is in."
    )
    @click.option(
        "--engine",
        type=click.Choice(get_args(Engine)),
        default="auto",
        help="auto compiles the description, unless it is traced.",
    )
    @click.option("--language", metavar="PATH", default="snmp", help="A description that extends ours.")
    @version_option
    @wraps(command)
    def performing(tracing: bool, engine: Engine, language: str, **options: Any) -> None:
        if not all(map(find_spec, ("pysnmp", "cryptography"))):
            raise InputError(
                "SNMP on the wire needs pysnmp and cryptography: pip install 'action-notation[snmp]'\n"
                "Scenarios, as in `actions run FILE.snmp`, need neither."
            )
        if tracing and engine == "compiled":
            raise click.UsageError("--trace needs the stepper, so it cannot go with --engine compiled")
        command(performance=Performance(language, engine, tracing), **options)

    return performing


class _Tracer:
    """Prints the application's steps. They follow the first that is in no equation."""

    def __init__(self) -> None:
        self._is_configured = False

    def __call__(self, step: "actions.Step") -> None:
        if (action := step.action) is None or action.origin is None or action.span is None:
            self._is_configured = True
        elif self._is_configured:
            place = f"{os.path.basename(action.span.source.name)}:{action.span.line}"
            tell(f"{place:<18} {action.origin.function:<22} {step.describe(_ACTION_WIDTH)}")
