import base64
import html
import io
import json
import pickle
import re
import zipfile
from collections import Counter
from copy import deepcopy
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from fontTools.ttLib import TTFont
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.practice.class_lists import MOODLE, answers_file, saved
from tests.practice.reading import mark_one_part, problems
from trendlib import practice
from trendlib.practice._html import page_html

TEACHERS = Path(__file__).parents[2] / "docs" / "teachers.md"


def pages(exam, folder):
    return [path.read_text(encoding="utf-8") for path in exam.save(folder)]


def test_the_default_exam_covers_every_chapter():
    exam = practice.exam(1)
    assert Counter(problem.chapter for problem in exam.problems) == {
        **dict.fromkeys(["farnum", "cook", "trend_models", "credibility"], 1),
        **{"macaulay": 1, "panyukov": 1, "ratemaking": 2},
    }
    assert exam.points == sum(problem.points for problem in exam.problems)
    assert exam.problems != practice.exam(2).problems


def test_a_topic_gives_one_question_and_a_chapter_three_others():
    for seed in range(10):
        asked = [
            p.topic for p in practice.exam(seed, ["farnum", "forecast_error"]).problems
        ]
        assert asked[-1] == "forecast_error"
        assert sorted(asked) == sorted(practice.topics("farnum"))


@settings(max_examples=15)
@given(st.integers(), st.integers(1, 12))
def test_questions_are_shared_evenly(seed, questions):
    exam = practice.exam(seed, ["farnum", "credibility"], questions=questions)
    share = sum(problem.chapter == "farnum" for problem in exam.problems)
    assert len(exam.problems) == questions
    assert abs(2 * share - questions) <= 1


@pytest.mark.parametrize("topic", ["summation_weight", "roughness", "glad_minimum"])
def test_the_longest_exam_repeats_no_question(topic):
    exam = practice.exam(1, topic, questions=100)
    assert len({problem.question for problem in exam.problems}) == 100


def test_students_get_the_same_topics_with_their_own_numbers():
    versions = practice.exam(3, students=10).versions
    assert list(versions)[:2] == ["Version 1", "Version 2"]
    assert len({tuple(p.topic for p in version) for version in versions.values()}) == 1
    assert (
        len({tuple(p.answer for p in version) for version in versions.values()}) == 10
    )


def test_a_version_does_not_depend_on_the_rest_of_the_class():
    alone = practice.exam(3, students="Zo\u00eb B").problems
    roll = pd.Series(["A", " Zoe\u0308  B ", np.int64(1042)])
    versions = practice.exam(3, students=roll).versions
    assert list(versions) == ["A", "Zo\u00eb B", "1042"]
    assert versions["Zo\u00eb B"] == alone


@pytest.mark.parametrize("copied", [deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copy_of_an_exam_is_the_same_exam(copied):
    exam = practice.exam(3, students=["A", "B"])
    copy = copied(exam)
    assert copy == exam
    assert all(problem.check(problem.answer_text) for problem in copy.versions["B"])
    with pytest.raises(TypeError):
        copy.versions["C"] = ()


def test_the_exam_gives_away_neither_answers_nor_seeds(tmp_path):
    exam = practice.exam("a secret phrase")
    paper, key = pages(exam, tmp_path / "new" / "folder")
    paper = paper.split("<body>")[1]
    assert "a secret phrase" in key
    assert "a secret phrase" not in paper
    assert "Answer:" not in paper
    assert re.findall(r"Paper \w+", paper) == re.findall(r"Paper \w+", key)
    for problem in exam.problems:
        assert page_html(problem.question) in paper
        assert page_html(problem.solution) in key
        assert str(problem.seed) not in paper


def test_the_phrase_is_on_the_teachers_sheet_alone_with_every_answer(tmp_path):
    exam = practice.exam("a secret", ["cook_odd"] * 9, students=3, multiple_choice=True)
    teachers, *students = pages(exam, tmp_path)[1].split("</article>")
    assert "a secret" in teachers and "a secret" not in "".join(students)
    for name, version in exam.versions.items():
        cells = "".join(re.findall(f"<td>{name}</td><td>....</td>(.*)", teachers))
        letters = re.findall("<td>(.)</td>", cells)
        assert all(p.check(x) for p, x in zip(version, letters, strict=True))


def test_each_version_has_a_cover(tmp_path):
    exam = practice.exam(1, "cook_odd", students=2, minutes=50, instructions="No <b>.")
    paper = pages(exam, tmp_path)[0]
    for words in ("50 minutes", "No &lt;b&gt;.", "Student number", "<th>Total</th>"):
        assert paper.count(words) == 2


def test_the_key_accepts_what_check_accepts(tmp_path):
    exam = practice.exam(4, practice.topics())
    table = pages(exam, tmp_path)[1].split("</table>")[0]
    ranges = re.findall(r">([^<>]+)</td>\n</tr>", table)
    parts = [(p, part) for p in exam.problems for part in p._data.parts]
    for (problem, part), accepted in zip(parts, ranges, strict=True):
        low, high = accepted.split(" to ")[0], accepted.split(" to ")[-1]
        for edge, direction in ((low, -1), (high, 1)):
            assert mark_one_part(problem, part, edge)
            if part.number:
                digit = Fraction(1, 10**part.number.places) / (
                    100 if "%" in edge else 1
                )
                beyond = practice._typed.readings(edge)[0].value + direction * digit
                assert not mark_one_part(problem, part, beyond)


def test_a_teachers_text_stays_text(tmp_path):
    text = "<i>Q&A</i> costs $5 or $6 *each*"
    for page in pages(
        practice.exam(text, "cook_odd", title=text, students=[text]), tmp_path
    ):
        assert "<i>" not in page
        assert page.count(html.escape(text)) >= 3


@pytest.mark.parametrize("name", ["exam.html", "key.html"])
def test_saving_never_overwrites_unless_told_to(tmp_path, name):
    (tmp_path / name).write_bytes(b"last year's")
    with pytest.raises(FileExistsError, match=f"{name} already exists.*overwrite=True"):
        practice.exam(1).save(tmp_path)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"last year's"]
    with pytest.raises(ValueError, match="is a file"):
        practice.exam(1).save(tmp_path / name)
    for path in practice.exam(1).save(str(tmp_path), overwrite=True):
        assert path.read_bytes().startswith(b"<!DOCTYPE html>")


def test_the_embedded_font_has_every_symbol_of_every_formula(tmp_path):
    page = pages(practice.exam(1, "cook_odd"), tmp_path)[0]
    font = TTFont(io.BytesIO(base64.b64decode(re.search(r"base64,(.*?)\)", page)[1])))
    assert "MATH" in font
    for topic in practice.topics():
        for problem in problems(topic)[:3]:
            text = page_html(
                f"{problem.question}\n\n{problem.hint}\n\n{problem.solution}"
            )
            assert "$" not in text
            assert "\\" not in text
            for formula in re.findall("<math.*?</math>", text):
                symbols = "".join(ElementTree.fromstring(formula).itertext())
                assert set(map(ord, symbols)) <= font.getBestCmap().keys(), symbols


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"seed": None}, "seed is None"),
        ({"topics": []}, "topics is empty"),
        ({"topics": ["cook", "macauley"]}, "Did you mean 'macaulay'"),
        ({"topics": 5}, "no topic 5"),
        ({"topics": ["cook"] * 34}, "questions is 102"),
        ({"questions": 0}, "from 1 to 100"),
        ({"questions": 2.5}, "questions is 2.5"),
        ({"students": 10**9}, "from 1 to 500"),
        ({"students": range(10**9)}, "from 1 to 500"),
        ({"students": []}, "students is empty"),
        ({"students": ["A", "B", "A "]}, "'A' twice"),
        ({"students": ["A", float("nan")]}, "nan at position 2"),
        ({"title": None}, "title is None"),
    ],
)
def test_bad_arguments_are_explained(arguments, message):
    with pytest.raises(ValueError, match=message):
        practice.exam(**{"seed": 1} | arguments)


def test_the_teachers_page_lists_every_topic():
    text = TEACHERS.read_text(encoding="utf-8")
    for topic in practice.topics():
        p = problems(topic)[0]
        assert f"| `{p.chapter}` | `{topic}` | {p.title} | {p.points} |" in text


def test_the_examples_on_the_teachers_page_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(
        r"```python\n(.*?)```", TEACHERS.read_text(encoding="utf-8"), re.S
    )
    names = {}
    saved(tmp_path, MOODLE, "participants.csv")
    exec(blocks[0], names)
    with zipfile.ZipFile("submissions.zip", "w") as download:
        download.writestr("a", json.dumps(answers_file(names["paper"], "Zoë Alpha")))
    exec("\n".join(blocks[1:]), names)
    assert names["book"].points.total.iloc[0] == 3.5 + 1 + 1
    assert (tmp_path / "midterm" / "key.html").exists()
