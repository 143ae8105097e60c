"""Look over one chapter's slides: python -m tools.slides 02 FOLDER

Builds that chapter alone, saves its slides as contact sheets, and lists those that do
not fit.
"""

import io
import subprocess
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser import lecture
from tests.browser.jupyter import CHROMIUM_FLAGS, find_browser

ROOT = Path(__file__).parents[1]
COLUMNS, ROWS, GAP = 3, 4, 8
THUMBNAIL = (640, 360)


def build(chapter: str, site: Path) -> None:
    settings = {
        "root_doc": chapter,
        "include_patterns": chapter,
        "book_most_states": 20,
        "book_problems": 2,
    }
    options = [f"-D{name}={value}" for name, value in settings.items()]
    command = [sys.executable, "-m", "sphinx", "-E", *options, "docs", str(site)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)


def save_sheets(shots: list[bytes], folder: Path) -> None:
    width, height = (side + GAP for side in THUMBNAIL)
    for first in range(0, len(shots), COLUMNS * ROWS):
        sheet = Image.new("RGB", (COLUMNS * width, ROWS * height), "grey")
        for i, shot in enumerate(shots[first : first + COLUMNS * ROWS]):
            picture = Image.open(io.BytesIO(shot)).resize(THUMBNAIL)
            sheet.paste(picture, (i % COLUMNS * width, i // COLUMNS * height))
        sheet.save(path := folder / f"slides-from-{first + 1}.png")
        print(path)


def main(number: str, folder: Path) -> None:
    chapter = next(ROOT.glob(f"notebooks/{number}*.ipynb")).stem
    build(chapter, folder / "site")
    address = (folder / "site" / f"{chapter}.html").resolve().as_uri()
    shots = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_browser(), args=CHROMIUM_FLAGS
        )
        page = browser.new_page()
        page.goto(address)
        for screen in lecture.SCREENS:
            for slide, faults in lecture.visit(page, screen):
                if screen == lecture.PROJECTOR:
                    path = folder / f"slide-{slide}.jpg"
                    shots.append(page.screenshot(path=path))
                for fault in faults:
                    print(f"Slide {slide} at {screen['width']} px: {fault}")
    print(f"{len(shots)} slides. The chapter is at {address}")
    save_sheets(shots, folder)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
