"""Puts a page together: one file, which loads nothing and treats its data as text."""

import json
from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from string import Template
from typing import Any, NamedTuple

from actions.runs.program import Program

_SCRIPTS = ("elements.js", "state.js", "trace.js", "messages.js", "graph.js", "main.js")


class Picture(NamedTuple):
    """The text of a file to look at, and what it leaves out."""

    text: str
    notice: str


def page(program: Program, content: dict[str, Any]) -> str:
    script = "\n".join(map(_asset, _SCRIPTS))
    content = {"title": program.source.name if program.source else "action", **content}
    return Template(_asset("page.html")).substitute(
        style=_asset("page.css"),
        script=script,
        script_digest=b64encode(sha256(script.encode()).digest()).decode(),
        content=json.dumps(_pooled(content), separators=(",", ":")).replace("<", "\\u003c"),
    )


def _asset(name: str) -> str:
    return (files("actions.viewer") / "assets" / name).read_text(encoding="utf-8")


def _pooled(content: Any) -> list[Any]:
    """Each distinct value once, the whole last. A list or an object holds the positions of its parts.

    Neighbouring steps differ little, so this keeps a page small.
    """
    pool: list[Any] = []
    positions: dict[tuple[type, Any], int] = {}
    met: dict[int, int] = {}

    def position(value: Any) -> int:
        if id(value) in met:
            return met[id(value)]
        entry = key = value
        if isinstance(value, dict) or hasattr(value, "_fields"):
            fields = value if isinstance(value, dict) else value._asdict()
            entry = {name: position(part) for name, part in fields.items()}
            key = tuple(entry.items())
        elif isinstance(value, list | tuple):
            entry = [position(part) for part in value]
            key = tuple(entry)
        met[id(value)] = positions.setdefault((type(entry), key), len(pool))
        if met[id(value)] == len(pool):
            pool.append(entry)
        return met[id(value)]

    position(content)
    return pool
