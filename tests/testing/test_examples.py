"""Our own examples, through `actions test`; and the tutorial's language, as a reader would paste it."""

import re
import shlex
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"

OPTIONS = {
    "agent": [],
    "lox": ["--language", EXAMPLES / "lox"],
    "medik": ["--extern", shlex.join([sys.executable, str(EXAMPLES / "medik/host.py")])],
    "silf": ["--engine", "both"],
    "snmp": ["--engine", "stepper"],
    "stg": [],
    "while": ["--language", EXAMPLES / "while/break.asd", "--engine", "both"],
}


@pytest.mark.parametrize("folder", OPTIONS)
def test_the_examples_do_what_they_say(cli, folder):
    done = cli("test", EXAMPLES / folder, "--jobs", "1", *OPTIONS[folder])
    assert done.code == 0 and not done.out.startswith("0 passed"), done.out


def test_the_tutorials_blocks_load_and_run(cli, tmp_path):
    blocks = re.findall(r"^```asd\n(.*?)^```", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.S | re.M)
    (pasted := tmp_path / "pasted.asd").write_text("".join(blocks))
    assert pasted.read_text().split() == (EXAMPLES / "while/while.asd").read_text().split()
    assert cli("run", "--language", pasted, EXAMPLES / "while/powers.while").out == "1\n3\n9\n27\n81\n"
