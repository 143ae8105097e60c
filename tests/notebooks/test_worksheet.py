"""A worksheet goes through the real nbgrader, from assignment to marks."""

import re
import subprocess
import sys
from pathlib import Path

import nbformat
from nbgrader.api import Gradebook

from tests.notebooks.test_lessons import CHECK, exercises_in
from tools.worksheet import CHAPTERS, worksheet

ROOT = Path(__file__).parents[2]
PENCIL = {
    "farnum_claims_mean": "about_mean = 5",
    "farnum_claims_median": "about_median, smaller_elsewhere = 13 / 3, 'no'",
    "farnum_exam_marks": "spread_of_marks = 16.8",
    "farnum_forecasts": "mean_absolute_error, forecast_was = 5, 'high'",
    "farnum_approximation": "by_approximation = -19.4",
    "farnum_depot": "depot = 10",
}
SLIPS = {
    "farnum_forecasts": "mean_absolute_error, forecast_was = 5, 'low'",
    "short_cut": "def short_cut(values, centre):\n    return 2.5",
}


def python(*arguments, folder):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def model_code():
    for _, answers, solution in exercises_in(CHAPTERS[1]):
        if block := re.search(r"```python\n(.*?)```", solution.source, re.DOTALL):
            yield CHECK.search(answers[-1].source)[1], block[1]


def test_right_wrong_and_untouched_copies_get_full_part_and_no_marks(tmp_path):
    source = tmp_path / "source" / "week" / "sheet.ipynb"
    source.parent.mkdir(parents=True)
    write = [ROOT / "tools" / "worksheet.py", 1, "--output", source]
    assert python(*write, folder=ROOT).returncode == 0
    assert "already exists" in python(*write, folder=ROOT).stderr

    def nbgrader(command):
        course = "--CourseDirectory.course_id=trend"
        run = python("-m", "nbgrader", command, "week", course, folder=tmp_path)
        assert run.returncode == 0, run.stderr

    nbgrader("generate_assignment")
    right = PENCIL | dict(model_code())
    copies = {"right": right, "wrong": right | SLIPS, "untouched": {}}
    for student, answers in copies.items():
        copy = nbformat.read(tmp_path / "release" / "week" / "sheet.ipynb", 4)
        for cell in copy.cells:
            if code := answers.get(cell.metadata.get("nbgrader", {}).get("grade_id")):
                kept = cell.source.replace("raise NotImplementedError()", "")
                cell.source = f"{kept}\n{code}"
        folder = tmp_path / "submitted" / student / "week"
        folder.mkdir(parents=True)
        nbformat.write(copy, folder / "sheet.ipynb")
    nbgrader("autograde")
    with Gradebook(f"sqlite:///{tmp_path / 'gradebook.db'}", "trend") as book:
        full = book.find_assignment("week").max_score
        marks = [book.find_submission("week", student).score for student in copies]
    assert marks == [full, full - 2, 0] and full == 12


def test_a_worksheet_of_every_chapter_holds_each_exercise_and_no_help():
    sheet = worksheet(list(CHAPTERS))
    nbformat.validate(sheet)
    text = "\n".join(cell.source for cell in sheet.cells)
    assert "<details>" not in text
    questions = [q.source for p in CHAPTERS.values() for q, _, _ in exercises_in(p)]
    assert all(question in text for question in questions)
