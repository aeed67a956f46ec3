"""One row of the form for each input."""

import math
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from ...core.inputs import Choice, Input, Series, Value
from ...core.items import Range
from ...core.kinds import COUNT
from ...core.language import local, tr
from ...core.numerals import supply_unit, write_exactly
from ...core.remarks import range_text
from ...core.sheet import Sheet
from ..page.blocks import Text
from ..page.html import inline


class Field:
    """`entry` is what the user has put in, or None. `changed` is called once for each thing that they do."""

    def __init__(self, definition: Input, lang: str, changed: Callable[[], None]) -> None:
        self.definition, self.lang, self.changed = definition, lang, changed
        self.caption = widgets.HTML().add_class("wirecalc-caption")
        self.row = widgets.VBox([self.caption, self._controls()]).add_class(f"wirecalc-input-{definition.name}")
        self._quiet = False
        self._describe("", "")

    def _controls(self) -> Any:
        raise NotImplementedError

    @property
    def entry(self) -> str | None:
        raise NotImplementedError

    def _set(self, value: Value | None, sheet: Sheet) -> None:
        raise NotImplementedError

    def load(self, sheet: Sheet) -> None:
        self._quietly(self._set, sheet.given.get(self.definition.name), sheet)

    def annotate(self, sheet: Sheet | None, problem: str) -> None:
        name, tested = self.definition.name, _tested(self.definition.name, sheet)
        note = (
            tr("tested for {}", self.lang).format(local(range_text(tested, sheet.plan), self.lang))
            if sheet and tested
            else ""
        )
        if problem:
            self._describe(problem, "fail")
        elif sheet and any(warning.about == name for warning in sheet.warnings):
            self._describe(f"⚠ {note or tr('see the warnings', self.lang)}", "warn")
        else:
            self._describe(tr("not used", self.lang) if sheet and name in sheet.plan.unused else note, "muted")

    def _describe(self, note: str, tone: Any) -> None:
        name = self.definition.name
        symbol = Text(name if isinstance(self.definition, Choice) else f"`{name}`", bold=True)
        texts = (symbol, Text(tr(self.definition.meaning, self.lang)), Text(note, tone, verbatim=True))
        self.caption.value = " &nbsp;".join(inline(text) for text in texts if text.text)

    def _quietly(self, action: Callable[..., None], *arguments: Any) -> None:
        """Set the widgets without that counting as something the user did."""
        self._quiet = True
        try:
            action(*arguments)
        finally:
            self._quiet = False

    def _on(self, widget: Any, action: Callable[[Any], None]) -> Any:
        def observer(change: Any) -> None:
            if not self._quiet:
                self._quietly(action, change.new)
                self.changed()

        widget.observe(observer, "value")
        return widget


class Dropdown(Field):
    definition: Choice

    def _controls(self) -> Any:
        options = [(tr(label, self.lang), option) for option, label in self.definition.options.items()]
        self._given = False
        blank = [("", "")] if self.definition.optional else []
        self.menu = self._on(widgets.Dropdown(options=blank + options), lambda _: setattr(self, "_given", True))
        return self.menu

    @property
    def entry(self) -> str | None:
        return (self.menu.value or None) if self._given else None

    def _set(self, value: Value | None, sheet: Sheet) -> None:
        self._given, self.menu.value = value is not None, value or self.definition.default or ""


class Number(Field):
    def _controls(self) -> Any:
        self._seed = ""  # what switching on starts from
        # The slider counts whole steps. Given a value between two, the browser would round it and send that back.
        self.step = 1.0
        self.switch = self._on(widgets.Checkbox(indent=False, tooltip=tr("Give this input", self.lang)), self._switched)
        self.switch.layout.visibility = "hidden" if self.definition.required else None
        self.slider = self._on(widgets.IntSlider(readout=False), self._slid)
        self.box = self._on(widgets.Text(continuous_update=False), self._typed)
        unit = widgets.Label(self.definition.kind.unit)
        if isinstance(self.definition, Series):
            return widgets.HBox([self.switch, self.box, unit]).add_class("wirecalc-series")
        return widgets.HBox([self.switch, self.slider, self.box, unit]).add_class("wirecalc-number")

    @property
    def entry(self) -> str | None:
        return supply_unit(self.box.value.strip(), self.definition.kind.unit) if self.switch.value else None

    def annotate(self, sheet: Sheet | None, problem: str) -> None:
        super().annotate(sheet, problem)
        if sheet and not self.switch.value:
            name = self.definition.name
            self.box.placeholder = self._text(sheet.values[name], 4) if sheet.usable(name) else ""
            if sheet.usable(name):
                self._quietly(self._point_at, sheet.values[name])

    def _set(self, value: Value | None, sheet: Sheet) -> None:
        definition, tested = self.definition, _tested(self.definition.name, sheet)
        self.switch.value = value is not None or definition.required
        self.box.value = self._seed = "" if value is None else self._text(value)
        if isinstance(definition, Series):
            return
        name = definition.name
        typical = abs(sheet.values.get(name, 0)) / definition.kind.factor
        high = max(2 * typical, 1.1 * tested.ends({})[1] / definition.kind.factor if tested else 0)
        high = min(high or (20 if definition.kind is COUNT else 100 if definition.kind.unit else 2), definition.at_most)
        self.step = 1 if definition.kind is COUNT else 10.0 ** math.floor(math.log10(high / 40))
        low = high / 10 if definition.at_least is None else max(definition.at_least, -high)
        first = math.ceil(low / self.step - 1e-9)
        self._place(first, first, round(high / self.step))
        if name in sheet.values:
            self._point_at(sheet.values[name])

    def _point_at(self, value: Value) -> None:
        if not isinstance(value, tuple):
            steps = round(max(-1e9, min(value / self.definition.kind.factor / self.step, 1e9)))
            self._place(self.slider.min, steps, self.slider.max)

    def _place(self, low: int, steps: int, high: int) -> None:
        # One change at a time, widest first. If the browser ever sees the value outside the ends, it clamps the
        # value and sends that back as if the user had dragged there.
        slider, low, high = self.slider, min(low, steps), max(high, steps)
        slider.min, slider.max = min(slider.min, low), max(slider.max, high)
        slider.value = steps
        slider.min, slider.max = low, high

    def _text(self, value: Value, digits: int = 12) -> str:
        numbers = value if isinstance(value, tuple) else (value,)
        texts = (write_exactly(float(f"{number / self.definition.kind.factor:.{digits}g}")) for number in numbers)
        return local("; ".join(texts), self.lang)

    def _slid(self, steps: int) -> None:
        self.box.value, self.switch.value = self._text(steps * self.step * self.definition.kind.factor), True

    def _typed(self, text: str) -> None:
        self.switch.value = bool(text.strip()) or self.definition.required
        try:
            value = self.definition.read(self.entry or "")
        except ValueError:
            return  # the calculation reports it
        # Beside the label "mm", the box must not go on saying "3,6 m".
        self.box.value = self._text(value)
        self._point_at(value)

    def _switched(self, on: bool) -> None:
        if on:
            self.box.value = self._seed or self.box.placeholder.strip("\u200b")
        else:
            self._seed, self.box.value = self.box.value, ""


def field(definition: Input, lang: str, changed: Callable[[], None]) -> Field:
    return (Dropdown if isinstance(definition, Choice) else Number)(definition, lang, changed)


def _tested(name: str, sheet: Sheet | None) -> Range | None:
    items = sheet.outcome.items if sheet else []
    return next((item for item in items if isinstance(item, Range) and item.untested and item.about == name), None)
