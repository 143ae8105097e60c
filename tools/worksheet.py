"""Write some chapters' exercises as one notebook, ready for nbgrader."""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path

import nbformat
from nbformat import NotebookNode, v4

from trendlib._files import write_file
from trendlib.practice._exercises import Task, key

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
CHAPTERS = {
    int(p.name[:2]): p for p in sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb"))[1:]
}
INSTRUCTIONS = """\
# Worksheet

Put each answer in place of its dots, or of the words YOUR CODE HERE, and delete any \
`raise NotImplementedError()`. Words go in quotes. Run the cell below your answer to \
see its feedback and its points. Before you hand in, restart the kernel and run all \
the cells."""
_CHECK = re.compile(r'\s*^(practice\.check\(\s*"(\w+)",.*)', re.MULTILINE | re.DOTALL)
_STUB = re.compile(r"^( +)\.\.\.$", re.MULTILINE)


def _for_nbgrader(
    cell: NotebookNode, name: str, *, solution: bool = False, points: int | None = None
) -> NotebookNode:
    cell.metadata["nbgrader"] = {
        "schema_version": 3,
        "grade_id": name,
        "grade": points is not None,
        "solution": solution,
        "locked": not solution,
        "task": False,
    } | ({} if points is None else {"points": points})
    return cell


def _answer_and_test(source: str) -> Iterator[NotebookNode]:
    stub, call, name, _ = _CHECK.split(source)
    # nbgrader would wipe a cell with no marked region, names and all.
    stub, marked = _STUB.subn(r"\1### BEGIN SOLUTION\n\1...\n\1### END SOLUTION", stub)
    if not marked:
        stub += "\n### BEGIN SOLUTION\n### END SOLUTION"
    yield _for_nbgrader(v4.new_code_cell(stub), name, solution=True)
    # nbgrader gives a test cell the points that it ends with.
    test = v4.new_code_cell(f"feedback = {call}\nprint(feedback)\nfeedback.points")
    marking = key(name)
    points = 1 if isinstance(marking, Task) else len(marking.parts)
    yield _for_nbgrader(test, f"{name}-check", points=points)


def _chapter(number: int) -> Iterator[NotebookNode]:
    cells = nbformat.read(CHAPTERS[number], as_version=4).cells
    yield v4.new_markdown_cell("#" + cells[0].source.partition("\n")[0])
    imports = next(cell.source for cell in cells if cell.cell_type == "code")
    yield _for_nbgrader(v4.new_code_cell(imports), f"imports-{number}")
    for place, cell in enumerate(cells):
        tags, name = cell.metadata.get("tags", ()), f"cell-{number}-{place}"
        if "exercise" in tags:
            yield _for_nbgrader(v4.new_markdown_cell(cell.source), name)
        elif "answer" in tags and cell.cell_type == "code":
            yield from _answer_and_test(cell.source)
        elif "answer" in tags:
            written = v4.new_markdown_cell(cell.source)
            yield _for_nbgrader(written, name, solution=True, points=0)


def worksheet(chapters: list[int]) -> NotebookNode:
    cells = [cell for number in chapters for cell in _chapter(number)]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    return v4.new_notebook(
        cells=[v4.new_markdown_cell(INSTRUCTIONS), *cells],
        metadata={"kernelspec": kernel},
    )


def main() -> None:
    parser = argparse.ArgumentParser("python run.py worksheet", description=__doc__)
    parser.add_argument("chapters", nargs="+", type=int, choices=list(CHAPTERS))
    parser.add_argument("--output", type=Path, help="default: worksheet_2_5.ipynb")
    options = parser.parse_args()
    chapters = list(dict.fromkeys(options.chapters))
    path = options.output or Path(f"worksheet_{'_'.join(map(str, chapters))}.ipynb")
    text = nbformat.writes(worksheet(chapters)) + "\n"
    try:
        write_file(path, text.encode(), overwrite=False)
    except FileExistsError:
        parser.exit(1, f"{path} already exists. Move it, or give another --output.\n")
    except OSError as error:
        parser.exit(1, f"{error}\n")
    print(f"Wrote {path.resolve()}")


if __name__ == "__main__":
    main()
