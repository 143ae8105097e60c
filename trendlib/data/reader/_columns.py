"""Name the series of a table, be they columns or rows, and choose one."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from ..._times import folded, parse_part, parse_time
from ._errors import MOST_SERIES, TWO_COLUMNS, ReadError, ask, quoted
from ._numerals import is_number, resembles_number
from ._records import Extract
from ._table import Cells, cell
from ._words import label_key
from ._workbook import UNCALCULATED

HEADING_ROWS = 30


def shortlist(count: int, wanted: Any, names: Iterable[Iterable[str]]) -> list[int]:
    """The first of very many series, and any further one that is asked for."""
    key, named = folded(str(wanted)), [wanted - 1] if isinstance(wanted, int) else []
    for texts in names if wanted and count > MOST_SERIES else ():
        named += [j for j, text in enumerate(texts) if folded(text) == key][:2]
    return sorted({*range(min(count, MOST_SERIES)), *(j for j in named if j < count)})


def holds_values(texts: Cells) -> bool:
    """Botched numbers count too, or a typo would hand the choice to another column."""
    sample = list(texts[:: len(texts) // 200 + 1])
    others = [text for text in sample if not (is_number(text) or text == UNCALCULATED)]
    botched = {text for text in others if resembles_number(text) or text[0].isdigit()}
    botched = {text for text in botched if not (parse_time(text) or parse_part(text))}
    numbers = len(sample) - len(others) + (len(botched) if len(botched) > 1 else 0)
    return numbers >= len(sample) / 4 > 0


def is_counter(texts: Sequence[str]) -> bool:
    whole = all(text.isdecimal() and len(text) < 10 for text in texts)
    return whole and all(int(b) - int(a) == 1 for a, b in pairwise(texts))


def unique_names(headings: dict[int, str], unit: str = "column") -> dict[int, str]:
    names = {j: " ".join(text.split()) for j, text in headings.items()}
    counts = Counter(map(folded, names.values()))
    for j, name in names.items():
        if not name or counts[folded(name)] > 1:
            names[j] = f"{name} ({unit} {j + 1})" if name else f"{unit} {j + 1}"
    return names


def in_full(name: str, texts: Iterable[str]) -> str:
    """A name that a message has shortened, as the file has it."""
    whole = {t for t in texts if quoted(t) == f'"{name}"'} if "…" in name else ()
    return min(whole) if len(whole) == 1 else name


def find_named(wanted: Any, names: dict[int, str], above: Any = ()) -> int | None:
    """A column by its name, by other text above it, or by its number from 1."""
    if wanted is None:
        return None
    key = folded(in_full(str(wanted), names.values()))
    found = [j for j, name in names.items() if folded(name) == key]
    found = found or [j for j in names if label_key(names[j]) == label_key(key)]
    if isinstance(wanted, int):
        if found and wanted - 1 in names and found != [wanted - 1]:
            raise ReadError(
                f"{wanted} is the heading of one column and the number of another. "
                f'Write "{wanted}" for the heading, or {quoted(names[wanted - 1])}.'
            )
        return found[0] if found else wanted - 1 if wanted - 1 in names else None
    found = found or [j for j in names if key == f"column {j + 1}"]
    found = found or [j for row in above for j in names if cell(row, j) == wanted != ""]
    found = found or [j for row in above for j in names if folded(cell(row, j)) == key]
    return found[0] if len(set(found)) == 1 else None


def no_such_column(wanted: Any, option: str, choices: list[str]) -> ReadError:
    holding = "values" if option == "column" else "times"
    cause = f"No single column of {holding} is called {quoted(str(wanted))}."
    if not choices:
        return ReadError(f"{cause} Leave out {option}.", option)
    return ask(cause, option, choices)


def choose(
    extract: Extract, names: dict[int, str], likely: list[int], place: str, above: Any
) -> int:
    """Find the one series, which is among the `likely` ones unless it is named."""
    wanted, choices = extract.options.column, [names[j] for j in likely]
    if (found := find_named(wanted, names, above)) is None:
        if not likely:
            raise ReadError(f"There are times but no numbers {place}. {TWO_COLUMNS}")
        if wanted is not None:
            raise no_such_column(wanted, "column", choices)
        if len(likely) > 1:
            raise ask(f"There are several series {place}.", "column", choices)
        found = likely[0]
    extract.name = names[found]
    return found
