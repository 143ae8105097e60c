"""A case as one question, for the platforms, which give no follow-through marks."""

import re
from dataclasses import replace

from .._data import Description
from .._problem import Problem


def as_one_question(problem: Problem, shown: Problem | None = None) -> Problem:
    """Its main figure alone, if no part's wording leans on another's.

    `shown` is the same problem with options, in which nothing follows through.
    """
    intro, parts = problem._data.intro, problem._data.parts
    numeric = [part for part in parts if part.number and part.number.exact]
    following = [part for part in numeric if part.number and part.number.follows]
    follows = following or any(o.follows for part in parts for o in part.options)
    if not follows or any(re.search(r"\([a-z]\)", part.question) for part in parts):
        return shown or problem
    main = max(reversed(numeric), key=lambda part: part.points)
    before = numeric[: numeric.index(main)] if main in following else []
    working = [part.solution.rpartition("\n\n")[0] for part in before]
    problem = shown or problem
    main = problem._data.parts[parts.index(main)]
    solution = "\n\n".join([*working, main.solution])
    question, points = f"{intro}\n\n{main.question}", problem.points
    number = main.number and replace(main.number, follows=None)
    alone = replace(main, label="", points=points, question=question, number=number)
    data = Description("", (alone,))
    return replace(
        problem, question=question, hint=main.hint, solution=solution, _data=data
    )
