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
    show,
)

_NONE = Map.of([])


def _unsaid(*_: object) -> None:
    return None


def _describe_lock(holders: Map, lock: Value) -> str:
    holder = holders.get(lock)
    return f"the lock {show(lock, 60)} is {'free' if holder is None else f'held by thread {holder}'}"


def _describe_place(arrivals: Map, place: Value) -> str:
    first = arrivals.get(place)
    return f"{'two threads meet' if first is None else f'thread {first} waits'} at {show(place, 60)}"


# An agent's threads are numbered from 1, as they are forked.
thread: Private[int] = Private("thread", 0)
forked: ReadWrite[int] = ReadWrite("forked", 0, describe=lambda count, _: f"forks thread {count}")
running: ReadWrite[int] = ReadWrite("threads running", 0)
# From a lock to the thread that holds it; and from a thread, then a lock, to how many times it does.
holders: ReadWrite[Map] = ReadWrite("holders", _NONE, describe=_describe_lock)
holdings: ReadWrite[Map] = ReadWrite("holdings", _NONE, describe=_unsaid)
# From a meeting place to the thread that is left there.
arrivals: ReadWrite[Map] = ReadWrite("arrivals", _NONE, describe=_describe_place)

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
    """The thread frees its locks, and gives whether it was its agent's last."""
    for lock in _held(label):
        _hold(label, lock, 0)
    label.write(running, left := label.read(running) - 1)
    return _committed(label, left == 0)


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


def _held(label: Label) -> Map:
    return _entry(label, holdings, label.get(thread)) or _NONE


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


def _committed(label: Label, *given: Value) -> Configuration:
    label.emit(commitment, True)
    return Completed(given)
