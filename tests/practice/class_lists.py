"""Invented class lists, laid out as the platforms export them."""

from trendlib.practice._homework import fingerprint

MOODLE = """\ufeffFirst name,Last name,Email address,Groups
Zoë,Alpha,zoe@example.org,
Sam,Beta,sam1@example.org,Tuesday
Sam,Beta,sam2@example.org,
=Kit,O'Gamma,kit@example.org,
"""
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Essay (12)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"Alpha, Zoë",101,0042,zalpha,Trend 1,7.00
"Beta, Sam",102,0043,sbeta,Trend 1,
"Beta, Sam",103,0044,sbeta2,Trend 2,
"Student, Test",999,,f00dfeed,Trend 1,
"""


def saved(folder, text, name="class.csv", encoding="utf-8"):
    (folder / name).write_text(text, encoding=encoding)
    return folder / name


def answers_file(paper, name):
    """What the homework page saves for a student who gets everything right."""
    sitting, problems = paper._sitting(), paper.versions[name]
    student = next(one for one in sitting.students if one.name == name)
    return {
        "format": "trendlib answers",
        "version": 1,
        "exam": sitting.code("exam"),
        "student": sitting.code("student", student.key),
        "name": name,
        "saved": "2026-03-01T09:00:00.000Z",
        "fingerprints": [fingerprint(problem) for problem in problems],
        "answers": {
            f"{number}{part.label}": part.answer_text
            for number, problem in enumerate(problems, 1)
            for part in problem._data.parts
        },
    }
