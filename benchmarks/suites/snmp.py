"""net-snmp's `snmpwalk` against the performed description, and against pysnmp's own responder.

Run as a program, this module is that baseline: `python -m benchmarks.suites.snmp VARIABLES PORT`.
"""

import asyncio
import os
import socket
import subprocess
import sys
import tempfile
import time
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.measuring import ACTIONS, Figure, Missing, tool

ROOT = (1, 3, 6, 1, 4, 1, 32473)
COLUMN = 5_000  # variables in one walk
KEY = "benchmark"
OUR_USER = f"--user u --auth SHA-256 --auth-key {KEY} --priv AES --priv-key {KEY}".split()
THEIR_USER = f"-v3 -u u -l authPriv -a SHA-256 -A {KEY} -x AES -X {KEY}".split()


def names(count: int) -> list[tuple[int, ...]]:
    return [(*ROOT, 1 + index // COLUMN, 1 + index % COLUMN) for index in range(count)]


def dotted(name: tuple[int, ...]) -> str:
    return ".".join(map(str, name))


class Server(NamedTuple):
    pid: int
    port: int
    folder: str

    def ask(self, client: str, *arguments: str) -> tuple[float, int]:
        """How long the client takes, and how many variables it prints."""
        command = [tool(client, "snmp"), "--clientaddr=127.0.0.1", *THEIR_USER, f"127.0.0.1:{self.port}"]
        private = {"MIBS": "", "SNMPCONFPATH": self.folder, "SNMP_PERSISTENT_DIR": self.folder}
        start = time.perf_counter()
        finished = subprocess.run(
            [*command, *arguments], env=os.environ | private, capture_output=True, check=True
        )
        return time.perf_counter() - start, finished.stdout.count(b"INTEGER")

    def walk(self, client: str = "snmpwalk") -> float:
        seconds, count = self.ask(client, dotted((*ROOT, 1)))
        if count != COLUMN:
            raise RuntimeError(f"{client} should print {COLUMN} variables, but printed {count}")
        return seconds

    def sets(self) -> float:
        bindings = [word for name in names(COLUMN)[::50] for word in (dotted(name), "i", "7")]
        return sum(self.ask("snmpset", *bindings)[0] for _ in range(20))

    def megabytes(self) -> float:
        pages = int(Path(f"/proc/{self.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 2**20


@contextmanager
def started(count: int, *, baseline: bool = False) -> Iterator[Server]:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        mib = Path(folder, "mib.snmprec")
        mib.write_text("".join(f"{dotted(name)}|2|{name[-1]}\n" for name in names(count)))
        ours = [
            *ACTIONS,
            "snmp",
            "serve",
            "--mib",
            mib,
            "--listen",
            port,
            "--writable",
            dotted(ROOT),
            *OUR_USER,
        ]
        command = [sys.executable, "-W", "ignore", "-m", __name__, count, port] if baseline else ours
        with subprocess.Popen(list(map(str, command)), stderr=subprocess.PIPE, text=True) as process:
            try:
                assert process.stderr is not None
                if not (line := process.stderr.readline()).startswith("serving"):
                    raise RuntimeError(f"the server did not start: {line}")
                yield Server(process.pid, port, folder)
            finally:
                process.terminate()


def figures() -> Iterator[Figure]:
    if find_spec("pysnmp") is None:
        raise Missing("the extra [snmp] is not installed")
    with started(COLUMN) as ours, started(COLUMN, baseline=True) as theirs, started(10 * COLUMN) as large:
        rounds = [[server.walk() for server in (ours, theirs, large)] for _ in range(3)]
        walk, their_walk, large_walk = map(min, zip(*rounds, strict=True))
        yield Figure("`snmpwalk` of 5,000 variables, beside pysnmp's responder", walk, their_walk, "≤ 2")
        bulk, their_bulk = (min(server.walk("snmpbulkwalk") for _ in range(3)) for server in (ours, theirs))
        yield Figure("`snmpbulkwalk`, likewise", bulk, their_bulk)
        yield Figure("the same walk in a MIB of 50,000, beside 5,000", large_walk, walk, "1")
        large_sets, sets = (min(server.sets() for _ in range(3)) for server in (large, ours))
        yield Figure("2,000 assignments in a MIB of 50,000, beside 5,000", large_sets, sets, "1")
        before = ours.megabytes()
        for _ in range(10):
            ours.walk()
        yield Figure("memory after 50,000 more requests, beside before", ours.megabytes(), before, "1", "MB")


async def serve_by_pysnmp(count: int, port: int) -> None:
    from pysnmp.carrier.asyncio.dgram import udp
    from pysnmp.entity import config, engine
    from pysnmp.entity.rfc3413 import cmdrsp, context
    from pysnmp.proto import rfc1902, rfc1905
    from pysnmp.smi.instrum import AbstractMibInstrumController

    ordered = names(count)
    variables = [(rfc1902.ObjectName(name), rfc1902.Integer32(name[-1])) for name in ordered]

    class SortedList(AbstractMibInstrumController):  # type: ignore[misc]
        def read_next_variables(self, *bindings: Any, **details: Any) -> list[Any]:
            places = ((name, bisect_right(ordered, name.asTuple())) for name, _ in bindings)
            return [variables[at] if at < count else (name, rfc1905.endOfMibView) for name, at in places]

    snmp = engine.SnmpEngine()
    config.add_transport(snmp, udp.DOMAIN_NAME, udp.UdpTransport().open_server_mode(("127.0.0.1", port)))
    config.add_v3_user(snmp, "u", config.USM_AUTH_HMAC192_SHA256, KEY, config.USM_PRIV_CFB128_AES, KEY)
    served = context.SnmpContext(snmp)
    served.unregister_context_name(b"")
    served.register_context_name(b"", SortedList())
    cmdrsp.NextCommandResponder(snmp, served)
    cmdrsp.BulkCommandResponder(snmp, served)
    await asyncio.sleep(0.1)  # the transport opens in a task
    print("serving", file=sys.stderr, flush=True)
    await asyncio.Event().wait()


if __name__ == "__main__":
    asyncio.run(serve_by_pysnmp(int(sys.argv[1]), int(sys.argv[2])))
