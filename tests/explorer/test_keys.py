"""Keys are taken apart column by column as they are one by one, however large their numbers."""

from random import Random
from struct import pack

from actions.explorer.reduced.vectors.keys import columnwise, numbers_in


def key(numbers):
    if max(numbers) < 2**16:
        return pack(f"<{len(numbers)}H", *numbers).rstrip(b"\0")
    return b"\0\0" + pack(f"<{len(numbers)}I", *numbers).rstrip(b"\0")


def test_each_key_gets_the_result_for_its_own_numbers():
    def rows(columns):
        assert len(set(columns[0])) == 1
        return zip(*columns, strict=True)

    random = Random(0)
    shapes, numbers = [1, 2, 256, 70_000], [0, 0, 1, 255, 256, 65_535, 65_536, 2**24]
    vectors = [
        [random.choice(shapes), 3, *random.choices(numbers, k=random.randrange(4))] for _ in range(500)
    ]
    keys = [*map(key, vectors)]
    for each, row in zip(keys, columnwise(rows, keys), strict=True):
        assert key(row) == each and list(row[: len(numbers_in(each))]) == numbers_in(each)
