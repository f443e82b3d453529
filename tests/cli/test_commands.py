"""What every command has."""

import os
import subprocess
import sys
from pathlib import Path

import click
import pytest

import actions
from actions.cli.group import actions as group


def commands(command=group, path=()):
    yield path
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from commands(command.get_command(context, name), (*path, name))


@pytest.mark.parametrize("path", list(commands()), ids=" ".join)
def test_help_has_an_example_and_version_works(cli, path):
    assert "Example" in cli(*path, "--help").out
    assert actions.__version__ in cli(*path, "--version").out


@pytest.mark.parametrize(
    ("typed", "offered"), [("expl", "explore"), ("run --fl", "--flavor"), ("snmp wa", "walk")]
)
def test_shell_completion(typed, offered):
    words = {"COMP_WORDS": f"actions {typed}", "COMP_CWORD": str(len(typed.split()))}
    environment = {**os.environ, "_ACTIONS_COMPLETE": "bash_complete", **words}
    assert offered in subprocess.check_output([sys.executable, "-m", "actions"], env=environment, text=True)


def test_a_misspelt_command(cli):
    assert "did you mean `explore`" in cli("explor").err


def test_examples_are_listed_shown_and_copied(cli, tmp_path):
    assert "stg/sieve.stg" in cli("examples").out
    assert (
        cli("examples", "factorial").out == (Path(__file__).parents[2] / "examples/factorial.act").read_text()
    )
    assert cli("examples", "stg", "--copy", tmp_path).code == 0
    assert cli("run", tmp_path / "stg/laziness.stg").out == "44\n"


def test_copying_examples_loses_nothing(cli, tmp_path):
    (tmp_path / "factorial.act").write_text("mine")
    assert cli("examples", "--copy", tmp_path).code == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
