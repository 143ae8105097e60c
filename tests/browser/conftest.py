import os
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import sync_playwright

from tests.browser import book
from tests.browser.jupyter import CHROMIUM_FLAGS, PATIENCE_MS, find_browser


@pytest.fixture(scope="module")
def browser():
    found = find_browser()
    if not found:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("No Chromium on PATH: install it, or set TRENDLIB_BROWSER to its path.")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(
            executable_path=found, args=CHROMIUM_FLAGS
        )
        yield launched
        launched.close()


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1280, "height": 1000})
    context.set_default_timeout(PATIENCE_MS)
    yield context.new_page()
    context.close()


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The book, built once for all workers, or the one already in TRENDLIB_BOOK."""
    pytest.importorskip("myst_nb", reason="The book needs the docs dependency group.")
    if built := os.environ.get("TRENDLIB_BOOK"):
        return Path(built).resolve()
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    with FileLock(shared / "book.lock"):
        if not (shared / "book.built").exists():
            book.build(shared / "book" / "site")
            (shared / "book.built").touch()
    return shared / "book" / "site"


@pytest.fixture(scope="module")
def shared_reader(browser, site):
    """One tab for most tests, since opening a tab costs as much as reading a page."""
    page = browser.new_page()
    page.set_default_timeout(PATIENCE_MS)
    yield book.Reader(page, site)
    page.close()


@pytest.fixture
def reader(shared_reader):
    shared_reader.start_afresh()
    yield shared_reader
    assert shared_reader.problems == []
