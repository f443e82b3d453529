"""Our manager commands against net-snmp's daemons, and against agents that misbehave."""

import socket
import subprocess
import sys
import threading
from contextlib import contextmanager

import pytest

from actions.extend import Agent, List, Message
from semantics.snmp.data.names import read_name
from semantics.snmp.data.pdus import PDU, TAGS, VarBind
from tests.snmp.conftest import AUTH_KEY, PRIV_KEY, RFC_MIB, USER, free_port, ours, read_mib

pytest.importorskip("pysnmp", reason="the extra [snmp] is not installed")

SYSTEM, LINK_DOWN = ".1.3.6.1.2.1.1", ".1.3.6.1.6.3.1.1.5.3"
CONTACT, LOCATION = f"{SYSTEM}.4.0", f"{SYSTEM}.6.0"
CREDENTIALS = f'alice SHA-256 "{AUTH_KEY}" AES "{PRIV_KEY}"'
IN_CONTEXT = ".1.3.6.1.4.1.32473.1.0"
SNMPD_ENGINE = "0x80001f8804616c696365"  # from `engineID alice`
PUBLIC = ["--community", "public"]


pytestmark = pytest.mark.usefixtures("description_loaded_once")


@pytest.fixture(scope="module")
def snmpd(net_snmp):
    """Its context `attic` is a proxy for a second agent."""
    inner = f"rocommunity public 127.0.0.1\noverride {IN_CONTEXT} integer 5\n"
    with net_snmp.daemon("snmpd", inner, "-I", "-smux") as proxied:
        configuration = (
            f"engineID alice\ncreateUser {CREDENTIALS}\nrwuser alice priv\nrocommunity public 127.0.0.1\n"
            f"sysLocation attic\n[snmp] clientaddr 127.0.0.1\n"
            f"proxy -Cn attic -v2c -c public {proxied.address} .1.3.6.1.4.1.32473\n"
        )
        with net_snmp.daemon("snmpd", configuration, "-I", "-smux") as daemon:
            yield daemon.address


@pytest.mark.parametrize("options", [USER, [*PUBLIC, "--max-repetitions", 0]], ids=["bulk", "getnext"])
def test_our_walk_of_snmpd_is_snmpwalks(cli, net_snmp, snmpd, options, engine):
    table = f"{SYSTEM}.9"
    walked = cli("snmp", "walk", snmpd, table, *options, "--engine", engine)
    assert (walked.code, walked.out, walked.err) == (0, net_snmp("snmpwalk", snmpd, table), "")
    assert walked.out.count("\n") > 10


def test_each_command(cli, snmpd, engine):
    def manage(command, *arguments):
        return cli("snmp", command, snmpd, *arguments, *USER, "--engine", engine)

    attic = f'{LOCATION} = STRING: "attic"\n'
    assert manage("get", LOCATION).out == manage("getnext", f"{SYSTEM}.6").out == attic
    assert manage("set", CONTACT, "s", "-5").out == f'{CONTACT} = STRING: "-5"\n'
    rows = manage("bulk", f"{SYSTEM}.6", f"{SYSTEM}.4", "--non-repeaters", 1, "--max-repetitions", 3).out
    assert [row.split()[0] for row in rows.splitlines()] == [LOCATION, CONTACT, f"{SYSTEM}.5.0", LOCATION]
    refused = manage("set", CONTACT, "i", -1)
    assert (refused.code, refused.out, refused.err) == (
        1,
        "",
        f"{snmpd} answers wrongType at 1 ({CONTACT})\n",
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([*USER, "--auth-key", "not the key"], "the authentication key or protocol is wrong"),
        ([*USER, "--user", "mallory"], "it does not know the user"),
        (USER[:6], "authorizationError"),
    ],
)
def test_a_refusal_is_explained(cli, snmpd, options, cause):
    refused = cli("snmp", "get", snmpd, LOCATION, *options)
    assert refused.code == 1 and cause in refused.err


def test_a_context_is_named_as_net_snmp_names_it(cli, net_snmp, snmpd):
    for context, value in ("attic", "INTEGER: 5"), ("", "No Such Object"):
        got = cli("snmp", "get", snmpd, IN_CONTEXT, "--context", context, *USER).out
        assert got == net_snmp("snmpget", "-n", context, snmpd, IN_CONTEXT) and value in got


def test_a_request_may_name_the_agents_engine(cli, snmpd, state_folder):
    named = cli("snmp", "get", snmpd, LOCATION, "--engine-id", SNMPD_ENGINE, *USER)
    assert (named.code, named.err, state_folder.exists()) == (0, "", False)
    misnamed = cli("snmp", "get", snmpd, LOCATION, "--engine-id", "8000000001", *USER)
    assert misnamed.out == named.out and f"is the engine {SNMPD_ENGINE}, not" in misnamed.err


def test_a_manager_discovers_a_restarted_agent_again(net_snmp):
    from semantics.snmp.wire.addresses import Address
    from semantics.snmp.wire.peer import Peer
    from semantics.snmp.wire.security import Security, User

    address = f"127.0.0.1:{free_port()}"
    user = User("alice", "SHA-256", AUTH_KEY.encode(), "AES", PRIV_KEY.encode())
    peer = Peer(Address.read(address, 0), Security(user), 10, 0)
    request = PDU(TAGS["Get"], 1, 0, 0, List.of([VarBind(read_name(LOCATION))]))
    with peer.socket:
        for name in "first", "second":
            configuration = f"engineID {name}\ncreateUser {CREDENTIALS}\nrouser alice\nsysLocation {name}\n"
            with net_snmp.daemon("snmpd", configuration, "-I", "-smux", address=address):
                peer.deliver(Message(Agent(0), peer.agent, request, 0))
            assert peer.speak(1, Agent(0))[0].variable_bindings.item(0).value.octets == name.encode()
            assert peer.engine_id.endswith(name.encode())


def test_a_saved_walk_walks_back_the_same(net_snmp, snmpd, folder):
    roots = [
        SYSTEM,
        ".1.3.6.1.2.1.2",
        ".1.3.6.1.2.1.4.20",
        ".1.3.6.1.2.1.25.1",
        ".1.3.6.1.4.1.2021.10",
        ".1.3.6.1.6",
    ]
    saved = "".join(net_snmp("snmpwalk", snmpd, root) for root in roots)
    (folder / "saved").write_bytes(saved.encode())
    assert len(read_mib(folder / "saved").names) > 100
    with ours(folder, "serve", "--mib", folder / "saved", *USER) as server:
        assert net_snmp("snmpwalk", server.address, ".1") == saved


def test_our_trap_and_inform_reach_snmptrapd(cli, net_snmp, engine):
    engine_id = "0x8000000004616c696365"
    configuration = (
        f"createUser -e {engine_id} {CREDENTIALS}\ncreateUser {CREDENTIALS}\nauthUser log alice priv\n"
    )
    with net_snmp.daemon("snmptrapd", configuration, "-On", "-n", "-X") as snmptrapd:
        for command, *options in ("trap", "--engine-id", engine_id), ("inform",):
            arguments = snmptrapd.address, LINK_DOWN, CONTACT, "s", f"by {command}", "--uptime", 7
            assert cli("snmp", command, *arguments, *USER, *options, "--engine", engine).code == 0
            logged = snmptrapd.printed(f"by {command}").splitlines()[-1]
            assert "Timeticks: (7)" in logged and f"OID: {LINK_DOWN}" in logged


@contextmanager
def scripted_agent(*answers):
    """An SNMPv2c agent that answers each request with the next list of names. None is a lost datagram."""
    from pyasn1.codec.ber import decoder, encoder
    from pysnmp.proto.api import v2c

    def serve():
        for names in answers:
            datagram, sender = udp.recvfrom(65_535)
            if names is not None:
                response = v2c.apiMessage.get_response(decoder.decode(datagram, asn1Spec=v2c.Message())[0])
                v2c.apiPDU.set_varbinds(
                    v2c.apiMessage.get_pdu(response), [(n, v2c.Integer(1)) for n in names]
                )
                udp.sendto(b"noise", sender)
                udp.sendto(encoder.encode(response), sender)

    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
        udp.bind(("127.0.0.1", 0))
        udp.settimeout(20)
        thread = threading.Thread(target=serve)
        thread.start()
        yield f"127.0.0.1:{udp.getsockname()[1]}"
        thread.join()


@pytest.mark.parametrize(
    ("answers", "code", "complaint"),
    [
        ([["1.3.1", "1.3.2"], ["1.4.1", "1.4.2"]], 0, ""),
        ([["1.3.1", "1.3.2"], ["1.3.2"]], 1, "do not increase: after .1.3.2 it gives .1.3.2"),
        ([["1.3.1", "1.3.2", "1.2.9"]], 1, "do not increase: after .1.3.2 it gives .1.2.9"),
        ([["1.3.1", "1.3.2"], []], 1, "has no variable binding"),
    ],
)
def test_how_a_walk_ends(cli, answers, code, complaint):
    with scripted_agent(*answers) as address:
        walked = cli("snmp", "walk", address, "1.3", "--max-repetitions", 2, "--timeout", 20, *PUBLIC)
    assert (walked.code, walked.out) == (code, ".1.3.1 = INTEGER: 1\n.1.3.2 = INTEGER: 1\n")
    assert complaint in walked.err


def test_a_manager_retries_and_then_gives_up(cli):
    with scripted_agent(None, ["1.3.1"]) as address:
        assert cli("snmp", "get", address, "1.3.1", "--timeout", 0.2, *PUBLIC).out == ".1.3.1 = INTEGER: 1\n"
    with scripted_agent(None, None) as address:
        silence = cli("snmp", "get", address, "1.3.1", "--timeout", 0.05, "--retries", 1, *PUBLIC)
    assert silence.code == 1 and silence.err.startswith(f"no response from {address} in 2 tries")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["get", "1.3"], "give --user or --community"),
        (["get", "1.3", *USER, *PUBLIC], "not both"),
        (["get", "1.3", "--user", "u", "--auth", "MD5"], "--auth needs --auth-key"),
        (["get", "1.3", "--user", "u", "--auth-key", AUTH_KEY], "--auth-key needs --auth"),
        (["get", "1.3", "--user", "u", "--auth", AUTH_KEY], "expected one of MD5"),
        (["get", "1.3", "--user", "u", "--priv", "AES", "--priv-key", PRIV_KEY], "--priv needs --auth"),
        (["get", "1.3", *USER, "--priv-key", "short"], "from 8 to 255"),
        (["get", "sysName.0", *PUBLIC], "is not an OID"),
        (["set", "1.3", "i", *PUBLIC], "needs a TYPE and a VALUE"),
        (["set", "1.3", "z", "1", *PUBLIC], "is not a type"),
        (["set", "1.3", "u", "-1", *PUBLIC], "Gauge32 goes from 0"),
        (["set", "1.3", "s", "x" * 65_400, *PUBLIC], "the limit is 65,000"),
        (["set", "1.3", "i", "1", f"--authkey={AUTH_KEY}", *PUBLIC], "--authkey"),
        (["get", "1.3", "--context", "vlan-1", *PUBLIC], "--context needs --user"),
        (["trap", "1.3", "--engine-id", "80", *USER], "5 to 32 octets"),
    ],
)
def test_bad_usage_is_refused_and_shows_no_key(cli, arguments, message):
    refused = cli("snmp", arguments[0], f"127.0.0.1:{free_port()}", *arguments[1:])
    assert refused.code == 2 and message in refused.err
    assert AUTH_KEY not in refused.err and PRIV_KEY not in refused.err


def test_a_server_does_not_start_amiss(cli, tmp_path, monkeypatch):
    (tmp_path / "bad.snmprec").write_text("1.3.1|2|1\n1.3.2|2|two\n")
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as taken:
        taken.bind(("127.0.0.1", 0))
        serve = "snmp", "serve", "--listen", taken.getsockname()[1], "--mib"
        assert "bad.snmprec:2:1: warning: " in cli(*serve, tmp_path / "bad.snmprec", *PUBLIC).err
        strictly = cli(*serve, tmp_path / "bad.snmprec", "--strict", *PUBLIC)
        assert strictly.code == 2 and "bad.snmprec:2:1: " in strictly.err and "listen" not in strictly.err
        assert "is an INTEGER" in cli(*serve, RFC_MIB, "--test-and-incr", SYSTEM, *PUBLIC).err
        assert "cannot listen on 127.0.0.1:" in cli(*serve, RFC_MIB, *PUBLIC).err
        monkeypatch.setenv("ACTIONS_SNMP_PRIV_KEY", PRIV_KEY)
        assert "--priv is not given" in cli(*serve, RFC_MIB, *USER[:6]).err


def test_only_the_wire_needs_the_extra():
    script = (
        "import sys; sys.modules['pysnmp'] = sys.modules['pyasn1'] = None; import actions.cli as c; c.main()"
    )

    def without_pysnmp(*arguments):
        return subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, text=True)

    assert without_pysnmp("run", RFC_MIB.with_name("notifications.snmp")).returncode == 0
    refused = without_pysnmp("snmp", "get", f"127.0.0.1:{free_port()}", "1.3", *PUBLIC)
    assert refused.returncode == 2 and "pip install 'action-notation[snmp]'" in refused.stderr
