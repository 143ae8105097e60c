"""Pin the seeds of new topics, and change no pin: python -m tests.practice.pinning"""

import hashlib
import json
from pathlib import Path

from tests.practice.reading import problems
from trendlib import practice
from trendlib.practice._catalogue import CHAPTERS

FOLDER = Path(__file__).parent


def digest(some_problems):
    lines = [
        f"{p.question}|{p.answer!r}|{p.answer_text}|{p.points}" for p in some_problems
    ]
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


def exam_digest(arguments):
    versions = practice.exam(**arguments).versions
    return digest(problem for version in versions.values() for problem in version)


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
    print(f"Pinned {', '.join(added)}." if added else "Every topic has its pin.")
