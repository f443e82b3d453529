"""A language: a description, loaded and checked."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from actions.descriptions.calls import Call
from actions.descriptions.catalogue import root_of
from actions.descriptions.checks import check_function
from actions.descriptions.declarations import Entities
from actions.descriptions.equations import EquationReader
from actions.descriptions.functions import FORMERLY
from actions.descriptions.grammars import ProgramGrammar
from actions.descriptions.modules import Modules, read_modules
from actions.descriptions.parsing.blocks import defined_symbols
from actions.descriptions.parsing.rules import symbol_name
from actions.descriptions.phrases import Run
from actions.descriptions.recursion import mark_recursion
from actions.descriptions.shapes import Shapes
from actions.descriptions.signatures import read_signature
from actions.descriptions.snapshots import Snapshot
from actions.descriptions.translation import Translation
from actions.descriptions.vocabulary import (
    OwnVocabulary,
    facets_of,
    hosts_of,
    naming_missing_facets,
    python_of,
)
from actions.limits import no_collection, python_frames
from actions.machine.facet import Facet
from actions.machine.machine import Machine
from actions.runs.program import Program
from actions.syntax.cache import cached
from actions.syntax.checks import check_term
from actions.syntax.source import InputError, Source, Span
from actions.syntax.terms import Term
from actions.yielders.vocabulary import constant


class Language:
    """Loading raises `InputError`, with a position in the description. Lesser faults are `warnings`."""

    @python_frames()
    def __init__(self, name_or_path: str | os.PathLike[str] | Snapshot, facets: Iterable[Facet] = ()) -> None:
        if isinstance(name_or_path, Snapshot):
            modules = Modules.of(name_or_path.sources)
        else:
            modules = read_modules(root_of(name_or_path))
        self.modules, self.snapshot = modules, Snapshot(tuple(modules.sources))
        self.root = self.snapshot.root
        self.name, self.title = name_and_title(modules, self.root)
        self._python = python_of(modules)
        self._hosts = hosts_of(modules)
        facets = [*facets_of(modules, self._python), *facets]
        vocabulary = OwnVocabulary(self.name, os.path.realpath(self.root), facets)
        for name, make in self._hosts.items():
            vocabulary.add(constant(vocabulary.facet.home, f"{name.value}-agent", make().agent), name.span)
        self.entities = entities = Entities(modules, vocabulary)
        self.functions = operators = self._signatures(modules, vocabulary)
        vocabulary.add(FORMERLY, _top(modules))
        self._run = _run_function(operators, modules)
        self.shapes = Shapes(_grammar(modules, self._run))
        self.entries = [self._run]
        # A snapshot is of a description as it was, which no one can mend.
        self.warnings = () if isinstance(name_or_path, Snapshot) else self.shapes.grammar.warnings
        self.machine = Machine([*facets, vocabulary.facet], narrowed=entities.narrowed)
        with naming_missing_facets(facets):
            entities.define(self.machine.notation)
            self._equations(modules, vocabulary)
        mark_recursion(operators)
        self._check(operators, modules)

    @no_collection()
    @python_frames()
    def translate(self, program: str | Source, **options: str | None) -> Program:
        """The program's action, ready to be performed. `options` are for the description's hosts."""
        phrase, source = self.shapes.grammar.parse(Source(program) if isinstance(program, str) else program)
        action = Translation(self.shapes).apply(self._run, [Run.of([phrase])], phrase.span)
        check_term(action)
        return self._program(action, source, options)

    @python_frames()
    def read_action(self, text: str | Source, **options: str | None) -> Program:
        """An action that uses the language's sorts, operations and named actions."""
        source = Source(text) if isinstance(text, str) else text
        return self._program(self.machine.parse(source), source, options)

    def _program(self, action: Term, source: Source, options: Mapping[str, str | None]) -> Program:
        hosts = [
            host for module in self._python if hasattr(module, "hosts") for host in module.hosts(options)
        ]
        hosts += [make() for make in self._hosts.values()]
        return Program(self.machine.with_hosts(*hosts), action, source, self.name, description=self.snapshot)

    def _signatures(self, modules: Modules, vocabulary: OwnVocabulary) -> list[Call]:
        symbols, words, operators = defined_symbols(modules.grammar), vocabulary.words(), []
        for statement in modules.statements["signature"]:
            operator = read_signature(statement, vocabulary.facet.home, symbols, words, self._unfold)
            vocabulary.add(operator, operator.function.span)
            operators.append(operator)
        return operators

    def _equations(self, modules: Modules, vocabulary: OwnVocabulary) -> None:
        """A module's equations are tried in their order, and before those of the modules that it needs."""
        words = vocabulary.words()
        rank = {source: -index for index, source in enumerate(modules.sources)}
        for statement in sorted(modules.statements["equation"], key=lambda each: rank[each.stop.source]):
            function, equation = EquationReader(self.machine.notation, self.shapes, words, statement).read()
            function.equations.append(equation)

    def _check(self, operators: list[Call], modules: Modules) -> None:
        def check() -> bytes:
            for operator in operators:
                check_function(operator.function, self.shapes)
            return b"sound"

        cached("\0".join(source.text for source in modules.sources), check, bytes)

    def _unfold(self, call: Term) -> Term:
        assert isinstance(call.operator, Call) and call.position is not None
        if call.operator.function.takes_phrases:
            raise InputError(
                f"`{call.operator.function.name}` applies only to a phrase, in an equation", call.span
            )
        return Translation(self.shapes).apply(call.operator, call.operands, call.position)

    def __repr__(self) -> str:
        return f"<Language {self.name}>"


def name_and_title(modules: Modules, root: Path) -> tuple[str, str]:
    """language stg "A lazy functional language" ."""
    if not modules.statements["language"]:
        return root.stem, ""
    cursor = modules.statements["language"][-1].cursor(1)
    name, title = cursor.word().value, cursor.string("a title in quotes").value if cursor else ""
    cursor.finish()
    return name, title


def _top(modules: Modules) -> Span:
    return Span(modules.sources[-1], 0, 0)


def _run_function(operators: list[Call], modules: Modules) -> Call:
    for operator in operators:
        if operator.form == (True, ("run", None)):
            (parameter,) = operator.function.parameters
            if parameter.sort is None or parameter.repeat:
                raise InputError("`run _` must take one phrase: the whole program", parameter.span)
            return operator
    raise InputError("a description needs `run _ :: Program -> action .`, for whole programs", _top(modules))


def _grammar(modules: Modules, run: Call) -> ProgramGrammar:
    if not modules.grammar:
        raise InputError("a description needs a block of `grammar:`", _top(modules))
    start = symbol_name(run.function.parameters[0].sort or "")
    return ProgramGrammar(modules.grammar, start, modules.statements)
