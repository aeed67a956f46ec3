"""What a column's heading says: a name, a unit, and perhaps an input."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ...core.cases.calculation import Calculation
from ...core.values.errors import InputError, quoted
from ...core.values.hints import suggestion
from ...core.values.inputs import Choice, Input
from ...core.values.kinds import COUNT, RATIO
from ...core.values.language import say
from ...core.values.names import fold, meant
from ...core.values.units import measured_by
from ..page.reference import plans

NO_UNIT = ("-", "–", "1")
NOT_AN_INPUT = ("", "-", "none", "not an input")


class Heading(NamedTuple):
    name: str
    unit: str
    inputs: tuple[str, ...] = ()  # more than one if it is ambiguous
    loose: bool = False  # the symbol stands among other words
    settled: bool = False  # by the user


def clean(cell: Any) -> str:
    return " ".join(str("" if cell is None else cell).replace("\ufeff", "").replace("\u200b", "").split())[:200]


@lru_cache(maxsize=1024)
def parse(text: str) -> tuple[str, str]:
    """The name and unit in "h [m]", "h (m)", "h, m", "h in m" or "h/m"."""
    brackets = [*re.finditer(r"\[(.*?)\]", text)] or [
        match for match in re.finditer(r"\((.*?)\)", text) if match[1] in NO_UNIT or measured_by(match[1].strip())
    ]
    if brackets:
        match = brackets[-1]
        name, unit = f"{text[: match.start()]} {text[match.end() :]}", match[1].strip()
        return " ".join(name.split()), "" if unit in NO_UNIT else unit
    bare = re.fullmatch(r"(.+?),?(?: in| i)? (\S+)", text)
    if not (bare and measured_by(bare[2])):
        bare = re.fullmatch(r"([^/]+?) ?/ ?(\S+)|(.+)_(mm|mm2|m|MPa|kN|kNm)", text)
    name, unit = [part for part in bare.groups() if part] if bare else (text, "")
    return (name, unit) if measured_by(unit) else (text, "")


def suits(unit: str, definition: Input) -> bool:
    return measured_by(unit) is (RATIO if definition.kind is COUNT else definition.kind)


def words(name: str) -> list[str]:
    return [word for word in (part.strip(",.:;") for part in re.split(r"[\s()=]+", name)) if word]


class Headings:
    """`settled` maps a heading to the input that the user says it is, or to None."""

    def __init__(self, calculation: Calculation, settled: Mapping[str, str | None]) -> None:
        self.calculation, self.settled = calculation, dict[str, Heading]()
        for title, target in settled.items():
            name, unit = parse(clean(target))
            names = () if name.lower() in NOT_AN_INPUT else tuple(meant(name, calculation.inputs))
            if len(names) != 1 and name.lower() not in NOT_AN_INPUT:
                hint = suggestion(name, calculation.inputs)
                cause = say("{calculation} has no such input.{hint}", calculation=calculation.name, hint=hint)
                raise InputError({f"{title}={target}": cause})
            self.settled[clean(title)] = Heading(name, unit, names, settled=True)
        self.read = lru_cache(maxsize=1024)(self._read)
        self._met: set[str] = set()

    def __call__(self, cell: Any, place: int | None = None) -> Heading:
        """A column whose heading says nothing, or the same as another's, is settled by its place, as "#6"."""
        text = clean(cell) if isinstance(cell, str) else ""
        keys = [] if place is None else [f"#{place + 1}"]
        for key in self.settled and (*keys, text, parse(text)[0]):
            if own := self.settled.get(key) or self._by_any_case(key):
                self._met.add(key.lower())
                return own._replace(unit=parse(text)[1] or own.unit)
        return self.read(text)

    def score(self, cells: Sequence[Any]) -> int:
        return len({heading.inputs for heading in map(self, cells) if heading.inputs})

    def check_all_were_met(self, titles: Sequence[Any]) -> None:
        known = [clean(title) for title in titles]
        if unmet := [title for title in self.settled if title.lower() not in self._met]:
            raise InputError(
                {quoted(t): say("the table has no such heading.{hint}", hint=suggestion(t, known)) for t in unmet}
            )

    def result(self, name: str) -> str:
        """The result of this calculation that has this symbol, or ""."""
        steps = (step for plan in plans(self.calculation, briefly=True) for step in plan.steps)
        return next((step for step in steps if fold(step) == fold(name) and step not in self.calculation.inputs), "")

    def relative(self, name: str) -> str:
        """Another calculation of the method that has this input, or ""."""
        return next((other.name for other in self.calculation.relatives() if meant(name, other.inputs)), "")

    def _by_any_case(self, key: str) -> Heading | None:
        alike = (own for title, own in self.settled.items() if title.lower() == key.lower())
        return next(alike, None) if len(parse(key)[0]) > 1 else None

    def _read(self, text: str) -> Heading:
        inputs = self.calculation.inputs
        if not any(map(str.isalpha, text)):
            return Heading(text, "")
        if whole := meant(text, inputs):
            return Heading(text, "", tuple(whole))
        name, unit = parse(text)

        def fitting(names: Sequence[str], needs_unit: bool) -> tuple[str, ...]:
            """V_Ed [kN] is not v_Ed, and neither is Block D a diameter."""
            return tuple(
                n
                for n in names
                if (suits(unit, inputs[n]) if unit else not needs_unit or isinstance(inputs[n], Choice))
            )

        names = meant(name, inputs)
        if names and fold(names[0]) == fold(name):
            return Heading(name, unit, tuple(names))
        if len(name) == 1 and name.swapcase() in inputs and not self.result(name) and not self.relative(name):
            return Heading(name, unit, fitting([name.swapcase()], not inputs[name.swapcase()].required))
        if names:
            return Heading(name, unit, fitting(names, False))
        spellings = {fold(n).lower() for n in inputs}
        symbols = {word: meant(word, inputs) for word in words(name) if fold(word).lower() in spellings}
        symbols = {word: found for word, found in symbols.items() if found}
        others = "".join(word for word in words(name) if word not in symbols)
        if len(symbols) == 1 and re.fullmatch(r"[^\W\d_]*", re.sub("[-']", "", others)):
            ((word, found),) = symbols.items()
            return Heading(name, unit, fitting(found, len(word) == 1), loose=True)
        return Heading(name, unit)


def settled_by(words: Sequence[str]) -> dict[str, str | None]:
    """From texts such as "Antal bokse=n_box"."""
    if bad := [word for word in words if "=" not in word]:
        raise InputError({quoted(word): say('expected --column "HEADING=input".') for word in bad})
    pairs = list(dict.fromkeys((clean(title), name.strip()) for title, _, name in (w.rpartition("=") for w in words)))
    if twice := [title for title, _ in pairs if sum(title == other for other, _ in pairs) > 1]:
        raise InputError({quoted(title): say("is given twice.") for title in twice})
    return dict(pairs)
