"""The words that tables use for times and totals."""

import re

from ..._times import LONGEST_CELL, folded

_UNITS = {
    "Y": "years?|yr|yyyy|[acfpu]y|uwy|jahr|annee|an|ano|anno|jaar|ar|rok",
    "Q": "quarter|qtr|qrtr|q|quartal|trimestre|kwartaal|kvartal",
    "M": "month|mon|mth|mo|mm|monat|mois|mes|mese|maand",
    "D": "day|dd|tag|jour|dia|giorno|dag",
    "W": "week|wk|woche|kw|semaine|semana",
    "date": "date|datum|fecha|yyyymm|yyyymmdd|yearmonth",
    "time": "time|period|periode|periodo|zeit|t|x|age|duration",
}
# One qualifying word may come first (accident year), and a few may follow.
_HEADINGS = {
    unit: re.compile(
        rf"((?!per |last |prior |this |car |\w+ years)[a-z]+ )?({words})"
        r"( (no|number|num|code|id|end|ended|ending|start|of [a-z]+))?"
    )
    for unit, words in _UNITS.items()
}
SUMMARY = re.compile(
    r"\b((sub|grand)?totals?|totale|totaal|sum|summe|somme|suma|gesamt\w*|insgesamt"
    r"|average|avg|ave|mean|median|\w*durchschnitt|mittelwert|moyenne|promedio|media"
    r"|gemiddelde|overall|all years|ytd|trend|change|growth|cagr|slope|minimum"
    r"|maximum|std|stdev|deviation|variance|count)\b"
)
NO_DECIMALS = re.compile(r"[.,]00?$")
NOTE_OPENING = re.compile(r"[*#©†(\[]|\d\)|(source|note|table|figure|quelle)|.*:( |$)")
ROW_COUNTERS = {"", "#", "no", "no.", "nr", "nr.", "id", "row", "obs", "index", "n"}
ROW_COUNTERS |= {"rownames", "row.names", "unnamed: 0", "...1"}  # from R and pandas


def label_key(label: str) -> str:
    """What tells one label from another: neither its case, nor the zeros of 2005.00."""
    return NO_DECIMALS.sub("", folded(label)).rstrip(".")


def time_unit(heading: str) -> str | None:
    """What a heading says of its column: Y, Q, M, W, D, "date", "time" or nothing."""
    if len(heading) > LONGEST_CELL:
        return None
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|[_.-]", " ", heading)
    words = folded(re.sub(r"\(.*\)|[*:#]", "", spaced))
    return next((u for u, p in _HEADINGS.items() if p.fullmatch(words)), None)


def is_summary(label: str) -> bool:
    text = folded(label[:LONGEST_CELL]) if re.search("[A-Za-z]", label) else ""
    return text in ("all", "min", "max") or SUMMARY.search(text) is not None
