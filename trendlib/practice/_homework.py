"""One page from which each student opens their own questions, and no answer."""

import base64
import hashlib
import html
import json
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ._browser import marking_rules, web_file
from ._draws import Draws, Seed
from ._html import page_html
from ._pages import Versions, whole_page
from ._problem import Problem, headed
from ._roster import Student, directory

_NUMBER = re.compile(r"(?<![#\w])([−-]?\d[\d,.]*)")
_ROUNDS = 1000
_ENTRY_LENGTH = 120  # so that an entry's length says nothing of the name in it


@dataclass(frozen=True)
class Sitting:
    """An exam with its class. Answers files store its codes, so they never change."""

    seed: Seed
    title: str
    versions: Versions
    students: Sequence[Student]

    @property
    def problems(self) -> Sequence[Problem]:
        return next(iter(self.versions.values()))

    @cached_property
    def _secret(self) -> str:
        # Stretched, so that a code is no quicker a test of a guess than a question is.
        topics = " ".join(problem.topic for problem in self.problems).encode()
        phrase = str(Draws("sitting", self.seed).integer(0, 2**256)).encode()
        return hashlib.pbkdf2_hmac("sha256", phrase, topics, 10 * _ROUNDS).hex()

    def code(self, purpose: str, key: str = "") -> str:
        """A code from which neither the phrase nor any other code follows."""
        return f"{Draws(self._secret, purpose, key).integer(0, 16**16 - 1):016x}"


def fingerprint(problem: Problem) -> int:
    """It changes with a question's numbers, parts and options, not its words or key."""
    shown = [number.rstrip(",.") for number in _NUMBER.findall(problem.question)]
    for part in problem._data.parts:
        shown += [part.label, *(option.text for option in part.options)]
    return zlib.crc32(" ".join(shown).encode())


def _asked(problem: Problem) -> dict[str, object]:
    parts = [
        {
            "label": part.label,
            "question": page_html(headed(part, part.question)),
            "unit": part.number.unit if part.number else None,
            "options": [page_html(f"**{o.letter}.** {o.text}") for o in part.options],
        }
        for part in problem._data.parts
    ]
    about = {"points": problem.points, "fingerprint": fingerprint(problem)}
    return about | {"intro": page_html(problem._data.intro), "parts": parts}


def _packed(paper: str, wordings: dict[tuple[str, ...], int]) -> str:
    """The class shares each paragraph's wording, so a paper is only its numbers."""
    packed = []
    for paragraph in re.split("(?<=</p>)|(?<=</table>)", paper):
        pieces = _NUMBER.split(paragraph)
        wording = wordings.setdefault(tuple(pieces[::2]), len(wordings))
        packed.append(" ".join([str(wording), *pieces[1::2]]))
    return "|".join(packed)


def _locked(password: str, salt: str, text: str) -> tuple[str, str]:
    """A tag by which the password finds the text, and the text enciphered by it."""
    key = hashlib.pbkdf2_hmac("sha256", password.encode(), salt.encode(), _ROUNDS)
    content = text.encode()
    stream = hashlib.pbkdf2_hmac("sha256", key, b"", 1, len(content))
    cipher = bytes(a ^ b for a, b in zip(content, stream, strict=True))
    return key[:8].hex(), base64.b64encode(cipher).decode()


def homework_page(sitting: Sitting, instructions: str) -> str:
    wordings: dict[tuple[str, ...], int] = {}
    texts = {}
    for one in sitting.students:
        paper = json.dumps(
            [*map(_asked, sitting.versions[one.name])], ensure_ascii=False
        )
        texts[sitting.code("student", one.key)] = _packed(paper, wordings)
    for spelling, found in directory(sitting.students).items():
        entry = None
        if found:
            # IDs run in sequence, so trying them must not list the class.
            initials = " ".join(f"{word[0]}." for word in found.listed.split())
            is_id = spelling in map(str.lower, found.identifiers)
            greeting = initials if is_id and "@" not in spelling else found.listed
            entry = [sitting.code("student", found.key), greeting]
        texts[f"name {spelling}"] = json.dumps(entry).ljust(_ENTRY_LENGTH)
    salt = sitting.code("salt", repr(texts))
    homework = {
        "exam": sitting.code("exam"),
        "salt": salt,
        "rounds": _ROUNDS,
        "wordings": list(wordings),
        "locked": dict(sorted(_locked(key, salt, text) for key, text in texts.items())),
    }
    data = json.dumps({"course": marking_rules(), "homework": homework})
    body = web_file("homework.html").format(
        title=html.escape(sitting.title),
        instructions=page_html(instructions),
        data=data.replace("<", r"\u003c"),
    )
    scripts = "marking.js", "wide.js", "unlock.js", "homework.js"
    return whole_page(sitting.title, body, "screen.css", *scripts)
