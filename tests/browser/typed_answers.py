"""Answers to type: right, wrong, on an edge, oddly spelt and meaningless."""

from fractions import Fraction

from trendlib.practice._formula import evaluate

SPELLINGS = [
    *("{}", "{}", "{}", " {} ", "+{}", "-{}", "– {}", "—{}", "({})", "(-{})", "-({})"),
    *("${}", "$({})", "{} €", "USD {}", "{}%", "({} %)", "{} per cent", "{}‰", "{}."),
    *("{} years", "{} months", "{} annually", "{} p.a.", "{}/yr", "{} decrease"),
    *("T = {}", "σ² ≈ {}", "About {}", "\ufeff{}\u202f", "{}e0", "{}×10^-2", "{}·10²"),
    *("{} constructor", "{} or so", "<b>{}</b>", "{}\x1c", "{}\u0085", "{}/1", "{}/0"),
    *("down ~{}", "a decrease of {}", "up: {}", "{} (1 dp)", "chi-square = {}", "{}k"),
    *("{} thousand", "${}m", "{} days", "{} euros", "{} mths", "{} claims", "${},000"),
]
PIECES = [*"0011223456789..,,/ ()-−%$e'½²٣İ😀", "×10^", " years ", " months", "per "]
WIDE = str.maketrans("0123456789.", "０１２３４５６７８９．")


def spelt(rng, value, number):
    percent = number.unit == "%" and rng.random() < 0.7
    places = number.places + 2 * (number.unit == "%" and not percent)
    places = max(places + rng.choice([0, 0, 0, 0, -1, 1, 1, 3]), 0)
    shown = value * (100 if percent else 1)
    text, ratio = f"{shown:,.{places}f}", Fraction(shown).limit_denominator(999)
    ways = [text] * 4 + [text.replace(",", " "), text.translate(WIDE), str(ratio)]
    ways += [text.translate(str.maketrans(",.", ".,")), f"{shown:.5E}", repr(shown)]
    if number.unit == "years":
        ways.append(f"{value // 1:.0f} years {value % 1 * 12:.1f} months")
    return (rng.choice(SPELLINGS) if rng.random() < 0.6 else "{}").format(
        rng.choice(ways)
    )


def answers_to(rng, parts):
    """A text for each part. Later parts often follow from earlier slips."""
    typed, own = [], {}
    for part in parts:
        number = part.number
        if not number:
            option = rng.choice(part.options)
            own[part.label] = option.value
            typed.append(option.letter if rng.random() < 0.85 else "")
            continue
        band = rng.choice([number.accepted, *number.slips, *number.near_misses])
        value = rng.choice(
            [number.answer] * 3
            + [band.low, band.high, rng.uniform(band.low, band.high)]
            + [number.answer * rng.uniform(0.7, 1.3)]
        )
        if number.follows and rng.random() < 0.6:
            followed = evaluate(number.follows, own)
            value = followed if abs(followed) < 1e9 else value
        own[part.label] = value
        noise = "".join(rng.choices(PIECES, k=rng.randrange(7)))
        typed.append(noise if rng.random() < 0.1 else spelt(rng, value, number))
    return typed
