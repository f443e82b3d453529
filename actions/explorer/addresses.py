"""A thread's *address* is its performer, then a side for each pair on the way in. Fairness goes by them."""

Address = tuple[int, ...]


class Addresses(dict[Address, int]):
    """A bit for each."""

    def __missing__(self, address: Address) -> int:
        return self.setdefault(address, 1 << len(self))
