"""MIB files as people have them."""

import bz2
import gzip
import lzma

import pytest

from actions.extend import InputError
from semantics.snmp.data.text import binding_text
from semantics.snmp.mibfiles import read_recording
from tests.snmp.conftest import ALL_TYPES, ours, read_mib

TYPED = ".1.3.0 = INTEGER: 1\n"


@pytest.fixture
def read(tmp_path):
    def recording(content, name="mib", **options):
        (tmp_path / name).write_bytes(content.encode() if type(content) is str else content)
        return read_recording(tmp_path / name, **options)

    return recording


def values(recording):
    return [repr(binding.value) for binding in recording.mib]


def remarks(recording):
    return [(warning.span and warning.span.line, warning.message) for warning in recording.warnings]


def test_names_order_by_number(read):
    mib, warnings = read("1.3.10|2|1\n1.3.9.1|2|1\n.1.3.9|2|1\n1.3.9|2|1\n1.3.11|129|\n")
    assert ([str(binding.name) for binding in mib], warnings) == ([".1.3.9", ".1.3.9.1", ".1.3.10"], [])


@pytest.mark.parametrize("pack", [bytes, bz2.compress, gzip.compress, lzma.compress])
@pytest.mark.parametrize(
    ("newline", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-8-sig"), ("\r\n", "utf-16"), ("\r", "utf-16-be")]
)
def test_what_we_print_reads_back(read, newline, encoding, pack):
    mib = read_mib(ALL_TYPES)
    text = "".join(binding_text(each) + "\n" for each in mib).replace("\n", newline)
    assert read(pack(text.encode(encoding))) == (mib, [])


def test_mixed_line_ends_put_no_carriage_return_in_a_string(read):
    text = '.1.3.1 = INTEGER: 1\r\n.1.3.2 = STRING: "two\r\nlines"\n'
    assert read(text) == read(text.replace("\r", ""))


@pytest.mark.parametrize("line", [b"1.3.1|4|%s\n", b".1.3.1 = STRING: %s\n", b'.1.3.1 = STRING: "%s"\n'])
@pytest.mark.parametrize("octets", [b"Z\xfcrich", b"Z\xc3\xbcrich\xc2\xa0", b"a\0\x1c\x81\x85\xa0"])
def test_octets_stay_as_they_are(read, line, octets):
    assert [binding.value.octets for binding in read(line % octets).mib] == [octets]


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("INTEGER: up(1)", "Integer32 of 1"),
        ("INTEGER: -12 kB", "Integer32 of -12"),
        ("INTEGER: -.05 volts", "Integer32 of -5"),
        ("Wrong Type (should be Timeticks): Gauge32: 7", "Gauge32 of 7"),
        ("Timeticks: (8640000) 1 day, 0:00:00.00", "TimeTicks of 8640000"),
        ("4200", "TimeTicks of 4200"),
        ("STRING: hinted\n\nversion = 2", r'OctetString of "hinted\n\nversion = 2"'),
        ("STRING: ", 'OctetString of ""'),
        ("STRING:", 'OctetString of ""'),
        ('STRING: "a\n.1.3.5 = \\"b\\"\n"', r'OctetString of "a\n.1.3.5 = \"b\"\n"'),
        ('STRING: "a "b" c"', r'OctetString of "a \"b\" c"'),
        ('STRING: "a\r\nb"', 'Hex-String of "610d0a62"'),
        ("STRING: 0:0:5e:0:53:1", 'Hex-String of "00005e005301"'),
        ('STRING: "0:0:5e:0:53:1"', 'OctetString of "0:0:5e:0:53:1"'),
        ("STRING: 2019-3-7,0:27:1.5,+0:0", 'Hex-String of "07e30307001b01052b0000"'),
        ("Hex-STRING: 00 01 \n02 FF  things", 'Hex-String of "000102ff"'),
        ("Hex-STRING: 00 5D 0A   [.]\n]\n01   [.]", 'Hex-String of "005d0a01"'),
        ("BITS: 80 01 first(0) last(15) ", 'Hex-String of "8001"'),
        ("BITS: 00 01 15 ", 'Hex-String of "0001"'),
        ("Network Address: 0A:00:00:01", 'IpAddress of "10.0.0.1"'),
        ("IpAddress: 010.000.000.001", 'IpAddress of "10.0.0.1"'),
        ("OID: iso.3.6", 'OID "1.3.6"'),
        ("OID: ccitt.0", 'OID "0.0"'),
        ("OID: SNMPv2-SMI::enterprises.9", 'OID "1.3.6.1.4.1.9"'),
        ("OID: .iso.org.dod.internet.mgmt.mib-2.2", 'OID "1.3.6.1.2.1.2"'),
        ("Opaque: Float: 0.500000", 'Opaque of "9f78043f000000"'),
        ("Opaque: UInt64: 128", 'Opaque of "9f7b020080"'),
        ("NULL", "unSpecified"),
    ],
)
def test_what_snmpwalk_prints(read, printed, value):
    end = (
        ".1.3.2 = No more variables left in this MIB View (It is past the end of the MIB tree)\nEnd of MIB\n"
    )
    for text in f"{TYPED}.1.3.1 = {printed}\n", f"{TYPED}.1.3.1 = {printed}\n{end}":
        recording = read(text)
        assert (values(recording)[1:], recording.warnings) == ([value], [])


@pytest.fixture(scope="module")
def awkward(folder):
    more = ["4x|00015d5b0a0d0a" + "41" * 20, "4x|610d0a62", "6|0.0", "6|2.5.4", "68x|9f78043f000000", "5|"]
    lines = (f"1.3.6.1.4.1.32473.2.{row}|{value}\n" for row, value in enumerate(more))
    (folder / "awkward").write_text(ALL_TYPES.read_text() + "".join(lines))
    with ours(
        folder, "serve", "--mib", folder / "awkward", "--community", "public", "--engine", "stepper"
    ) as daemon:
        yield daemon.address, read_mib(folder / "awkward")


@pytest.mark.parametrize(
    "options", ["-On", "-ObentU", "-Of", "-Os", "-OS", "-Ou", "-Ox", "-OT", "-OxT", "-O0EX"]
)
def test_each_output_option_that_loses_nothing(net_snmp, awkward, read, options):
    address, mib = awkward
    assert read(net_snmp("snmpwalk", options, "-Cp", address, ".1", security=["-v2c", "-cpublic"])) == (
        mib,
        [],
    )


@pytest.mark.parametrize("options", ["-Oq", "-Ov"])
def test_an_output_option_that_loses_too_much(net_snmp, awkward, read, options):
    with pytest.raises(InputError, match="no line can be served"):
        read(net_snmp("snmpwalk", options, awkward[0], ".1", security=["-v2c", "-cpublic"]))


def test_without_types_a_number_is_not_taken_for_timeticks(read):
    recording = read('.1.3.1 = "text"\n.1.3.2 = 5\n.1.3.3 = "00 FF "\n')
    assert values(recording) == ['OctetString of "text"']
    assert all("without -OQ" in message for _, message in remarks(recording)) and len(recording.warnings) == 2


def test_a_string_swallows_nothing(read):
    recording = read(
        ".1.3.1 = STRING: noc\n\n# second run\n.1.3.2 = STRING: demo\nTimeout: No Response from 192.0.2.1\n"
        ".1.3.3 = STRING: x\nIF-MIB::ifNumber.0 = INTEGER: 2\n"
        '.1.3.4 = STRING: y\nifName."a b".1 = STRING: z\nmore\n'
    )
    assert values(recording) == [f'OctetString of "{text}"' for text in ("noc", "demo", "x", "y")]
    assert [line for line, _ in remarks(recording)] == [5, 7, 9]


@pytest.mark.parametrize(
    ("name", "line", "value"),
    [
        ("a.snmprec", "1.3.1|64|010.000.000.001", 'IpAddress of "10.0.0.1"'),
        ("a.snmprec", "1.3.1|64|J}M}", 'IpAddress of "74.125.77.125"'),
        ("a.snmprec", r"1.3.1|64e|\n\x00\x00\x01", 'IpAddress of "10.0.0.1"'),
        ("a.snmprec", "1.3.1|4|a = b|c, d", 'OctetString of "a = b|c, d"'),
        ("a.sapwalk", "1.3.1   , OctetString , 0x00ff", 'Hex-String of "00ff"'),
        ("a.sapwalk", "1.3.1   , OctetString , a, b", 'OctetString of "a, b"'),
        ("a.sapwalk", "1.3.1   , Counter     , 7", "Counter32 of 7"),
        ("a.dump", "1.3.1|6|Hex: 0.ff", 'Hex-String of "00ff"'),
        ("a.MVC", '1.3.1|6|"text"', 'OctetString of "text"'),
        ("a.dump", "1.3.1|7|5", "TimeTicks of 5"),
    ],
)
def test_what_snmpsim_reads(read, name, line, value):
    assert values(read(line, name, strict=True)) == [value]


@pytest.mark.parametrize(
    ("text", "value", "message"),
    [
        ("1.3.1|2|7\n1.3.1|4|\n", "Integer32 of 7", "an earlier line gives .1.3.1 another value"),
        ("1.3.1|4:writecache|value=demo", 'OctetString of "demo"', "`writecache` is not run"),
        ("1.3.1|4:writecache|op=set,,value=a,b", 'OctetString of "a,b"', "`writecache` is not run"),
        ("1.3.1|4:delay|hexvalue=00ff,wait=8", 'Hex-String of "00ff"', "`delay` is not run"),
        ("1.3.1|67:numeric|rate=100,initial=5", "TimeTicks of 5", "`numeric` is not run"),
        ("1.3.1|4x|0ff", 'Hex-String of "0ff0"', "an odd number of digits"),
        (".1.3.1 = 4200", "TimeTicks of 4200", "no value has a type"),
        (".1.3.1 = STRING: 12:30", 'OctetString of "12:30"', "may be a time"),
        (".1.3.1 = STRING: c0:0:2:1", 'Hex-String of "c0000201"', "may be text"),
        ('.1.3.1 = STRING: "a" b', r'OctetString of "\"a\" b"', "something follows the quotes"),
    ],
)
def test_what_is_in_doubt_is_served_with_a_warning(read, text, value, message):
    recording = read(text)
    assert values(recording) == [value] and message in recording.warnings[0].message
    with pytest.raises(InputError, match=message):
        read(text, strict=True)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("1.3.2|2", "expected OID|TAG|VALUE"),
        ("1.3.x|2|1", "is not an OID"),
        ("1|2|1", "at least two numbers"),
        ("1.3.4294967296|2|1", "go up to 4294967295"),
        ("1.3.2|6|1.3.4294967296", "go up to 4294967295"),
        ("1.3" + ".1" * 127 + "|2|1", "at most 128 numbers"),
        ("1.3.2|3|1", "not the tag of an SMIv2 type"),
        ("1.3.2|:sql|snmprec", "no `value=` to serve"),
        ("1.3.2|2x|01", "only the tags"),
        ("1.3.2|2|one", "not a whole number"),
        ("1.3.2|65|-1", "Counter32 goes from 0"),
        ("1.3.2|4x|abcg", "not octets in hexadecimal"),
        ("1.3.2|64x|0a", "has 4 octets"),
        ("Timeout: No Response from 192.0.2.1", "the walk may not be whole"),
        ("SNMPv2-MIB::sysName.0 = STRING: x", "with -On"),
        ("FOO-MIB::security.1 = INTEGER: 1", "with -On"),
        ('.1.3.2 = STRING: "open', "not closed"),
        (".1.3.2 = Decimal: 1", "not a type"),
        (".1.3.2 = INTEGER: 1 234", "not a whole number"),
        (".1.3.2 = Hex-STRING: 00 0G", "not octets"),
        (".1.3.2 = Opaque: Float: 1e99", "not a number that Float can hold"),
    ],
    ids=lambda text: text[:30],
)
def test_a_bad_line_is_skipped_and_reported_with_its_number(read, line, message):
    good = "1.3.{}|2|1" if "|" in line else '.1.3.{} = STRING: "x"'
    recording = read(f"{good.format(1)}\n\n{line}\n{good.format(3)}\n")
    ((number, remark),) = remarks(recording)
    assert (len(values(recording)), number) == (2, 3) and message in remark and remark.endswith("skipped")


def test_the_first_few_warnings_are_followed_by_a_count(read):
    *first, (_, count) = remarks(read("1.3.1|2|1\n" + "1.3.2|2|x\n" * 20 + "1.3.3|2:delay|value=1\n"))
    assert [line for line, _ in first] == [2, 3, 4, 5, 6]
    assert count.endswith("16 more; in all, 20 skipped and 1 served with a warning")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b" \n", "the file is empty"),
        (b"# only this\n", "holds no variable"),
        (b"1.3.1|2|x\n", "no line can be served"),
        (b"PK\3\4\0\0" + bytes(range(256)), "a binary file"),
        (bz2.compress(b"1.3.1|2|1\n")[:-9], "bzip2 file is damaged"),
        (gzip.compress(b"1.3.1|2|1\n" * 200), "larger than the limit"),
    ],
    ids=range(6),
)
def test_a_file_with_nothing_to_serve_is_refused(read, content, message, monkeypatch):
    monkeypatch.setattr("semantics.snmp.mibfiles.unpacking.MOST_BYTES", 1000)
    with pytest.raises(InputError, match=message):
        read(content)
