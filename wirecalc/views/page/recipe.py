"""How a figure was made, so that a slider can have it made again for another case."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...core.cases.sheet import Sheet
from .blocks import Block

Made = Sequence[Block] | bytes  # A map cannot be said in blocks, and comes as a PNG file.


class Recipe(NamedTuple):
    sheet: Sheet
    lang: str
    make: Callable[[Sheet], Made]
