import gc
import json
import os
from dataclasses import dataclass

import pytest
from click.testing import CliRunner

from actions.cli.group import actions
from actions.descriptions.language import Language

gc.set_threshold(200_000, 200, 1000)  # or a tenth of the time goes into looking for garbage


@pytest.fixture(autouse=True, scope="session")
def private_cache(tmp_path_factory):
    """Parallel workers share it, so that each grammar is built once."""
    base = tmp_path_factory.getbasetemp()
    (cache := (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache").mkdir(exist_ok=True)
    os.environ["XDG_CACHE_HOME"] = str(cache)


@pytest.fixture(autouse=True, scope="session")
def installed_languages_load_once():
    """Hundreds of tests name one. Any other description, or one with added facets, is loaded afresh."""
    load, loaded = Language.__init__, {}

    def loading(self, name, facets=(), siblings=()):
        if facets or siblings or name not in ("agent", "medik", "silf", "snmp", "stg"):
            return load(self, name, facets, siblings)
        if name not in loaded:
            load(self, name)
        self.__dict__ = dict(loaded.setdefault(name, dict(self.__dict__)))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Language, "__init__", loading)
        yield


def pytest_collection_modifyitems(items):
    """The folders with the longest tests go first, so that no worker is left alone with one at the end."""
    first = ["explorer", "snmp", "viewer", "lint", "lox", "saved", "compiler", "tests"]
    items.sort(key=lambda item: [*first, item.path.parent.name].index(item.path.parent.name))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    """CI installs every peer, so a skip there hides something."""
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"skipped in CI: {report.longrepr[2]}"
    return report


@dataclass
class Finished:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli():
    """Runs the command in this process: `cli("run", "-e", "give 1", stdin="...")`."""

    def invoke(*arguments, stdin=None):
        result = CliRunner().invoke(actions, list(map(str, arguments)), input=stdin, catch_exceptions=False)
        return Finished(result.exit_code, result.stdout, result.stderr)

    return invoke
