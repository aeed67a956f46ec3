"""Whether something that a table holds, and that was not used, looks as if it should have been."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from ...core.values.hints import either
from ...core.values.inputs import Input
from ...core.values.language import LANGUAGES, say, tr
from ...core.values.names import fold, meant, spelt
from ...core.values.numerals import split_number
from ...core.values.units import measured_by
from .cells import is_blank, is_number
from .headings import Heading, Headings, clean, suits, words

LOADS = ("kN", "kN/m", "kNm")
_LOAD_WORDS = re.compile(
    r"last\b|laster|load|kraft|force|forskyd|shear|moment|udnyt|utili[sz]|bæreevne|capacit|\b[usa]ls\b"
)
# Words that place or name a joint, in English and Danish.
_NAMING = """joint wall element storey story floor level block building column beam slab number name type case line
revision drawing grid from samling samlingens fuge vægge etage kote blok bygning søjle bjælke plade nummer navn linje
tegning modul position with each hvert note notes"""
_FACTOR = re.compile(r"(?:[=×*·]|\b(?:med|by|fa[ck]tor)) ?\d[.,]\d|\d ?%")
_SIZED = re.compile(r"[ØøYKC] ?\d+(?:/\d+)?")


def holds_number(cell: Any) -> bool:
    if isinstance(cell, str) and re.match(r"\d+\. ?[a-z]{3}", cell):  # 1. sal
        return False
    return is_number(cell) or (isinstance(cell, str) and bool(_SIZED.fullmatch(cell.strip())))


def resembles(heading: Heading, inputs: Mapping[str, Input]) -> list[str]:
    """The inputs that a heading is nearest to: by symbol, by spelling, or by the words of their meanings."""
    if names := list(heading.inputs) or [
        n for word in words(heading.name) if len(word) > 1 for n in meant(word, inputs)
    ]:
        return names
    folded = {fold(name).lower(): name for name in inputs}
    if close := get_close_matches(fold(heading.name).lower(), folded, n=1, cutoff=0.75):
        return [folded[close[0]]]
    own = {word for word in re.findall(r"\w{4,}", heading.name.lower()) if word not in _NAMING.split()}
    shared = {}
    for name, i in inputs.items():
        meaning = re.findall(r"\w{4,}", " ".join(tr(i.meaning, lang) for lang in LANGUAGES).lower())
        if not heading.unit or suits(heading.unit, i):
            shared[name] = sum(any(word in other or word.endswith(other) for other in meaning) for word in own)
    best = [name for name, count in shared.items() if count and count == max(shared.values())]
    return [name for name in best if ("box" in name) == ("box" in fold(heading.name.lower()))] or best


def about_column(title: Any, cells: Sequence[Any], headings: Headings, is_first: bool, known: Collection[str]) -> str:
    """What an unused column with these cells looks like, as the end of a sentence, or "" if it looks harmless.

    `known` are the inputs that have a column or a common value.
    """
    heading, inputs = headings(title), headings.calculation.inputs
    numeric, near = any(map(holds_number, cells)), resembles(heading, inputs)
    units = {heading.unit, *(split_number(cell)[3] for cell in cells[:50] if isinstance(cell, str))}
    kinds = {kind.unit for kind in map(measured_by, units) if kind}
    if not numeric:  # a choice with a misspelt heading, or "double" under "Boxes"
        near = [name for name in near if name not in known]
        return say("It looks like {names}.", names=either(near[:3])) if near and not is_first else ""
    if result := headings.result(heading.name):
        return say("{name} is a result, and the table's value is not checked.", name=result)
    if not heading.inputs and (other := headings.relative(heading.name)):
        return say("It is an input of {calculation}.", calculation=other)
    if near:
        return say("It looks like {names}.", names=either(near[:3]))
    if kinds & set(LOADS) or _LOAD_WORDS.search(heading.name.lower()):
        return say("It looks like a load or a capacity.")
    symbolic = re.fullmatch(r"\w{1,5}_\S+", heading.name) or spelt(heading.name) != heading.name
    named = set(re.split(r"[\W_]+", heading.name.lower())) & {*_NAMING.split(), "nr", "no", "id", "væg", "sag"}
    if (
        "MPa" in kinds
        or (not named and (symbolic or (len(heading.name) < 3 and kinds)))
        or not (heading.name or is_first)
    ):
        return say("It may be an input.")
    return ""


def about_remark(cells: Sequence[Any], headings: Headings, known: Collection[str]) -> str:
    """The same for a row that is no case."""
    text = " ".join(clean(cell) for cell in cells if not is_blank(cell))
    is_factor = _LOAD_WORDS.search(text.lower()) and _FACTOR.search(text)
    if is_factor or (re.search(r"\d ?[kM]N|\[[kM]N", text) and re.search(r"\d", text)):
        return say("It looks like a load or a capacity.")
    parts = re.sub(r"\[.*?\]", " ", text.replace(":", " = "))
    for word, sign in re.findall(r"(\S+?) *(=| ) *[ØYKC]?[-−]?\d", parts):
        names = meant(word.strip("(,"), headings.calculation.inputs)
        if (sign == "=" or len(word) > 1 or text.startswith(word)) and (names := [n for n in names if n not in known]):
            return say("It looks like {names}.", names=either(names))
    return ""


def remarks_with_inputs(cells: Sequence[Any], headings: Headings) -> set[str]:
    """The texts in a column of remarks that give a load, or an input with an equals sign."""
    texts = {clean(cell) for cell in cells if isinstance(cell, str) and re.search(r"=|[kM]N", cell)}
    return {text for text in texts if about_remark([text], headings, ())}
