"""How a symbol is written: a letter, a bar over it, primes, and subscripts."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from .errors import FormulaError, quoted

MACRON = "\u0304"
_BARRED = re.compile(r"\\?(?:bar|overline)[({]\\?(\w+)[)}]|([^\W_]+)[\u0304\u0305]")
_LETTER = re.compile(r"[^\W_]+(?: [^\W_]+)*(?:\*|\^\w)?")
_SUBSCRIPT = re.compile(r"[\w.+\-/()'* ]*")


class Symbol(NamedTuple):
    letter: str  # A Greek letter may still be written by its name.
    barred: bool
    primes: int
    subscripts: tuple[str, ...]


@cache
def parts_of(symbol: str) -> Symbol:
    """N_pl_Rd, N_pl,Rd and N_{pl,Rd} are the same, and so are bar(lambda) and LaTeX's spelling of it."""
    head, _, tail = unicodedata.normalize("NFKC", symbol).rstrip("_").partition("_")
    letter = head.rstrip("'")
    barred = _BARRED.fullmatch(unicodedata.normalize("NFD", letter))
    letter = unicodedata.normalize("NFC", barred[1] or barred[2]) if barred else letter.removeprefix("\\")
    if re.fullmatch(r"\{[^{}]*\}", tail):
        tail = tail[1:-1]
    subscripts = (part.strip().removeprefix("\\") for part in re.split("[_,]", tail)) if tail else ()
    return Symbol(letter, bool(barred), len(head) - len(head.rstrip("'")), tuple(subscripts))


def indexed(symbol: str, index: str) -> str:
    """The symbol with one more subscript."""
    return f"{symbol[:-1]},{index}}}" if "_{" in symbol and symbol.endswith("}") else f"{symbol}_{index}"


def check_symbol(symbol: str) -> None:
    """Refuse one that some format would misprint, or could not print."""
    letter, _, _, subscripts = parts_of(symbol)
    commands = re.findall(r"\\([a-zA-Z]+)", symbol)
    is_plain = _LETTER.fullmatch(letter) and all(map(_SUBSCRIPT.fullmatch, subscripts))
    if not is_plain or not all(command in ("bar", "overline") or _is_greek(command) for command in commands):
        raise FormulaError(
            f"the symbol {quoted(symbol)} cannot be typeset. Write a letter or a Greek letter's name, and its "
            """subscripts after _, as in "N_pl,Rd", "sigma'_sd" or "bar(lambda)_LT"."""
        )


def _is_greek(name: str) -> bool:
    try:
        return bool(unicodedata.lookup(f"GREEK SMALL LETTER {name.removeprefix('var').replace('ambda', 'amda')}"))
    except KeyError:
        return False
