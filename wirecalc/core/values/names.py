"""Inputs as people name them: by a symbol as it is printed or typed, or by its meaning in either language."""

import re
from collections.abc import Mapping
from functools import lru_cache

from .inputs import Input
from .language import LANGUAGES, as_python, tr

_SMALL = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon"
_SMALL += " phi chi psi omega"
GREEK = dict(zip(_SMALL.split(), "αβγδεζηθικλμνξοπρστυϕχψω", strict=True))
GREEK |= {name.title(): letter.upper() for name, letter in GREEK.items()}
_SPELT = {ord(as_python(letter)): name for name, letter in GREEK.items()}
_LETTERS = _SPELT | str.maketrans(dict.fromkeys("øØ⌀∅", "phi") | dict.fromkeys(" _,.{}$\\`"))


def spelt(text: str) -> str:
    """The text with the name of each Greek letter in its place."""
    return as_python(text).translate(_SPELT)


@lru_cache(maxsize=1024)
def fold(text: str) -> str:
    """A spelling that is the same for fck, f_c,k and f_{ck}, and for γc and gamma_c."""
    folded = as_python(text).translate(_LETTERS)
    return folded.replace("varphi", "phi").replace("boks", "box").replace("maks", "max")


def meant(text: str, inputs: Mapping[str, Input]) -> list[str]:
    """The inputs that a name can mean. Letter case is free, except in a lone letter: H is not h."""
    if text in inputs:
        return [text]
    folded = fold(text)
    return (
        [name for name in inputs if fold(name) == folded]
        or [name for name in inputs if len(folded) > 1 and fold(name).lower() == folded.lower()]
        or [name for name, i in inputs.items() if len(folded) > 3 and fold(text.lower()) in _meanings(i)]
    )


@lru_cache(maxsize=1024)
def _meanings(definition: Input) -> set[str]:
    """Its meaning in each language, both whole and without what follows a comma."""
    texts = [tr(definition.meaning, lang).lower() for lang in LANGUAGES]
    return {fold(part) for text in texts for part in (text, re.split("[,;:]", text)[0])}


def twins(inputs: Mapping[str, Input]) -> dict[str, list[str]]:
    """For each load whose name differs from another's only in letter case, as v_Ed and V_Ed do, them both."""
    by_spelling: dict[str, list[str]] = {}
    for name, definition in inputs.items():
        if len(name) > 1 and definition.role == "load":
            by_spelling.setdefault(name.lower(), []).append(name)
    return {name: names for names in by_spelling.values() if len(names) > 1 for name in names}
