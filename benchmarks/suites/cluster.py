"""One search on one process, and on several."""

import json
from collections.abc import Iterator

from benchmarks.measuring import WORKLOADS, Figure
from benchmarks.suites.explorer import explored

_LONG = WORKLOADS / "five-managers.snmp"


def figures() -> Iterator[Figure]:
    alone, two = (explored(_LONG, *workers, repeat=1) for workers in ([], ["--workers", 2]))
    assert len(json.loads(alone.output)["outcomes"]) == len(json.loads(two.output)["outcomes"])
    yield Figure(
        "five SNMP managers on two workers, beside one process", two.seconds, alone.seconds, "≤ 0.77"
    )

    four = json.loads(explored(WORKLOADS / "race.act", "--given", 7, "--workers", 4, repeat=1).output)
    most, sent = (
        max(each["states"] for each in four["workers"]),
        sum(each["bytes_sent"] for each in four["workers"]),
    )
    yield Figure("`race 7` on four: the largest share, beside all", most, four["states"], "≤ 0.35", "states")
    yield Figure("the bytes that they sent, beside the states", sent, four["states"], "", "")
