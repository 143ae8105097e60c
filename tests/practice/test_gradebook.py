import csv
import json
import math
import re
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.practice.class_lists import CANVAS, MOODLE, answers_file, saved
from tests.practice.own_topics import OWN
from tests.practice.platforms import text_of
from trendlib import practice

PHRASE = "a phrase for week two"
TOPICS = ["cook_odd", "select_and_justify", *OWN]  # 3, 1 + 2, 2, 1 and 4 points
ZOE, SAM, OTHER_SAM, KIT = NAMES = [
    "Zoë Alpha",
    "Sam Beta (sam1@example.org)",
    "Sam Beta (sam2@example.org)",
    "=Kit O'Gamma",
]
SAMPLE = Path(__file__).with_name("answers_v1.json")


@pytest.fixture
def paper(tmp_path):
    students = saved(tmp_path, MOODLE)
    return practice.exam(PHRASE, TOPICS, students=students, title="Week 2")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    return tmp_path / "in"


def hand_in(folder, paper, name, changes=(), file=None, **fields):
    data = answers_file(paper, name) | fields
    data["answers"].update(changes)
    (folder / (file or f"{NAMES.index(name)}.json")).write_bytes(
        json.dumps(data).encode()
    )


def row(book, name):
    return book.points.loc[name].fillna(-1).tolist()


def test_version_1_is_marked_for_good(paper):
    book = paper.mark(SAMPLE)
    assert row(book, ZOE) == [3, 3, 0, 1, -1, 7]
    assert book.answers.loc[ZOE, "5"] == "=1+1 <b>grows</b>\nby a share"


def test_everyone_keeps_a_row_and_an_essay_waits(paper, folder):
    hand_in(folder, paper, ZOE)
    hand_in(folder, paper, SAM, {"1": "no idea", "2b": "", "4": "A", "5": " "})
    book = paper.mark(folder)
    assert list(book.points) == ["1", "2", "3", "4", "5", "total"]
    assert row(book, ZOE) == [3, 3, 2, 1, -1, 9]
    assert book.parts.loc[SAM].to_dict() == {
        "1": 0,
        "2a": 1,
        "2b": 0,
        "3": 2,
        "4": 0,
        "5": 0,
    }
    assert row(book, KIT) == [-1] * 6
    assert book.questions.loc["4", "commonest slip"] == "Squares magnify an outlier."
    essay, unreadable, absent = book.notices
    assert ZOE in essay and "essay" in essay and SAM not in essay
    assert SAM in unreadable and "'no idea'" in unreadable
    assert OTHER_SAM in absent and KIT in absent


def test_each_bad_file_is_named_and_stops_no_other(paper, folder):
    other = practice.exam("another", TOPICS, students=[ZOE])
    stranger = practice.exam(PHRASE, TOPICS, students=["Not Listed"])
    sound = answers_file(paper, SAM)
    files = {
        "cut.json": (json.dumps(sound)[:90], "damaged"),
        "deep.json": ("[" * 10**5, "damaged"),
        "photo.jpg": ("\0\1", "not an answers file"),
        "typed.json": (sound | {"answers": {"1": 2}}, "damaged"),
        "newer.json": (sound | {"version": 2}, "newer trendlib"),
        "week1.json": (answers_file(other, ZOE), "another exam"),
        "who.json": (answers_file(stranger, "Not Listed"), "'Not Listed', who is not"),
    }
    for name, (content, _) in files.items():
        saved(
            folder, content if isinstance(content, str) else json.dumps(content), name
        )
    pd.DataFrame().to_excel(folder / "work.xlsx")
    hand_in(folder, paper, ZOE, file="Sam Beta.txt")
    book = paper.mark(folder)
    assert book.points.total.dropna().to_dict() == {ZOE: 9}
    for name, (_, why) in (files | {"work.xlsx": ("", "not an answers")}).items():
        assert [why in notice for notice in book.notices if name in notice] == [True]


def test_a_download_is_read_through_its_folders_and_zips(paper, folder, tmp_path):
    hand_in(folder, paper, ZOE)
    hand_in(folder, paper, KIT)
    with zipfile.ZipFile(tmp_path / "inner.zip", "w") as inner:
        inner.write(folder / "3.json", "answers.json")
        inner.writestr("__MACOSX/._answers.json", "clutter")
    with zipfile.ZipFile(tmp_path / "all.zip", "w", zipfile.ZIP_DEFLATED) as download:
        download.write(folder / "0.json", "Zoë Alpha_7_assignsubmission_file/a.json")
        download.write(tmp_path / "inner.zip", "ogammakit_LATE_104_88_answers.zip")
    from_zip, from_folder = paper.mark(tmp_path / "all.zip"), paper.mark(str(folder))
    assert from_zip.points.equals(from_folder.points)
    assert from_zip.notices == from_folder.notices


def test_the_later_of_two_files_counts_and_both_are_named(paper, folder):
    hand_in(folder, paper, ZOE, {"1": ""}, "a.json", saved="2026-03-02T10:00:00.000Z")
    hand_in(folder, paper, ZOE, {}, "b.json", saved="2026-03-01T10:00:00.000Z")
    book = paper.mark(folder)
    assert book.points.total[ZOE] == 6
    assert "b.json scores 9; a.json scores 6. The latest, a.json" in book.notices[0]


def test_a_corrected_key_marks_again_but_other_numbers_do_not(folder):
    def exam(factor, most=99, **options):
        @practice.topic("Double")
        def double(draws):
            n = draws.integer(10, most)
            return practice.Question(f"Double {n}.", factor * n)

        return practice.exam(PHRASE, double, students=[ZOE], **options)

    hand_in(folder, exam(2), ZOE)
    assert [exam(k).mark(folder).points.total[ZOE] for k in (3, 2)] == [0, 1]
    for changed in exam(2, most=10**6), exam(2, multiple_choice=True):
        book = changed.mark(folder)
        assert math.isnan(book.points.total[ZOE])
        assert "other numbers or parts" in book.notices[0]


def test_the_teachers_changes_apply_to_every_marking(paper, folder, tmp_path):
    hand_in(folder, paper, ZOE, {"1": "??"})
    by_hand = {"zoe@example.org": {5: 2.5, "2b": 1, 1: 3}, KIT: {"2": 2}}
    sheet = saved(tmp_path, f"Who;1;2;2b;5\nalpha, zoe;3;;1;2,5\n{KIT};;2;;\n", "m.csv")
    for marks in by_hand, sheet:
        book = paper.mark(folder, drop=3, marks=marks)
        assert list(book.points) == ["1", "2", "4", "5", "total"]
        assert row(book, ZOE) == [3, 2, 1, 2.5, 8.5]
        assert row(book, KIT) == [-1, 2, -1, -1, 2]
        assert len(book.notices) == 1
        hand_in(folder, paper, SAM, {"5": ""})
    assert book.points.total[SAM] == 7


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"drop": 6}, "from 1 to 5"),
        ({"drop": range(1, 6)}, "leave at least one"),
        ({"marks": {ZOE: {5: 4.5}}}, "from 0 to 4"),
        ({"marks": {ZOE: {5: "3/4"}}}, "from 0 to 4"),
        ({"marks": {ZOE: {"1c": 1}}}, "has question 1c"),
        ({"marks": {"Sam Beta": {5: 1}}}, "shared name"),
        ({"marks": {"Nobody": {5: 1}}}, "not on the list"),
        ({"marks": {ZOE: {"essay": 1}}}, "Name a question as"),
        ({"marks": {ZOE: 3}}, "Give marks as"),
    ],
)
def test_a_change_that_cannot_be_made_is_refused(paper, folder, options, message):
    with pytest.raises(ValueError, match=message):
        paper.mark(folder, **options)


def test_a_table_of_typed_answers(paper, tmp_path):
    zoe, sam = paper.versions[ZOE], paper.versions[SAM]
    table = pd.DataFrame(
        [
            ["9:00", "zoë  ALPHA", zoe[0].answer, zoe[1].answer_text, "Cook's", 1],
            ["9:01", "SAM1@example.org", None, sam[1].answer, "b", 1],
            ["9:02", "Sam Beta", 1, 1, "B", 1],
            ["9:03", "Nobody", 1, 1, "B", 1],
            ["9:04", KIT, None, None, None, None],
        ],
        columns=["Timestamp", "Name", 1, "Q2", "Question 4", "9"],
    )
    table.to_csv(tmp_path / "typed.csv", index=False)
    table.to_excel(tmp_path / "typed.xlsx", index=False)
    for source in table, tmp_path / "typed.csv", tmp_path / "typed.xlsx":
        book = paper.mark(source)
        assert row(book, ZOE) == [3, 3, -1, 1, -1, 7]
        assert row(book, SAM) == [0, 2, -1, 1, -1, 3]
        assert book.points.total.count() == 2
        for words in "'Sam Beta' is a shared", "'Nobody'", "Column 9", "Question 3":
            assert words in " ".join(book.notices)
    with pytest.raises(ValueError, match="head the others 1, 2"):
        paper.mark(table[["Name"]])


def test_a_case_follows_through_and_one_paper_needs_no_list():
    paper = practice.exam(1, "indication_case")
    (case,) = paper.problems
    typed = [part.answer_text for part in case._data.parts]
    typed[0] = "1%"
    table = pd.DataFrame([typed], ["Zoë"], [f"1 ({label})" for label in "abcdef"])
    marks = paper.mark(table).parts.loc["Zoë"].tolist()
    assert marks == [part.points for part in case.check(typed).parts]
    assert 0 < sum(marks) < case.points
    (notice,) = paper.mark(pd.DataFrame({1: {"Zoë": "1%; junk"}})).notices
    assert "answer to 1b, '1%; junk', is unreadable" in notice
    assert "column is missing" in paper.mark(table.iloc[:, :5]).notices[0]


def test_namesakes_in_a_table_are_told_apart_by_its_other_column(paper):
    emails = ["zoe@example.org", "sam2@example.org"]
    table = pd.DataFrame({"Name": [ZOE, "Sam Beta"], "Email": emails, "4": ["A", "B"]})
    assert paper.mark(table).points.total.dropna().to_dict() == {ZOE: 0, OTHER_SAM: 1}


THREE = practice.exam(1, ["net_trend", "trend_period", "cook_odd"], students=6)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(st.tuples(*[st.booleans()] * 3), min_size=2, max_size=5))
def test_the_statistics_are_moodles_over_those_who_sat(right):
    table = {
        name: [p.answer_text if ok else "987" for p, ok in zip(ps, oks, strict=True)]
        for (name, ps), oks in zip(THREE.versions.items(), right, strict=False)
    }
    found = THREE.mark(pd.DataFrame(table, ["1", "2", "3"]).T).questions
    marks = np.array(right) * [1, 2, 3]
    assert found.facility.tolist() == pytest.approx(np.mean(right, axis=0))
    for own, discrimination in zip(marks.T, found.discrimination, strict=True):
        rest = marks.sum(axis=1) - own
        expected = np.corrcoef(own, rest)[0, 1] if own.std() * rest.std() else np.nan
        assert discrimination == pytest.approx(expected, nan_ok=True)


def read(path):
    return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_students_text_stays_text(paper, folder, tmp_path):
    hand_in(folder, paper, KIT, {"1": "<img src=x>", "5": "=1+1\ud800"})
    book = paper.mark(folder)
    assert read(book.save(tmp_path / "b.csv"))[4][:2] == [f"'{KIT}", "kit@example.org"]
    sheets = openpyxl.load_workbook(book.save(tmp_path / "b.xlsx"))
    assert sheets.sheetnames == ["Marks", "Parts", "Questions", "Answers", "Notices"]
    assert [cell.value for cell in sheets["Marks"][5]][2:] == [0, 3, 2, 1, None, 6]
    assert "f" not in {c.data_type for sheet in sheets for r in sheet for c in r}
    for page in book._repr_html_(), book.feedback(tmp_path)[3].read_text("utf-8"):
        assert "&lt;img src=x&gt;" in page and "<img" not in page
    with pytest.raises(FileExistsError):
        book.save(tmp_path / "b.csv")


def test_the_platforms_imports(paper, folder, tmp_path):
    hand_in(folder, paper, OTHER_SAM)
    with pytest.warns(UserWarning, match="Totals are incomplete"):
        path = paper.mark(folder).save(tmp_path / "m.csv", "moodle")
    assert read(path)[0] == ["Email address", "Week 2"]
    assert read(path)[2:4] == [["sam1@example.org", ""], ["sam2@example.org", "9.0"]]
    with pytest.raises(ValueError, match="Canvas cannot match students by name"):
        paper.mark(folder).save(tmp_path / "c.csv", "canvas")

    canvas = practice.exam(1, "cook_odd", students=saved(tmp_path, CANVAS), title="W")
    answer = canvas.versions["Beta, Sam (103)"][0].answer
    book = canvas.mark(pd.DataFrame({"Who": ["0044"], "1": [answer]}))
    assert read(book.save(tmp_path / "c.csv", "canvas")) == [
        ["Student", "ID", "Section", "W"],
        ["    Points Possible", "", "", "3.0"],
        ["Alpha, Zoë", "101", "Trend 1", ""],
        ["Beta, Sam", "102", "Trend 1", ""],
        ["Beta, Sam", "103", "Trend 2", "3.0"],
    ]


def test_feedback_is_a_students_own(paper, folder, tmp_path):
    slip = paper.versions[SAM][0]._data.parts[0].number.slips[0]
    hand_in(folder, paper, SAM, {"1": slip.text, "5": "My essay."})
    book = paper.mark(folder, drop=[3], marks={SAM: {5: 3}})
    paths = book.feedback(tmp_path / "back")
    pages = [text_of(path.read_text(encoding="utf-8")) for path in paths]
    assert len(set(paths)) == 4
    for words in "7 of 11", slip.message, "My essay.", "does not count", "compounds.":
        assert words in pages[1]
    assert "No answers were handed in" in pages[2]
    for name, page in zip(NAMES, pages, strict=True):
        assert [other for other in [*NAMES, PHRASE] if other in page] == [name]


def test_the_page_holds_nothing_that_depends_on_the_key(tmp_path):
    def page(factor, right):
        @practice.topic("Double")
        def double(draws):
            n, note = draws.integer(10, 99), f"Take {factor}."
            return practice.Question(
                f"Double {n}.", factor * n, mistakes={note: n}, hint=note, solution=note
            )

        @practice.topic("Choose")
        def choose():
            return practice.Question("Which?", right, options=["This", "That"])

        paper = practice.exam(
            PHRASE, [double, choose], students=saved(tmp_path, CANVAS)
        )
        return paper.hand_out(tmp_path / "w.html", overwrite=True).read_text("utf-8")

    assert page(2, "This") == page(3, "That")
    assert not re.search(f"{PHRASE}|Alpha|Beta|zalpha|Trend 1", page(2, "This"))


def test_homework_needs_a_page_and_a_class(paper, tmp_path):
    with pytest.raises(ValueError, match=r"end 'w' in \.html"):
        paper.hand_out(tmp_path / "w")
    with pytest.raises(ValueError, match="needs a class list"):
        practice.exam(1).hand_out(tmp_path / "w.html")
    with pytest.raises(FileNotFoundError, match="Check the name"):
        paper.mark(tmp_path / "none")


def test_an_answer_split_at_its_comma_shifts_no_other(paper, tmp_path):
    sheet = saved(tmp_path, "Student,1,3\nzoe@example.org,1,250,1.2\n", "typed.csv")
    with pytest.raises(ValueError, match=r"zoe@example.*more cells"):
        paper.mark(sheet)


def test_an_id_is_known_without_the_zeros_that_a_spreadsheet_drops():
    ids = pd.DataFrame({"Name": ["Ann", "Bo", "Cy"], "ID": ["0042", "07", "007"]})
    paper = practice.exam(PHRASE, ["cook_odd"], students=ids)
    answer = paper.versions["Ann"][0].answer_text
    book = paper.mark(pd.DataFrame({"Student": [42, 7], "1": answer}))
    assert book.points.total.dropna().to_dict() == {"Ann": 3}
    assert "'7' is not on the list" in book.notices[0]
