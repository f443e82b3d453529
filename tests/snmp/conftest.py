import os
import runpy
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import pytest

import actions
from actions.data.text import show_output
from actions.syntax.source import Source
from semantics.snmp.mibfiles import read_recording

EXAMPLES = Path(__file__).parents[2] / "examples" / "snmp"
RFC_MIB = EXAMPLES / "rfc3416.snmprec"
ALL_TYPES = Path(__file__).with_name("all-types.snmprec")

AUTH_KEY, PRIV_KEY = "open sesame", "hush hush"
USER = [
    "--user",
    "alice",
    "--auth",
    "SHA-256",
    "--auth-key",
    AUTH_KEY,
    "--priv",
    "AES",
    "--priv-key",
    PRIV_KEY,
]
NET_SNMP_USER = [
    "-v3",
    "-u",
    "alice",
    "-l",
    "authPriv",
    "-a",
    "SHA-256",
    "-A",
    AUTH_KEY,
    "-x",
    "AES",
    "-X",
    PRIV_KEY,
]


@cache
def language():
    return actions.language("snmp")


def scenario(text):
    """The program of a scenario that lies among the examples."""
    return language().translate(Source(text, str(EXAMPLES / "test.snmp")))


def read_mib(path):
    return read_recording(path, strict=True).mib


def printed(outcome):
    return "".join(map(show_output, outcome.output))


def free_port():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
        udp.bind(("127.0.0.1", 0))
        return udp.getsockname()[1]


def eventually(read, wanted):
    """What `read` gives, once `wanted` is in it."""
    deadline = time.monotonic() + 30
    while wanted not in (text := read()):
        assert time.monotonic() < deadline, f"{wanted!r} never came, but this did:\n{text}"
        time.sleep(0.02)
    return text


class Daemon:
    """A process on a loopback port, with both of its streams in one file."""

    def __init__(self, command, folder, environment=None):
        self.log = folder / f"{time.monotonic_ns()}.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(list(map(str, command)), stdout=log, stderr=log, env=environment)

    def printed(self, wanted=""):
        return eventually(lambda: self.log.read_text(errors="replace"), wanted)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.terminate()
        self.process.wait(30)


@contextmanager
def ours(folder, *arguments, environment=None):
    """`actions snmp serve` or `listen`, once it is ready."""
    pytest.importorskip("pysnmp", reason="the extra [snmp] is not installed")
    command = [sys.executable, "-m", "actions", "snmp", *arguments, "--listen", "127.0.0.1:0"]
    with Daemon(command, folder, environment) as daemon:
        daemon.address = daemon.printed(" on 127.0.0.1:").split(" on ")[1].split()[0]
        yield daemon


class NetSnmp:
    """net-snmp's tools, with no configuration, state or MIB modules but those in one folder."""

    def __init__(self, folder):
        self.folder = folder
        (folder / "cert_indexes").mkdir()
        private = {"SNMPCONFPATH": str(folder / "none"), "SNMP_PERSISTENT_DIR": str(folder), "MIBS": ""}
        self.environment = os.environ | private

    def __call__(self, tool, *arguments, security=NET_SNMP_USER):
        """What the tool prints, on both streams."""
        command = [
            self._path(tool),
            "-On",
            "-t10",
            "-r0",
            "--clientaddr=127.0.0.1",
            *security,
            *map(str, arguments),
        ]
        finished = subprocess.run(
            command, env=self.environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        )
        return finished.stdout.decode()

    @contextmanager
    def daemon(self, name, configuration, *options, address=None):
        address, file = address or f"127.0.0.1:{free_port()}", self.folder / f"{name}-test.conf"
        file.write_text(configuration)
        command = [self._path(name), "-f", "-Lo", "-C", "-c", file, *options, f"udp:{address}"]
        with Daemon(command, self.folder, self.environment) as daemon:
            daemon.address = address
            daemon.printed("NET-SNMP version")
            yield daemon

    def _path(self, tool):
        path = shutil.which(tool, path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
        return path or pytest.skip(f"net-snmp's {tool} is not installed")


@pytest.fixture(autouse=True, scope="package")
def mib_modules_compile_once():
    """pysnmp compiles its own from their source, twice over, for each engine that it makes."""
    compiled = cache(compile)
    with pytest.MonkeyPatch.context() as patch:
        for module in runpy, pytest.importorskip("pysnmp.smi.builder"):
            patch.setattr(module, "compile", compiled, raising=False)
        yield


@pytest.fixture(autouse=True)
def state_folder(tmp_path, monkeypatch):
    """Where a named engine's boots are counted."""
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    return tmp_path / "state"


@pytest.fixture
def description_loaded_once(monkeypatch):
    loaded = language()
    monkeypatch.setattr("actions.language", lambda name: loaded)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("snmp")


@pytest.fixture(scope="module")
def net_snmp(tmp_path_factory):
    return NetSnmp(tmp_path_factory.mktemp("net-snmp"))


@pytest.fixture(scope="module", params=["stepper", "compiled"])
def engine(request):
    return request.param
