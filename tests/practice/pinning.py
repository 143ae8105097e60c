"""Pin the seeds of new topics, and change no pin: python -m tests.practice.pinning"""

import hashlib
import json
from pathlib import Path

from tests.practice.reading import problems
from trendlib import practice
from trendlib.practice._catalogue import CHAPTERS
from trendlib.practice._homework import fingerprint

FOLDER = Path(__file__).parent
FORMS = {
    "steps": {"steps": True},
    "balanced": {"multiple_choice": "balanced"},
    "both": {"steps": True, "multiple_choice": "balanced"},
}


def digest(some_problems):
    lines = [
        f"{p.question}|{p.answer!r}|{p.answer_text}|{p.points}" for p in some_problems
    ]
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


def exam_digest(arguments):
    versions = practice.exam(**arguments).versions
    return digest(problem for version in versions.values() for problem in version)


def form_digest(topic, form):
    """Also the parts, and the checksums that students' answers files store."""
    versions = practice.exam(3, [topic], students=8, **FORMS[form]).versions
    asked = [problem for (problem,) in versions.values()]
    marks = [[(p.label, p.points) for p in one._data.parts] for one in asked]
    text = f"{digest(asked)}|{marks}|{[fingerprint(one) for one in asked]}"
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def form_pins(folder=FOLDER):
    return json.loads((folder / "form_pins.json").read_text(encoding="utf-8"))


def pin_forms(topics, folder=FOLDER):
    """Add pins for the forms of those topics that have none, and return their names."""
    pins = form_pins(folder)
    new = [name for name in topics if name not in pins]
    pins |= {name: {form: form_digest(name, form) for form in FORMS} for name in new}
    text = json.dumps(pins, indent=2) + "\n"
    (folder / "form_pins.json").write_text(text, encoding="utf-8")
    return new


def all_pins(folder=FOLDER):
    pins = {"problems": {}, "exams": []}
    for path in sorted(folder.glob("pins*.json")):
        some = json.loads(path.read_text(encoding="utf-8"))
        if twice := pins["problems"].keys() & some["problems"].keys():
            raise ValueError(f"{path.name} pins {', '.join(sorted(twice))} again.")
        pins["problems"] |= some["problems"]
        pins["exams"] += some["exams"]
    return pins


def pin(chapter, folder=FOLDER):
    """Add pins for the chapter's topics that have none, and return their names."""
    pinned = all_pins(folder)["problems"]
    topics = practice.topics(chapter)
    new = [name for name in topics if name not in pinned]
    if not new:
        return []
    path = folder / f"pins_{chapter}.json"
    pins = {"problems": {}, "exams": []}
    if path.exists():
        pins = json.loads(path.read_text(encoding="utf-8"))
    pins["problems"] |= {name: digest(problems(name)) for name in new}
    # In an exam, an older chapter's name does not reach its new topics.
    exam = {"seed": 3, "topics": chapter if new == topics else new, "questions": 20}
    for arguments in (exam, exam | {"multiple_choice": True}):
        pins["exams"].append({"arguments": arguments, "digest": exam_digest(arguments)})
    path.write_text(json.dumps(pins, indent=2) + "\n", encoding="utf-8")
    return new


if __name__ == "__main__":
    added = [name for chapter in CHAPTERS for name in pin(chapter)]
    added = list(dict.fromkeys(added + pin_forms(practice.topics())))
    print(f"Pinned {', '.join(added)}." if added else "Every topic has its pin.")
