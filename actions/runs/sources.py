"""What a user's text is written in: action notation, or an installed language."""

import os
import re
import unicodedata
from typing import NamedTuple

from actions.syntax.entry_points import published
from actions.syntax.source import Source

TRANSLATION_HEADER = "-- The action of a program in {}.\n"
_TRANSLATED = re.compile(r"-- The action of a program in (\S+)\.$", re.MULTILINE)


class Recognised(NamedTuple):
    source: Source  # with its accents composed, so that names which look alike are alike
    named: str  # the language that its header or its extension names, if either does
    is_action: bool  # by its header or its extension

    @property
    def language(self) -> str | None:
        return self.named if self.named and self.named in published("actions.languages") else None


def recognise(source: Source) -> Recognised:
    source = Source(unicodedata.normalize("NFC", source.text), source.name)
    if translated := _TRANSLATED.match(source.text):
        return Recognised(source, translated[1], True)
    extension = os.path.splitext(source.name)[1][1:].lower()
    return Recognised(source, "" if extension == "act" else extension, extension == "act")
