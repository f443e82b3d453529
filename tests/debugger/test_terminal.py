"""The command on a pseudo-terminal."""

import os
import select
import subprocess
import sys

import pytest

from actions.debugger.dialogue import PROMPT

pty = pytest.importorskip("pty", reason="this system has no pseudo-terminals")


class Terminal:
    def __init__(self, arguments, environment):
        self.near, far = pty.openpty()
        command = [sys.executable, "-m", "actions", *arguments]
        self.process = subprocess.Popen(command, stdin=far, stdout=far, stderr=far, env=environment)
        os.close(far)

    def until(self, text):
        seen = b""
        while text.encode() not in seen:
            assert select.select([self.near], [], [], 30)[0], seen
            seen += os.read(self.near, 1)
        return seen.decode()

    def answer(self, keys, until=f"\n{PROMPT}"):
        os.write(self.near, keys.encode())
        return self.until(until)


@pytest.fixture
def terminal(tmp_path):
    opened = []

    def open_(*arguments, **settings):
        environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
        own = {"TERM": "xterm", "XDG_STATE_HOME": str(tmp_path), "INPUTRC": os.devnull}
        opened.append(Terminal(arguments, environment | own | settings))
        return opened[-1]

    yield open_
    for each in opened:
        each.process.kill()
        each.process.wait()
        os.close(each.near)


def test_completion_repetition_input_and_history(terminal):
    action = 'bind "velocity" to 8 hence (give 1 then give 2 then receive a message [from user-agent])'
    first = terminal("debug", "-e", action)
    assert "\x1b[" in first.until(PROMPT)
    assert "step 1" in first.answer("ste\t\n")
    assert "step 2" in first.answer("\n")
    first.answer("continue\n", until="input for the program")
    assert "containing 42" in first.answer("42\n")
    first.answer("back\n")
    assert "velocity = 8" in first.answer("print vel\t\n")
    os.write(first.near, b"\x04")
    assert first.process.wait(30) == 0

    second = terminal("debug", "-e", action)
    second.until(PROMPT)
    assert "print velocity" in second.answer("\x1b[A", until="velocity")


def test_colour_unless_no_color(terminal):
    assert "\x1b[" in terminal("run", "-e", "give 1").until("transients")
    assert terminal("run", "-e", "give 1", NO_COLOR="1").until("transients") == "completed\r\n  transients"


def test_rich_is_not_loaded_for_a_pipe():
    command = [sys.executable, "-X", "importtime", "-m", "actions", "debug", "-e", "give 1"]
    finished = subprocess.run(command, input="step\nwhy\n", capture_output=True, text=True, check=True)
    assert "actions.debugger" in finished.stderr and " rich" not in finished.stderr
