"""Read a number as people type it. The text is matched, never evaluated.

The book's JavaScript is given these same patterns, so they keep to the syntax that
both languages read alike: no verbose mode, lookbehind or shorthand classes.
"""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Real

LONGEST = 100
# Normalising would join 2½ into 21/2, and 4² into 42.
BEFORE_NORMALISING = (
    (r"[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]", ""),
    (r"[\t-\r \u0085\u00a0\u2000-\u200a\u2028\u2029\u202f\u3000]+", " "),
    ("([¼-¾⅐-⅞])", r" \1"),
    ("([⁺⁻]?[⁰¹²³⁴-⁹]+)", r"^\1"),
    ("([₀-₉]+)", r"_\1"),
)
_PER = (
    " ?(?:(?:a|per|each|/) ?(?:year|yr|annum|claim|policy|exposure)"
    r"|p\.? ?a|annual(?:ly)?|yearly)$"
)
_ROUNDING = (
    r",?(?: \(?|\()(?:(?:rounded |correct )?to )?(?:[0-9] ?(?:d\.? ?p|s\.? ?f|sig.*"
    r"|decimal.*)|(?:the )?nearest [a-z ]+|rounded|approx[a-z]*)\.?\)?$"
)
_MONTHS = "(?:months?|mn?ths?|mos?|m)"
_ABOUT = r"(?:about|approx(?:imately|\.)?|around|roughly)"
# Words that give the sign, wherever they stand. A "lower end" is not negative.
FALLS, RISES = (
    f"(?:^|[ (])(?:{words})(?: of| by|[)])?(?![a-z])"
    for words in (
        "down(?:wards?)?|(?:decreas|declin|reduc)[a-z]+|fall(?:s|ing)?|fell|drops?|cut"
        "|deflation|(?:lower|less)(?=[^0-9]*$)",
        "up(?:wards?)?|increas[a-z]+|ris(?:es?|ing)|rose|(?:higher|more)$",
    )
)
# In order, these bring every spelling to the one that ANSWER reads.
RESPELLINGS = (
    (r"[\u02d7\u058a\u05be\u1806\u2010-\u2015\u2043\u2212\u2796\u2e3a\u2e3b]", "-"),
    (r"[\u2e17\u2e1a\u2e40\u301c\u3030\u30a0\u30fc\u2500]", "-"),
    ("[⁄∕÷]", "/"),
    ("’", "'"),
    (" +", " "),
    (r"^ | ?\.? ?$", ""),
    (_ROUNDING, ""),
    ("(^| )(?:not|no|than|or)(?![a-z])", "?"),
    (f"{FALLS}|{RISES}", ":"),
    (":(?=[^0-9]*$)", ""),
    (f"(?:minus|negative)(?:[ =≈~:]|{_ABOUT})*(?=[0-9.$€£])", "-"),
    (f"^(?:(?:[a-zα-ω][-a-zα-ω0-9_^'() ]*)?(?:[=≈~:]| is ) ?|{_ABOUT} ?|plus )+", ""),
    (_PER, ""),
    (r" (?:\((?:in )?|in )(thousand|million)s\)?$", r" \1"),
    ("^([-+]?[$€£].*[0-9]) ?m$", r"\1 million"),
    (r" ?[x×*·⋅] ?10 ?(?:\^|\*\*) ?[({]?([-+]?[0-9]{1,2})[)}]?", r"e\1"),
    # Brackets only group a fraction, its terms or a number that has a sign.
    (r"^([-+]?)\(([-+]?[0-9.,]+)\) ?/ ?([(0-9])", r"\1\2/\3"),
    (r"/ ?\(([0-9.,]+)\)", r"/\1"),
    (r"^([-+]?) ?\(([^()]*/ ?[0-9][^()]*)\)", r"\1\2"),
    (r"^\( ?([-+][^()]*)\)", r"\1"),
    (r"^([-+]) ?\(([^()]*)\)", r"\1\2"),
    # Otherwise they are an accountant's minus.
    (r"^([$€£]?) ?\(([^()]*)\)", r"-\1\2"),
    ("^ | $", ""),
    (_PER, ""),
    (
        f"^([0-9]+) ?(?:years?|yrs?|y),? ?(?:and )?([0-9.,]+) ?{_MONTHS}$",
        r"\1 \2/12 years",
    ),
)
# What each unit measures, and what it is divided by.
UNITS = {
    name + ending: (kind, divisor)
    for kind, divisor, names in (
        ("%", 100, "%,percent,per cent,pct,percentage point"),
        ("%", 1000, "‰,per mille"),
        ("years", 1, "year,yr,y"),
        ("years", 12, "month,mth,mnth,mo"),
        ("days", 1, "day"),
        ("dollars", 1, "$,€,£,usd,eur,gbp,dollar,euro,pound"),
        ("count", 1, "claim,death,pallet,repair"),
        ("", 1, "time"),
    )
    for name in names.split(",")
    for ending in ("", "s")
}
SIZES = {"k": 1000, "thousand": 1000, "mn": 10**6, "million": 10**6}
ANSWER = (
    r"(?P<sign>[-+]?) ?(?P<currency>[$€£]|us ?\$|usd|eur|gbp)? ?(?P<late_sign>[-+]?)"
    "(?P<number>[0-9.,][0-9.,'/ ]*?)"
    "(?:e(?P<exponent>[-+]?[0-9]{1,2}))?"
    f"(?: ?(?P<size>{'|'.join(SIZES)})s?(?: of)?(?![a-z]))?"
    " ?(?P<unit>[%‰$€£]|[a-z][a-z ]*)?"
)
FRACTION = "(?:([0-9]+) )?([0-9.,]+) ?/ ?([0-9.,]+)"
# With a decimal point, then with a decimal comma.
DECIMALS = tuple(
    f"([1-9][0-9]{{0,2}}(?:[{separators}][0-9]{{3}})+|[0-9]*)(?:[{mark}]([0-9]*))?"
    for mark, separators in ((".", ", '"), (",", ". '"))
)


@dataclass(frozen=True)
class Reading:
    """One meaning of what was typed: "15 months" is 1.25 years, with the figure 15."""

    value: Fraction
    figure: Fraction
    kind: str = ""


def readings(typed: object) -> list[Reading]:
    """Every meaning of an answer: none if it is no number, two for "1,250"."""
    if isinstance(typed, bool) or not isinstance(typed, str | Real | Decimal):
        return []
    if isinstance(typed, int | Fraction):
        return [Reading(Fraction(typed), Fraction(typed))]
    text = _respelt(str(typed), BEFORE_NORMALISING)
    if len(text) > LONGEST:
        return []
    text = unicodedata.normalize("NFKC", text).lower()
    match = re.fullmatch(ANSWER, _respelt(text, RESPELLINGS))
    if not match or (match["unit"] and match["unit"] not in UNITS):
        return []
    sign, falls = match["sign"] + match["late_sign"], re.search(FALLS, text)
    if len(sign) > 1 or (falls and (sign == "+" or re.search(RISES, text))):
        return []
    currency, size = match["currency"] or "", SIZES.get(match["size"], 1)
    kind, divisor = UNITS.get(match["unit"], ("dollars" if currency else "", 1))
    scale = Fraction(10) ** int(match["exponent"] or 0)
    scale *= -1 if falls or sign == "-" else 1
    figures = [value * scale for value in _values(match["number"].strip())]
    figures = figures[:1] if currency.endswith(("$", "usd")) else figures
    return [Reading(figure * size / divisor, figure, kind) for figure in figures]


def _respelt(text: str, rules: tuple[tuple[str, str], ...]) -> str:
    for pattern, replacement in rules:
        text = re.sub(pattern, replacement, text)
    return text


def _values(number: str) -> list[Fraction]:
    match = re.fullmatch(FRACTION, number)
    if not match:
        return _decimals(number)
    whole, tops, bottoms = int(match[1] or 0), _decimals(match[2]), _decimals(match[3])
    return [whole + top / bottom for top in tops for bottom in bottoms if bottom]


def _decimals(number: str) -> list[Fraction]:
    found = []
    for pattern in DECIMALS:
        match = re.fullmatch(pattern, number)
        if match and (match[1] or match[2]):
            whole = re.sub("[^0-9]", "", match[1])
            found.append(Fraction(f"0{whole}.{match[2] or ''}0"))
    # The questions are written with decimal points, so 1.250 is never 1,250.
    return found if "," in number else found[:1]
