import pickle

import pytest

from actions.data.structure import fingerprint
from semantics.snmp.data.mib import MIB
from semantics.snmp.data.names import read_name
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.sizes import size_of
from semantics.snmp.data.values import Number, Octets
from tests.snmp.conftest import ALL_TYPES, RFC_MIB, read_mib


def test_a_mib_is_known_by_its_contents():
    mib = read_mib(RFC_MIB)
    old = mib.variable(read_name("1.3.6.1.2.1.4.23.0"))
    fingerprint(mib)  # from here on, it is kept up
    changed = mib.assigned(VarBind(old.name, Number("Counter32", 3)))
    assert changed != mib and fingerprint(changed) != fingerprint(mib)
    for same in changed.assigned(old), MIB.of(reversed(list(mib))), pickle.loads(pickle.dumps(mib)):
        assert same == mib and fingerprint(same) == fingerprint(mib)


COLUMNS = "1.3.6.1.2.1.4.22.1"


@pytest.mark.parametrize(
    ("name", "exists"),
    [
        ("1.3.6.1.2.1.1.5", True),
        ("1.3.6.1.2.1.1.5.0.1", True),
        (f"{COLUMNS}.2", True),
        (f"{COLUMNS}.2.1", True),
        (f"{COLUMNS}.2.7.192.0.2.1", True),
        ("1.3.6.1.2.1.1", False),
        ("1.3.6.1.2.1.1.6.0", False),
        (COLUMNS, False),
        (f"{COLUMNS}.9.1.9.2.3.4", False),
        ("1.3.6.1.2.1.4.24.0", False),
        ("2.5", False),
    ],
)
def test_objects_are_told_from_the_names(name, exists):
    assert read_mib(RFC_MIB).has_object_for(read_name(name)) == exists


def test_sizes_are_those_of_the_engines_encoding():
    pytest.importorskip("pysnmp", reason="the extra [snmp] is not installed")
    from pyasn1.codec.ber.encoder import encode

    from actions.extend import List
    from semantics.snmp.data.pdus import PDU, TAGS
    from semantics.snmp.wire.conversion import to_pysnmp
    from semantics.snmp.wire.decoding import read_bindings

    name = read_name("2.999.0.127.128.16384")
    values = [Number("Integer32", n) for n in (0, 127, 128, -127, -128, -129)]
    values += [Octets("OctetString", bytes(n)) for n in (110, 127, 128, 255, 256, 60_000)]
    bindings = [*read_mib(ALL_TYPES), VarBind(name), *(VarBind(name, value) for value in values)]
    pdu = PDU(TAGS["Response"], 1, 0, 0, List.of(bindings))
    assert [len(encode(each)) for each in to_pysnmp(pdu)[3]] == [size_of([each]) for each in bindings]
    assert list(read_bindings(b"".join(map(encode, to_pysnmp(pdu)[3])))) == bindings
