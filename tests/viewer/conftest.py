import shutil

import pytest


@pytest.fixture(scope="package")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    if (chromium := shutil.which("chromium") or shutil.which("chromium-browser")) is None:
        pytest.skip("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="package")
def tab(browser):
    """One for all the tests, since each new one is a new process."""
    tab = browser.new_context().new_page()
    tab.set_default_timeout(20_000)
    return tab


@pytest.fixture
def visit(tab, cli, tmp_path):
    """Runs a command with `--html`, and opens its page. Any complaint or request fails the test."""
    path, troubles, size = tmp_path / "page.html", [], tab.viewport_size
    listeners = {
        "console": lambda message: troubles.append(message.text),
        "pageerror": lambda error: troubles.append(error),
        "request": lambda request: request.url == path.as_uri() or troubles.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def open_(*arguments, stdin=None):
        tab.command = cli(*arguments, "--html", path, stdin=stdin)
        tab.goto(path.as_uri())
        return tab

    yield open_
    tab.set_viewport_size(size)
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert troubles == []
