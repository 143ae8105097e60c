"""The quiz's score as a table, with a bar for each topic."""

import html

from ._worked import Topic

SCORE_COLUMNS = ("attempted", "solved", "at first try")
# In the order of a bar. They differ in lightness as well as in hue.
SHARES = {"at first try": "#007a59", "solved later": "#7cc4ee", "missed": "#e8833a"}


def _bar(attempted: int, solved: int, at_once: int) -> str:
    counts = (at_once, solved - at_once, attempted - solved)
    shares = list(zip(counts, SHARES.items(), strict=True))
    words = ", ".join(f"{count} {name}" for count, (name, _) in shares)
    pieces = "".join(
        f'<span style="flex: {count}; background: {colour}"></span>'
        for count, (_, colour) in shares
    )
    return f'<div class="trendlib-bar" role="img" aria-label="{words}">{pieces}</div>'


def score_html(tally: dict[str, list[int]], kinds: dict[str, Topic]) -> str:
    if not tally:
        return ""
    rows = {html.escape(kinds[name].title): counts for name, counts in tally.items()}
    if len(rows) > 1:
        rows["<b>All topics</b>"] = [sum(c) for c in zip(*tally.values(), strict=True)]
    head = "".join(f"<th>{n.capitalize()}</th>" for n in ("your score", *SCORE_COLUMNS))
    body = "".join(
        f"<tr><td>{title}{_bar(*counts)}</td>"
        + "".join(f"<td>{count}</td>" for count in counts)
        + "</tr>"
        for title, counts in rows.items()
    )
    legend = " &ensp;".join(
        f'<span style="color: {colour}">■</span> {name}'
        for name, colour in SHARES.items()
    )
    return f'<table class="trendlib-score"><tr>{head}</tr>{body}</table><p>{legend}</p>'
