"""Runs the named suites, or all. A suite is a module of `benchmarks.suites` whose `figures` yields rows."""

import compileall
import pkgutil
from importlib import import_module

import click

from benchmarks import suites
from benchmarks.measuring import WORKLOADS, Missing

SUITES = [module.name for module in pkgutil.iter_modules(suites.__path__)]


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(SUITES))
def main(names: tuple[str, ...]) -> None:
    for package in "actions", "semantics":  # as installing does, whatever PYTHONDONTWRITEBYTECODE says
        compileall.compile_dir(WORKLOADS.parents[1] / package, quiet=1)
    for name in names or SUITES:
        print(f"\n## {name}\n\n| What | Ours | Baseline | Ratio | Target |\n| --- | --- | --- | --- | --- |")
        try:
            for figure in import_module(f"benchmarks.suites.{name}").figures():
                print(figure, flush=True)
        except Missing as missing:
            print(f"The rest is skipped: {missing}")


main()
