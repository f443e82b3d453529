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
def window(browser):
    return browser.new_context()


@pytest.fixture
def visit(window, cli, tmp_path):
    """Runs a command with `--html`, and opens its page. Any complaint or request fails the test."""
    tab, path, troubles = window.new_page(), tmp_path / "page.html", []
    tab.set_default_timeout(20_000)
    tab.on("console", lambda message: troubles.append(message.text))
    tab.on("pageerror", troubles.append)
    tab.on("request", lambda request: request.url == path.as_uri() or troubles.append(request.url))

    def open_(*arguments, stdin=None):
        tab.command = cli(*arguments, "--html", path, stdin=stdin)
        tab.goto(path.as_uri())
        return tab

    yield open_
    tab.close()
    assert troubles == []
