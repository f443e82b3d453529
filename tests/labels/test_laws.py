from random import Random

import pytest

from actions.labels.components import NotComposable, ReadOnly, ReadWrite, WriteOnly
from actions.labels.label import Label, initial_store
from actions.labels.world import World

scope = ReadOnly("scope", 0)
counter, tally = ReadWrite("counter", 0), ReadWrite("tally", 0, shared=True)
log, flag = WriteOnly("log"), WriteOnly("flag", flag=True)


def identity():
    return Label(World(), 1, {scope: 0}, initial_store([counter, tally]))


def path(seed, length):
    random, labels = Random(seed), []
    for _ in range(length):
        label = labels[-1].identity_after() if labels else identity()
        for _ in range(random.randrange(4)):
            component = random.choice([counter, tally, log, flag])
            if isinstance(component, ReadWrite):
                label.write(component, random.randrange(3))
            else:
                label.emit(component, True if component is flag else random.randrange(3))
        labels.append(label)
    return labels


@pytest.mark.parametrize("seed", range(50))
def test_labels_form_a_category(seed):
    a, b, c = path(seed, 3)
    assert a.then(b).then(c) == a.then(b.then(c))
    assert a.identity_before().then(a) == a == a.then(a.identity_after())
    assert a.identity_before().is_identity()


def test_each_kind_composes_in_its_own_way():
    first = identity()
    first.write(counter, 1)
    first.emit(log, "a")
    second = first.identity_after()
    second.write(counter, second.read(counter) + 1)
    second.emit(log, "b")
    whole = first.then(second)
    assert (whole.identity_before().read(counter), whole.read(counter)) == (0, 2)
    assert whole.read(counter, agent=0) == 0
    assert (whole.emitted, whole.get(scope), whole.is_identity()) == ({log: ("a", "b")}, 0, False)


def test_only_adjacent_labels_compose():
    writes = identity()
    writes.write(tally, False)
    with pytest.raises(NotComposable):
        writes.then(identity())
    with pytest.raises(NotComposable):
        identity().then(identity().under({scope: 1}))
