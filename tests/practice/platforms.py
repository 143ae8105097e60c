"""Read a bank back, and mark typed answers by each platform's rules.

Nothing here uses trendlib. The rules are those of Moodle's XML importer and its
numerical and multianswer question types, and of Canvas's QTI importer, its quiz page
and its numerical question.
"""

import html
import re
import zipfile
from dataclasses import dataclass
from decimal import Decimal
from xml.etree import ElementTree as ET

GAP = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE_V):(.*?)(?<!\\)\}", re.DOTALL)
ALTERNATIVE = re.compile(r"%(\d+)%(.+?)(?<!\\)#(.*)", re.DOTALL)


def text_of(page):
    return html.unescape(re.sub("<[^>]*>", "", page)).strip()


@dataclass
class Question:
    """`boxes` has one marker for each thing to answer."""

    group: str
    name: str
    points: float
    text: str
    feedback: str
    boxes: list


@dataclass
class MoodleNumber:
    points: float
    answers: list  # of (percent, value, tolerance, feedback)
    takes_units: bool = False

    def mark(self, typed):
        """Points and feedback, or None if Moodle asks for the answer again."""
        found = re.match(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?", typed)
        if not found or "," in typed or (typed[found.end() :] and not self.takes_units):
            return None
        for percent, value, tolerance, feedback in self.answers:
            if value != "*":
                centre, reach = float(value), float(tolerance)
                reach += 1e-14 * max(reach, abs(centre), 1e-14)
            if value == "*" or centre - reach <= float(found[0]) <= centre + reach:
                return self.points * percent / 100, text_of(feedback)
        return 0, ""


@dataclass
class MoodleChoice:
    points: float
    answers: list  # of (percent, text, feedback)

    def mark(self, chosen):
        ((percent, _, feedback),) = (a for a in self.answers if text_of(a[1]) == chosen)
        return self.points * percent / 100, text_of(feedback)


@dataclass
class CanvasNumber:
    points: float
    answers: list  # of (exact, margin)
    if_wrong: str

    def mark(self, typed):
        value = Decimal(f"{float(typed):.4f}")
        if any(abs(value - exact) <= margin for exact, margin in self.answers):
            return self.points, ""
        return 0, text_of(self.if_wrong)


def _gap(points, kind, listed):
    answers = []
    for alternative in re.split(r"(?<!\\)~", listed):
        percent, *texts = ALTERNATIVE.fullmatch(alternative).groups()
        answer, feedback = (re.sub(r"\\([}#])", r"\1", html.unescape(t)) for t in texts)
        values = answer.partition(":")[::2] if kind == "NUMERICAL" else [answer]
        answers.append((int(percent), *values, feedback))
    return (MoodleNumber if kind == "NUMERICAL" else MoodleChoice)(int(points), answers)


def read_moodle(path):
    questions, category = [], None
    for node in ET.parse(path).getroot().findall("question"):
        if node.get("type") == "category":
            category = node.findtext("category/text")
            continue
        text = node.findtext("questiontext[@format='html']/text")
        if node.get("type") == "cloze":
            boxes = [_gap(*found) for found in GAP.findall(text)]
        else:
            assert node.get("type") == "numerical"
            answers = [
                (
                    float(answer.get("fraction")),
                    *map(answer.findtext, ["text", "tolerance", "feedback/text"]),
                )
                for answer in node.findall("answer")
            ]
            assert all(unit.text == "1" for unit in node.iter("multiplier"))
            takes_units = node.find("units/unit/unit_name") is not None
            points = float(node.findtext("defaultgrade"))
            boxes = [MoodleNumber(points, answers, takes_units)]
        questions.append(
            Question(
                category,
                node.findtext("name/text"),
                sum(box.points for box in boxes),
                GAP.sub("<input>", text),
                node.findtext("generalfeedback[@format='html']/text"),
                boxes,
            )
        )
    return questions


def canvas_quiz(path):
    """The quiz that the package's manifest points to."""
    with zipfile.ZipFile(path) as package:
        manifest = ET.fromstring(package.read("imsmanifest.xml"))
        file = manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file")
        root = ET.fromstring(package.read(file.get("href")))
    for node in root.iter():
        namespace, node.tag = node.tag.split("}")
        assert namespace == "{http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
    return root


def _canvas_question(group, item):
    fields = {field[0].text: field[1].text for field in item.iter("qtimetadatafield")}
    assert fields["question_type"] == "numerical_question"
    points = float(group.findtext(".//selection_extension/points_per_item"))
    assert float(fields["points_possible"]) == points
    answers = []
    # Every numerical condition earns full marks, whatever score it sets.
    for rule in item.findall("resprocessing/respcondition/conditionvar"):
        if rule.find("vargte") is not None:
            low, high = (Decimal(rule.findtext(end)) for end in ("vargte", "varlte"))
            answers.append(((low + high) / 2, (high - low) / 2))
        elif rule.find("other") is None:
            exact, low, high = (
                Decimal(rule.findtext(f"or/{path}"))
                for path in ("varequal", "and/vargte", "and/varlte")
            )
            # Classic Quizzes takes the margin from above, and New Quizzes from below.
            assert high - exact == exact - low >= 0
            answers.append(
                (Decimal(str(float(exact))), Decimal(str(float(high - exact))))
            )
    notes = {
        note.get("ident"): note.findtext(".//mattext[@texttype='text/html']")
        for note in item.findall("itemfeedback")
    }
    assert notes.keys() == {n.get("linkrefid") for n in item.iter("displayfeedback")}
    return Question(
        group.get("title"),
        item.get("title"),
        points,
        item.findtext("presentation/material/mattext[@texttype='text/html']"),
        notes["general_fb"],
        [CanvasNumber(points, answers, notes["general_incorrect_fb"])],
    )


def read_canvas(path):
    groups = canvas_quiz(path).findall("assessment/section/section")
    assert {group.findtext(".//selection_number") for group in groups} == {"1"}
    return [_canvas_question(g, item) for g in groups for item in g.findall("item")]


READ = {"moodle": read_moodle, "canvas": read_canvas}
