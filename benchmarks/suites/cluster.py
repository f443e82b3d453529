"""One search on one process, and on several."""

import json
from collections.abc import Iterator

from benchmarks.measuring import WORKLOADS, Figure
from benchmarks.suites.explorer import explored

_SEARCH = WORKLOADS / "race.act", "--given", 8


def figures() -> Iterator[Figure]:
    alone = explored(*_SEARCH, repeat=1)
    two, four = (explored(*_SEARCH, "--workers", workers, repeat=1) for workers in (2, 4))
    assert {len(json.loads(each.output)["outcomes"]) for each in (alone, two, four)} == {15}
    yield Figure("`race 8` on two workers, beside one process", two.seconds, alone.seconds, "≤ 0.77")

    found = json.loads(four.output)
    most = max(worker["states"] for worker in found["workers"])
    sent = sum(worker["bytes_sent"] for worker in found["workers"])
    yield Figure("on four: the largest share, beside all", most, found["states"], "≤ 0.35", "states")
    yield Figure("on four: the bytes sent, beside the states", sent, found["states"], "", "")
