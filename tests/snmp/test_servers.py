"""net-snmp's clients against `serve` and `listen`."""

import os
import random
import socket

import pytest

from semantics.snmp.wire.boots import count_boot
from tests.snmp import rfc3416
from tests.snmp.conftest import ALL_TYPES, AUTH_KEY, NET_SNMP_USER, PRIV_KEY, RFC_MIB, USER, ours

NAME, UPTIME = ".1.3.6.1.2.1.1.5.0", ".1.3.6.1.2.1.1.3.0"
ROUTER = f'{NAME} = STRING: "router"\n'
TYPES, MANY = ".1.3.6.1.4.1.32473.1", ".1.3.6.1.4.1.32473.2"
LINK_DOWN = ".1.3.6.1.6.3.1.1.5.3"
SERIAL = ".1.3.6.1.4.1.32473.0.1.0"
USM_STATS = "1.3.6.1.6.3.15.1.1"
V2C = ["-v2c", "-c", "public"]


@pytest.fixture(scope="module")
def server(folder, engine):
    many = "".join(f"{MANY}.{row}|4|{'x' * 1000}\n" for row in range(100))
    (folder / "mib.snmprec").write_text(
        f"{SERIAL}|2|2147483647\n" + many + RFC_MIB.read_text() + ALL_TYPES.read_text()
    )
    options = (
        "--mib",
        folder / "mib.snmprec",
        "--writable",
        TYPES,
        "--test-and-incr",
        SERIAL,
        "--community",
        "public",
        "--engine",
        engine,
    )
    with ours(folder, "serve", *options, *USER) as daemon:
        yield daemon.address


@pytest.fixture(scope="module")
def listener(folder, engine):
    with ours(folder, "listen", *USER, "--community", "public", "--engine", engine) as daemon:
        yield daemon


def lines(text):
    return [line.rstrip() for line in text.splitlines()]


def exchange(address, *datagrams):
    """The first answer to the datagrams, which go out in order."""
    host, port = address.split(":")
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
        udp.settimeout(20)
        for datagram in datagrams:
            udp.sendto(datagram, (host, int(port)))
        return udp.recv(65_535)


def test_the_table_walks_of_the_rfc(net_snmp, server):
    for names, response in rfc3416.GET_NEXT:
        assert lines(net_snmp("snmpgetnext", server, *names)) == response
    for names, response in rfc3416.GET_BULK:
        assert lines(net_snmp("snmpbulkget", "-Cn1", "-Cr2", server, *names)) == response


@pytest.mark.parametrize("tool", ["snmpwalk", "snmpbulkwalk"])
def test_every_type_is_walked(net_snmp, server, tool):
    assert [line.removeprefix(TYPES) for line in lines(net_snmp(tool, server, TYPES))] == [
        ".1.0 = INTEGER: -2147483648",
        ".2.0 = INTEGER: 2147483647",
        r'.3.0 = STRING: "say \"a|b\" \\ twice"',
        '.4.0 = ""',
        ".5.0 = Hex-STRING: 00 FF 10",
        '.6.0 = STRING: "two',
        'lines"',
        ".7.0 = OID: .1.3.6.1.4294967295",
        ".8.0 = IpAddress: 10.0.0.1",
        ".9.0 = Counter32: 4294967295",
        ".10.0 = Gauge32: 128",
        ".11.0 = Timeticks: (17280001) 2 days, 0:00:00.01",
        ".12.0 = OPAQUE: 01 02",
        ".13.0 = Counter64: 18446744073709551615",
    ]


def test_set_assigns_all_or_none(net_snmp, server):
    gauge = f"{TYPES}.10.0"
    refusal = net_snmp("snmpset", server, gauge, "u", 5, NAME, "s", "gateway")
    assert "notWritable" in refusal and f"Failed object: {NAME}" in refusal
    assert net_snmp("snmpget", server, gauge) == f"{gauge} = Gauge32: 128\n"
    for amount in 5, 128:
        assigned = net_snmp("snmpset", server, gauge, "u", amount)
        assert assigned == net_snmp("snmpget", server, gauge) == f"{gauge} = Gauge32: {amount}\n"


def test_a_test_and_incr_goes_up_once(net_snmp, server):
    assert net_snmp("snmpset", server, SERIAL, "i", 2**31 - 1) == f"{SERIAL} = INTEGER: 2147483647\n"
    assert "inconsistentValue" in net_snmp("snmpset", server, SERIAL, "i", 2**31 - 1)
    assert net_snmp("snmpget", server, SERIAL) == f"{SERIAL} = INTEGER: 0\n"


@pytest.mark.parametrize(
    ("change", "counter"),
    [
        (["-e", "0x8000000001"], "4"),
        (["-e", "0x8000000001", "-l", "noAuthNoPriv"], "4"),
        (["-u", "mallory"], "3"),
        (["-A", "not the key"], "5"),
        (["-l", "authNoPriv"], "1"),
    ],
)
def test_a_report_names_its_counter_and_is_not_reportable(net_snmp, server, change, counter):
    assert report_to(net_snmp, "snmpget", change, server, NAME) == (f"{USM_STATS}.{counter}.0", b"\0")


def report_to(net_snmp, tool, change, *arguments):
    """The counter and the flags of the last message that the tool gets. After a wrong -e it waits on."""
    dump = net_snmp(tool, "-d", *arguments, security=[*NET_SNMP_USER, *change, *["-t1"] * ("-e" in change)])
    lines = dump.rpartition("Received ")[2].split("\n\n")[0].splitlines()[1:]
    report = opened(bytes.fromhex("".join(line[6:57] for line in lines)))
    (binding,) = report["msgData"]["plaintext"]["data"]["report"][3]
    return str(binding[0]), bytes(report["msgGlobalData"]["msgFlags"])


def test_boots_are_counted_in_the_state_folder(net_snmp, folder, state_folder, tmp_path, monkeypatch):
    earlier = tmp_path / "__pysnmp" / "0x8000000001" / "boots"
    earlier.parent.mkdir(parents=True)
    earlier.write_text("41")
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    with ours(folder, "serve", "--mib", RFC_MIB, "--engine-id", "8000000001", *USER) as daemon:
        assert "boots=42" in net_snmp("snmpget", "-Dlcd_set_enginetime", daemon.address, NAME)
    assert (state_folder / "action-notation/snmp-boots/8000000001").read_text() == "42\n"
    assert (count_boot(bytes.fromhex("8000000001")), earlier.read_text()) == (43, "41")


@pytest.mark.parametrize(
    ("change", "refusal"),
    [
        (["-A", "not the key"], "Authentication failure"),
        (["-X", "not the key"], "Decryption error"),
        (["-u", "mallory"], "Unknown user name"),
        (["-l", "authNoPriv"], "Unsupported security level"),
        (["-l", "noAuthNoPriv"], "Unsupported security level"),
        (["-v2c", "-c", "private", "-t", "0.1"], "Timeout"),
        (["-v1", "-c", "public", "-t", "0.1"], "Timeout"),
    ],
)
def test_a_refusal_and_then_a_good_request(net_snmp, server, change, refusal):
    assert refusal in net_snmp("snmpget", server, NAME, security=[*NET_SNMP_USER, *change])
    assert net_snmp("snmpget", server, NAME) == ROUTER


@pytest.mark.parametrize("security", [NET_SNMP_USER, V2C], ids=["v3", "v2c"])
def test_responses_are_bounded(net_snmp, server, security):
    rows = lines(net_snmp("snmpbulkget", "-Cr2000000000", server, MANY, security=security))
    assert [row.split()[0] for row in rows] == [f"{MANY}.{row}" for row in range(63)]
    assert "tooBig" in net_snmp("snmpget", server, *[f"{MANY}.1"] * 70, security=security)


def test_a_response_suits_the_requesters_limit(net_snmp, server):
    assert len(lines(net_snmp("snmpbulkget", "--sendMessageMaxSize=2500", "-Cr50", server, MANY))) == 2


def v2c_request(tag, *counts):
    from pyasn1.codec.ber.encoder import encode
    from pysnmp.proto.api import v2c

    message = v2c.apiMessage.set_defaults(v2c.Message())
    v2c.apiMessage.set_pdu(message, request_pdu(tag, *counts))
    return encode(message)


def request_pdu(tag, *counts):
    from actions.extend import List
    from semantics.snmp.data.names import read_name
    from semantics.snmp.data.pdus import PDU, TAGS, VarBind
    from semantics.snmp.wire.conversion import to_pysnmp

    return to_pysnmp(PDU(TAGS[tag], 1, *(counts or (0, 0)), List.of([VarBind(read_name(NAME))])))


def test_negative_counts_are_zero(server):
    from pyasn1.codec.ber.decoder import decode
    from pysnmp.proto.api import v2c

    for counts, rows in ((-1, 2), 2), ((0, -2), 0):
        message, _ = decode(exchange(server, v2c_request("GetBulk", *counts)), asn1Spec=v2c.Message())
        assert len(v2c.apiPDU.get_varbinds(v2c.apiMessage.get_pdu(message))) == rows


def test_garbage_gets_no_answer_and_stops_nothing(net_snmp, server):
    good, chance = v2c_request("Get"), random.Random(0)
    truncated = [good[:length] for length in range(len(good))]
    garbage = [good[: chance.randrange(8)] + chance.randbytes(60) for _ in range(40)]
    for datagrams in truncated, garbage, [v2c_request("Response"), v2c_request("Trap"), b"\x30\x80" * 2000]:
        assert exchange(server, *datagrams, good).endswith(b"router")
    assert net_snmp("snmpget", server, NAME) == ROUTER


def test_a_request_without_a_user_name_is_refused(server):
    from semantics.snmp.wire.addresses import Address
    from semantics.snmp.wire.engine import UDP, USER_MODEL, V2C, V3, Engine, udp_socket
    from semantics.snmp.wire.security import Security, User

    udp, address = udp_socket(Address.read(server, 0))
    with udp:
        udp.settimeout(20)
        client, heard = Engine(udp, Security(User("nobody"))), []

        def without_the_name(datagram, domain, receiver):
            udp.sendto(blanked(datagram), receiver)

        client.send_message = without_the_name
        for _ in "discovery", "request":
            arguments = V3, USER_MODEL, b"nobody", 1, None, b"", V2C, request_pdu("Get"), True
            client.dispatcher.send_pdu(client.snmp, UDP, address, *arguments, cbFun=lambda *_: None)
            heard.append(client.next_datagram())
            client.take_in(*heard[-1])
    response = opened(heard[-1][0])["msgData"]["plaintext"]["data"].getComponent()
    assert (response["error-status"], b"router" in heard[-1][0]) == (16, False)


def opened(datagram):
    from pyasn1.codec.ber.decoder import decode
    from pysnmp.proto.mpmod.rfc3412 import SNMPv3Message

    return decode(datagram, asn1Spec=SNMPv3Message())[0]


def blanked(datagram):
    from pyasn1.codec.ber.decoder import decode
    from pyasn1.codec.ber.encoder import encode
    from pysnmp.proto.secmod.rfc3414.service import UsmSecurityParameters

    message = opened(datagram)
    parameters, _ = decode(message["msgSecurityParameters"], asn1Spec=UsmSecurityParameters())
    parameters["msgUserName"] = b""
    message["msgSecurityParameters"] = encode(parameters)
    return encode(message)


@pytest.mark.parametrize("security", [NET_SNMP_USER, V2C], ids=["v3", "v2c"])
@pytest.mark.parametrize("tool", ["snmptrap", "snmpinform"])
def test_notifications_are_printed(net_snmp, listener, tool, security):
    mark = f"{tool} {security[0]}"
    assert net_snmp(tool, listener.address, 42, LINK_DOWN, NAME, "s", mark, security=security) == ""
    heading, *bindings = listener.printed(mark).splitlines()[-4:]
    assert heading.startswith(f"{tool[4:].title()} from 127.0.0.1:")
    assert bindings == [
        f"  {UPTIME} = Timeticks: (42) 0:00:00.42",
        f"  .1.3.6.1.6.3.1.1.4.1.0 = OID: {LINK_DOWN}",
        f'  {NAME} = STRING: "{mark}"',
    ]


@pytest.mark.parametrize("engine", ["compiled"], indirect=True)
def test_traps_come_from_any_engine_but_only_from_our_user(net_snmp, listener):
    def trap(number, mark, *change):
        options = "-e", f"0x80000000040{number:03}", *change
        net_snmp("snmptrap", *options, listener.address, 0, LINK_DOWN, NAME, "s", mark)

    for change in ["-l", "noAuthNoPriv"], ["-l", "authNoPriv"], ["-A", "not the key"], ["-u", "mallory"]:
        trap(0, "forged", *change)
    for turn, number in enumerate([*range(34), 0, 33]):  # more engines than are remembered
        trap(number, f"turn {turn}.")
    printed = listener.printed("turn 35.")
    assert (printed.count('"turn '), "forged" in printed) == (36, False)


@pytest.mark.parametrize("engine", ["compiled"], indirect=True)
def test_a_trap_outside_the_time_window_is_rejected(net_snmp, listener):
    clocks = {"5,1000": True, "5,900": True, "5,800": False, "4,5000": False, "6,1": True, "5,1001": False}
    for clock in *clocks, "7,1":
        net_snmp(
            "snmptrap", "-e", "0x8000000077", "-Z", clock, listener.address, 0, LINK_DOWN, NAME, "s", clock
        )
    printed = listener.printed('"7,1"')
    assert {clock: f'"{clock}"' in printed for clock in clocks} == clocks


@pytest.mark.parametrize("engine", ["compiled"], indirect=True)
def test_an_inform_for_another_engine_is_told_ours(net_snmp, listener):
    report = report_to(net_snmp, "snmpinform", ["-e", "0x8000000078"], listener.address, 0, LINK_DOWN)
    assert report == (f"{USM_STATS}.4.0", b"\0")


def test_a_trace_names_the_equations_and_no_key(net_snmp, folder):
    keys = os.environ | {"ACTIONS_SNMP_AUTH_KEY": AUTH_KEY, "ACTIONS_SNMP_PRIV_KEY": PRIV_KEY}
    options = "--mib", RFC_MIB, "--user", "alice", "--auth", "sha256", "--priv", "aes", "--trace"
    with ours(folder, "serve", *options, environment=keys) as daemon:
        assert net_snmp("snmpget", daemon.address, NAME) == ROUTER
        assert "notWritable" in net_snmp("snmpset", daemon.address, NAME, "s", "gateway")
        net_snmp("snmpget", daemon.address, NAME, security=[*V2C, "-t", "0.1"])
        daemon.printed("refused a message")
    trace = daemon.printed("stopped")
    assert all(name in trace for name in ("responder.asd:", "producePduBindings", "consultVarBind"))
    assert AUTH_KEY not in trace and PRIV_KEY not in trace and daemon.process.returncode == 0
