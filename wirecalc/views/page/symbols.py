"""A name as a symbol: f_ck_u is f with the subscript ck,u."""

from functools import cache

from ...core.names import GREEK

GREEK_NAMES = {letter: name for name, letter in GREEK.items()}


def _split(symbol: str) -> tuple[str, str, list[str]]:
    head, *subscripts = symbol.rstrip("_").split("_")
    return head.rstrip("'"), "'" * head.count("'"), subscripts


@cache
def as_text(symbol: str) -> tuple[str, str]:
    """The letter and its subscript."""
    head, prime, subscripts = _split(symbol)
    return GREEK.get(head, head) + prime.replace("'", "′"), ",".join(GREEK.get(s, s) for s in subscripts)


@cache
def as_latex(symbol: str) -> str:
    head, prime, subscripts = _split(symbol)
    letter = f"\\{head}" if head in GREEK else head if len(head) == 1 else rf"\mathrm{{{head}}}"
    if not subscripts:
        return letter + prime
    # As text, a comma leaves no gap in any of the formats.
    parts = [f"\\{s}" if s in GREEK else rf"\text{{{s}}}" for s in subscripts]
    subscript = r"\text{,}".join(parts).replace(r"}\text{", "")
    return f"{{{letter}{prime}}}_{{{subscript}}}" if prime else f"{letter}_{{{subscript}}}"
