"""`sieve.silf` and `hanoi.silf`, statement for statement, in Python.

usage: python silf_by_hand.py sieve|hanoi
"""

import sys

moves = 0


def primes() -> int:
    composite: list[int | None] = [None] * 1_000_000
    count = 0
    for n in range(2, 1_000_000):
        composite[n] = 0
    for n in range(2, 1_000_000):
        if composite[n] == 0:
            count = count + 1
            multiple = n * n
            while multiple < 1_000_000:
                composite[multiple] = 1
                multiple = multiple + n
    return count


def sieve() -> None:
    for _ in range(5):
        print(primes())


def move(discs: int, source: int, target: int, spare: int) -> None:
    global moves
    if discs > 0:
        move(discs - 1, source, spare, target)
        moves = moves + 1
        move(discs - 1, spare, target, source)


def hanoi() -> None:
    move(23, 1, 3, 2)
    print(moves)


if __name__ == "__main__":
    {"sieve": sieve, "hanoi": hanoi}[sys.argv[1]]()
