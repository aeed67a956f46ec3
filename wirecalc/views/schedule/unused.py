"""Whether something that a table holds, and that was not used, looks as if it should have been."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches

from ...core.values.hints import either
from ...core.values.inputs import Input
from ...core.values.language import LANGUAGES, say, tr
from ...core.values.names import fold, meant, spelt
from ...core.values.numerals import split_number
from ...core.values.units import measured_by
from .cells import Cell, is_blank, is_number
from .headings import Heading, Headings, clean, suits, words

LOADS = ("kN", "kN/m", "kNm")
_LOAD_WORDS = re.compile(
    r"last\b|laster|load|kraft|force|forskyd|shear|moment|udnyt|utili[sz]|bæreevne|capacit|\b[usa]ls\b"
)
# These words place or name a joint, in English and Danish.
_NAMING = """joint wall element storey story floor level block building column beam slab number name type case line
revision drawing grid from samling samlingens fuge vægge etage kote blok bygning søjle bjælke plade nummer navn linje
tegning modul position with each hvert note notes"""
_SHORT_NAMING = ("nr", "no", "id", "væg", "sag")
_FACTOR = re.compile(r"(?:[=×*·]|\b(?:med|by|fa[ck]tor)) ?\d[.,]\d|\d ?%")
_SIZED = re.compile(r"[ØøYKC] ?\d+(?:/\d+)?")  # This is a bar such as Y12, or a concrete such as C30/37.
_ORDINAL = re.compile(r"\d+\. ?[a-z]{3}")  # This is a storey such as "1. sal".


def holds_number(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return is_number(cell)
    if _ORDINAL.match(cell):
        return False
    return is_number(cell) or bool(_SIZED.fullmatch(cell.strip()))


def resembles(heading: Heading, inputs: Mapping[str, Input]) -> list[str]:
    """The inputs that a heading is nearest to: by symbol, by spelling, or by the words of their meanings."""
    return (
        list(heading.inputs)
        or _near_by_symbol(heading, inputs)
        or _near_by_spelling(heading, inputs)
        or _near_by_meaning(heading, inputs)
    )


def _near_by_symbol(heading: Heading, inputs: Mapping[str, Input]) -> list[str]:
    return [name for word in words(heading.name) if len(word) > 1 for name in meant(word, inputs)]


def _near_by_spelling(heading: Heading, inputs: Mapping[str, Input]) -> list[str]:
    folded = {fold(name).lower(): name for name in inputs}
    return [folded[close] for close in get_close_matches(fold(heading.name).lower(), folded, n=1, cutoff=0.75)]


def _near_by_meaning(heading: Heading, inputs: Mapping[str, Input]) -> list[str]:
    own = set(_long_words(heading.name)) - set(_NAMING.split())
    shared = {}
    for name, definition in inputs.items():
        if not heading.unit or suits(heading.unit, definition):
            meaning = _long_words(" ".join(tr(definition.meaning, lang) for lang in LANGUAGES))
            found = [word for word in own if any(word in other or word.endswith(other) for other in meaning)]
            shared[name] = len(found)
    best = [name for name, count in shared.items() if count and count == max(shared.values())]
    mentions_box = "box" in fold(heading.name.lower())
    return [name for name in best if ("box" in name) == mentions_box] or best


def _long_words(text: str) -> list[str]:
    return re.findall(r"\w{4,}", text.lower())


def about_column(
    title: Cell, cells: Sequence[Cell], headings: Headings, known: Collection[str], *, is_first: bool
) -> str:
    """What an unused column with these cells looks like, as the end of a sentence, or "" if it looks harmless.

    `known` are the inputs that have a column or a common value.
    """
    heading = headings(title)
    near = resembles(heading, headings.calculation.inputs)
    if not any(map(holds_number, cells)):
        # It may still be a choice with a misspelt heading, or "double" under "Boxes".
        near = [name for name in near if name not in known]
        return say("It looks like {names}.", names=either(near[:3])) if near and not is_first else ""
    if result := headings.result(heading.name):
        return say("{name} is a result, and the table's value is not checked.", name=result)
    if not heading.inputs:
        other = headings.relative(heading.name)
        if other:
            return say("It is an input of {calculation}.", calculation=other)
    if near:
        return say("It looks like {names}.", names=either(near[:3]))
    units = _units(heading, cells)
    if units & set(LOADS) or _LOAD_WORDS.search(heading.name.lower()):
        return say("It looks like a load or a capacity.")
    lacks_heading = not heading.name and not is_first
    if "MPa" in units or _looks_like_symbol(heading.name, units) or lacks_heading:
        return say("It may be an input.")
    return ""


def _units(heading: Heading, cells: Sequence[Cell]) -> set[str]:
    """Our own unit for each kind of quantity that the heading or the first cells show."""
    written = {heading.unit, *(split_number(cell)[3] for cell in cells[:50] if isinstance(cell, str))}
    return {kind.unit for kind in map(measured_by, written) if kind}


def _looks_like_symbol(name: str, units: Collection[str]) -> bool:
    """A symbol has a subscript or a Greek letter, or is very short and has a unit."""
    if set(re.split(r"[\W_]+", name.lower())) & {*_NAMING.split(), *_SHORT_NAMING}:
        return False
    if re.fullmatch(r"\w{1,5}_\S+", name) or spelt(name) != name:
        return True
    return len(name) < 3 and bool(units)


def about_remark(cells: Sequence[Cell], headings: Headings, known: Collection[str]) -> str:
    """What a row that is no case looks like, as the end of a sentence, or "" if it looks harmless."""
    text = " ".join(clean(cell) for cell in cells if not is_blank(cell))
    gives_factor = _LOAD_WORDS.search(text.lower()) and _FACTOR.search(text)
    gives_load = re.search(r"\d ?[kM]N|\[[kM]N", text) and re.search(r"\d", text)
    if gives_factor or gives_load:
        return say("It looks like a load or a capacity.")
    without_units = re.sub(r"\[.*?\]", " ", text.replace(":", " = "))
    for word, sign in re.findall(r"(\S+?) *(=| ) *[ØYKC]?[-−]?\d", without_units):
        # A single letter before a number, in the middle of a sentence, is seldom a symbol.
        if sign == "=" or len(word) > 1 or text.startswith(word):
            names = [name for name in meant(word.strip("(,"), headings.calculation.inputs) if name not in known]
            if names:
                return say("It looks like {names}.", names=either(names))
    return ""


def remarks_with_inputs(cells: Sequence[Cell], headings: Headings) -> set[str]:
    """The texts in a column of remarks that give a load, or an input with an equals sign."""
    texts = {clean(cell) for cell in cells if isinstance(cell, str) and re.search(r"=|[kM]N", cell)}
    return {text for text in texts if about_remark([text], headings, known=())}
