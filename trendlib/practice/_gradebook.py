"""A marked class: its tables, its statistics and the files that leave it."""

import math
import os
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from .._files import save_sheets, write_folder
from ._homework import Sitting
from ._marked_pages import feedback_page, gradebook_html
from ._results import Result, worth
from ._roster import IDENTIFIERS

if TYPE_CHECKING:
    import pandas as pd


class Gradebook:
    """A marked class. Make one with `Exam.mark`.

    Attributes:
        points: A row for each student, a column for each question, and "total". Where
            nothing was handed in, or an essay awaits you, the mark is NaN.
        parts: Likewise, with a column for each part: "1", "2a", "2b".
        answers: What each student typed.
        questions: A row for each question. Facility is the mean mark as a share of
            the points, and discrimination its correlation with the rest of the total.
        notices: Sentences on whatever you must look at.
    """

    points: "pd.DataFrame"
    parts: "pd.DataFrame"
    answers: "pd.DataFrame"
    questions: "pd.DataFrame"
    notices: list[str]

    def __init__(
        self,
        sitting: Sitting,
        results: Mapping[str, Result],
        notices: list[str],
        drop: Any,
    ) -> None:
        asked = {str(n): problem for n, problem in enumerate(sitting.problems, 1)}
        is_list = isinstance(drop, Iterable) and not isinstance(drop, str)
        dropped = {str(n) for n in (drop if is_list else [drop]) if n is not None}
        if not dropped < asked.keys():
            raise ValueError(
                f"drop is {drop!r}. Give question numbers from 1 to {len(asked)}, and "
                "leave at least one to count."
            )
        self._asked = {n: problem for n, problem in asked.items() if n not in dropped}
        self._sitting, self._results = sitting, results
        self._most = sum(problem.points for problem in self._asked.values())
        parts = [n + p.label for n, q in self._asked.items() for p in q._data.parts]
        marks = self._frame("points", worth(sitting.problems)).astype(float)
        totals = [result.total(self._asked) for result in results.values()]
        self.points = marks[list(self._asked)].assign(total=totals)
        self.parts = marks[parts]
        typed = [*marks.columns, *(f"{number} working" for number in asked)]
        answers = self._frame("answers", typed).dropna(axis=1, how="all")
        self.answers = answers.where(answers.notna(), "")
        self.questions = self._statistics()
        self._unmarked = self._unmarked_notices()
        self.notices = [*notices, *self._unmarked, *self._other_notices(parts)]

    def _frame(self, field: str, columns: Iterable[str]) -> "pd.DataFrame":
        import pandas as pd

        rows = [getattr(result, field) for result in self._results.values()]
        index = pd.Index(list(self._results), name="student")
        return pd.DataFrame(rows, index, list(columns), dtype=object)

    def _statistics(self) -> "pd.DataFrame":
        import pandas as pd

        rows = {}
        for number, problem in self._asked.items():
            marked = self.points.dropna(subset=number)
            own, rest = marked[number], (marked.total - marked[number]).round(6)
            varies = own.nunique() > 1 and rest.nunique() > 1
            slips = [s for one in self._results.values() for s in one.slips[number]]
            slip, count = Counter(slips).most_common(1)[0] if slips else ("", 0)
            rows[number] = {
                "topic": problem.title,
                "points": problem.points,
                "facility": own.mean() / problem.points,
                "discrimination": own.corr(rest) if varies else math.nan,
                "commonest slip": slip,
                "made by": count,
            }
        return pd.DataFrame.from_dict(rows, orient="index").rename_axis("question")

    def _unmarked_notices(self) -> list[str]:
        notices = []
        for number, problem in self._asked.items():
            waiting = self.points.index[self.points[number].isna()]
            if names := [name for name in waiting if self._results[name].answers]:
                why = (
                    "It is an essay: read it in .answers, and pass marks=."
                    if problem._data.parts[0].is_essay
                    else "Its column is missing, or it was handed out with other "
                    "numbers or parts: check the exam's arguments, or pass marks=."
                )
                notices.append(f"Question {number} is unmarked: {_some(names)}. {why}")
        return notices

    def _other_notices(self, parts: list[str]) -> list[str]:
        absent = [n for n, r in self._results.items() if not (r.answers or r.points)]
        return [
            f"{name}'s answer to {column}, {text[:60]!r}, is unreadable and scores 0."
            for name, result in self._results.items()
            for column, text in result.unreadable.items()
            if column in parts
        ] + [f"Nothing was marked for {_some(absent)}."] * bool(absent)

    def save(
        self,
        path: str | os.PathLike[str],
        format: Literal["moodle", "canvas"] | None = None,
        *,
        overwrite: bool = False,
    ) -> Path:
        """Write the marks as .csv or .xlsx, and return the path.

        A workbook also has the parts, the questions, the answers and the notices.
        With `format`, it is the .csv file of totals that the platform imports.
        """
        if format is not None:
            sheets = {"Grades": self._for_import(format, Path(path))}
        else:
            listed = self.points[[]].assign(**self._identifiers(any))
            tables = {
                "Marks": listed.join(self.points),
                "Parts": self.parts,
                "Questions": self.questions.round(3),
                "Answers": self.answers,
            }
            sheets = {
                name: [[t.index.name, *t.columns], *t.itertuples(name=None)]
                for name, t in tables.items()
            } | {"Notices": [["notice"], *zip(self.notices)]}
        return save_sheets(sheets, path, overwrite=overwrite)

    def _identifiers(self, held_by: Any) -> dict[str, list[str]]:
        students = self._sitting.students
        columns = {h: [one.columns.get(h, "") for one in students] for h in IDENTIFIERS}
        return {heading: cells for heading, cells in columns.items() if held_by(cells)}

    def _for_import(self, format: str, path: Path) -> list[Any]:
        if format not in ("moodle", "canvas") or path.suffix.lower() != ".csv":
            raise ValueError("Use format='moodle' or 'canvas', and a .csv file.")
        known, title = self._identifiers(all), self._sitting.title
        if not known or (format == "canvas" and "ID" not in known):
            raise ValueError(
                f"{format.title()} cannot match students by name. Set the exam with "
                "the class list that it exports, where each has an email or an ID."
            )
        if self._unmarked:
            warnings.warn(f"Totals are incomplete. {self._unmarked[0]}", stacklevel=3)
        students, totals = self._sitting.students, self.points.total
        if format == "moodle":
            return [[*known, title], *zip(*known.values(), totals, strict=True)]
        rows = [
            [one.listed, one.columns["ID"], one.columns.get("Section", ""), total]
            for one, total in zip(students, totals, strict=True)
        ]
        most = ["    Points Possible", "", "", self._most]
        return [["Student", "ID", "Section", title], most, *rows]

    def feedback(
        self, folder: str | os.PathLike[str], *, overwrite: bool = False
    ) -> list[Path]:
        """Write each student a page of their answers, slips and solutions.

        Returns the paths, in the order of the class list.
        """
        title, results, pages = self._sitting.title, self._results, {}
        for one in self._sitting.students:
            # Nobody can guess the name of another's page, should they share a folder.
            stem = "-".join(re.findall(r"\w+", one.name))[:50]
            name = f"{stem}-{self._sitting.code('feedback', one.key)[:8]}.html"
            pages[name] = feedback_page(title, one.name, results[one.name], self._asked)
        return write_folder(folder, pages, overwrite=overwrite)

    def _summary(self) -> str:
        marked = f"{self.points.total.count()} of {len(self.points)} students marked"
        return f"{self._sitting.title}: {marked}, out of {self._most} points"

    def __repr__(self) -> str:
        return "\n".join([self._summary(), *self.notices, str(self.points)])

    def _repr_html_(self) -> str:
        tables = self.questions, self.points, self.parts
        return gradebook_html(self._summary(), self.notices, self._most, *tables)


def _some(names: list[str]) -> str:
    return "; ".join(names[:20]) + f" and {len(names) - 20} more" * (len(names) > 20)
