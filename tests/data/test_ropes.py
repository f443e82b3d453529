import pickle
from random import Random

import pytest

import actions
from actions.data import ropes
from actions.data.lists import List
from actions.data.maps import Map, Set
from actions.data.plain import plain
from actions.data.structure import fingerprint, same
from actions.data.text import show, show_output


@pytest.fixture
def short_ropes(monkeypatch):
    monkeypatch.setattr(ropes, "LONG", 8)
    monkeypatch.setattr(ropes, "_STRAND", 4)


@pytest.mark.parametrize("seed", range(10))
def test_a_rope_is_the_string_that_it_spells(seed, short_ropes):
    random = Random(seed)
    made = [(text, text) for text in ("", "a", "bc", "def", "ghijklmnopq")]
    for _ in range(300):
        (left, model), (right, other) = random.sample([random.choice(made[-4:]), random.choice(made)], 2)
        if len(model + other) < 200:
            made.append((ropes.joined(left, right), model + other))
        if random.random() < 0.3:
            start = random.randint(0, len(model))
            made.append((ropes.suffix(left, start), model[start:]))
    assert any(type(ours) is ropes.Rope for ours, _ in made)
    for ours, model in reversed(made):
        assert (len(ours), ours[:3], str(ours)) == (len(model), model[:3], model)
        assert same(ours, model) and same(List.of([model]), List.of([ours])) and not same(ours, model + "x")
        assert fingerprint((ours,)) == fingerprint((model,))


def test_nothing_tells_a_rope_from_a_str():
    text = "ab" * ropes.LONG
    rope = ropes.joined(text[:5], text[5:])
    assert type(rope) is ropes.Rope
    assert (show(rope, 20), show_output(rope), plain(rope)) == (show(text, 20), text, text)
    assert Map.of([(rope, 1)]).get(text) == 1 and list(Set.of(["b", rope, text, "a"])) == ["a", text, "b"]
    assert ropes.flat((rope, 1)) == (text, 1) and type(pickle.loads(pickle.dumps(rope))) is str


def test_strings_that_grow_and_shrink_share_their_characters():
    rope = start = "x" * ropes.LONG
    for _ in range(50_000):
        rope = ropes.joined(rope, "y" * 200)
    strand = rope
    while type(strand) is ropes.Rope:
        strand = strand.left
    assert strand is start
    assert ropes.suffix(rope, 1).left is ropes.suffix(ropes.suffix(rope, 1), 1).left


def test_every_operation_on_strings_takes_a_rope(short_ropes):
    outcome = actions.perform(
        'give concatenation("12345", "67890", list of \'1\') then give (head of it, component#7 items of it,'
        ' count items of it, decimal it, approximately it, it is "12345678901", it is in string,'
        " tail of it, break(it, 2))",
        engine="stepper",
    )
    assert show(outcome.transients) == (
        "('1', '7', 11, 12345678901, approximately 12345678901, true, true,"
        ' "2345678901", "12", "345678901")'
    )
