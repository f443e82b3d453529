"""Messages that are held together: in a buffer, or in transit."""

from collections.abc import Iterator

from actions.data.individuals import Message
from actions.data.lists import EMPTY_LIST, List
from actions.data.structure import Structure, fingerprint, spread, structure


@structure
class Mail(Structure):
    messages: List  # in the order in which they came
    total: int | None = None  # of their fingerprints; kept up step by step once someone has asked

    def __iter__(self) -> Iterator[Message]:
        return iter(self.messages)

    def __len__(self) -> int:
        return len(self.messages)

    def adding(self, message: Message) -> "Mail":
        total = None if self.total is None else self.total + _share(message)
        return Mail(self.messages.with_last(message), total)

    def without(self, index: int) -> "Mail":
        held = self.messages
        if len(held) == 1:
            return NO_MAIL
        total = None if self.total is None else self.total - _share(held.item(index))
        return Mail(held.between(0, index).followed_by(held.between(index + 1, len(held))), total)

    def in_any_order(self) -> int:
        """A digest that is blind to the order."""
        if self.total is None and self:
            self.total = sum(map(_share, self))
        return (self.total or 0) % 2**60

    def parts(self) -> tuple[List]:
        return (self.messages,)


def _share(message: Message) -> int:
    return spread(fingerprint(message))


NO_MAIL = Mail(EMPTY_LIST)
