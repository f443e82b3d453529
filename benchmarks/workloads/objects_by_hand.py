"""The programs of `objects/`, as one would write them in Python."""

import sys


def matrix(n):
    def table(a, b):
        return [[(a * i + j) % b for j in range(n)] for i in range(n)]

    def product(x, y):
        z = table(0, 1)
        for i in range(n):
            for j in range(n):
                s = 0
                for k in range(n):
                    s += x[i][k] * y[k][j]
                z[i][j] = s
        return z

    z = product(table(1, 7), table(2, 5))
    return sum(z[i][i] for i in range(n))


class Account:
    def __init__(self):
        self.balance = self.entries = 0

    def deposit(self, amount):
        self.balance += amount
        self.entries += 1
        return self.balance

    def pay(self, other, amount):
        self.deposit(-amount)
        return other.deposit(amount)


def accounts(n):
    one, other, total = Account(), Account(), 0
    for i in range(n):
        total += one.pay(other, i % 7) % 3
    return total


if __name__ == "__main__":
    print({"matrix": matrix, "accounts": accounts}[sys.argv[1]](int(sys.argv[2])))
