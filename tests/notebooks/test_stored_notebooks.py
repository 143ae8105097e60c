import json
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from trendlib.explore.kit.explorer import catalogue
from trendlib.explore.kit.stored import WIDGET_VIEW

FOLDER = Path(__file__).parents[2] / "notebooks"
PATHS = sorted(FOLDER.glob("*.ipynb"))
each_notebook = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)


def cells(path, kind):
    return [c for c in nbformat.read(path, 4).cells if c.cell_type == kind]


def outputs(path):
    return [output for cell in cells(path, "code") for output in cell.outputs]


def prose(path):
    return "\n\n".join(cell.source for cell in cells(path, "markdown"))


def test_the_course_has_thirteen_chapters():
    assert [path.name[:2] for path in PATHS] == [f"{i:02d}" for i in range(13)]


@each_notebook
def test_nbval_checks_every_cell(path):
    code = cells(path, "code")
    # nbval passes a cell without a count, or with one of its markers, unchecked.
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not re.search("nbval|raises-exception", json.dumps(code), re.IGNORECASE)


@each_notebook
def test_outputs_are_fit_to_read(path):
    assert "widgets" not in nbformat.read(path, 4).metadata
    for output in outputs(path):
        data = output.get("data", {})
        assert output.output_type != "error" and output.get("name") != "stderr"
        assert WIDGET_VIEW not in data
        text = output.get("text") or data["text/plain"]
        assert not re.search(r"np\.\w+\(| at 0x|<Figure|/(tmp|home|root)/", text)
        if "image/png" in data:
            assert len(output.metadata["image/png"]["alt"]) > 40
            assert re.search(r"\d", text), "nbval sees only a figure's text"


@each_notebook
def test_links_lead_somewhere(path):
    for target in re.findall(r"\]\(([\w./]+\.(?:ipynb|md))", prose(path)):
        assert (FOLDER / target).is_file(), target


def test_every_explorer_is_in_the_course():
    shown = {
        output.get("metadata", {}).get("trendlib", {}).get("explorer")
        for path in PATHS
        for output in outputs(path)
    }
    assert shown - {None} == set(catalogue())


def test_nbval_notices_a_changed_number(tmp_path):
    stored = PATHS[0].read_text(encoding="utf-8")
    # One number is in an explorer's readout, and the other is printed.
    changed = stored.replace("398 dollars a year", "399 dollars a year")
    changed = changed.replace("deviation: 5.00", "deviation: 5.01")
    (tmp_path / "copy.ipynb").write_text(changed, encoding="utf-8")
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-q"],
        cwd=tmp_path,
        capture_output=True,
    )
    assert b"2 failed" in run.stdout
    assert b"399 dollars" in run.stdout and b"5.01" in run.stdout
