"""Tuples, lists, and strings, which take the operations of lists."""

import re
from functools import reduce

from actions import limits
from actions.data import ropes
from actions.data.approximations import shortest_numeral
from actions.data.datum import items_of, tuple_of
from actions.data.individuals import Character
from actions.data.kinds import CHARACTER, DATA, DATUM, LIST, NATURAL, NUMBER, SET, STRING, TOKEN, individuals
from actions.data.lattice import Union
from actions.data.lists import EMPTY_LIST, List
from actions.data.maps import Set
from actions.data.nothing import Nothing
from actions.data.numerals import read_number, show_number
from actions.data.sorts import ListOf, Sort
from actions.data.structure import Value
from actions.labels.label import Label
from actions.syntax.terms import Term
from actions.yielders.collections import elements
from actions.yielders.evaluation import Evaluator, Operation, Rule, meaning
from actions.yielders.numbers import check_bits
from actions.yielders.operands import each, two
from actions.yielders.vocabulary import Vocabulary

sequences = Vocabulary("sequences")
sequences.sort("a datum", DATUM)
sequences.sort("data", DATA)
sequences.sort("a tuple", DATA)
sequences.sort("a list", LIST)
sequences.sort("a character", CHARACTER)
sequences.sort("a string", STRING)
sequences.sort("a token", TOKEN)
sequences.constant("empty-list", EMPTY_LIST)

_LIST_OR_STRING = Union([LIST, STRING])
_SEQUENCES = {List, str, ropes.Rope}
_NUMERAL = re.compile(r"-?[0-9]+(\.[0-9]+)?")


@sequences.operation("first of Y")
def first(data: Value) -> Value:
    return component_of(1, data)


@sequences.operation("rest of Y")
def rest(data: Value) -> Value:
    component_of(1, data)
    return tuple_of(items_of(data)[1:])


@sequences.operation("distinct of Y")
def distinct(data: Value) -> bool:
    return len(Set.of(items_of(individuals(data))).members) == len(items_of(data))


@sequences.operation("reverse of Y")
def reverse(data: Value) -> Value:
    return tuple_of(items_of(individuals(data))[::-1])


def count_of(data: Value) -> int:
    return len(items_of(individuals(data)))


def component_of(index: Value, data: Value) -> Value:
    items = items_of(individuals(data))
    if type(index) is not int or not 1 <= index <= len(items):
        raise Nothing("{} has no component #{}", data, index)
    return items[index - 1]


class _Indexing(Operation):
    """Applied to `the items of` a list or a string, it takes constant time: their tuple is never made.

    Nor is it to count `the elements of` a set.
    """

    def __init__(self, pattern: str, rule: Rule, shortcut: Rule) -> None:
        """The shortcut takes the collection itself. If it returns None, the rule decides."""
        super().__init__(__name__, pattern, rule)
        self.shortcut = shortcut

    def prepare(self, term: Term) -> Evaluator:
        by_the_rule = super().prepare(term)
        *indices, data = term.operands
        is_a_size = self is count and data.operator is elements
        if not (data.operator is items or is_a_size) or term.value is not None:
            return by_the_rule
        whole = SET if is_a_size else _LIST_OR_STRING
        operands = [meaning(operand) for operand in (*indices, *data.operands)]

        def evaluate(label: Label) -> Value:
            values = [operand(label) for operand in operands]
            found = self.shortcut(*values) if whole.includes(values[-1]) else None
            return by_the_rule(label) if found is None else found

        return evaluate


def _indexed(index: Value, sequence: Value) -> Value:
    if type(index) is not int or not 1 <= index <= len(sequence):
        return None
    return sequence.item(index - 1) if type(sequence) is List else Character(sequence[index - 1])


def _size(whole: Value) -> int:
    return len(whole.members if type(whole) is Set else whole)


count = sequences.add(_Indexing("count of Y", count_of, _size))
component = sequences.add(_Indexing("component#N of Y", component_of, _indexed))


@sequences.operation("list of Y", keeps_of=True)
def list_(data: Value) -> Value:
    return ListOf(data) if isinstance(data, Sort) else List.of(items_of(data))


@sequences.operation("string of Y", keeps_of=True)
def string(characters: Value) -> str:
    return "".join(character.text for character in each(CHARACTER, characters))


@sequences.operation("items of Y")
def items(sequence: Value) -> Value:
    if STRING.includes(sequence):
        return tuple_of(tuple(map(Character, str(sequence))))
    return tuple_of(_LIST_OR_STRING.checked(sequence).parts())


@sequences.operation("head of Y")
def head(sequence: Value) -> Value:
    return _indexed(1, _not_empty(sequence))


@sequences.operation("tail of Y")
def tail(sequence: Value) -> Value:
    return _after(_not_empty(sequence), 1)


@sequences.operation("concatenation of Y")
def concatenation(parts: Value) -> Value:
    """A string, if any of the parts is one."""
    parts = items_of(parts)
    if not (kinds := set(map(type, parts))) <= _SEQUENCES:
        each(_LIST_OR_STRING, parts)
    length = sum(map(len, parts))
    if kinds <= {List}:
        if length > limits.LIST_LENGTH:
            raise limits.Runaway(f"a list would have more items than the limit of {limits.LIST_LENGTH:,}")
        return reduce(List.followed_by, parts, EMPTY_LIST)
    if length > limits.STRING_LENGTH:
        raise limits.Runaway(f"a string would be longer than the limit of {limits.STRING_LENGTH:,}")
    if List in kinds:
        parts = [string.rule(part.parts()) if type(part) is List else part for part in parts]
    return "".join(parts) if length <= ropes.LONG else reduce(ropes.joined, parts)


@sequences.operation("break of Y")
def break_(pair: Value) -> Value:
    sequence, length = two(pair, _LIST_OR_STRING, NATURAL)
    if length > len(sequence):
        raise Nothing("{} has fewer than {} items", sequence, length)
    before = sequence.between(0, length) if type(sequence) is List else sequence[:length]
    return before, _after(sequence, length)


@sequences.operation("code of Y")
def code(character: Value) -> int:
    return ord(CHARACTER.checked(character).text)


@sequences.operation("character of Y", keeps_of=True)
def character(point: Value) -> Character:
    if NATURAL.checked(point) > 0x10FFFF or 0xD800 <= point <= 0xDFFF:
        raise Nothing("no character has the code {}", point)
    return Character(chr(point))


@sequences.operation("decimal of Y")
def decimal(value: Value) -> Value:
    """The number that a string of digits denotes, as in Mosses' book; and the other way round."""
    if type(value) is Character:
        value = value.text
    if type(value) is float:
        return shortest_numeral(value)
    if not STRING.includes(value):
        return show_number(NUMBER.checked(value))
    if not _NUMERAL.fullmatch(str(value)):
        raise Nothing("{} is not a decimal numeral", value)
    check_bits(3 * len(value))
    return read_number(str(value))


def _not_empty(sequence: Value) -> Value:
    if not len(_LIST_OR_STRING.checked(sequence)):
        raise Nothing("{} has no items", sequence)
    return sequence


def _after(sequence: Value, start: int) -> Value:
    return sequence.between(start, len(sequence)) if type(sequence) is List else ropes.suffix(sequence, start)
