"""Each chapter keeps to the plan that the book, lectures and worksheets rely on."""

import re
from pathlib import Path

import nbformat
import pytest

from trendlib import practice
from trendlib.practice._exercises import Task, key

PATHS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))[1:]
each_lesson = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)
CHECK = re.compile(r'^practice\.check\(\s*"(\w+)",.*\)\Z', re.MULTILINE | re.DOTALL)


def cells(path):
    return nbformat.read(path, 4).cells


def tagged(cell, tag):
    return tag in cell.metadata.get("tags", ())


def exercises_in(path):
    """Each exercise's question, answer cells and solution."""
    found = []
    for cell in cells(path):
        if tagged(cell, "exercise"):
            found.append([cell, [], None])
        elif tagged(cell, "answer"):
            found[-1][1].append(cell)
        elif tagged(cell, "solution"):
            found[-1][2] = cell
    return found


def checked_in(path):
    code = [c for c in cells(path) if c.cell_type == "code" and tagged(c, "answer")]
    return [CHECK.search(cell.source)[1] for cell in code]


def test_the_keys_are_those_of_the_notebooks_in_their_order():
    assert [name for p in PATHS for name in checked_in(p)] == practice.exercises()


@each_lesson
def test_each_exercise_has_a_place_to_answer_a_hint_and_a_solution(path):
    found = exercises_in(path)
    prose = "".join(cell.source for cell in cells(path))
    assert len(re.findall(r"\*\*Exercise \d+ \(", prose)) == len(found) >= 6
    for number, (question, answers, solution) in enumerate(found, 1):
        assert question.source.startswith(f"**Exercise {number} (")
        assert "<details>" not in question.source and answers
        folds = re.findall("<summary>(.*)</summary>", solution.source)
        assert folds == ["Hint", "Solution"], number
        for cell in answers:
            if cell.cell_type == "markdown":
                assert len(re.findall("^- ", solution.source, re.MULTILINE)) >= 2
            else:
                assert "Not attempted" in cell.outputs[-1].data["text/plain"]


@each_lesson
def test_the_student_writes_functions(path):
    written = sum(isinstance(key(name), Task) for name in checked_in(path))
    assert written >= (0 if path.name[:2] in ("07", "08") else 2)


@each_lesson
def test_model_solutions_pass_given_only_the_imports(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # A function may build on the chapter's earlier ones, as it may in a worksheet.
    names = {}
    exec(next(c.source for c in cells(path) if c.cell_type == "code"), names)
    for question, answers, solution in exercises_in(path):
        code = [cell.source for cell in answers if cell.cell_type == "code"]
        blocks = re.findall(r"```python\n(.*?)```", solution.source, re.DOTALL)
        if re.match(r"\*\*Exercise \d+ \((code|computer)", question.source):
            assert blocks and code, question.source
        for source in [*code, *blocks]:
            exec(source, names)
        for source in code if blocks else ():
            feedback = eval(CHECK.search(source)[0], names)
            assert feedback.correct, f"{question.source}\n{feedback}"


@each_lesson
def test_every_explanation_is_folded(path):
    prose = "\n".join(cell.source for cell in cells(path))
    assert "**Explain." not in prose
    assert prose.count("**Predict") == prose.count("<summary>Explain</summary>")


@each_lesson
def test_a_chapter_leads_on_to_the_mock_exam(path):
    assert "#Mock-exam)" in "".join(cell.source for cell in cells(path))


@each_lesson
def test_a_lecture_has_12_to_25_slides(path):
    assert 12 <= sum(tagged(cell, "slide") for cell in cells(path)) <= 25
