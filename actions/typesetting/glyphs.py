r"""Text as LaTeX, in ASCII and Computer Modern's fonts, which every installation has.

Each character is written as a glyph, so `\input{x}` in a user's string or comment is only text.
"""

import re
import unicodedata
from collections.abc import Callable


def _table(pairs: str) -> dict[str, str]:
    return {pair[0]: pair[1:] for pair in pairs.split()}


_MATH = _table(r"""
    →\rightarrow ←\leftarrow ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto ⟨\langle
    ⟩\rangle << >> || {\{ }\} \\backslash •\bullet −- ∗* …\ldots ′{}^\prime ≤\leq ≥\geq ≠\neq ≈\approx ≡\equiv
    ×\times ÷\div ±\pm ·\cdot ∘\circ ∧\wedge ∨\vee ¬\neg ∀\forall ∃\exists ∈\in ∉\notin ⊆\subseteq ⊂\subset
    ∪\cup ∩\cap ∅\emptyset ⊢\vdash ⊨\models ⊥\bot ⊤\top ∞\infty °{}^\circ §\mathsection
""")
_TEXT = _table(r"""
    #\# %\% &\& _\AShole ⟦\ASopen ⟧\ASclose -- `` '' “`` ”'' ‘` ’' –-- —---
    ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i
""") | {"\u2003": r"\quad"}
_ACCENTS = _table(
    "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0327c"
)
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (\w+)")
_GREEK_OF_ITS_OWN = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"  # the others look like Latin letters
_IN_TYPEWRITER = {"'": 13, "`": 18} | {
    mark: ord(mark) for mark in '\\{}$&#^_%~"<>|'
}  # their places in the font
_UNBROKEN = 24  # characters; a longer run of them may be broken, so that it stays on the page


def glyphs(text: str) -> str:
    return _written(text, _glyph)


def typewritten(text: str) -> str:
    """For the typewriter font, which has all of ASCII."""
    return _written(text, _typewritten)


def _written(text: str, glyph: Callable[[str], str]) -> str:
    written, run = [], 0
    for index, character in enumerate(unicodedata.normalize("NFC", text), 1):
        run = 0 if character == " " else run + 1
        written.append(glyph(character))
        if run > _UNBROKEN and run % 4 == 0:
            written.append(r"\ASbreak{}")
        if index % 1000 == 0:
            written.append("%\n{}")  # TeX cannot read an endless line
    return "".join(written)


def _typewritten(character: str) -> str:
    if character in _IN_TYPEWRITER:
        return rf"{{\char{_IN_TYPEWRITER[character]}}}"
    if character.isascii() and character.isprintable():
        return character.replace(" ", "\\ ")
    return rf"{{\rmfamily {_glyph(character)}}}"


def _glyph(character: str) -> str:
    """One that the fonts lack is shown by its code, as U+4E2D. Braces keep two from making a ligature."""
    if character in _TEXT:
        return f"{{{_TEXT[character]}}}"
    if character in _MATH:
        return rf"\ensuremath{{{_MATH[character]}}}"
    if character in '$^~"':
        return rf"\AScode{{\char{ord(character)}}}"
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return character
    if character in _GREEK_OF_ITS_OWN and (greek := _GREEK.fullmatch(unicodedata.name(character))):
        name = greek[2].lower().replace("lamda", "lambda")
        return rf"\ensuremath{{\{name if greek[1] == 'SMALL' else name.capitalize()}}}"
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[0].isalpha() and parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1]]}{{{parts[0]}}}"
    return rf"\ASmissing{{{ord(character):04X}}}"
