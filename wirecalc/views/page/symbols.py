"""A name as a symbol: f_ck_u is f with the subscript ck,u."""

import re
from functools import cache

from ...core.values.names import GREEK
from ...core.values.symbols import MACRON, parts_of

# LaTeX has no command for a Greek letter that looks like a Latin one.
_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
COMMANDS = {letter: _LATIN.get(letter, f"\\{name}") for name, letter in GREEK.items()}
COMMANDS["ς"] = r"\varsigma"
_NAMED = GREEK | {"varphi": "ϕ", "varepsilon": "ε", "vartheta": "θ", "lamb": "λ"}


def _split(symbol: str) -> tuple[str, str, list[str]]:
    """The letter, its primes and its subscripts, with each Greek name as its letter."""
    letter, _, primes, subscripts = parts_of(symbol)
    return "".join(map(_greek, letter.split(" "))), "'" * primes, list(map(_greek, subscripts))


def _greek(part: str) -> str:
    return _NAMED.get(part, part.replace("φ", "ϕ"))


def _commands(text: str, other: str) -> str:
    """Each Greek letter as its command, and each run of other characters as `other` sets it."""
    runs = re.split(f"([{''.join(COMMANDS)}])", text)
    pieces = [COMMANDS.get(run) or other % run for run in runs if run]
    # A NUL marks each joint. It becomes a space where a letter would otherwise run into the command before it.
    return re.sub(r"(\\[A-Za-z]+)\0(?=[A-Za-z])", r"\1 ", "\0".join(pieces)).replace("\0", "")


@cache
def as_text(symbol: str) -> tuple[str, str]:
    """The letter and its subscript."""
    head, prime, subscripts = _split(symbol)
    bar = MACRON if parts_of(symbol).barred else ""
    return head + bar + prime.replace("'", "′"), ",".join(subscripts)


@cache
def as_latex(symbol: str) -> str:
    head, prime, subscripts = _split(symbol)
    is_one_letter = sum(character not in COMMANDS for character in head) <= 1
    letter = _commands(head, "%s" if is_one_letter else r"\mathrm{%s}")
    if parts_of(symbol).barred:
        letter = rf"\bar{{{letter}}}"
    if not subscripts:
        return letter + prime
    # As text, a comma leaves no gap in any of the formats.
    parts = [_commands(part, r"\text{%s}") for part in subscripts]
    subscript = r"\text{,}".join(parts).replace(r"}\text{", "")
    return f"{{{letter}{prime}}}_{{{subscript}}}" if prime else f"{letter}_{{{subscript}}}"
