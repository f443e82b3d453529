"""Reads the statements that declare sorts, individuals and constructors."""

from collections.abc import Callable

from actions.data.nothing import Nothing
from actions.data.sorts import Sort, as_sort
from actions.data.structure import Value
from actions.descriptions.entities import Construction, Constructor, Declared, Selection
from actions.descriptions.modules import Modules
from actions.descriptions.statements import Cursor, Lexemes, Statement, extent, split
from actions.descriptions.vocabulary import OwnVocabulary
from actions.syntax.notation import Notation
from actions.syntax.operators import NARROWABLE as NARROWABLE
from actions.syntax.operators import Operator, is_a_name
from actions.syntax.scanner import Lexeme
from actions.syntax.source import InputError
from actions.syntax.terms import Term
from actions.yielders.evaluation import meaning
from actions.yielders.vocabulary import constant, named_sort


class Entities:
    """Names come first, so that the notation can be assembled. What they stand for is read afterwards."""

    def __init__(self, modules: Modules, vocabulary: OwnVocabulary) -> None:
        self.vocabulary, self.home = vocabulary, vocabulary.facet.home
        self.sorts: dict[str, Declared] = {}
        self.selections: dict[str, Selection] = {}
        self._equated: set[str] = set()
        self._definitions: list[tuple[Lexemes, Callable[[Value], None]]] = []
        for statement in modules.statements["individuals"]:
            self._individuals(statement)
        for statement in modules.statements["constructor"]:
            self._constructor(statement)
        for statement in modules.statements["sort"]:
            self._sort(statement)

    @property
    def narrowed(self) -> dict[str, Sort]:
        return {name: sort for name, sort in self.sorts.items() if name in NARROWABLE}

    def read(self, notation: Notation) -> list[Term]:
        return [notation.parse(lexemes, "yielder", extent(lexemes)) for lexemes, _ in self._definitions]

    def define(self, terms: list[Term]) -> None:
        for term, (_, take) in zip(terms, self._definitions, strict=True):
            try:
                meaning(term)
                if term.value is None:
                    raise InputError(
                        "a sort cannot be empty, or depend on the current information", term.span
                    )
                take(term.value)
            except (Nothing, NotImplementedError):
                raise InputError(
                    "this needs a sort that is defined further on; move it there", term.span
                ) from None
        for sort in self.sorts.values():
            sort.check_well_founded()

    def _individuals(self, statement: Statement) -> None:
        """individuals Get, GetNext, Set ."""
        cursor = statement.cursor(1)
        for _ in cursor.separated():
            name = _name(cursor)
            individual = Constructor(self.home, name.value, []).kind()
            self.vocabulary.add(constant(self.home, name.value, individual), name.span)

    def _constructor(self, statement: Statement) -> None:
        """constructor pair of (left: value, right: value) ."""
        cursor = statement.cursor(1)
        name = _name(cursor)
        cursor.expect("of")
        fields = [Cursor(field, statement.stop) for field in split(cursor.bracketed(), ",")]
        cursor.finish()
        selectors = [_name(field) for field in fields]
        constructor = Constructor(self.home, name.value, [selector.value for selector in selectors])
        construction = Construction(self.home, constructor, self._name_sort(name, constructor.sort))
        self.vocabulary.add(construction, name.span)
        for index, (selector, field) in enumerate(zip(selectors, fields, strict=True)):
            if selector.value not in self.selections:
                self.selections[selector.value] = Selection(self.home, selector.value)
                self.vocabulary.add(self.selections[selector.value], selector.span)
            if self.selections[selector.value].fields.setdefault(constructor.kind, index) != index:
                raise InputError(f"`{name.value}` already has a field `{selector.value}`", selector.span)
            construction.selections.append(self.selections[selector.value])
            field.expect(":")
            self._definitions.append(
                (field.rest("a sort"), lambda v: constructor.field_sorts.append(as_sort(v)))
            )

    def _sort(self, statement: Statement) -> None:
        """sort value = integer | truth-value .        sort value includes function ."""
        cursor = statement.cursor(1)
        name = _name(cursor)
        if cursor.skips("="):
            if name.value in self._equated:
                raise InputError(
                    f"the sort `{name.value}` is already defined; `includes` adds to it", name.span
                )
            self._equated.add(name.value)
        elif not cursor.skips("includes"):
            raise cursor.complaint("`=` or `includes`")
        if name.value not in self.sorts:
            self.sorts[name.value] = Declared(name.value, name.span)
            if name.value not in NARROWABLE:
                self._name_sort(name, self.sorts[name.value])
        # Here a bar that starts a line is a union's, not a group's.
        written = statement.lexemes[statement.lexemes.index(cursor.rest("a sort")[0]) :]
        union = [Lexeme("mark", "|", each.span) if each.kind == "bars" else each for each in written]
        self._definitions.append((union, self.sorts[name.value].include))

    def _name_sort(self, name: Lexeme, sort: Sort) -> Operator:
        article = "an" if name.value[0].lower() in "aeiou" else "a"
        self.vocabulary.add(operator := named_sort(self.home, f"{article} {name.value}", sort), name.span)
        return operator


def _name(cursor: Cursor) -> Lexeme:
    name = cursor.word()
    if not is_a_name(name.value):
        raise InputError(f"`{name.value}` cannot be a name", name.span)
    return name
