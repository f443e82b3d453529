"""Pygments lexers for actions and descriptions, which it finds through entry points.

The words to pick out are those of the standard operators, so that there is no second list of them.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, ClassVar

from pygments.lexer import RegexLexer, bygroups, include
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

_WORD = r"[^\W\d_](?:\w|-(?=\w))*['′]*"
_COMMENT = r"(?:[-−‐‑–]{2}|—).*"
_STRING = r'"(?:[^"\\\n]|\\.)*"|“[^”\n]*”'


@cache
def _kinds() -> dict[str, Any]:
    """The first word of an action is a keyword, even where a yielder has it too."""
    from actions.api import standard_machine

    operators = [operator for operator in standard_machine().notation.operators if operator.phrases]
    kinds = {word: Name.Builtin for each in operators for word in " ".join(each.phrases).split()}
    kinds |= {each.phrases[0].split()[0]: Keyword for each in operators if each.is_action}
    return kinds | {each.phrases[0]: Keyword.Type for each in operators if each.names_a_sort}


def _word(lexer: RegexLexer, found: re.Match[str]) -> Iterator[tuple[int, Any, str]]:
    yield found.start(), _kinds().get(found[0], Name), found[0]


class ActionLexer(RegexLexer):  # type: ignore[misc]
    name = "Action notation"
    aliases = ("action", "act", "action-notation")
    filenames = ("*.act",)

    tokens: ClassVar[dict[str, list[Any]]] = {
        "root": [include("notation")],
        "notation": [
            (r"\n|[^\S\n]+", Text.Whitespace),
            (_COMMENT, Comment.Single),
            (_STRING, String),
            (r"['‘](?:[^\\\n]|\\u\{\w+\}|\\.)['’]", String.Char),
            (r"[-−]?[0-9]+(?:\.[0-9]+)?", Number),
            (_WORD, _word),
            (r"[|│()\[\],.]", Punctuation),
            (r".", Operator),
        ],
    }


class DescriptionLexer(ActionLexer):
    name = "Action-semantic description"
    aliases = ("asd", "action-semantics", "action-description")
    filenames = ("*.asd",)
    priority = 0.1  # Common Lisp has *.asd too

    tokens: ClassVar[dict[str, list[Any]]] = {
        "root": [
            (r"^grammar:", Keyword.Declaration, "grammar"),
            (r"^[a-z]+(?: [a-z]+)?:(?=\s)", Keyword.Declaration),
            (r"^(?:language|sort|individuals|constructor|show)(?= +[^\W_])(?!.*::)", Keyword.Declaration),
            (r"\[\[|\]\]|[⟦⟧]", Punctuation),
            (rf"(?=[A-Z])({_WORD})(:)({_WORD})", bygroups(Name.Variable, Punctuation, Keyword.Type)),
            (r"[A-Z]s?\d*['′]*(?![\w-])", Name.Variable),
            (rf"(?=[A-Z]){_WORD}", Keyword.Type),
            include("notation"),
        ],
        "grammar": [
            (r"\n(?=\S)", Text.Whitespace, "#pop"),
            (r"\n|[^\S\n]+", Text.Whitespace),
            (rf"{_COMMENT}|//.*", Comment.Single),
            (_STRING, String),
            (r"/(?:[^/\\\n]|\\.)+/[imslux]*", String.Regex),
            (r"%\w+", Keyword.Declaration),
            (r"\w+", Keyword.Type),
            (r".", Operator),
        ],
    }

    def analyse_text(text: str) -> float:
        return 0.9 * bool(re.search(r"^grammar:|^needs:|::.*->|\[\[.*\]\]\s*=", text, re.MULTILINE))
