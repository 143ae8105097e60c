import pandas as pd
import pytest

from tests.practice.class_lists import CANVAS, MOODLE, saved
from trendlib import practice


def versions(students):
    return practice.exam(1, "cook_even", students=students).versions


def test_a_moodle_list_gives_namesakes_their_own_papers(tmp_path):
    papers = versions(saved(tmp_path, MOODLE))
    assert list(papers) == [
        "Zoë Alpha",
        "Sam Beta (sam1@example.org)",
        "Sam Beta (sam2@example.org)",
        "=Kit O'Gamma",
    ]
    assert len({paper[0].question for paper in papers.values()}) == 4
    before = saved(tmp_path, MOODLE.replace("Sam,Beta,sam2@example.org,\n", ""))
    assert versions(str(before))["Sam Beta"] == papers["Sam Beta (sam1@example.org)"]


def test_a_canvas_list_reads_alike_from_a_file_a_frame_and_a_workbook(tmp_path):
    file = saved(tmp_path, CANVAS)
    papers = versions(file)
    assert list(papers) == ["Alpha, Zoë", "Beta, Sam (102)", "Beta, Sam (103)"]
    pd.read_csv(file).to_excel(tmp_path / "class.xlsx", index=False)
    for same in (pd.read_csv(file), pd.read_csv(file, index_col=0)):
        assert versions(same) == papers
    assert versions(tmp_path / "class.xlsx") == papers


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "Name\nZoë A\n\nSam B\n",
        "Zoë A\nSam B\n",
        "Zoë,A\nSam,B\n",
        "Zoë A,0042\nSam B,0043\n",
        "Surname;First name;Year\nA;Zoë;2\nB;Sam;2\n",
        "Student ID\tName\n7\tZoë A\n8\tSam B\n",
        "Vorname,Nachname,E-Mail-Adresse,Gruppen\nZoë,A,z@x.org,\nSam,B,s@x.org,Di\n",
    ],
)
def test_a_plain_sheet_of_names(tmp_path, text, encoding):
    file = saved(tmp_path, text, encoding=encoding)
    assert list(versions(file)) == ["Zoë A", "Sam B"]


@pytest.mark.parametrize("heading", ["Name", "Who", 0])
def test_a_frame_of_names_is_those_names(heading):
    names = ["Zoë A", "Sam B"]
    assert versions(pd.DataFrame({heading: names})) == versions(names)


def test_a_list_that_cannot_be_used_is_explained(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"no file .*none\.csv"):
        versions("none.csv")
    for text, name, message in [
        ("Name\nA\nA\n", "a.csv", "'A' twice.*an ID or an email"),
        ("Name\n", "a.csv", "students is empty"),
        ("", "a.csv", "students is empty"),
        ('Name\n"A\nB\n', "a.csv", "does not read as a table"),
        ("Name\nA\n", "a.xlsx", "does not read as a table"),
    ]:
        with pytest.raises(ValueError, match=message):
            versions(saved(tmp_path, text, name))


def test_a_likely_slip_keeps_its_released_exam_and_warns():
    with pytest.warns(UserWarning, match="write students=30"):
        assert list(versions("30")) == ["30"]
    with pytest.warns(UserWarning, match="'cook' is taken as the seed"):
        assert len(practice.exam("cook").problems) == 8


def test_a_subject_suggests_the_chapters_that_teach_it():
    with pytest.raises(ValueError, match="Did you mean 'macaulay' or 'mortality'"):
        practice.exam("x", ["graduation"])


@pytest.mark.parametrize(
    "text",
    [
        "Class 3B\n\nName,Email\nAnn Wu,ann@example.org\n",
        "Students;\nName;ID\nAnn Wu;1\n",
        "Class 3B\nName\nAnn Wu\n",
    ],
)
def test_a_title_and_headings_are_never_taken_for_students(tmp_path, text):
    with pytest.raises(ValueError, match="above its headings"):
        versions(saved(tmp_path, text))


def test_a_name_split_at_its_comma_is_refused(tmp_path):
    with pytest.raises(ValueError, match=r"Lee.*more cells"):
        versions(saved(tmp_path, "Name,ID\nAnn Wu,1,\nLee, Sam,2\n"))
    assert list(versions(saved(tmp_path, "Name\nLee, Sam\n"))) == ["Lee, Sam"]
