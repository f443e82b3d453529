"""A language: a description, loaded and checked."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from actions import limits
from actions.descriptions.calls import Call
from actions.descriptions.catalogue import root_of
from actions.descriptions.checks import check_function, check_showing
from actions.descriptions.declarations import Entities
from actions.descriptions.editions import editions_of, home_of
from actions.descriptions.equations import EquationReader
from actions.descriptions.functions import FORMERLY, Equation
from actions.descriptions.grammars import ProgramGrammar
from actions.descriptions.keeping import kept
from actions.descriptions.modules import Modules, read_modules
from actions.descriptions.parsing.blocks import defined_symbols
from actions.descriptions.parsing.rules import symbol_name
from actions.descriptions.phrases import Run
from actions.descriptions.recursion import mark_recursion
from actions.descriptions.shapes import Shapes
from actions.descriptions.showing import Showing
from actions.descriptions.signatures import read_signature
from actions.descriptions.snapshots import Snapshot
from actions.descriptions.static.performing import StaticSemantics
from actions.descriptions.static.verdicts import check_separation, read_entries, verdicts
from actions.descriptions.translation import Translator
from actions.descriptions.vocabulary import (
    OwnVocabulary,
    facets_of,
    hosts_of,
    naming_missing_facets,
    python_of,
)
from actions.display import as_html
from actions.limits import no_collection, python_frames, with_a_roomy_stack
from actions.machine.facet import Facet
from actions.machine.machine import Machine
from actions.runs.program import Program
from actions.runs.sources import TRANSLATION_HEADER, recognise
from actions.syntax.cache import cached
from actions.syntax.checks import check_term
from actions.syntax.files import read_source
from actions.syntax.source import InputError, Source, Span
from actions.syntax.terms import Term
from actions.yielders.vocabulary import constant

Text = str | Source | os.PathLike[str]


class Language:
    """Loading raises `InputError`, with a position in the description. Lesser faults are `warnings`."""

    @python_frames()
    def __init__(
        self,
        name_or_path: str | os.PathLike[str] | Snapshot | Source,
        facets: Iterable[Facet] = (),
        siblings: Iterable[Source] = (),
    ) -> None:
        """A `Source` is a root module that no file holds. It may need its `siblings`, by their names."""
        if isinstance(name_or_path, Snapshot):
            modules = Modules.of(name_or_path.sources)
        elif isinstance(name_or_path, Source):
            modules = read_modules(Path(name_or_path.name), [*siblings, name_or_path])
        else:
            modules = read_modules(root_of(name_or_path))
        self._added = tuple(facets)
        try:
            self._load(modules)
        except InputError as error:
            self.warnings: tuple[InputError, ...] = (self._load_as_it_was(error),)
        else:
            # A snapshot is of a description as it was, which no one can mend.
            self.warnings = () if isinstance(name_or_path, Snapshot) else self.shapes.grammar.warnings

    def _load_as_it_was(self, error: InputError) -> InputError:
        """A user's module may have been written for an earlier edition of the language that it needs."""
        today = self.snapshot
        *needed, root = (home_of(source.name) for source in today.sources)
        numbers = {number for home in needed if home and not root for number in editions_of(home[0])}
        for number in sorted(numbers, reverse=True):
            if not (earlier := today.in_edition(number)).reads_as(today):
                with suppress(InputError):
                    self._load(Modules.of(earlier.sources))
                    message = f"this is read with edition {number} of the language that it needs, since today"
                    return InputError(f"{message} {error.message}", error.span)
        raise error

    def _load(self, modules: Modules) -> None:
        self.modules, self.snapshot = modules, Snapshot(tuple(modules.sources))
        self.root = self.snapshot.root
        self.name, self.title = name_and_title(modules, self.root)
        self._python, self._hosts = python_of(modules), hosts_of(modules)
        facets = [*facets_of(modules, self._python), *self._added]
        facets += [verdicts] * bool(modules.statements["static"])
        vocabulary = OwnVocabulary(self.name, os.path.realpath(self.root), facets)
        for name, make in self._hosts.items():
            vocabulary.add(constant(vocabulary.facet.home, f"{name.value}-agent", make().agent), name.span)
        self.entities = Entities(modules, vocabulary)
        self.functions = self._signatures(modules, vocabulary)
        vocabulary.add(FORMERLY, _top(modules))
        run = _run_function(self.functions, modules)
        self.entries = [run, *read_entries(modules.statements["static"], self.functions)]
        self.shapes = Shapes(_grammar(modules, run))
        self.machine = Machine([*facets, vocabulary.facet], narrowed=self.entities.narrowed)
        with naming_missing_facets(facets):
            keep = partial(kept, modules.sources, self.machine.notation)
            sorts = keep("sorts", lambda: self.entities.read(self.machine.notation))
            equations, self.showings = keep("equations", lambda: self._read(vocabulary))
        for call, equation in equations:
            call.function.equations.append(equation)
        mark_recursion(self.functions)
        self._translator = Translator(self.shapes)
        self.entities.define(sorts)
        self._check(modules)
        self._static = StaticSemantics(self.entries[1:], self.shapes, self.machine)
        self._presentation = Showing(self.showings, self._translator, self.machine)

    @no_collection()
    def translate(self, program: Text, **options: str | None) -> Program:
        """The program's action, ready to be performed. `options` are for the description's hosts.

        Raises `InputError` if the grammar or the static semantics refuses it.
        """
        phrase, source = self.shapes.grammar.parse(_source(program))
        try:
            with python_frames(limits.CALL_DEPTH // 3):
                warnings = with_a_roomy_stack(partial(self._static.check, phrase))
            with python_frames(limits.TRANSLATED_TERMS):
                applying = partial(self._translator.apply, self.entries[0], [Run.of([phrase])], phrase.span)
                action = with_a_roomy_stack(applying)
        except RecursionError:
            message = "the description's equations recurse too deep for this program"
            raise InputError(message, phrase.span) from None
        check_term(action)
        return self._program(action, source, options, warnings)

    @python_frames()
    def read_action(self, text: Text, **options: str | None) -> Program:
        """An action that uses the language's sorts, operations and named actions."""
        source = _source(text)
        if source.text.startswith(TRANSLATION_HEADER.format(self.name)):
            then = self.snapshot.when_translated(source.text)
            if not then.reads_as(self.snapshot):
                with suppress(InputError):  # then it was written by hand, for today's equations
                    return Language(then, self._added).read_action(source, **options)
        return self._program(self.machine.parse(source), source, options, [])

    def _program(
        self, action: Term, source: Source, options: Mapping[str, str | None], warnings: list[InputError]
    ) -> Program:
        hosts = [
            host for module in self._python if hasattr(module, "hosts") for host in module.hosts(options)
        ]
        hosts += [make() for make in self._hosts.values()]
        return Program(
            self.machine.with_hosts(*hosts),
            action,
            source,
            self.name,
            description=self.snapshot,
            warnings=(*self.warnings, *warnings),
            presentation=self._presentation,
        )

    def _signatures(self, modules: Modules, vocabulary: OwnVocabulary) -> list[Call]:
        symbols = defined_symbols(modules.grammar)
        operators = [
            read_signature(each, vocabulary, symbols, self._unfold)
            for each in modules.statements["signature"]
        ]
        for operator in operators:
            vocabulary.add(operator, operator.function.span)
        return operators

    def _read(self, vocabulary: OwnVocabulary) -> tuple[list[tuple[Call, Equation]], list[Equation]]:
        """A module's equations are tried in their order, and before those of the modules that it needs."""
        rank = {source: -index for index, source in enumerate(self.modules.sources)}

        def readers(kind: str) -> Iterator[EquationReader]:
            for statement in sorted(self.modules.statements[kind], key=lambda each: rank[each.stop.source]):
                yield EquationReader(self.machine.notation, self.shapes, vocabulary.words, statement)

        equations = [reader.read() for reader in readers("equation")]
        return equations, [reader.read_showing() for reader in readers("show")]

    def _check(self, modules: Modules) -> None:
        def check() -> bytes:
            for operator in self.functions:
                check_function(operator.function, self.shapes)
            for equation in self.showings:
                check_showing(equation, self.shapes)
            check_separation(self.entries[0], self.entries[1:])
            return b"sound"

        cached("\0".join(source.text for source in modules.sources), check, bytes)

    def _unfold(self, call: Term) -> Term:
        assert isinstance(call.operator, Call) and call.position is not None
        if call.operator.function.takes_phrases:
            raise InputError(
                f"`{call.operator.function.name}` applies only to a phrase, in an equation", call.span
            )
        return self._translator.apply(call.operator, call.operands, call.position)

    def __repr__(self) -> str:
        return f"<Language {self.name}>"

    _repr_html_ = as_html


def name_and_title(modules: Modules, root: Path) -> tuple[str, str]:
    """language stg "A lazy functional language" ."""
    if not modules.statements["language"]:
        return root.stem, ""
    cursor = modules.statements["language"][-1].cursor(1)
    name, title = cursor.word().value, cursor.string("a title in quotes").value if cursor else ""
    cursor.finish()
    return name, title


def _source(text: Text) -> Source:
    if isinstance(text, os.PathLike):
        return recognise(read_source(text)).source
    return Source(text) if isinstance(text, str) else text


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
