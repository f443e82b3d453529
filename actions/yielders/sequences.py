"""Tuples, lists, and strings, which take the operations of lists."""

import re

from actions.data.approximations import shortest_numeral
from actions.data.datum import items_of, tuple_of
from actions.data.individuals import Character
from actions.data.kinds import CHARACTER, DATA, DATUM, LIST, NATURAL, NUMBER, STRING, TOKEN, individuals
from actions.data.lattice import Union
from actions.data.lists import EMPTY_LIST, List
from actions.data.nothing import Nothing
from actions.data.sorts import ListOf, Sort
from actions.data.structure import Value
from actions.data.text import read_number, show_number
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
_NUMERAL = re.compile(r"-?[0-9]+(\.[0-9]+)?")


@sequences.operation("first of Y")
def first(data: Value) -> Value:
    return _item_at(data, 1)


@sequences.operation("rest of Y")
def rest(data: Value) -> Value:
    _item_at(data, 1)
    return tuple_of(items_of(data)[1:])


@sequences.operation("count of Y")
def count(data: Value) -> int:
    return len(items_of(individuals(data)))


@sequences.operation("reverse of Y")
def reverse(data: Value) -> Value:
    return tuple_of(items_of(individuals(data))[::-1])


@sequences.operation("component#N of Y")
def component(index: Value, data: Value) -> Value:
    return _item_at(data, index)


def _item_at(data: Value, index: Value) -> Value:
    items = items_of(individuals(data))
    if type(index) is not int or not 1 <= index <= len(items):
        raise Nothing("{} has no component #{}", data, index)
    return items[index - 1]


@sequences.operation("list of Y", keeps_of=True)
def list_(data: Value) -> Value:
    return ListOf(data) if isinstance(data, Sort) else List.of(items_of(data))


@sequences.operation("string of Y", keeps_of=True)
def string(characters: Value) -> str:
    return "".join(character.text for character in each(CHARACTER, characters))


@sequences.operation("items of Y")
def items(sequence: Value) -> Value:
    if type(sequence) is str:
        return tuple_of(tuple(map(Character, sequence)))
    return tuple_of(_LIST_OR_STRING.checked(sequence).parts())


@sequences.operation("head of Y")
def head(sequence: Value) -> Value:
    return Character(sequence[0]) if type(_not_empty(sequence)) is str else sequence.item(0)


@sequences.operation("tail of Y")
def tail(sequence: Value) -> Value:
    return _slice(sequence, 1, len(_not_empty(sequence)))


@sequences.operation("concatenation of Y")
def concatenation(parts: Value) -> Value:
    whole = EMPTY_LIST
    for part in each(_LIST_OR_STRING, parts):
        if type(part) is str:
            return "".join(
                part if type(part) is str else string.rule(part.parts()) for part in items_of(parts)
            )
        whole = whole.followed_by(part)
    return whole


@sequences.operation("break of Y")
def break_(pair: Value) -> Value:
    sequence, length = two(pair, _LIST_OR_STRING, NATURAL)
    if length > len(sequence):
        raise Nothing("{} has fewer than {} items", sequence, length)
    return _slice(sequence, 0, length), _slice(sequence, length, len(sequence))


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
    if type(value) is not str:
        return show_number(NUMBER.checked(value))
    if not _NUMERAL.fullmatch(value):
        raise Nothing("{} is not a decimal numeral", value)
    return read_number(value)


def _not_empty(sequence: Value) -> Value:
    if not len(_LIST_OR_STRING.checked(sequence)):
        raise Nothing("{} has no items", sequence)
    return sequence


def _slice(sequence: Value, start: int, stop: int) -> Value:
    return sequence[start:stop] if type(sequence) is str else sequence.between(start, stop)
