"""The constants that generated code refers to. All that a user wrote reaches the code through these."""

import re
from collections.abc import Hashable
from fractions import Fraction
from math import isfinite

from actions.compiler.analysis.kinds import Kinds, Type, each_bit, integers
from actions.compiler.ir.operands import Operand
from actions.data.individuals import Character
from actions.data.structure import Value
from actions.descriptions.entities import Constructed
from actions.syntax.terms import Term

_LONGEST_LITERAL = 60


def identifier(words: object, otherwise: str) -> str:
    """A name for the reader's sake, made only of ASCII letters."""
    return "".join(re.findall("[a-z]+", str(words).lower()))[:20] or otherwise


class Constants:
    def __init__(self, kinds: Kinds, class_names: dict[int, list[str]]) -> None:
        """`class_names` are for the kinds whose classes depend on how the program is run."""
        self.kinds, self.class_names = kinds, class_names
        self.terms: list[Term] = []
        self.definitions: dict[str, str] = {}
        self.failures: dict[str, int] = {}
        self.operands: dict[int, Operand] = {}  # of constant yielders, by identity
        self._term_numbers: dict[int, int] = {}
        self._names: dict[Hashable, str] = {}

    def number(self, term: Term) -> int:
        if id(term) not in self._term_numbers:
            self._term_numbers[id(term)] = len(self.terms)
            self.terms.append(term)
        return self._term_numbers[id(term)]

    def named(self, identity: Hashable, hint: object, definition: str) -> str:
        if identity not in self._names:
            self._names[identity] = f"{identifier(hint, 'constant').upper()}_{len(self._names)}"
            self.definitions[self._names[identity]] = definition
        return self._names[identity]

    def literal(self, value: int | float | str) -> Operand:
        text = hex(value) if type(value) is int and abs(value) > 2**64 else ascii(value)
        if len(text) > _LONGEST_LITERAL:
            text = self.named(text, "long", text)
        type_ = integers(value) if type(value) is int else Type(self.kinds.of(value))
        return Operand(f"({text})" if text[0] == "-" else text, type_, constant=value)

    def value(self, value: Value, term: Term, index: int | None = None) -> Operand:
        """The value of a constant yielder, or an item of it."""
        if type(value) in (int, bool, str) or (type(value) is float and isfinite(value)):
            return self.literal(value)
        definition = f"constant_value(TERMS[{self.number(term)}])" + ("" if index is None else f"[{index}]")
        is_small = isinstance(value, Character | Fraction) or (
            isinstance(value, Constructed) and not value.parts()
        )
        identity = value if is_small else ("object", id(value))
        name = self.named(identity, term.operator.symbols[0] if not term.operands else "constant", definition)
        return Operand(name, Type(self.kinds.of(value)), constant=value)

    def term(self, term: Term) -> str:
        return f"TERMS[{self.number(term)}]"

    def rule(self, term: Term) -> str:
        return self.named(
            term.operator,
            term.operator.form[1][0] or term.operator.symbols[1],
            f"TERMS[{self.number(term)}].operator.rule",
        )

    def classes(self, kinds: int) -> list[str]:
        return [name for bit in each_bit(kinds) for name in self.class_names.get(bit) or [self._class(bit)]]

    def _class(self, bit: int) -> str:
        kind = self.kinds.classes[bit]
        if hasattr(kind, "constructor"):
            return self.named(kind, kind.__name__, f"constructors(PROGRAM)[{kind.__name__!a}]")
        return kind.__name__
