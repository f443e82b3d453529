"""The programs in `pascal/`, statement for statement, in Python.

usage: python pascal_by_hand.py fib|matrix|quicksort|queens SIZE
"""

import sys

Matrix = list[list[int]]


def fib(n: int) -> int:
    if n < 2:
        return n
    return fib(n - 1) + fib(n - 2)


def matrix(n: int) -> int:
    def multiply(x: Matrix, y: Matrix, z: Matrix) -> None:
        for i in range(n):
            for j in range(n):
                s = 0
                for k in range(n):
                    s = s + x[i][k] * y[k][j]
                z[i][j] = s

    a = [[(i + j) % 7 for j in range(1, n + 1)] for i in range(1, n + 1)]
    b = [[(i * j) % 5 for j in range(1, n + 1)] for i in range(1, n + 1)]
    c = [[0] * n for _ in range(n)]
    multiply(a, b, c)
    return sum(c[i][i] for i in range(n))


def quicksort(n: int) -> int:
    def part(low: int, high: int) -> None:
        i, j, pivot = low, high, a[(low + high) // 2]
        while i <= j:
            while a[i] < pivot:
                i = i + 1
            while a[j] > pivot:
                j = j - 1
            if i <= j:
                a[i], a[j] = a[j], a[i]
                i, j = i + 1, j - 1
        if low < j:
            part(low, j)
        if i < high:
            part(i, high)

    a, seed = [0] * n, 1
    for i in range(n):
        a[i] = seed = (seed * 1103 + 12345) % 1000003
    part(0, n - 1)
    return a[n // 2 - 1]


def queens(n: int) -> int:
    def place(row: int) -> None:
        nonlocal count
        if row > n:
            count = count + 1
            return
        for c in range(1, n + 1):
            if column[c] and rising[row + c] and falling[row - c + n]:
                column[c] = rising[row + c] = falling[row - c + n] = False
                place(row + 1)
                column[c] = rising[row + c] = falling[row - c + n] = True

    column, rising, falling, count = [True] * (n + 1), [True] * (2 * n + 1), [True] * (2 * n + 1), 0
    place(1)
    return count


if __name__ == "__main__":
    programs = {"fib": fib, "matrix": matrix, "quicksort": quicksort, "queens": queens}
    print(programs[sys.argv[1]](int(sys.argv[2])))
