"""One search on one process, and on several."""

import json
from collections.abc import Iterator

from benchmarks.measuring import ACTIONS, WORKLOADS, Figure, measure, side_by_side

_SEARCH = *ACTIONS, "explore", WORKLOADS / "race.act", "--given", 8, "--json"
_COMPLETE = '"complete": true'


def figures() -> Iterator[Figure]:
    alone, two = side_by_side(_SEARCH, (*_SEARCH, "--workers", 2), expect=_COMPLETE)
    four = measure(*_SEARCH, "--workers", 4, expect=_COMPLETE, repeat=1)
    assert {len(json.loads(each.output)["outcomes"]) for each in (alone, two, four)} == {15}
    yield Figure("`race 8` on two workers, beside one process", two.seconds, alone.seconds, "≤ 0.77")

    found = json.loads(four.output)
    most = max(worker["states"] for worker in found["workers"])
    sent = sum(worker["bytes_sent"] for worker in found["workers"])
    yield Figure("on four: the largest share, beside all", most, found["states"], "≤ 0.35", "states")
    yield Figure("on four: the bytes sent, beside the states", sent, found["states"], "", "")
