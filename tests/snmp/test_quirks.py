"""What real devices send, on loopback, with net-snmp as the judge."""

import socket
import threading
from contextlib import contextmanager

import pytest

from tests.snmp.conftest import ALL_TYPES, AUTH_KEY, PRIV_KEY, ours

pytest.importorskip("pysnmp", reason="the extra [snmp] is not installed")
pytestmark = pytest.mark.usefixtures("description_loaded_once")

PUBLIC, V2C = ["--community", "public", "--engine", "stepper"], ["-v2c", "-c", "public"]
NAME, OTHER = bytes.fromhex("06022b01"), bytes.fromhex("06022b02")  # 1.3.1 and 1.3.2
ONE, UNSIGNED_ID = bytes.fromhex("020101"), bytes.fromhex("020500ffffffff")
GET_RESPONSE, SET, TRAP = 0xA2, 0xA3, 0xA7


def element(tag, *contents):
    return bytes([tag, sum(map(len, contents))]) + b"".join(contents)


def message(tag, request_id, bindings, status=0):
    listed = element(0x30, *(element(0x30, *binding) for binding in bindings))
    pdu = element(tag, request_id, element(2, bytes([status])), element(2, bytes([bool(status)])), listed)
    return element(0x30, ONE, element(4, b"public"), pdu)


@contextmanager
def device(answer):
    """An SNMPv2c agent that sends what `answer` makes of each request's id."""

    def serve():
        while (received := udp.recvfrom(1000))[0]:
            request, sender = received
            udp.sendto(answer(request[15 : 17 + request[16]]), sender)

    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
        udp.bind(("127.0.0.1", 0))
        thread = threading.Thread(target=serve)
        thread.start()
        try:
            yield f"127.0.0.1:{udp.getsockname()[1]}"
        finally:
            udp.sendto(b"", udp.getsockname())
            thread.join()


def answering(*bindings, status=0):
    return device(lambda request_id: message(GET_RESPONSE, request_id, bindings, status))


@pytest.mark.parametrize(
    "value",
    [
        *("4104f0212ad0", "420180", "4304f0212ad0", "4608f0212ad0f0212ad0"),  # no leading zero
        *("41050100000005", "020500ffffffff", "0205ff00000005"),  # too many bits
        *("0600", "4600", "06032b8001", "04840000000141"),  # empty, or padded
    ],
)
def test_a_slip_is_read_as_net_snmp_reads_it(cli, net_snmp, value):
    with answering((NAME, bytes.fromhex(value))) as address:
        got = cli("snmp", "get", address, "1.3.1", *PUBLIC)
        assert (got.code, got.out) == (0, net_snmp("snmpget", address, "1.3.1", security=V2C))


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("4000", "an IpAddress has 4 octets"),
        ("0200", "Integer32 cannot have 0 octets"),
        ("06062b9080808000", "the numbers of an OID go up to 4294967295"),
        ("490100", "the tag 0x49 is that of no type"),
        ("0405", "cut short"),
    ],
)
def test_what_net_snmp_drops_is_reported(cli, net_snmp, value, cause):
    with answering((NAME, bytes.fromhex(value))) as address:
        got = cli("snmp", "get", address, "1.3.1", *PUBLIC)
        assert "Timeout" in net_snmp("snmpget", address, "1.3.1", security=[*V2C, "-t0.05"])
    assert got.code == 1 and "cannot be decoded" in got.err and cause in got.err


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (lambda request_id: b"noise", "cannot be decoded"),
        (lambda request_id: message(GET_RESPONSE, request_id, [(NAME, ONE)])[:-1], "cannot be decoded"),
        (lambda request_id: message(GET_RESPONSE, ONE, [(NAME, ONE)]), "it has another id"),
    ],
)
def test_a_datagram_that_is_no_reply_is_not_silence(cli, answer, cause):
    with device(answer) as address:
        got = cli("snmp", "get", address, "1.3.1", "--timeout", 0.3, "--retries", 0, *PUBLIC)
    assert got.code == 1 and cause in got.err and "no response" not in got.err


@pytest.mark.parametrize(
    ("command", "names", "cause"),
    [
        (["get", "1.3.1"], [], "it has no variable binding"),
        (["get", "1.3.1"], [OTHER], "it has .1.3.2 in the place of .1.3.1"),
        (["get", "1.3.1"], [NAME, NAME], "is 2, not 1"),
        (["set", "1.3.1", "i", 1], [OTHER], "in the place of"),
        (["getnext", "1.3.2"], [NAME], "do not increase"),
        (["bulk", "1.3.1"], [], "it has no variable binding"),
    ],
)
def test_a_response_must_answer_the_request(cli, command, names, cause):
    with answering(*((name, ONE) for name in names)) as address:
        got = cli("snmp", command[0], address, *command[1:], *PUBLIC)
    assert (got.code, got.out) == (1, "") and "does not answer the request" in got.err and cause in got.err


def test_no_such_name_ends_a_walk(cli):
    replies = iter([([(NAME, ONE)], 0), ([(NAME, b"\5\0")], 2)])
    with device(lambda request_id: message(GET_RESPONSE, request_id, *next(replies))) as address:
        walked = cli("snmp", "walk", address, "1.3", "--timeout", 20, *PUBLIC, "--engine", "compiled")
    assert (walked.code, walked.out, walked.err) == (0, ".1.3.1 = INTEGER: 1\n", "")


def send(address, datagram, awaits=False):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
        udp.bind(("127.0.0.1", 0))
        udp.settimeout(20)
        udp.sendto(datagram, ("127.0.0.1", int(address.split(":")[1])))
        return udp.recv(1000) if awaits else None


@pytest.mark.parametrize("level", [2, 3], ids=["authNoPriv", "authPriv"])
def test_slips_in_traps(folder, level, monkeypatch):
    from pyasn1.type import univ
    from pysnmp.proto.rfc1902 import Counter32

    from actions.extend import Agent, List, Message
    from semantics.snmp.data.names import read_name
    from semantics.snmp.data.pdus import PDU, TAGS, VarBind
    from semantics.snmp.wire.addresses import Address
    from semantics.snmp.wire.peer import Peer
    from semantics.snmp.wire.security import Security, User

    privacy = ["--priv", "AES-256-C", "--priv-key", PRIV_KEY][: 4 * (level == 3)]
    user = "--user", "alice", "--auth", "SHA", "--auth-key", AUTH_KEY, *privacy
    with ours(folder, "listen", *user, *PUBLIC) as listener:
        send(listener.address, message(TRAP, ONE, [(NAME, bytes.fromhex("4000"))]))
        send(listener.address, message(TRAP, UNSIGNED_ID, [(NAME, bytes.fromhex("4104f0212ad0"))]))
        assert "an IpAddress has 4 octets" in listener.printed(".1.3.1 = Counter32: 4028705488")

        signed = univ.Integer(-1, tagSet=Counter32.tagSet)
        monkeypatch.setattr("semantics.snmp.wire.conversion._theirs", lambda value: signed)
        keys = "SHA", AUTH_KEY.encode(), *(["AES-256-C", PRIV_KEY.encode()] if privacy else [])
        peer = Peer(Address.read(listener.address, 0), Security(User("alice", *keys)), 1, 0)
        with peer.socket:
            trap = PDU(TAGS["Trap"], 1, 0, 0, List.of([VarBind(read_name("1.3.2"))]))
            peer.deliver(Message(Agent(0), peer.agent, trap, 0))
        listener.printed(".1.3.2 = Counter32: 255")


def test_a_set_of_what_no_variable_can_hold_is_refused(net_snmp, folder):
    types = "06092b0601040181fd5901"
    with ours(folder, "serve", "--mib", ALL_TYPES, "--writable", "1.3", *PUBLIC) as server:
        before = net_snmp("snmpwalk", server.address, "1.3", security=V2C)
        for row, value in (7, "06062b9080808000"), (1, "020500ffffffff"):
            name = element(6, bytes.fromhex(types)[2:], bytes([row, 0]))
            response = send(server.address, message(SET, ONE, [(name, bytes.fromhex(value))]), awaits=True)
            assert bytes.fromhex("02010a020101") in response  # wrongValue at 1
        assert net_snmp("snmpwalk", server.address, "1.3", security=V2C) == before


@pytest.mark.parametrize(("protocol", "is_read"), [("AES-256", True), ("AES-256-C", False)])
def test_only_one_key_extension_is_net_snmps(cli, net_snmp, protocol, is_read):
    configuration = f'createUser bob SHA "{AUTH_KEY}" AES-256 "{PRIV_KEY}"\nrouser bob priv\nsysLocation x\n'
    user = (
        "--user",
        "bob",
        "--auth",
        "SHA",
        "--auth-key",
        AUTH_KEY,
        "--priv",
        protocol,
        "--priv-key",
        PRIV_KEY,
    )
    with net_snmp.daemon("snmpd", configuration, "-I", "-smux") as snmpd:
        patience = [] if is_read else ["--timeout", 0.2, "--retries", 0]
        got = cli("snmp", "get", snmpd.address, "1.3.6.1.2.1.1.6.0", *user, *patience)
    assert (got.code == 0) == is_read
