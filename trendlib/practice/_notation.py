"""Numbers and tables in the Markdown of questions and solutions."""

import re
from collections.abc import Iterable, Mapping, Sequence

from ._exact import Exact, last_places

_MOST_PLACES = 8
_MARKUP = re.compile(
    r"""(?x) \\. | `[^`\n]*` | \$\$(?s:.+?)\$\$
    # Maths hugs its dollars, and neither runs into a digit nor reads "$500 or US$".
    | \$ (?! \s | [\d.,]+\w?[ ][A-Za-z(][A-Za-z] ) [^$\n]* [^$\s\\] \$ (?!\d)
    | (?P<dollar> \$ ) | (?<=[\w)]) (?P<times> \*+ ) (?=[\w(])"""
)


def prose_escaped(markdown: str, dollar: str = r"\$") -> str:
    """Keep "$500 and $600" from being set as maths, and 2*3*4 in italics."""

    def escaped(found: re.Match[str]) -> str:
        if found["dollar"] or found[0] == r"\$":
            return dollar
        return r"\*" * len(found[0]) if found["times"] else found[0]

    return _MARKUP.sub(escaped, markdown)


def digits(x: Exact, places: int | None) -> str:
    """With `places` decimals, or with as few as the number needs."""
    if places is None:
        return digits(x, _MOST_PLACES).rstrip("0").rstrip(".")
    scaled = last_places(x, places)
    whole, part = divmod(abs(scaled), 10**places)
    sign = "-" if scaled < 0 else ""
    return f"{sign}{whole:,}" + (f".{part:0{places}d}" if places else "")


def plain(x: Exact, places: int | None = None) -> str:
    """A number for prose or a table."""
    return digits(x, places).replace("-", "−")


def percent(x: Exact, places: int | None = None) -> str:
    return plain(100 * x, places) + "%"


def listed(values: Iterable[Exact], places: int | None = None) -> str:
    return ", ".join(plain(value, places) for value in values)


def in_turn(values: Sequence[Exact]) -> str:
    """Two or more numbers as "3, 4 and 6"."""
    return f"{listed(values[:-1])} and {plain(values[-1])}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def rows(table: Mapping[str, Iterable[str | Exact]]) -> str:
    """A table with a labelled row for each entry. The first is the header."""
    lines = [
        [label, *(cell if isinstance(cell, str) else plain(cell) for cell in cells)]
        for label, cells in table.items()
    ]
    lines.insert(1, [":--"] + ["--:"] * (len(lines[0]) - 1))
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def column(values: Iterable[Exact], places: int) -> list[str]:
    """Table cells with the same number of decimals."""
    return [plain(value, places) for value in values]


def years_from(first: int, count: int) -> list[str]:
    return [str(first + i) for i in range(count)]
