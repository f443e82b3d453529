"""Partial-order reduction: steps that are independent are taken in one order only.

| Module | Has |
| --- | --- |
| `accesses` | when two steps conflict |
| `futures` | what each thread may yet access |
| `stubborn` | the threads whose moves stand for all |
| `chains` | rows of such moves, as one edge |
"""
