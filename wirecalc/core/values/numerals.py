"""Numbers as people write and read them, with a point or a comma."""

import math
import re
from functools import lru_cache

from .language import Number, say

_NUMBER = re.compile(r"([-+−–]?)\s*(\d[\d.,]*(?:[ '’]\d[\d.,]*)*|[.,]\d+)([eE][-+]?\d+)?\s*(.*)", re.ASCII | re.DOTALL)
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_PLAIN = re.compile(r"\d*[.,]?\d*")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<group>[., '’])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))[.,]\d+)?")


def split_number(text: str) -> tuple[str, str, str, str]:
    """Sign, digits, exponent and whatever follows. The digits are empty if the text does not start with a number."""
    match = _NUMBER.fullmatch(" ".join(text.split()))
    return (match[1], match[2], match[3] or "", match[4]) if match else ("", "", "", text)


def read_number(text: str, decimal: str = "") -> tuple[float, str]:
    """The number that starts a text, and the rest.

    "1.500" is refused unless `decimal` settles it: "." or "," for a known decimal mark, ".," for a number that
    cannot be in the thousands.
    """
    sign, digits, exponent, rest = split_number(text)
    if not digits:
        raise ValueError(say("does not start with a number"))
    if _TWO_WAYS.fullmatch(digits) and not exponent:
        whole = digits[:-4]
        mark = digits[-4]
        fraction = digits[-3:]
        large = whole + fraction
        small = f"{whole}.{fraction}"
        if not decimal:
            readings = [f"{sign}{number} {rest}".strip() for number in (write_exactly(float(small)), large)]
            raise ValueError(
                say(
                    "can be read as {one} or as {other}; write the one you mean",
                    one=Number(readings[0]),
                    other=readings[1],
                )
            )
        digits = small if mark in decimal else large
    elif not _PLAIN.fullmatch(digits):
        if not (grouped := _GROUPED.fullmatch(digits)):
            raise ValueError(say("is not a number"))
        digits = digits.replace(grouped["group"], "")
    size = float(digits.replace(",", ".") + exponent)
    return size if sign in ("", "+") else -size, rest


def decimal_mark(text: str) -> str:
    """The decimal mark that the number at the start of a text shows beyond doubt, or ""."""
    digits = split_number(text)[1]
    if _TWO_WAYS.fullmatch(digits):
        return ""
    if not _PLAIN.fullmatch(digits):
        grouped = _GROUPED.fullmatch(digits)
        digits = digits.replace(grouped["group"], "") if grouped else ""
    return next((mark for mark in ".," if mark in digits[:-1]), "")


@lru_cache(maxsize=4096)
def write_number(value: float, digits: int = 4, rounding: str = "nearest") -> str:
    """The number to this many significant figures, but with every digit before the point."""
    if value == 0:
        return "0"
    power = math.floor(math.log10(abs(value)))
    if not -7 < power < 12:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"
    decimals = max(0, digits - 1 - power)
    if rounding != "nearest":
        scaled = float(f"{value * 10**decimals:.13g}")
        value = (math.floor(scaled) if rounding == "down" else math.ceil(scaled)) / 10**decimals
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def percent(utilisation: float) -> str:
    """Rounded up, so that an overload never reads as 100 %."""
    return write_number(max(100 * utilisation, 1) if utilisation > 0 else 0, 1, "up") + " %"


def write_exactly(value: float) -> str:
    """A text that read_number gives the same value for. 1.234 becomes 1.2340, which has only one reading."""
    text = write_number(value, 12)
    return text + "0" if _TWO_WAYS.fullmatch(text.lstrip("-")) else text


def with_unit(number: str, unit: str) -> str:
    return number + unit if unit in ("", "°") else f"{number} {unit}"


def supply_unit(text: str, unit: str) -> str:
    """Add the unit of a column or a box to a number, or a list of them, that ends without its own."""
    _, digits, _, own = split_number(text.rpartition(";")[2])
    return f"{text} {unit}".strip() if digits and not own else text
