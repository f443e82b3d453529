"""The operators of a described language: its facets', those that every description has, and its own."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from importlib import import_module
from importlib.util import find_spec
from itertools import takewhile
from pathlib import Path
from types import ModuleType

from actions.data.structure import Value
from actions.descriptions.modules import Modules, beside
from actions.facets import STANDARD
from actions.labels.world import Host
from actions.machine.facet import Facet
from actions.runs.clock import STANDARD_HOSTS
from actions.syntax.entry_points import published
from actions.syntax.operators import Operator, capitalised_sorts
from actions.syntax.python_files import load_python
from actions.syntax.scanner import Lexeme, scan
from actions.syntax.shadowing import gives_way
from actions.syntax.source import InputError, Source, Span, did_you_mean, one_of
from actions.yielders.data_notation import DATA_NOTATION

lexis = Facet("lexis")


@lexis.lexical("the token of Y")
def token(text: str, span: Span) -> str:
    return text


@lexis.lexical("the literal of Y")
def literal(text: str, span: Span) -> Value:
    """The number, string or character that the text writes in data notation."""
    if len(text) < 100 and text.isascii() and text.isdigit():
        return int(text)
    try:
        lexemes = list(scan(Source(text)))
    except InputError as error:
        raise InputError(error.message, span) from None
    if [lexeme.kind for lexeme in lexemes] != ["literal"]:
        raise InputError("this is not a number, a string or a character", span)
    return lexemes[0].value


@lexis.lexical("the place of Y")
def place(text: str, span: Span) -> str:
    """A token that is the phrase's own."""
    return f"{span.line}:{span.column}"


@lexis.lexical("the tokens of Y")
def tokens(text: str, span: Span) -> str:
    """Of a sequence of phrases, the tuple that has this of each."""
    return text


class OwnVocabulary:
    """Collects a description's own operators in a facet, and refuses one that is written like another."""

    def __init__(self, name: str, home: str, facets: Iterable[Facet]) -> None:
        self.facet = Facet(name, home=home)
        inherited = [operator for each in (*DATA_NOTATION, *facets) for operator in each.operators]
        self._written = {operator.form: operator for operator in inherited if not gives_way(operator)}
        self.words, self.sorts = _words_of(inherited), capitalised_sorts(inherited)

    def add(self, operator: Operator, span: Span) -> None:
        if (rival := self._written.setdefault(operator.form, operator)) is not operator:
            raise InputError(f"`{rival.name}` is already defined", span)
        self.facet.add(operator)
        self.words |= _words_of([operator])
        self.sorts |= capitalised_sorts([operator])


def _words_of(operators: Iterable[Operator]) -> set[str]:
    return {word for operator in operators for phrase in operator.phrases for word in phrase.split()}


@contextmanager
def naming_missing_facets(used: Collection[Facet]) -> Iterator[None]:
    """An unknown word may be one that `facets:` has left out."""
    try:
        yield
    except InputError as error:
        word = error.span.text if error.span and error.message.startswith("unknown word") else ""
        for facet in STANDARD:
            if facet not in used and word in _words_of(facet.operators):
                message = f"`{word}` belongs to the {facet.name} facet, which `facets:` does not list"
                raise InputError(message, error.span) from None
        raise


def facets_of(modules: Modules, python: list[ModuleType]) -> list[Facet]:
    """Those that `facets:` names, or else the standard ones; then those of the Python files."""
    standard = {facet.name: facet for facet in STANDARD}
    facets = [] if modules.statements["facets"] else list(STANDARD)
    for statement in modules.statements["facets"]:
        cursor = statement.cursor(2)
        for _ in cursor.separated():
            _, name, span = cursor.word("a facet")
            if name not in standard and name not in published("actions.facets"):
                raise InputError(f"there is no facet `{name}`{did_you_mean(name, standard)}", span)
            facets.append(standard.get(name) or published("actions.facets")[name].load())
    own = [value for module in python for value in vars(module).values() if isinstance(value, Facet)]
    return [*facets, *own, lexis]


def hosts_of(modules: Modules) -> dict[Lexeme, Callable[[], Host]]:
    """`hosts: clock .`"""
    named = {}
    for statement in modules.statements["hosts"]:
        cursor = statement.cursor(2)
        for _ in cursor.separated():
            name = cursor.word("a host")
            if name.value not in STANDARD_HOSTS:
                known = one_of(f"`{host}`" for host in STANDARD_HOSTS)
                raise InputError(f"there is no host `{name.value}`; expected {known}", name.span)
            named[name.value] = name
    return {name: STANDARD_HOSTS[name.value] for name in named.values()}


def python_of(modules: Modules) -> list[ModuleType]:
    """The escape hatch: `python: "data.py" .`"""
    loaded = []
    for statement in modules.statements["python"]:
        cursor = statement.cursor(2)
        loaded += [_imported(beside(cursor.string("a file name in quotes"))) for _ in cursor.separated()]
    return loaded


def _imported(path: Path) -> ModuleType:
    """A file of an installed package is imported as such, so that its classes are those that others see."""
    path = path.resolve()
    packages = list(takewhile(lambda folder: (folder / "__init__.py").exists(), path.parents))
    names = [folder.name for folder in reversed(packages)]
    top = find_spec(names[0]) if names and names[0].isidentifier() else None
    if top is not None and top.origin and Path(top.origin).resolve().parent == packages[-1]:
        return import_module(".".join([*names, path.stem]))
    return load_python(path)
