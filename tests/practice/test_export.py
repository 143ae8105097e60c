import dataclasses
import os
import re
import subprocess
import sys
import warnings
from collections import Counter
from decimal import Decimal
from xml.etree import ElementTree as ET

import pytest

from tests.practice.platforms import READ, canvas_quiz, text_of
from trendlib import practice
from trendlib.practice import _export
from trendlib.practice._data import Band
from trendlib.practice._describing import SAY_WHY
from trendlib.practice._export.single import as_one_question

FILES = {"moodle": "bank.xml", "canvas": "bank.zip"}
LEFT_OUT = {
    "moodle": {"indication_case"},
    "canvas": {"indication_case", "select_and_justify", "process_variance"},
}
VERSIONS = 3
ON_PAPER = "Note your reasons on paper, to compare with the model answer."


@pytest.fixture(scope="module", params=FILES)
def format(request):
    return request.param


@pytest.fixture
def path(tmp_path, format):
    return tmp_path / FILES[format]


@pytest.fixture(scope="module")
def course(tmp_path_factory, format):
    """Each question of a whole bank with the problem that it names, and the warning."""
    path = tmp_path_factory.mktemp("bank") / FILES[format]
    with pytest.warns(UserWarning, match="left out") as caught:
        practice.export(path, format=format, versions=VERSIONS)
    return [(q, named_by(q)) for q in READ[format](path)], str(caught[0].message)


def named_by(question):
    topic, seed = re.search(r"\((\w+), seed (\d+)\)$", question.name).groups()
    return as_one_question(practice.problem(topic, int(seed)))


def exported(path, format, *topics, **options):
    options = {"versions": 2, "overwrite": True} | options
    return READ[format](practice.export(path, *topics, format=format, **options))


def attempts(number, extra_places=0):
    """Answers in the form asked for, on both sides of both ends of every band."""
    scale = 100 if number.unit == "%" else 1
    places = number.places + extra_places
    bands = [number.accepted, *number.slips, *number.near_misses]
    ends = [number.answer, 0, *(end for b in bands for end in (b.low, b.high))]
    return {
        f"{round(Decimal(end * scale), places) + Decimal(step).scaleb(-places):f}"
        for end in ends
        for step in (-1, 0, 1)
    }


def checked(problem, part, typed):
    if part.number and part.number.unit == "%":
        typed += "%"
    if not part.label:
        return problem.check(typed)
    return problem.check({part.label: typed}).parts[problem._data.parts.index(part)]


def test_every_topic_is_in_the_bank_or_named_in_the_warning(course, format):
    pairs, warning = course
    assert set(re.findall(r"(\w+) is left out", warning)) == LEFT_OUT[format]
    kept = [topic for topic in practice.topics() if topic not in LEFT_OUT[format]]
    assert [p.topic for _, p in pairs] == [t for t in kept for _ in range(VERSIONS)]
    assert set(Counter(q.group for q, _ in pairs).values()) == {VERSIONS}
    for question, problem in pairs:
        assert question.group.endswith(problem.title)
        assert question.points == problem.points


def test_the_platform_marks_as_check_does(course, format):
    seen = Counter()
    for question, problem in course[0]:
        for box, part in zip(question.boxes, problem._data.parts, strict=True):
            typed = {f"{o.letter}. {o.text}" for o in part.options}
            if number := part.number:
                # Canvas would round a fifth decimal.
                extra = format == "moodle" or number.places < 4
                typed = attempts(number) | attempts(number, extra)
            for answer in typed:
                points, said = box.mark(answer)
                ours = checked(problem, part, answer)
                assert points == ours.points, (question.name, answer)
                if format == "moodle" and not ours:
                    assert ours.message == f"Not yet. {said}", (question.name, answer)
                seen[ours.correct] += 1
    assert min(seen[True], seen[False]) > 2 * len(course[0])


def test_typing_what_the_question_says_earns_full_marks(course):
    for question, problem in course[0]:
        printed = problem._data.parts[-1].answer_text.replace("−", "-")
        if printed.endswith("%"):
            shown, typed = re.search(
                r"for (\S+)%, type (\S+)\.", question.text
            ).groups()
            assert shown == typed
            assert len(typed.split(".")[1]) == len(printed.split(".")[1]) - 1
        else:
            assert "no units or thousands separators" in question.text
        box = question.boxes[-1]
        assert box.mark(re.sub("[^-0-9.]", "", printed))[0] == box.points


def test_a_slip_earns_nothing_and_is_explained(course):
    for question, problem in course[0]:
        number = problem._data.parts[-1].number
        for slip in number.slips:
            points, said = question.boxes[-1].mark(
                re.sub("[^-0-9.]", "", slip.text.replace("−", "-"))
            )
            assert points == 0 and slip.message in said, question.name


def test_the_words_numbers_and_maths_all_arrive(course):
    def tokens(text):
        return re.findall(r"\\?[A-Za-z]+|[0-9.]*[0-9]", text)

    for question, problem in course[0]:
        asked = re.sub(r"(?m)^- \*\*[A-E]\..*", "", problem.question)
        asked = asked.replace(SAY_WHY, " " + ON_PAPER)
        for page, markdown in (
            (question.text, asked),
            (question.feedback, f"Hint {problem.hint} Solution {problem.solution}"),
        ):
            tree = ET.fromstring(f"<div>{page.replace('<input>', '')}</div>")
            assert len(tree.findall(".//table")) == markdown.count("\n| :--")
            text = " ".join(tree.itertext())
            formulas = re.findall(r"\\\((?:\\displaystyle )?(.*?)\\\)", text, re.DOTALL)
            originals = re.findall(r"(\$\$?)(.+?)\1", markdown, re.DOTALL)
            assert formulas == [formula.strip() for _, formula in originals]
            text = re.sub(r"Type the number alone.*?\.(\s|$)|\\displaystyle", "", text)
            assert tokens(text) == tokens(markdown), question.name


def test_the_first_answer_is_the_keys_and_a_decimal_point_is_asked_for(course, format):
    for question, problem in course[0]:
        last = problem._data.parts[-1]
        shown = question.boxes[-1].answers[0][format == "moodle"]
        key = re.sub("[^-0-9.]", "", last.answer_text.replace("−", "-"))
        assert Decimal(shown) == Decimal(key)
        assert "a decimal point" in question.text or not last.number.places


def test_moodle_praises_an_unrounded_answer_as_check_does(tmp_path):
    for question in exported(tmp_path / "b.xml", "moodle", "farnum", versions=5):
        problem = named_by(question)
        typed = f"{problem.answer:.5f}"
        assert question.boxes[0].mark(typed)[1] == problem.check(typed).message


def test_moodle_is_left_no_default_wildcard_gap_or_space_to_drop(tmp_path):
    topics, path = ["select_and_justify", "net_trend"], tmp_path / "b.xml"
    cloze = [q for q in exported(path, "moodle", topics) if len(q.boxes) > 1]
    assert cloze[0].boxes[1].answers[-1][:3] == (0, "0", "1e99")
    assert [node.text for node in ET.parse(path).iter("penalty")] == ["0"] * 4
    written = path.read_text(encoding="utf-8")
    assert "<strong>(a)</strong> <em>(1 point)" in written
    assert "&" not in re.sub(r"(?s)<!\[CDATA\[.*?\]\]>", "", written)


def test_moodle_shows_the_printed_answer_and_forgives_a_percent_sign(tmp_path):
    for question in exported(tmp_path / "b.xml", "moodle", "net_trend", versions=10):
        printed = named_by(question).answer_text.replace("−", "-")
        (box,) = question.boxes
        percent, shown, *_ = box.answers[0]
        assert (percent, float(shown)) == (100, float(printed.removesuffix("%")))
        assert box.mark(printed)[0] == box.points
        assert box.mark(f"{named_by(question).answer:.6f}")[0] == 0


AWKWARD = r"""<b>1 < 2</b> &amp; ]]> "it's" {a} ~ #1 costs $5 or $6 \ """.strip()


def altered(monkeypatch, change):
    """Export problems whose parts have been through `change`."""

    def problem(topic, seed):
        made = practice.problem(topic, seed)
        parts = tuple(map(change, made._data.parts))
        return dataclasses.replace(
            made, _data=dataclasses.replace(made._data, parts=parts)
        )

    monkeypatch.setattr(_export, "problem", problem)


def with_slips(part, *slips):
    number = part.number and dataclasses.replace(part.number, slips=slips)
    return dataclasses.replace(part, number=number)


def test_text_stays_text(monkeypatch, path, format):
    def change(part):
        question = r"Is <script>x</script> \$5 & \$6, if $a<b$?"
        part = with_slips(part, Band(9, 9.1, AWKWARD, "900%"))
        options = [dataclasses.replace(o, text=AWKWARD) for o in part.options]
        return dataclasses.replace(part, question=question, options=tuple(options))

    altered(monkeypatch, change)
    topics = ["net_trend"] + ["select_and_justify"] * (format == "moodle")
    for question in exported(path, format, topics, seed=AWKWARD):
        assert r"Is <script>x</script> $5 & $6, if \(a<b\)?" in text_of(question.text)
        assert question.boxes[-1].mark("905")[1].endswith(AWKWARD)
        for choice in question.boxes[:-1]:
            assert choice.mark(f"B. {AWKWARD}")[1]


def test_overlapping_slips_both_give_advice_and_spoil_no_right_answer(
    monkeypatch, path, format
):
    slips = Band(-1000, 1000, "Wide."), Band(900, 2000, "High.")
    altered(monkeypatch, lambda part: with_slips(part, *slips))
    for question in exported(path, format, "cook_odd"):
        (box,) = question.boxes
        assert box.mark(f"{named_by(question).answer:.2f}")[0] == box.points
        points, said = box.mark("950")
        assert points == 0 and "Wide." in said and "High." in said


def test_topics_are_chosen_as_for_the_quiz(path, format):
    chosen = ["net_trend", "cook", "cook_odd"]
    questions = exported(path, format, chosen, versions=1)
    assert [named_by(q).topic for q in questions] == practice.quiz(chosen).topics


def test_no_problem_comes_twice(path, format):
    questions = exported(path, format, "glad_minimum", versions=80)
    assert len({question.text for question in questions}) == 80


def test_a_topic_that_runs_out_says_so(monkeypatch, path, format):
    monkeypatch.setattr(_export, "problem", lambda t, s: practice.problem(t, s % 3))
    with pytest.warns(UserWarning, match="net_trend gave only 3 different"):
        assert len(exported(path, format, "net_trend", versions=5)) == 3


def test_a_seed_gives_the_same_bytes_in_another_process(path, format):
    topics = {"net_trend", "cook_odd", "roughness"}
    practice.export(path, topics, format=format, versions=2, seed="é")
    other = path.with_stem("other")
    call = f"export({str(other)!r}, {topics}, format={format!r}, versions=2, seed='é')"
    subprocess.run(
        [sys.executable, "-c", f"from trendlib.practice import export; {call}"],
        env=os.environ | {"TZ": "Asia/Tokyo", "PYTHONHASHSEED": "1"},
        check=True,
    )
    assert other.read_bytes() == path.read_bytes()


def test_a_topics_problems_depend_on_the_seed_alone(path, format):
    def texts(*topics, **options):
        return [
            question.text for question in exported(path, format, *topics, **options)
        ]

    assert texts("cook_odd") == texts("cook", versions=3)[:2]
    assert not set(texts("cook_odd")) & set(texts("cook_odd", seed=1))


def test_one_canvas_bank_does_not_replace_another_on_import(tmp_path):
    identifiers = Counter()
    for topics in "cook", "cook_odd":
        path = tmp_path / f"{topics}.zip"
        practice.export(path, topics, format="canvas", versions=2)
        for tag in ".//assessment", ".//section/section", ".//item":
            identifiers.update(n.get("ident") for n in canvas_quiz(path).findall(tag))
    assert set(identifiers.values()) == {1}


def test_nothing_is_overwritten_unasked(path, format):
    path.write_bytes(b"mine")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        practice.export(path, "net_trend", format=format)
    assert path.read_bytes() == b"mine"
    with warnings.catch_warnings(action="error"):
        written = practice.export(str(path), "net_trend", format=format, overwrite=True)
    assert written == path and len(READ[format](path)) == 20


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"format": "blackboard"}, "Use 'moodle' or 'canvas'"),
        ({"format": ["moodle"]}, "Use 'moodle' or 'canvas'"),
        *(({"versions": n}, "from 1 to 200") for n in (0, 201, 2.5, "3", True, None)),
        ({"seed": None}, "whole number or a text"),
        ({"topics": "cok"}, "Did you mean 'cook'"),
        ({"topics": []}, "topics is empty"),
        ({"topics": "indication_case"}, "left out.*Choose another topic"),
    ],
)
def test_bad_arguments_are_refused_and_the_file_kept(path, format, options, message):
    path.write_bytes(b"mine")
    usual = {"topics": "net_trend", "format": format, "versions": 1, "overwrite": True}
    with pytest.raises(ValueError, match=message):
        practice.export(path, **usual | options)
    assert path.read_bytes() == b"mine"


@pytest.mark.parametrize(
    ("name", "platform", "suffix"),
    [("b.zip", "moodle", "xml"), ("b.xml", "canvas", "zip"), ("b", "moodle", "xml")],
)
def test_the_name_must_suit_the_format(tmp_path, name, platform, suffix):
    with pytest.raises(ValueError, match=rf"End it in \.{suffix}"):
        practice.export(tmp_path / name, format=platform)
    assert not list(tmp_path.iterdir())


def test_a_platform_asks_for_no_reasons_that_it_has_no_box_for(tmp_path):
    bank = practice.export(tmp_path / "b.xml", "select_and_justify", format="moodle")
    assert "Write down your reasons" not in bank.read_text(encoding="utf-8")
    assert ON_PAPER in bank.read_text(encoding="utf-8")
