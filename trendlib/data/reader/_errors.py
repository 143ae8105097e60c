"""The reader's refusal, its limits, and the wording that messages share."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

MAX_BYTES = 50_000_000
MAX_CELLS = 25_000_000  # a small workbook can span billions of empty ones
SAMPLE_ROWS, SAMPLE_COLUMNS = 600, 200  # on which the layout is judged
MOST_SERIES = 10_000  # further ones are not offered, but are found by name or number
LONGEST_QUOTE, LONGEST_LIST = 60, 12
TWO_COLUMNS = "Put the times in one column and the values in the next."
SAVE_AS = "Open it in a spreadsheet and save it as .xlsx or CSV."
COPY = "Copy the times and the values that you need into a new file."
TOO_LARGE = f"is larger than the limit of {MAX_BYTES // 10**6} MB. {COPY}"


class ReadError(ValueError):
    """A file that cannot be read, or that can be read in more than one way.

    The message is plain text and may quote the file: escape it before it goes
    into a page.

    Attributes:
        option: The keyword of `read_series` that settles the matter, or None if
            the file needs an edit.
        choices: Values for that keyword, likeliest first. Those of `where` are
            dicts, one for each series.

    Example:
        >>> from io import StringIO
        >>> from trendlib import read_series
        >>> try:
        ...     read_series(StringIO("year,paid,incurred\\n2020,5,8\\n2021,6,9"))
        ... except ReadError as error:
        ...     error.option, error.choices
        ('column', ('paid', 'incurred'))
    """

    def __init__(
        self, message: str, option: str | None = None, choices: Iterable[Any] = ()
    ) -> None:
        super().__init__(message)
        self.option = option
        self.choices = tuple(choices)
        self._question: tuple[str, Any] = (message, self.choices)


def quoted(text: str) -> str:
    """Text from a file, short enough for a message and with nothing hidden in it."""
    shown = (c if c.isprintable() else ascii(c)[1:-1] for c in text[:LONGEST_QUOTE])
    return f'"{"".join(shown)}{"…" if len(text) > LONGEST_QUOTE else ""}"'


def literal(choice: Any) -> str:
    """A choice as it is typed in Python, never shortened."""
    typed = repr(choice)
    return typed if {'"', "\\"} & {*typed} else typed.replace("'", '"')


def listed(choices: Sequence[Any], rest: str = "this error's .choices") -> str:
    """The first choices, shortened only if that leaves them distinct."""
    parts = [c.values() if isinstance(c, dict) else [c] for c in choices]
    texts = ['"' + " / ".join(quoted(t)[1:-1] for t in p) + '"' for p in parts]
    if len({*texts}) < len({*map(tuple, parts)}):
        texts = [literal(" / ".join(p)) for p in parts]
    shown, more = ", ".join(texts[:LONGEST_LIST]), len(texts) - LONGEST_LIST
    return f"{shown} and {more} more (see {rest})" if more > 0 else shown


def ask(cause: str, option: str, choices: Collection[Any]) -> ReadError:
    """A refusal that an option settles. A dict gives each choice with its meaning."""
    if isinstance(choices, dict):
        ways = (f"{option}={literal(c)} {meaning}" for c, meaning in choices.items())
        advice = f"Pass {', or '.join(ways)}."
    else:
        likeliest, *others = choices
        opening = f"Choose one of {listed([*choices])}, as in" if others else "Pass"
        advice = f"{opening} {option}={literal(likeliest)}."
    error = ReadError(f"{cause} {advice}", option, choices)
    error._question = (cause, choices)
    return error
