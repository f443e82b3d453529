"""The stepper beside the same rules as a logic program, and how it scales."""

import sys
from collections.abc import Iterator

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, Measure, measure, side_by_side, tool

# Each agent passes a count on to the one that started it, so nearly all of them are always waiting.
CHAIN = """give (it, abstraction of (
  (check (the given integer#1 is 0) and then give 0) or
  (offer a contract [containing application the given abstraction#2 to (predecessor first them, rest them)]
   and then (receive a message then give successor contents of it))
  then send a message [to contracting-agent] [containing it]))
then enact application the given abstraction#2 to them"""


def stepped(workload: str, size: int, result: int, repeat: int = 3) -> Measure:
    return measure(*_stepping(workload, size), expect=str(result), repeat=repeat)


def _stepping(workload: str, size: int) -> tuple[object, ...]:
    return *ACTIONS, "run", WORKLOADS / f"{workload}.act", "--given", size, "--engine", "stepper"


def figures() -> Iterator[Figure]:
    start = measure(*ACTIONS, "run", "-e", "give 1", repeat=15)
    imports = measure(sys.executable, "-c", "import lark, click, pyrsistent", repeat=15)
    yield Figure("`give 1`, beside importing the libraries", start.seconds, imports.seconds, "≤ 2.5")

    shallow, deep = (stepped("deep", n, n * (n + 1) // 2) for n in (10_000, 100_000))
    yield Figure("`deep 100000`, beside `deep 10000`", deep.seconds, shallow.seconds, "≤ 12")

    short_loop, loop = (stepped("loop", n, n * (n - 1) // 2, repeat=1) for n in (10_000, 100_000))
    yield Figure("memory of `loop 100000`, beside 10000", loop.megabytes, short_loop.megabytes, "1", "MB")
    short_ping, ping = (stepped("ping", n, n, repeat=1) for n in (5_000, 50_000))
    yield Figure("memory of `ping 50000`, beside 5000", ping.megabytes, short_ping.megabytes, "1", "MB")

    few, many = (
        measure(*ACTIONS, "run", "-e", CHAIN, "--given", n, "--engine", "stepper", expect=str(n), repeat=1)
        for n in (2_000, 20_000)
    )
    yield Figure("a chain of 20,000 waiting agents, beside 2,000", many.seconds, few.seconds, "≤ 12")

    prolog = tool("swipl", "swi-prolog-nox"), "-O", WORKLOADS / "baseline.pl", "run"
    for workload, size, result in ("loop", 100_000, "4999950000"), ("fib", 20, "6765"):
        ours, baseline = side_by_side(_stepping(workload, size), (*prolog, workload, size), expect=result)
        yield Figure(f"`{workload} {size}`, beside Prolog", ours.seconds, baseline.seconds, "≤ 1")
