"""Pictures and explorers for testing a graduation."""

from .explorers import displace_deaths, slide_the_smoothing, thin_experience
from .pictures import (
    gompertz_or_whittaker,
    the_likeliest_smoothing,
    three_graduations,
    what_chi_square_misses,
)

__all__ = [
    "displace_deaths",
    "gompertz_or_whittaker",
    "slide_the_smoothing",
    "the_likeliest_smoothing",
    "thin_experience",
    "three_graduations",
    "what_chi_square_misses",
]
