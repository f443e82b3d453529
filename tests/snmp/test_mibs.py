import pickle

import pytest

from actions.data.structure import fingerprint
from actions.extend import InputError
from semantics.snmp.data.mib import MIB
from semantics.snmp.data.names import read_name
from semantics.snmp.data.pdus import VarBind
from semantics.snmp.data.sizes import size_of
from semantics.snmp.data.text import binding_text
from semantics.snmp.data.values import Number, Octets
from semantics.snmp.mibfiles import read_mib
from tests.snmp.conftest import ALL_TYPES, RFC_MIB


@pytest.fixture
def read(tmp_path):
    def mib(text, encoding="utf-8"):
        (tmp_path / "mib").write_bytes(text.encode(encoding))
        return read_mib(tmp_path / "mib")

    return mib


def test_names_order_by_number(read):
    mib = read("1.3.10|2|1\n1.3.9.1|2|1\n.1.3.9|2|1\n1.3.9|2|1\n1.3.11|129|\n")
    assert [str(binding.name) for binding in mib] == [".1.3.9", ".1.3.9.1", ".1.3.10"]


def test_a_mib_is_known_by_its_contents():
    mib = read_mib(RFC_MIB)
    old = mib.variable(read_name("1.3.6.1.2.1.4.23.0"))
    changed = mib.assigned(VarBind(old.name, Number("Counter32", 3)))
    assert changed != mib and fingerprint(changed) != fingerprint(mib)
    for same in changed.assigned(old), MIB.of(reversed(list(mib))), pickle.loads(pickle.dumps(mib)):
        assert same == mib and fingerprint(same) == fingerprint(mib)


@pytest.mark.parametrize(
    ("newline", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-8-sig"), ("\r\n", "utf-16")]
)
def test_what_we_print_reads_back(read, newline, encoding):
    mib = read_mib(ALL_TYPES)
    assert read("".join(binding_text(each) + "\n" for each in mib).replace("\n", newline), encoding) == mib


def test_mixed_line_ends_put_no_carriage_return_in_a_string(read):
    text = '.1.3.1 = INTEGER: 1\r\n.1.3.2 = STRING: "two\r\nlines"\n'
    assert read(text) == read(text.replace("\r", ""))


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("INTEGER: up(1)", "Integer32 of 1"),
        ("INTEGER: -12 kB", "Integer32 of -12"),
        ("INTEGER: 21.5 degrees", "Integer32 of 215"),
        ("Wrong Type (should be Timeticks): Gauge32: 7", "Gauge32 of 7"),
        ("Timeticks: (8640000) 1 day, 0:00:00.00", "TimeTicks of 8640000"),
        (
            "STRING: with a display hint\nand two lines",
            r'OctetString of "with a display hint\nand two lines"',
        ),
        ("STRING: ", 'OctetString of ""'),
        ('STRING: "a\n.1.3.5 = \\"b\\"\n"', r'OctetString of "a\n.1.3.5 = \"b\"\n"'),
        ('STRING: "a\r\nb"', 'Hex-String of "610d0a62"'),
        ("Hex-STRING: 00 01 \n02 FF ", 'Hex-String of "000102ff"'),
        ("BITS: 80 01 first(0) last(15) ", 'Hex-String of "8001"'),
        ("Network Address: 0A:00:00:01", 'IpAddress of "10.0.0.1"'),
        ("OID: iso.3.6", 'OID "1.3.6"'),
        ("Opaque: Float: 0.500000", 'Opaque of "9f78043f000000"'),
        ("Opaque: UInt64: 128", 'Opaque of "9f7b020080"'),
        ("NULL", "unSpecified"),
    ],
)
def test_what_snmpwalk_prints(read, printed, value):
    end = (
        ".1.3.2 = No more variables left in this MIB View (It is past the end of the MIB tree)\nEnd of MIB\n"
    )
    for text in f".1.3.1 = {printed}\n", f".1.3.1 = {printed}\n{end}":
        assert [repr(binding.value) for binding in read(text)] == [value]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("1.3.2|2", r"expected OID\|TAG\|VALUE"),
        ("1.3.x|2|1", "is not an OID"),
        ("1|2|1", "at least two numbers"),
        ("1.3.4294967296|2|1", "go up to 4294967295"),
        ("1.3" + ".1" * 127 + "|2|1", "at most 128 numbers"),
        ("1.3.2|3|1", "not the tag of an SMIv2 type"),
        ("1.3.2|2:numeric|rate=1", "variation modules"),
        ("1.3.2|2x|01", "only the tags"),
        ("1.3.2|2|one", "not a whole number"),
        ("1.3.2|65|-1", "Counter32 goes from 0"),
        ("1.3.2|4x|abc", "not octets in hexadecimal"),
        ("1.3.2|64x|0a", "has 4 octets"),
        ("1.3.1|2|2", "line 1 gives .1.3.1 another value"),
        ("Timeout: No Response", "expected OID = TYPE: VALUE"),
        ("SNMPv2-MIB::sysName.0 = STRING: x", "snmpwalk -On"),
        ('.1.3.2 = STRING: "open', "not closed"),
        (".1.3.2 = Decimal: 1", "not a type"),
        (".1.3.2 = 1", "has no type"),
        (".1.3.2 = Opaque: Float: 1e99", "not a number that Float can hold"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_line_is_reported_with_its_number(read, line, message):
    first = "1.3.1|2|1" if "|" in line else ".1.3.1 = INTEGER: 1"
    with pytest.raises(InputError, match=message) as refusal:
        read(f"{first}\n\n{line}\n")
    assert refusal.value.span.line == 3


def test_sizes_are_those_of_the_engines_encoding():
    pytest.importorskip("pysnmp", reason="the extra [snmp] is not installed")
    from pyasn1.codec.ber.encoder import encode

    from actions.extend import List
    from semantics.snmp.data.pdus import PDU, TAGS
    from semantics.snmp.wire.conversion import from_pysnmp, to_pysnmp

    name = read_name("2.999.0.127.128.16384")
    values = [Number("Integer32", n) for n in (0, 127, 128, -127, -128, -129)]
    values += [Octets("OctetString", bytes(n)) for n in (110, 127, 128, 255, 256, 60_000)]
    bindings = [*read_mib(ALL_TYPES), VarBind(name), *(VarBind(name, value) for value in values)]
    pdu = PDU(TAGS["Response"], 1, 0, 0, List.of(bindings))
    assert [len(encode(each)) for each in to_pysnmp(pdu)[3]] == [size_of([each]) for each in bindings]
    assert from_pysnmp(to_pysnmp(pdu)) == pdu
