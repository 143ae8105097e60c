"""A QTI 1.2 package, laid out as Canvas exports its own quizzes."""

import hashlib
import io
import math
import zipfile
from collections.abc import Sequence
from fractions import Fraction
from xml.etree import ElementTree as ET

from .._data import Number, Part
from .._problem import Problem
from . import content
from .content import add, digits

SUFFIX = ".zip"
ON_STEPS = "Canvas cannot mark steps, so it asks for each final answer alone."
_MOST_PLACES = 4
_SCHEMAS = "http://www.imsglobal.org/xsd/"
_QUIZ = "quiz.xml"


def objection(problem: Problem) -> str:
    first, *others = problem._data.parts
    if others:
        return "cannot mark a problem in several parts"
    if first.number and not first.options and first.number.places > _MOST_PLACES:
        return f"rounds a typed answer to {_MOST_PLACES} decimal places"
    return ""


def encode(bank: Sequence[Sequence[Problem]]) -> bytes:
    # On import, Canvas replaces whatever has the same identifier.
    names = [content.name(problem) for problems in bank for problem in problems]
    ident = "trend_" + hashlib.sha256(repr(names).encode()).hexdigest()[:16]

    manifest = ET.Element("manifest", xmlns=_SCHEMAS + "imscp_v1p1")
    manifest.set("identifier", f"{ident}_manifest")
    add(manifest, "organizations")
    resource = add(manifest, "resources/resource", identifier=ident, href=_QUIZ)
    resource.set("type", "imsqti_xmlv1p2")
    add(resource, "file", href=_QUIZ)

    package = io.BytesIO()
    with zipfile.ZipFile(package, "w") as archive:
        for name, root in ("imsmanifest.xml", manifest), (_QUIZ, _quiz(bank, ident)):
            # Undated and uncompressed, so that the bytes depend on the bank alone.
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3
            archive.writestr(entry, content.document(root))
    return package.getvalue()


def _quiz(bank: Sequence[Sequence[Problem]], ident: str) -> ET.Element:
    root = ET.Element("questestinterop", xmlns=_SCHEMAS + "ims_qtiasiv1p2")
    quiz = add(root, "assessment", ident=ident, title="Trend practice")
    groups = add(quiz, "section", ident="root_section")
    for problems in bank:
        first = problems[0]
        group_ident = f"{ident}_{first.topic}"
        group = add(groups, "section", ident=group_ident, title=first.title)
        selection = add(group, "selection_ordering/selection")
        add(selection, "selection_number", 1)
        add(selection, "selection_extension/points_per_item", first.points)
        for problem in problems:
            _item(group, problem, f"{group_ident}_{problem.seed}")
    return root


def _item(group: ET.Element, problem: Problem, ident: str) -> None:
    (part,) = problem._data.parts
    number = None if part.options else part.number
    kind = "numerical" if number else "essay" if part.is_essay else "multiple_choice"
    item = add(group, "item", ident=ident, title=content.name(problem))
    metadata = add(item, "itemmetadata/qtimetadata")
    fields = {"question_type": f"{kind}_question", "points_possible": part.points}
    for label, entry in fields.items():
        field = add(metadata, "qtimetadatafield")
        add(field, "fieldlabel", label)
        add(field, "fieldentry", entry)

    shown = add(item, "presentation")
    _html(shown, content.asked(part))
    _box(shown, part)

    rules = add(item, "resprocessing")
    scale = {"minvalue": "0", "maxvalue": "100", "vartype": "Decimal"}
    add(rules, "outcomes/decvar", varname="SCORE", **scale)

    def feedback(name: str, html: str) -> None:
        rule = add(rules, "respcondition", **{"continue": "Yes"})
        add(rule, "conditionvar/other")
        add(rule, "displayfeedback", feedbacktype="Response", linkrefid=name)
        _html(add(add(item, "itemfeedback", ident=name), "flow_mat"), html)

    feedback("general_fb", content.explained(problem))
    if part.is_essay:
        return

    def right() -> ET.Element:
        rule = add(rules, "respcondition", **{"continue": "No"})
        condition = add(rule, "conditionvar")
        add(rule, "setvar", 100, action="Set", varname="SCORE")
        return condition

    # Canvas gives full marks for every numerical condition, so a slip is only text.
    if number:
        _accept(number, right(), right())
        advice = [f"If you got {slip.text}: {slip.message}" for slip in number.slips]
        advice = advice or [number.otherwise]
    else:
        letter = next(option.letter for option in part.options if option.correct)
        add(right(), "varequal", letter, respident="response1")
        advice = [f"{o.text}: {o.message}" for o in part.options if not o.correct]
    feedback("general_incorrect_fb", "".join(map(content.paragraph, advice)))


def _box(shown: ET.Element, part: Part) -> None:
    tag = "response_lid" if part.options else "response_str"
    box = add(shown, tag, ident="response1", rcardinality="Single")
    if part.options:
        choices = add(box, "render_choice")
        for option in part.options:
            label = add(choices, "response_label", ident=option.letter)
            _html(label, content.formatted(option.text))
    else:
        decimal = {"fibtype": "Decimal"} if part.number else {}
        add(add(box, "render_fib", **decimal), "response_label", ident="answer1")


def _accept(number: Number, shown_first: ET.Element, whole: ET.Element) -> None:
    """The key's answer with a margin, and then the range, which is not about it."""

    def between(parent: ET.Element, low: Fraction, high: Fraction) -> None:
        add(parent, "vargte", digits(low), respident="response1")
        add(parent, "varlte", digits(high), respident="response1")

    step, (shown, margin) = Fraction(1, 10**_MOST_PLACES), content.printed(number)
    margin = margin // step * step
    either = add(shown_first, "or")
    add(either, "varequal", digits(shown), respident="response1")
    between(add(either, "and"), shown - margin, shown + margin)
    middle, reach = content.centred(number, number.accepted)
    low, high = math.ceil((middle - reach) / step), (middle + reach) // step
    between(whole, low * step, high * step)


def _html(parent: ET.Element, html: str) -> None:
    add(parent, "material/mattext", f"<div>{html}</div>", texttype="text/html")
