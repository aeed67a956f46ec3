"""The positions of a slider. The browser knows only their numbers, so every value is read and written here."""

from typing import NamedTuple

from ...core.cases.definition import Typed
from ...core.cases.sheet import Sheet
from ...core.values.bare import Value
from ...core.values.combinations import Combinations
from ...core.values.errors import InputError
from ...core.values.inputs import Choice, Input
from ...core.values.language import local, tr
from ...core.values.numerals import with_unit, write_number
from ..page.blocks import Text
from ..studies.grid import read_axes

MOST_POSITIONS = 2000


class Slider(NamedTuple):
    definition: Input
    values: list[Value]  # These are bare, or the options of a choice.
    start: int

    def title(self, lang: str) -> Text:
        return Text(tr(self.definition.meaning, lang))

    def readings(self, lang: str) -> list[str]:
        """What each position says."""
        definition = self.definition
        if isinstance(definition, Choice):
            return [tr(definition.options[option], lang) for option in self.values]
        numbers = (write_number(value / definition.kind.factor, 6) for value in self.values)
        return [local(with_unit(number, definition.kind.unit), lang) for number in numbers]

    def symbol(self) -> Text:
        return Text("" if isinstance(self.definition, Choice) else f"`{self.definition.name}` = ")


def sliders_of(sheet: Sheet, inputs: Typed) -> dict[str, Slider]:
    """Each starts at the sheet's own value, which is added to its values if it is not among them."""
    if not inputs:
        raise InputError({"inputs": "name at least one input for a slider, with a list of its values."})
    return {name: _slider(sheet, name, axis.tolist()) for name, axis in read_axes(sheet.calculation, inputs).items()}


def _slider(sheet: Sheet, name: str, listed: list[Value]) -> Slider:
    definition = sheet.calculation.inputs[name]
    own = sheet.given.get(name, sheet.values.get(name))
    if isinstance(own, Combinations):
        raise InputError({name: "has several combinations, and a slider has one value. Give the sheet one first."})
    if own is None or (name not in sheet.given and name in sheet.plan.steps):
        raise InputError({name: f"has no value to start from. Give it one first, with .replace({name}=...)."})
    if name in sheet.plan.unused:
        raise InputError({name: "this case does not use it, so varying it changes nothing."})
    if isinstance(definition, Choice):
        values = list(dict.fromkeys([*listed, own]))
        return Slider(definition, values, values.index(own))
    if wrong := [number for number in listed if not definition.possible(number)]:
        shown = with_unit(f"{wrong[0]:g}", definition.kind.unit)
        raise InputError({name: f"{shown} is impossible; expected {definition.expected}."})
    if len(listed) > MOST_POSITIONS:
        raise InputError({name: f"has {len(listed)} values, and a slider takes at most {MOST_POSITIONS}."})
    # Steps of 0.1 do not add up exactly, and must still meet the sheet's value.
    by_digits = {f"{value:.10g}": value for value in (*map(definition.kind.bare, listed), own)}
    values = sorted(by_digits.values())
    return Slider(definition, values, values.index(own))
