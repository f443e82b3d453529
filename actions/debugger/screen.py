"""Where the debugger writes."""

from collections.abc import Sequence
from typing import Protocol

from actions.views.listings import Listing


class Screen(Protocol):
    def say(self, text: str) -> None: ...

    def complain(self, text: str) -> None: ...

    def show(self, listings: Sequence[Listing], around: int) -> None:
        """The listings together, each with so many lines `around` its mark."""
