"""The `actions` command. Each subcommand is a module, imported only when it is used."""

from actions.cli.group import main

__all__ = ["main"]
