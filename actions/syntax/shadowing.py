"""Our new words give way to a user's own, so that no description or facet breaks as the notation grows.

A description that has its own `letter` simply goes without ours. Only the core, which was there from the
first release, is not to be redefined. So nothing is ever added to its list.
"""

from collections.abc import Collection, Sequence

from actions.syntax.operators import Operator

_CORE_TEXT = """
_ & _; _ *; _ +; _ ?; _ [ containing _ ]; _ [ from _ ]; _ [ max _ ]; _ [ min _ ]; _ [ to _ ]; _ and _;
_ and then _; _ and then moreover _; _ at _; _ before _; _ bound to _; _ hence _; _ is _;
_ is greater than _; _ is in _; _ is less than _; _ moreover _; _ omitting _; _ or _; _ receiving _;
_ restricted to _; _ stored in _; _ thence _; _ then _; _ then before _; _ then moreover _; _ trap _;
_ yielded by _; _ | _; absolute _; abstraction; abstraction _; agent; allocate _ cells; allocate cell;
all _; any _; application _ to _; bindable; bindings; bind _ to _; both _; break _; cell; character;
character _; check _; choose _; closure _; code _; commit; complete; component # _ _; concatenation _;
contents _; contract; contracting-agent; count _; current bindings; current buffer; current redirections;
current storage; data; datum; decimal _; difference _; disjoint-union _; diverge; either _; elements _;
empty-list; empty-map; empty-set; enact _; escape; escape with _; fail; fail because _; false; first _;
formerly _; furthermore _; given _; given _ # _; give _; head _; if _ then _ else _; indirection;
indirectly bind _ to _; indirectly produce _; indirect closure _; indivisibly _; integer;
integer-quotient _; integer-remainder _; intersection _; is-greater-than _; is-less-than _; it; items _;
list; list _; literal _; map; mapped-set _; map _ to _; max _; message; min _; natural; negation _; nothing;
not _; number; offer _; overlay _; patiently _; performing-agent; place _; positive-integer; predecessor _;
produce _; production _; product _; provision _; quotient _; rebind; receiver _; receive _;
recursively bind _ to _; redirections; redirect _ to _; regive; remove _; reserve _; rest _; sendable;
sender _; send _; serial _; set; set _; storable; storage; store _ in _; string; string _;
subordinate agent; successor _; sum _; tail _; them; token; token _; true; truth-value; tuple; unbind _;
undirect _; unfold; unfolding _; uninitialized; union _; unknown; unreserve _; unstore _; user-agent;
when _ then _
"""
_CORE = frozenset(" ".join(_CORE_TEXT.split()).split("; "))


def gives_way(operator: Operator) -> bool:
    return _is_ours(operator) and " ".join(symbol or "_" for symbol in operator.form[1]) not in _CORE


def unshadowed(operators: Sequence[Operator]) -> list[Operator]:
    """Those that cannot change how a user's own are read."""
    own = [set(operator.phrases) for operator in operators if not _is_ours(operator)]
    if not own:
        return list(operators)
    later = {operator for operator in operators if gives_way(operator)}
    core = {phrase for each in operators if _is_ours(each) and each not in later for phrase in each.phrases}
    theirs = set[str]().union(*own)

    def is_shadowed(operator: Operator) -> bool:
        if new := set(operator.phrases) - core:
            return any(_could_be(phrase, theirs, core) for phrase in new)
        return any(set(operator.phrases) - set("(,)") <= phrases for phrases in own)

    return [operator for operator in operators if operator not in later or not is_shadowed(operator)]


def _is_ours(operator: Operator) -> bool:
    return operator.home.startswith("actions.")


def _could_be(phrase: str, theirs: Collection[str], core: Collection[str], is_theirs: bool = False) -> bool:
    """Whether the words also read as phrases in a row, one of them the user's: `not in`, given `in _`."""
    if phrase in theirs or (is_theirs and any(f"{each} ".startswith(f"{phrase} ") for each in core)):
        return True
    words = phrase.split()
    for cut in range(1, len(words)):
        head, rest = " ".join(words[:cut]), " ".join(words[cut:])
        if head in theirs or head in core:
            starts_theirs = any(each.startswith(f"{rest} ") for each in theirs)
            if starts_theirs or _could_be(rest, theirs, core, is_theirs or head not in core):
                return True
    return False
