"""What a column's heading says: a name, a unit, and perhaps an input."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...core.cases.calculation import Calculation
from ...core.values.errors import InputError, quoted
from ...core.values.hints import suggestion
from ...core.values.inputs import Choice, Input
from ...core.values.kinds import COUNT, RATIO
from ...core.values.language import say
from ...core.values.names import fold, meant
from ...core.values.units import measured_by
from ..page.reference import plans
from .cells import Cell

NO_UNIT = ("-", "–", "1")
NOT_AN_INPUT = ("", "-", "none", "not an input")

_UNIT_WITHOUT_BRACKETS = (
    re.compile(r"(.+?),?(?: in| i)? (\S+)"),  # This reads "h m", "h, m", "h in m" and the Danish "h i m".
    re.compile(r"([^/]+?) ?/ ?(\S+)|(.+)_(mm|mm2|m|MPa|kN|kNm)"),  # This reads "h/m" and "h_m".
)


class Heading(NamedTuple):
    name: str
    unit: str
    inputs: tuple[str, ...] = ()  # There is more than one if the heading is ambiguous.
    loose: bool = False  # The symbol stands among other words.
    settled: bool = False  # The user has said what it is.


def clean(cell: Cell) -> str:
    """The cell as one line of text, without invisible characters, and no longer than a heading can be."""
    text = "" if cell is None else str(cell)
    visible = text.replace("\ufeff", "").replace("\u200b", "")
    return " ".join(visible.split())[:200]


@lru_cache(maxsize=1024)
def parse(text: str) -> tuple[str, str]:
    """The name and unit in "h [m]", "h (m)", "h, m", "h in m" or "h/m"."""
    if bracket := _bracket_with_unit(text):
        name = f"{text[: bracket.start()]} {text[bracket.end() :]}"
        unit = bracket[1].strip()
        return " ".join(name.split()), "" if unit in NO_UNIT else unit
    for pattern in _UNIT_WITHOUT_BRACKETS:
        if match := pattern.fullmatch(text):
            name, unit = [part for part in match.groups() if part]
            if measured_by(unit):
                return name, unit
    return text, ""


def _bracket_with_unit(text: str) -> re.Match[str] | None:
    """Square brackets always hold a unit. Round ones may as well hold a symbol or a remark."""
    brackets = list(re.finditer(r"\[(.*?)\]", text))
    if not brackets:
        rounded = re.finditer(r"\((.*?)\)", text)
        brackets = [match for match in rounded if match[1] in NO_UNIT or measured_by(match[1].strip())]
    return brackets[-1] if brackets else None


def suits(unit: str, definition: Input) -> bool:
    """Whether the unit measures what the input is. A count's unit, such as "stk.", measures a ratio."""
    kind = RATIO if definition.kind is COUNT else definition.kind
    return measured_by(unit) is kind


def words(name: str) -> list[str]:
    parts = (part.strip(",.:;") for part in re.split(r"[\s()=]+", name))
    return [part for part in parts if part]


class Headings:
    """Reads cells as headings of one calculation's inputs.

    `settled` maps a heading to the input that the user says it is, or to None.
    """

    def __init__(self, calculation: Calculation, settled: Mapping[str, str | None]) -> None:
        self.calculation = calculation
        self.settled = {clean(title): self._settle(title, target) for title, target in settled.items()}
        self.read = lru_cache(maxsize=1024)(self._read)
        self._met: set[str] = set()  # These settled headings have been seen in the table.

    def __call__(self, cell: Cell, place: int | None = None) -> Heading:
        """A column whose heading says nothing, or the same as another's, is settled by its place, as "#6"."""
        text = clean(cell) if isinstance(cell, str) else ""
        if self.settled:
            name, unit = parse(text)
            keys = [text, name] if place is None else [f"#{place + 1}", text, name]
            for key in keys:
                if heading := self._settled_as(key):
                    self._met.add(key.lower())
                    return heading._replace(unit=unit or heading.unit)
        return self.read(text)

    def score(self, cells: Sequence[Cell]) -> int:
        """How many different inputs these cells name."""
        return len({heading.inputs for heading in map(self, cells) if heading.inputs})

    def check_all_were_met(self, titles: Sequence[Cell]) -> None:
        """A heading that the user settled, and that the table does not have, is probably misspelt."""
        known = [clean(title) for title in titles]
        problems = {
            quoted(title): say("the table has no such heading.{hint}", hint=suggestion(title, known))
            for title in self.settled
            if title.lower() not in self._met
        }
        if problems:
            raise InputError(problems)

    def result(self, name: str) -> str:
        """The result of this calculation that has this symbol, or ""."""
        for plan in plans(self.calculation, briefly=True):
            for step in plan.steps:
                if fold(step) == fold(name) and step not in self.calculation.inputs:
                    return step
        return ""

    def relative(self, name: str) -> str:
        """Another calculation of the method that has this input, or ""."""
        for other in self.calculation.relatives():
            if meant(name, other.inputs):
                return other.name
        return ""

    def _settle(self, title: str, target: str | None) -> Heading:
        name, unit = parse(clean(target))
        if name.lower() in NOT_AN_INPUT:
            return Heading(name, unit, settled=True)
        names = meant(name, self.calculation.inputs)
        if len(names) != 1:
            hint = suggestion(name, self.calculation.inputs)
            cause = say("{calculation} has no such input.{hint}", calculation=self.calculation.name, hint=hint)
            raise InputError({f"{title}={target}": cause})
        return Heading(name, unit, tuple(names), settled=True)

    def _settled_as(self, key: str) -> Heading | None:
        """Letter case is free, except in a name of one letter, where it tells H from h."""
        if key in self.settled:
            return self.settled[key]
        name, _ = parse(key)
        if len(name) > 1:
            for title, heading in self.settled.items():
                if title.lower() == key.lower():
                    return heading
        return None

    def _read(self, text: str) -> Heading:
        """The surest reading comes first. The less sure ones must have a unit that fits."""
        inputs = self.calculation.inputs
        if not any(map(str.isalpha, text)):
            return Heading(text, "")
        if whole := meant(text, inputs):
            return Heading(text, "", tuple(whole))
        name, unit = parse(text)
        names = meant(name, inputs)
        if names and fold(names[0]) == fold(name):
            return Heading(name, unit, tuple(names))
        if self._is_letter_in_wrong_case(name):
            letter = name.swapcase()
            return Heading(name, unit, self._fitting([letter], unit, needs_unit=not inputs[letter].required))
        if names:
            return Heading(name, unit, self._fitting(names, unit, needs_unit=False))
        if symbol := self._symbol_among_words(name):
            fitting = self._fitting(meant(symbol, inputs), unit, needs_unit=len(symbol) == 1)
            return Heading(name, unit, fitting, loose=True)
        return Heading(name, unit)

    def _is_letter_in_wrong_case(self, name: str) -> bool:
        """It is not, if the letter as it is written means something else in the method."""
        if len(name) != 1 or name.swapcase() not in self.calculation.inputs:
            return False
        return not self.result(name) and not self.relative(name)

    def _symbol_among_words(self, name: str) -> str:
        """The one word that is an input's symbol, if the others are plain words, or else ""."""
        inputs = self.calculation.inputs
        spellings = {fold(symbol).lower() for symbol in inputs}
        symbols = {word for word in words(name) if fold(word).lower() in spellings and meant(word, inputs)}
        others = "".join(word for word in words(name) if word not in symbols)
        are_plain = re.fullmatch(r"[^\W\d_]*", re.sub("[-']", "", others))
        return symbols.pop() if len(symbols) == 1 and are_plain else ""

    def _fitting(self, names: Sequence[str], unit: str, *, needs_unit: bool) -> tuple[str, ...]:
        """The inputs that the unit allows. V_Ed [kN] is not v_Ed, and neither is Block D a diameter."""
        inputs = self.calculation.inputs
        if unit:
            return tuple(name for name in names if suits(unit, inputs[name]))
        if needs_unit:
            return tuple(name for name in names if isinstance(inputs[name], Choice))
        return tuple(names)


def settled_by(words: Sequence[str]) -> dict[str, str | None]:
    """The headings that are settled by texts such as "Antal bokse=n_box"."""
    if bad := [word for word in words if "=" not in word]:
        raise InputError({quoted(word): say('expected --column "HEADING=input".') for word in bad})
    pairs: list[tuple[str, str]] = []
    for word in words:
        title, _, name = word.rpartition("=")
        pair = (clean(title), name.strip())
        if pair not in pairs:  # To say the same thing twice does no harm.
            pairs.append(pair)
    counts = Counter(title for title, _ in pairs)
    if twice := [title for title, count in counts.items() if count > 1]:
        raise InputError({quoted(title): say("is given twice.") for title in twice})
    return dict(pairs)
