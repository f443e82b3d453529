"""Sorts of ASCII characters, and upper and lower case."""

from collections.abc import Callable
from string import ascii_letters, digits, punctuation

from actions.data.individuals import Character
from actions.data.kinds import CHARACTER, STRING
from actions.data.nothing import Nothing
from actions.data.sorts import Kind, Members, Sort
from actions.data.structure import Value
from actions.yielders.vocabulary import Vocabulary


def _one_of(name: str, texts: str) -> Kind:
    return Kind(
        name,
        lambda value: type(value) is Character and value.text in texts,
        lambda: Members(map(Character, sorted(texts))),
    )


characters = Vocabulary("characters")
characters.sort("a letter", _one_of("letter", ascii_letters))
characters.sort("a digit", _one_of("digit", digits))
characters.sort("a graphic-character", _one_of("graphic-character", f"{ascii_letters}{digits}{punctuation} "))


@characters.operation("uppercase of Y")
def uppercase(value: Value) -> Value:
    """Of a character, of a string, or of each character of a sort, as in `uppercase letter`."""
    return _in_case("uppercase", str.upper, value)


@characters.operation("lowercase of Y")
def lowercase(value: Value) -> Value:
    return _in_case("lowercase", str.lower, value)


def _in_case(case: str, change: Callable[[str], str], value: Value) -> Value:
    def changed(text: str) -> str:
        return change(text) if len(change(text)) == 1 else text  # `ß` has no capital of one character

    if STRING.includes(value):
        return "".join(map(changed, str(value)))
    if not isinstance(value, Sort):
        return Character(changed(CHARACTER.checked(value).text))
    if value is CHARACTER:
        return Kind(f"{case} character", lambda c: CHARACTER.includes(c) and changed(c.text) == c.text)
    members, endless = value.members()
    if endless:
        raise Nothing("{} is not a sort of characters that can be listed", value)
    return _one_of(f"{case} {value}", "".join({changed(CHARACTER.checked(c).text) for c in members}))
