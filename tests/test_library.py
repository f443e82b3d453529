"""The library is a good guest in its caller's process."""

import gc
import json
import os
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest

import actions
from actions import flavors
from actions.syntax.cache import cached

COUNT = (
    "function f(n) begin if n=0 then return 0 fi; return 1+f(n-1) end function main() begin write f(read) end"
)
DEEP = "give " + "successor " * 2400 + "it"


def settings():
    return sys.getrecursionlimit(), gc.isenabled(), gc.get_threshold(), threading.active_count()


@pytest.fixture
def default_recursion_limit():
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(1000)
    yield
    sys.setrecursionlimit(before)


def test_threads_give_what_they_give_alone(default_recursion_limit):
    program, before = actions.language("silf").translate(COUNT), settings()
    jobs = [100_000, 20_000, 150_000, 50_000]
    with ThreadPoolExecutor(4) as pool:
        outputs = list(pool.map(lambda n: actions.perform(program, inputs=[n]).output[0], jobs))
    assert outputs == jobs and settings() == before


@pytest.mark.parametrize(
    "call",
    [
        lambda: actions.perform(DEEP, given=0, engine="stepper").transients,
        lambda: actions.perform(DEEP, given=0, engine="compiled").transients,
        lambda: actions.explore(DEEP, given=0).outcomes[0].transients,
        lambda: actions.successors(actions.start(DEEP, given=0))[0].result.transients,
        lambda: (
            actions.successors(actions.start(f"indivisibly (fail or {DEEP})", given=0))[0].result.transients
        ),
    ],
    ids=["stepper", "compiled", "explore", "successors", "indivisibly"],
)
def test_deep_yielders_leave_the_recursion_limit_as_it_was(default_recursion_limit, call):
    before = settings()
    assert call() == (2400,) and settings() == before


def test_repr_and_json_of_huge_numbers():
    huge, digits = 10**9999, "1" + "0" * 9999
    action = 'regive and bind "n" to it and (regive and allocate a cell then store first them in rest them)'
    for datum in huge, Fraction(huge, 3), [huge]:
        outcome = actions.perform(action, given=datum)
        assert repr(outcome).count(digits) == json.dumps(outcome.to_json()).count(digits) == 3
        assert digits in repr(actions.explore(action, given=datum))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"engine": "compile"}, "did you mean `compiled`"),
        ({"flavor": "random"}, "`flavor` is a function"),
        ({"flavor": flavors.random}, "flavors.random.seed=1"),
        ({"flavor": lambda state, successors: 0}, "not one of the successors"),
        ({"max_steps": -1}, "`max_steps` is a number"),
    ],
)
def test_a_wrong_option(options, words):
    with pytest.raises(actions.InputError, match=words):
        actions.perform("complete", **options)


def test_a_path_is_read_as_a_file(tmp_path):
    (action := tmp_path / "a.act").write_text("give 1 or\ngive it", encoding="utf-16")
    (program := tmp_path / "p.silf").write_text(COUNT)
    assert actions.perform(action).transients == (1,) and str(actions.parse(action)) == "give 1 or give it"
    assert actions.check(action, "EF completed").holds and len(actions.successors(actions.start(action))) == 2
    assert actions.perform(program, inputs=[3]).output[0] == 3
    with pytest.raises(actions.InputError, match="no such file"):
        actions.explore(Path("absent.act"))


def test_an_outcome_pickles():
    outcome = actions.perform(actions.language("agent").translate("1 + 2"))
    assert pickle.loads(pickle.dumps(outcome)) == outcome


@pytest.mark.parametrize("spoil", ["nothing", "entry", "folder", "owner"])
def test_the_cache_ignores_what_another_user_could_have_written(tmp_path, monkeypatch, spoil):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    mask = os.umask(0)
    try:
        cached("key", lambda: b"planted", bytes)
    finally:
        os.umask(mask)
    (entry,) = (tmp_path / "action-notation").iterdir()
    if spoil == "owner":
        monkeypatch.setattr(os, "geteuid", lambda: entry.stat().st_uid + 1)
    elif spoil != "nothing":
        (entry if spoil == "entry" else entry.parent).chmod(0o770)
    assert cached("key", lambda: b"fresh", bytes) == (b"planted" if spoil == "nothing" else b"fresh")
