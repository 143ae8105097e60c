"""A class of 500 on the default exam: processor time, as a share of setting it."""

import json
import tempfile
import time
import zipfile
from pathlib import Path

import pandas as pd

from tests.practice.class_lists import answers_file
from trendlib import practice

STUDENTS = 500


def timed(action):
    began = time.process_time()
    return action(), time.process_time() - began


def main(folder):
    students = pd.DataFrame(
        {"Name": f"Student {n}", "Email": f"s{n}@example.org"} for n in range(STUDENTS)
    )
    paper, setting = timed(lambda: practice.exam("a phrase", students=students))
    with zipfile.ZipFile(folder / "in.zip", "w", zipfile.ZIP_DEFLATED) as download:
        for n, name in enumerate(paper.versions):
            data = answers_file(paper, name)
            data["answers"] |= {str(k): "1.234" for k in range(1, n % 8 + 1)}
            download.writestr(f"{n}/answers.json", json.dumps(data))
    book, marking = timed(lambda: paper.mark(folder / "in.zip"))
    assert book.points.total.count() == STUDENTS
    page, handing = timed(lambda: paper.hand_out(folder / "week.html"))
    _, returning = timed(lambda: book.feedback(folder / "feedback"))
    print("| Step | Seconds | Share of setting |\n|---|--:|--:|")
    steps = {
        "exam": setting,
        "hand_out": handing,
        "mark": marking,
        "feedback": returning,
    }
    for step, seconds in steps.items():
        print(f"| `{step}` | {seconds:.1f} | {seconds / setting:.2f} |")
    print(f"\nThe homework page takes {page.stat().st_size / 1e6:.2f} MB.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
