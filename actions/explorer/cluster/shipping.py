"""Sends a program to workers that share no files with the client, and then the parts of its states.

A description goes as its text, and a user's facets by value. Afterwards both sides have the same operators
and terms, so a part only names them.
"""

import copyreg
import io
import pickle
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import Any, NamedTuple

import cloudpickle

from actions.data.named import Named
from actions.data.sorts import Sort
from actions.data.structure import Structure, substructures
from actions.descriptions.editions import home_of
from actions.descriptions.language import Language
from actions.descriptions.snapshots import Snapshot
from actions.descriptions.statements import cut
from actions.labels.world import Host
from actions.machine.facet import Facet
from actions.machine.machine import Machine
from actions.runs.program import Program
from actions.syntax.entry_points import published
from actions.syntax.source import InputError, Source
from actions.syntax.terms import Term, subterms
from actions.yielders.evaluation import Operation, constant_value


class Wire:
    """Pickles by name a machine's operators, components and sorts, and the terms that it has been shown."""

    def __init__(self, machine: Machine, sources: Iterable[Source], classes: Iterable[type]) -> None:
        self.machine = machine
        self._names: dict[int, Any] = {}  # by identity
        self._named: dict[Any, Any] = {}
        self._held: list[Term] = []
        for source in sources:
            self._name(source, source.name)
        for index, kind in enumerate(classes):
            self._name(kind, ("class", index))
        for declared in *machine.notation.operators, *machine.components:
            self._name(declared, declared.parts())
            value = (
                constant_value(Term(declared))
                if type(declared) is Operation and not declared.holes
                else declared
            )
            if isinstance(value, Sort):
                self._name(value, (*declared.parts(), "sort"))
            elif isinstance(constructor := getattr(value, "constructor", None), Named):
                self._name(constructor, constructor.parts())

    def _name(self, value: Any, name: Any) -> None:
        self._names.setdefault(id(value), name)
        self._named.setdefault(name, value)

    def show(self, roots: Iterable[Term]) -> None:
        """Terms that are written alike get one number, so it does not matter which of them are shared."""
        numbers: dict[Term, int] = {}
        for term in subterms(*roots):
            self._held.append(term)
            self._name(term, numbers.setdefault(term, len(numbers)))

    def dumps(self, value: Any) -> bytes:
        try:
            return self._pickled(((), value))
        except (RecursionError, pickle.PicklingError):
            # Parts go first, so that pickle meets each as a back-reference and never recurses deeply.
            return self._pickled(([*substructures(_Root(value))][:-1], value))

    def _pickled(self, value: Any) -> bytes:
        pickler = _Pickler(file := io.BytesIO())
        pickler.persistent_id = lambda value, names=self._names: names.get(id(value))
        pickler.dump(value)
        return file.getvalue()

    def loads(self, pickled: bytes) -> Any:
        unpickler = _Unpickler(io.BytesIO(pickled))
        unpickler.named = self._named
        return unpickler.load()[1]


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: Any) -> Any:
        """A user's datum goes as its fields, since a class that has gone by value has lost its slots."""
        kind: Any = type(value)
        is_plain = isinstance(value, Structure) and kind.__reduce__ is object.__reduce__
        if is_plain and not kind.__module__.startswith("actions."):
            return kind, tuple(getattr(value, field) for field in kind.__match_args__)
        return super().reducer_override(value)


class _Unpickler(pickle.Unpickler):
    named: dict[Any, Any]

    def persistent_load(self, name: Any) -> Any:
        return self.named[name]


class _Root(Structure):
    def __init__(self, value: Any) -> None:
        self.value = value

    def parts(self) -> tuple[Any, ...]:
        pending, found = [self.value], []
        for value in pending:
            if isinstance(value, Structure):
                found.append(value)
            elif isinstance(value, list | tuple | dict):
                pending += value.values() if isinstance(value, dict) else value
        return tuple(found)


class Shipment(NamedTuple):
    facets: bytes
    modules: tuple[Source, ...]  # of the description, if there is one
    language: str | None
    contents: bytes  # the action, what it is given, and the atoms of a formula


def shipped(program: Program, atoms: Iterable[Term]) -> tuple[Shipment, Wire]:
    machine, description = program.machine, program.description
    modules = description.sources if isinstance(description, Snapshot) else ()
    facets = machine.facets[:-1] if modules else machine.facets  # the last is the description's own
    facets = tuple(facet for facet in facets if not (modules and facet.home.startswith("actions.")))
    try:
        with _by_value(facets):
            pickler = _FacetPickler(file := io.BytesIO())
            pickler.classes = {}
            pickler.dump((facets, None if modules else machine.world.narrowed))
            pickler.dump([*pickler.classes])
        wire = Wire(machine, modules, pickler.classes)
        contents = wire.dumps((program.action, program.given, program.given_terms, tuple(atoms)))
    except (pickle.PicklingError, TypeError, AttributeError) as error:
        raise InputError(f"a facet or a datum cannot be sent to the workers: {error}") from None
    wire.show([program.action, *program.given_terms])
    return Shipment(file.getvalue(), tuple(map(_without_python, modules)), program.language, contents), wire


def unpacked(shipment: Shipment, hosts: Iterable[Host] = ()) -> tuple[Program, tuple[Term, ...], Wire]:
    unpickler = pickle.Unpickler(io.BytesIO(shipment.facets))
    (facets, narrowed), classes = unpickler.load(), unpickler.load()
    if shipment.modules:
        machine = Language(Snapshot(shipment.modules), facets).machine
    else:
        machine = Machine(facets, narrowed=narrowed)
    wire = Wire(machine, shipment.modules, classes)
    action, given, given_terms, atoms = wire.loads(shipment.contents)
    wire.show([action, *given_terms])
    program = Program(machine.with_hosts(*hosts), action, None, shipment.language, given, given_terms)
    return program, atoms, wire


def _without_python(source: Source) -> Source:
    """Its files are not there. What they declare comes as facets."""
    text = source.text
    for statement in cut(source)[1]:
        if statement.kind == "python":
            _, start, end = statement.span
            text = text[:start] + "".join(c if c == "\n" else " " for c in text[start:end]) + text[end:]
    return Source(text, source.name)


def _is_installed(module: str) -> bool:
    """Whether a worker has it too, as part of this package, or of a language or a facet that is installed."""
    package, file = module.partition(".")[0], getattr(sys.modules.get(module), "__file__", None)
    if package == "actions" or (file and not package.startswith("_") and home_of(file)):
        return True
    return any(entry.module.partition(".")[0] == package for entry in published("actions.facets").values())


@contextmanager
def _by_value(facets: Iterable[Facet]) -> Iterator[None]:
    homes = {facet.home for facet in facets} - {*cloudpickle.list_registry_pickle_by_value()}
    with ExitStack() as stack:
        for home in homes & sys.modules.keys():
            if not _is_installed(home):
                cloudpickle.register_pickle_by_value(sys.modules[home])
                stack.callback(cloudpickle.unregister_pickle_by_value, sys.modules[home])
        yield


class _FacetPickler(_Pickler):
    """A declaration is usually pickled as its name, which means nothing where its module has not run."""

    classes: dict[type, None]  # of the data that it has met

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, type) and issubclass(value, Structure):
            self.classes[value] = None
        if isinstance(value, Facet) and _is_installed(value.home):
            for name, declared in vars(sys.modules[value.home]).items():
                if declared is value:
                    return _attribute, (value.home, name)
        if isinstance(value, Named) and not _is_installed(value.home):
            return copyreg.__newobj__, (type(value),), (vars(value), {"_fingerprint": None})  # type: ignore[attr-defined]
        return super().reducer_override(value)


def _attribute(module: str, name: str) -> Any:
    return getattr(import_module(module), name)
