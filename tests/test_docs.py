"""Runs what the docs show: each `console` block by a shell, and each `python` block by Python."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from actions.cli.group import actions

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def pages_with(language):
    chosen = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


@pytest.fixture
def run(tmp_path):
    for folder in "examples", "semantics", "benchmarks/workloads":
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__*"))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    def in_scratch(*command):
        environment = {**os.environ, "PATH": path, "PYTHONPATH": str(ROOT)}
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        return subprocess.run(
            command, cwd=tmp_path, env=environment, encoding="utf-8", timeout=120, **streams
        )

    return in_scratch


def commands(block):
    """Each with what it prints. A command goes on after a backslash, or a quote that ends its first line."""
    return re.findall(r"^\$ ([^'\n]* '\n[^']*'|(?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE)


def pattern(shown):
    """A line of `...` stands for any lines, and `...` in a line for any text."""
    lines = [
        r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + r" *\n"
        for line in map(str.rstrip, shown.splitlines())
    ]
    return "".join(lines)


@pages_with("console")
def test_commands_print_what_is_shown(page, run, tmp_path, monkeypatch):
    """A command that needs no shell runs in this process, which is much quicker. The README's never do."""
    monkeypatch.chdir(tmp_path)
    for block in blocks(page, "console"):
        for command, shown in commands(block):
            if page.name != "README.md" and re.fullmatch(r"actions (?:'[^']*'|[\w ./=-])*", command):
                printed = CliRunner().invoke(actions, shlex.split(command)[1:], prog_name="actions").output
            else:
                printed = run("bash", "-c", command).stdout
            printed += "\n" * (printed[-1:] not in ("", "\n"))
            assert re.fullmatch(pattern(shown), printed), f"$ {command}\n{printed}"


@pages_with("python")
def test_python_runs(page, run):
    done = run(sys.executable, "-c", "\n".join(blocks(page, "python")))
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(
        r"\]\((?!https?:)([^)#\s]+)[^)]*\)", re.sub(r"(?s)```.*?```|`.*?`", "", page.read_text("utf-8"))
    )
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in PAGES[0].read_text("utf-8")] == []
