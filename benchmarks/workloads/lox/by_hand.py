"""The programs beside this file, as one would write them in Python: `python by_hand.py fib`."""

import sys


def fib(n):
    return n if n < 2.0 else fib(n - 1.0) + fib(n - 2.0)


class Account:
    def __init__(self, balance):
        self.balance = balance

    def deposit(self, amount):
        self.balance = self.balance + amount
        return self


class Savings(Account):
    def __init__(self, balance):
        super().__init__(balance)
        self.deposits = 0.0

    def deposit(self, amount):
        self.deposits = self.deposits + 1.0
        return super().deposit(amount)


def accounts():
    total = 0.0
    for _ in range(100000):
        account = Savings(1.0)
        for _ in range(8):
            account.deposit(1.0)
        total = total + account.balance - account.deposits
    return total


def counter(step):
    count = 0.0

    def next_():
        nonlocal count
        count = count + step
        return count

    return next_


def twice(f):
    def both():
        f()
        return f()

    return both


def closures():
    total = 0.0
    for i in range(100000):
        tick = twice(counter(float(i)))
        for _ in range(5):
            total = total + tick()
    return total


class Node:
    def __init__(self, key):
        self.key, self.left, self.right = key, None, None

    def size(self):
        size = 1.0
        if self.left is not None:
            size = size + self.left.size()
        if self.right is not None:
            size = size + self.right.size()
        return size


def insert(node, key):
    if node is None:
        return Node(key)
    if key < node.key:
        node.left = insert(node.left, key)
    else:
        node.right = insert(node.right, key)
    return node


def trees():
    root, key = None, 0.0
    for _ in range(60000):
        key = key + 61803.0
        if key >= 100003.0:
            key = key - 100003.0
        root = insert(root, key)
    return root.size()


PROGRAMS = {"fib": lambda: fib(30.0), "accounts": accounts, "closures": closures, "trees": trees}

print(int(PROGRAMS[sys.argv[1]]()))
