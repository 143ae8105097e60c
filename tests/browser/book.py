"""Build the book, and read it from its files with the network cut off."""

import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted(ROOT.glob("notebooks/*.ipynb"))
DESKTOP = {"width": 1280, "height": 800}
PHONE = {"width": 360, "height": 740}


def build(folder):
    done = subprocess.run(
        [sys.executable, "-m", "sphinx", "-W", "-q", "docs", folder],
        cwd=ROOT,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    assert done.returncode == 0, done.stderr
    assert list(folder.parent.iterdir()) == [folder]


def local_path(address):
    return Path(url2pathname(urlsplit(address).path))


class Reader:
    """A browser tab that notes what it loads and whatever goes wrong."""

    def __init__(self, page, site):
        self.page, self.site = page, site
        self.loaded, self.problems = set(), []
        page.route(re.compile("^(?!file:)"), lambda route: route.abort())
        page.on("requestfailed", self._note_failure)
        page.on("pageerror", lambda error: self.problems.append(str(error)))
        page.on("console", self._note_error)
        page.on("request", lambda request: self.loaded.add(local_path(request.url)))

    def start_afresh(self):
        if self.page.url.startswith("file:"):
            self.page.evaluate("localStorage.clear(), sessionStorage.clear()")
        self.page.goto("about:blank")
        self.page.set_viewport_size(DESKTOP)
        self.page.emulate_media(
            media="null", color_scheme="light", reduced_motion="reduce"
        )
        self.loaded.clear()
        self.problems.clear()

    def _note_failure(self, request):
        if request.failure != "net::ERR_ABORTED":  # leaving a page cancels its icon
            self.problems.append(f"{request.url}: {request.failure}")

    def _note_error(self, message):
        if message.type == "error":
            self.problems.append(message.text)

    def open(self, name, query=""):
        self.page.goto((self.site / f"{name}.html").as_uri() + query)
        self.page.evaluate(
            """async () => {
                await window.MathJax?.startup?.promise;
                await document.fonts.ready;
            }"""
        )
        return self.page
