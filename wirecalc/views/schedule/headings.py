"""What a column's heading says: a name, a unit, and perhaps an input."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from ...core.cases.calculation import Calculation
from ...core.values.errors import InputError, quoted
from ...core.values.hints import suggestion
from ...core.values.inputs import Choice, Input
from ...core.values.kinds import COUNT, PLAIN, RATIO
from ...core.values.language import say
from ...core.values.names import fold, meant
from ...core.values.units import measured_by
from ..page.reference import plans
from . import vocabulary
from .cells import Cell

NO_UNIT = ("-", "–", "1")
DISMISSED = "-"
ROLES = {"name": "name", "navn": "name", "combination": "combination", "kombination": "combination", "type": "type"}
ROLES |= {"place": "place", "placering": "place"}
ROLES |= dict.fromkeys(["", "-", "none", "not an input"], DISMISSED)

_UNIT_WITHOUT_BRACKETS = (
    re.compile(r"(.+?),?(?: in| i)? (\S+)"),  # This reads "h m", "h, m", "h in m" and the Danish "h i m".
    re.compile(r"([^/]+?) ?/ ?(\S+)|(.+)_(mm|mm2|m|MPa|kN|kNm)"),  # This reads "h/m" and "h_m".
)


class Remembered(str):
    """An answer that was given for an earlier table, and so for what that one held."""


class Heading(NamedTuple):
    name: str
    unit: str
    inputs: tuple[str, ...] = ()  # There is more than one if the heading is ambiguous.
    by: Literal["", "user", "symbol", "word", "loose symbol", "other case"] = ""  # This is what says so.
    role: str = ""  # A column that is no input may have one of ROLES, or one of those in lang/headings.toml.
    combination: str = ""  # This names the column among several of one load.

    @property
    def settled(self) -> bool:
        return self.by == "user"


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
    measured = measured_by(unit)
    return measured is kind or bool(measured and measured.dimension == kind.dimension != PLAIN)


def words(name: str) -> list[str]:
    parts = (part.strip(",.:;") for part in re.split(r"[\s()=]+", name))
    return [part for part in parts if part]


class Headings:
    """Reads cells as headings of one calculation's inputs.

    `settled` maps a heading to what the user says it is: an input, one of ROLES, or None.
    """

    def __init__(self, calculation: Calculation, settled: Mapping[str, str | None]) -> None:
        self.calculation = calculation
        self.answers = {clean(title): target for title, target in settled.items()}
        self.settled = {title: self._settle(title, target) for title, target in self.answers.items()}
        self.read = lru_cache(maxsize=1024)(self._read)
        self.remarks: list[str] = []  # These have been dismissed with their column, and are remembered one by one.
        self.met: dict[str, str] = {}  # Each settled heading that the table has, with the key to remember it by.

    def __call__(self, cell: Cell, place: int | None = None) -> Heading:
        """A column whose heading says nothing, or the same as another's, is settled by its place, as "#6"."""
        text = clean(cell) if isinstance(cell, str) else ""
        if self.settled:
            name, unit = parse(text)
            # A place is remembered with its heading, so that it never settles another table's column.
            placed = [] if place is None else [f"#{place + 1}", f"#{place + 1} ({text})"]
            for key in [*placed, text, name]:
                if (title := self._settled_as(key)) is not None:
                    self.met[title] = placed[-1] if key in placed else title
                    heading = self.settled[title]
                    combination = heading.combination or self._without_symbol(name, heading.inputs)
                    return heading._replace(name=name, unit=unit or heading.unit, combination=combination)
        return self.read(text)

    def is_dismissed(self, label: str, content: str) -> bool:
        """Whether a remark or a comment is settled. It is remembered with its content, which may change."""
        for key in (label, remembered := clean(f"{label} ({content})")):
            if (title := self._settled_as(key)) is not None:
                self.met[title] = remembered
                return True
        return False

    def covers(self, label: str, remark: str) -> bool:
        """Whether a column was dismissed with this remark in it."""
        title = self._settled_as(label) or self._settled_as(parse(label)[0])
        key = clean(f"{label} ({remark})")
        if isinstance(self.answers.get(title or ""), Remembered) and key not in self.settled:
            return False
        self.remarks.append(key)
        return True

    def score(self, cells: Sequence[Cell]) -> int:
        """How many different inputs these cells name."""
        return len({heading.inputs for heading in map(self, cells) if heading.inputs})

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
        written, _, combination = clean(target).partition(":")
        name, unit = parse(written.strip())
        if name.lower() in ROLES and name not in self.calculation.inputs:
            return Heading(name, "", by="user", role=ROLES[name.lower()])
        names = self._meant(name, parse(title)[1] or unit)
        if len(names) != 1:
            hint = suggestion(name, self.calculation.inputs)
            cause = say("{calculation} has no such input.{hint}", calculation=self.calculation.name, hint=hint)
            raise InputError({f"{title}={target}": cause})
        return Heading(name, unit, tuple(names), "user", combination=combination.strip())

    def _meant(self, name: str, unit: str) -> list[str]:
        return self.calculation.meant(name, f"1 {unit}")

    def _without_symbol(self, name: str, inputs: Sequence[str]) -> str:
        """What tells a column from the others of its load: "wind" in "V_Ed wind", and in "N_Ed wind" too."""
        symbols = {fold(symbol).lower() for symbol in inputs}
        return " ".join(word for word in name.split() if fold(word.strip("():")).lower() not in symbols) or name

    def _settled_as(self, key: str) -> str | None:
        """Letter case is free, except in a name of one letter, where it tells H from h."""
        if key in self.settled:
            return key
        name, _ = parse(key)
        if len(name) > 1:
            for title in self.settled:
                if title.lower() == key.lower():
                    return title
        return None

    def _read(self, text: str) -> Heading:
        """The surest reading comes first. The less sure ones must have a unit that fits."""
        inputs = self.calculation.inputs
        if not any(map(str.isalpha, text)):
            return Heading(text, "")
        if whole := self._meant(text, ""):
            return Heading(text, "", tuple(whole), "symbol", combination=text)
        name, unit = parse(text)
        names = self._meant(name, unit)
        if names and fold(names[0]) == fold(name):
            return Heading(name, unit, tuple(names), "symbol", combination=name)
        if (named := re.fullmatch(r"(\w{2,}) ?(?:\((.+)\)|, ?(ma(?:x|ks)|min))", name)) and self._is_load(
            named[1], unit
        ):
            combination = named[2] or named[3]
            return Heading(name, unit, tuple(self._meant(named[1], unit)), "loose symbol", combination=combination)
        if self._is_letter_in_wrong_case(name):
            letter = name.swapcase()
            return Heading(
                name, unit, self._fitting([letter], unit, needs_unit=not inputs[letter].required), "other case"
            )
        if names:
            return Heading(name, unit, self._fitting(names, unit, needs_unit=False), "symbol", combination=name)
        if names := vocabulary.inputs(name, self.calculation):
            return Heading(name, unit, self._fitting(names, unit, needs_unit=False), "word", combination=name)
        if symbol := self._symbol_among_words(name):
            fitting = self._fitting(self._meant(symbol, unit), unit, needs_unit=len(symbol) == 1)
            if fitting:
                return Heading(name, unit, fitting, "loose symbol", combination=self._without_symbol(name, fitting))
        role, _ = vocabulary.role(text)
        return Heading(name, unit, role=role)

    def _is_load(self, symbol: str, unit: str) -> bool:
        found = [self.calculation.inputs[name] for name in self._meant(symbol, unit)]
        return len(found) == 1 and found[0].role == "load" and (not unit or suits(unit, found[0]))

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
        """The inputs that the unit allows. Block D is no diameter."""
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
