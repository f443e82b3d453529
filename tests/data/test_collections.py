import subprocess
import sys
from itertools import combinations
from random import Random

import pytest

import actions
from actions.data.lists import EMPTY_LIST, List
from actions.data.maps import EMPTY_MAP, Map, Set
from actions.data.plain import plain
from actions.data.storage import empty_storage
from actions.data.structure import fingerprint, same
from actions.data.text import show


@pytest.mark.parametrize("seed", range(10))
def test_lists_that_share_a_row_never_change(seed):
    random = Random(seed)
    made = [(List.of([n]), [n]) for n in range(3)]
    for _ in range(400):
        (left, model), (right, other) = random.choice(made[-8:]), random.choice(made)
        start = random.randint(0, len(model))
        stop = random.randint(start, len(model))
        made.append((left.between(start, stop), model[start:stop]))
        if len(model) + len(other) < 100:
            made += (left.followed_by(right), model + other), (right.followed_by(left), other + model)
    assert all(list(ours) == list(ours.parts()) == model for ours, model in made)


@pytest.mark.parametrize("seed", range(5))
def test_stacks_that_share_their_tails_never_change(seed):
    random = Random(seed)
    made = [(List.of(range(300)), [*range(300)])]
    for number in range(300):
        ours, model = random.choice(made[-3:])
        popped, kept = random.choice([0, 1, 2, 70]), len(model) - random.choice([0] * 9 + [5])
        ours, model = ours.between(min(popped, kept), max(kept, 0)), model[popped:kept]
        for item in range(number, number + random.choice([1, 2, 75])):
            ours, model = ours.with_first(item), [item, *model]
        at = random.randrange(len(model))
        assert (ours.item(at), ours.between(at, len(model)).parts()) == (model[at], tuple(model[at:]))
        made.append((ours, model))
    assert all(list(ours) == model for ours, model in made)
    assert all(fingerprint(ours) == fingerprint(List.of(model)) for ours, model in made[::30])


def test_a_push_after_a_pop_copies_little_of_a_stack_and_keeps_nothing_of_what_was_popped():
    stack = bottom = List.of(range(1000))
    for number in range(1000):
        stack = stack.between(2, 1000).with_first(0).with_first(number)
    assert len(stack.front) == 2 and stack.back.window.back is bottom.back


def test_a_queue_does_not_keep_what_has_left_it():
    queue = List.of([0, 0])
    for number in range(1000):
        queue = queue.between(1, 2).followed_by(List.of([number]))
    assert len(queue.back) < 20


@pytest.mark.parametrize("seed", range(10))
def test_maps_of_any_size_behave_as_dictionaries(seed):
    random = Random(seed)
    made = [(EMPTY_MAP, {})]
    for _ in range(150):
        (ours, model), (top, other) = random.choice(made[-5:]), random.choice(made)
        key = random.randrange(120)
        made.append((ours.set(key, seed), model | {key: seed}))
        made.append((top.without([key]), {k: v for k, v in other.items() if k != key}))
        made.append((ours.set(key, key).overlaid_by(top), model | {key: key} | other))
        assert [top.get(key), top.get(key), made[-2][0].get(key)] == [other.get(key), other.get(key), None]
        assert ours.clash(top) == min(model.keys() & other.keys(), default=None)
    for ours, model in made:
        assert (ours.items(), len(ours)) == (sorted(model.items()), len(model))
        assert fingerprint(ours) == fingerprint(Map.of(model.items()))


def test_storage_keeps_its_fingerprint_and_its_lowest_free_cell():
    random, storage, model = Random(1), empty_storage(), {}
    for _ in range(500):
        number, datum = random.randrange(12), random.choice([None, 0, 1, True])
        storage, model = storage.set(number, datum), model | {number: datum}
        fresh = empty_storage()
        for entry in sorted(model.items()):
            fresh = fresh.set(*entry)
        assert fingerprint(storage) == fingerprint(fresh)
        assert storage.lowest_free() == next(n for n in range(13) if model.get(n) is None)


def test_fingerprints_tell_apart_what_python_hashes_alike():
    values = [1, True, 0, False, None, -1, -2, 2**61 - 1, 2**61, "1", (), (1,), List.of([1]), List.of([True])]
    assert len({fingerprint(value) for value in values}) == len(values)


def test_fingerprints_that_are_summed_do_not_cancel():
    sides = (98, 103, 107, 154), (77, 124, 128, 133)
    storages = [empty_storage().allocating(155)[0]] * 2
    for index, numbers in enumerate(sides):
        for number in numbers:
            storages[index] = storages[index].set(number, 1)
    assert fingerprint(storages[0]) != fingerprint(storages[1])
    subsets = list(combinations(range(24), 4))
    assert len({fingerprint(Map.of((n, 1) for n in subset)) for subset in subsets}) == len(subsets)


def test_fingerprints_are_the_same_in_every_process():
    script = 'import actions; print(actions.start(\'bind "x" to "y" hence give 1\').fingerprint)'
    printed = {
        subprocess.check_output(
            [sys.executable, "-c", script], env={"PYTHONHASHSEED": seed, "PYTHONPATH": "."}
        )
        for seed in "12"
    }
    assert len(printed) == 1


def test_deep_data_compares_hashes_and_prints():
    def nest(innermost):
        for _ in range(50_000):
            innermost = List.of([innermost])
        return innermost

    one, twin, other = nest(EMPTY_LIST), nest(EMPTY_LIST), nest(0)
    assert same(one, twin) and not same(one, other)
    assert hash(one) == hash(twin) != hash(other)
    assert show(other) == "list of " * 50_000 + "0"
    assert isinstance(plain(one), list)


def test_a_huge_list_that_is_made_on_demand_is_a_list_like_any():
    lazy, model = List.mapping(str, range(20_000)), [str(n) for n in range(20_000)]
    assert same(lazy, List.of(model)) and lazy.item(7) == "7"
    assert list(lazy.with_last("x")) == [*model, "x"]
    assert list(lazy.followed_by(lazy.between(1, 3))) == [*model, "1", "2"]
    assert list(List.of(["x"]).followed_by(lazy)) == ["x", *model]


def test_a_small_question_about_a_large_collection_does_not_go_through_it(monkeypatch):
    members = "the given set#2"
    action = f"""give (first them is empty-list, {members} is empty-set, count elements {members},
        elements intersection({members}, set of (5, -1)), elements difference(set of (5, -1), {members}))"""
    state = actions.start(action, given=(List.of(range(100)), Set.of(range(100))))
    gone_through = []
    for kind, name in (List, "parts"), (Map, "items"):
        method = getattr(kind, name)
        monkeypatch.setattr(kind, name, lambda whole, go=method: gone_through.append(len(whole)) or go(whole))
    (step,) = actions.successors(state)
    assert step.state.performers[0].focus.transients == (False, False, 100, 5, -1)
    assert max(gone_through) == 2
