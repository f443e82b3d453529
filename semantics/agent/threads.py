"""The thread facet: performers that share an agent's storage, with locks and meeting places.

Any datum names a lock or a meeting place. Each primitive commits when it succeeds.
"""

from actions.extend import (
    Completed,
    Configuration,
    Facet,
    Label,
    Map,
    Nothing,
    Perform,
    Private,
    ReadWrite,
    Reason,
    Term,
    Value,
    Waiting,
    commitment,
    launches,
    one_datum,
)

thread: Private[int] = Private("thread", 0)  # an agent's threads are numbered from 1, as they are forked
forked: ReadWrite[int] = ReadWrite("threads forked", 0)
running: ReadWrite[int] = ReadWrite("threads running", 0)
holders: ReadWrite[Map] = ReadWrite("lock holders", Map.of([]))  # from a lock to a thread
holdings: ReadWrite[Map] = ReadWrite("locks held", Map.of([]))  # from a thread, and a lock, to how many times
arrivals: ReadWrite[Map] = ReadWrite("arrivals", Map.of([]))  # from a meeting place to the thread left there

threads = Facet("threads", [thread, forked, running, holders, holdings, arrivals, commitment])


@threads.primitive("fork A")
def fork(label: Label, action: Term) -> Configuration:
    """A new thread performs A, with the same transients and bindings."""
    child = label.read(forked) + 1
    label.write(forked, child)
    label.write(running, label.read(running) + 1)
    label.emit(launches, (label.agent, Perform(action, {**label.context, thread: child})))
    return _committed(label)


@threads.primitive("retire")
def retire(label: Label) -> Configuration:
    """The thread frees its locks, and no longer counts as running."""
    for lock in _held(label):
        _hold(label, lock, 0)
    label.write(running, label.read(running) - 1)
    return _committed(label)


@threads.primitive("acquire Y", may_wait=True)
def acquire(label: Label, lock: Value) -> Configuration | Waiting:
    """A thread may acquire a lock that it holds."""
    me, holder = label.get(thread), _entry(label, holders, one_datum(lock))
    if holder not in (None, me):
        return Waiting(Reason("thread {} wants the lock {}, which thread {} holds", me, lock, holder))
    _hold(label, lock, (_held(label).get(lock) or 0) + 1)
    return _committed(label)


@threads.primitive("release Y")
def release(label: Label, lock: Value) -> Configuration:
    if (times := _held(label).get(one_datum(lock))) is None:
        raise Nothing("thread {} does not hold the lock {}", label.get(thread), lock)
    _hold(label, lock, times - 1)
    return _committed(label)


@threads.primitive("arrive at Y")
def arrive(label: Label, place: Value) -> Configuration:
    """The first to come is left there. The second takes it along."""
    is_first = _entry(label, arrivals, one_datum(place)) is None
    _enter(label, arrivals, place, label.get(thread) if is_first else None)
    return _committed(label)


@threads.primitive("depart from Y", may_wait=True)
def depart(label: Label, place: Value) -> Configuration | Waiting:
    if _entry(label, arrivals, one_datum(place)) == (me := label.get(thread)):
        return Waiting(Reason("thread {} is at {}, and no other has come", me, place))
    return _committed(label)


@threads.yielder("performing-thread")
def performing_thread(label: Label) -> int:
    return label.get(thread)


@threads.yielder("the running-threads")
def running_threads(label: Label) -> int:
    """How many the agent has."""
    return label.read(running)


def _held(label: Label) -> Map:
    return _entry(label, holdings, label.get(thread)) or Map.of([])


def _hold(label: Label, lock: Value, times: int) -> None:
    me, held = label.get(thread), _held(label)
    _enter(label, holdings, me, (held.set(lock, times) if times else held.without([lock])) or None)
    _enter(label, holders, lock, me if times else None)


# Each access names its key, so that the explorer sees that different locks are independent.


def _entry(label: Label, table: ReadWrite[Map], key: Value) -> Value:
    return label.read(table, key).get(key)


def _enter(label: Label, table: ReadWrite[Map], key: Value, entry: Value | None) -> None:
    entries = label.read(table, key)
    label.write(table, entries.without([key]) if entry is None else entries.set(key, entry), key)


def _committed(label: Label) -> Configuration:
    label.emit(commitment, True)
    return Completed()
