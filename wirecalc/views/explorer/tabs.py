"""The explorer's tabs. Each is brought up to date only while it is open."""

import secrets
from base64 import b64encode
from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import ipywidgets as widgets
import numpy as np

from ...core.inputs import Choice, Series
from ...core.kinds import COUNT
from ...core.language import tr
from ...core.sheet import Sheet
from ...core.units import quantity
from ..documents import reports
from ..page import compose, html
from ..page.blocks import Text
from ..page.drawings import picture
from .fields import Field


class Page:
    def __init__(self, title: str, content: Callable[[Sheet], str]) -> None:
        self.title, self._content, self.widget = title, content, widgets.HTML().add_class("wirecalc-page")

    def update(self, sheet: Sheet) -> None:
        self.widget.value = self._content(sheet)


def drawing(lang: str) -> Page:
    def content(sheet: Sheet) -> str:
        return html.fragment([picture(sheet, lang) or Text(tr("There is no drawing for this case.", lang), "muted")])

    page = Page(tr("Drawing", lang), content)
    page.widget.add_class("wirecalc-drawing")
    return page


def calculation(lang: str) -> Page:
    def content(sheet: Sheet) -> str:
        return html.fragment(compose.calculation(sheet, lang) + compose.basis(sheet, lang), html.mathml)

    return Page(tr("Calculation", lang), content)


def python() -> Page:
    return Page("Python", lambda sheet: f'<pre style="user-select:all;line-height:1.3">{escape(call(sheet))}</pre>')


def call(sheet: Sheet) -> str:
    """The code that makes this sheet."""
    calculation = sheet.calculation
    method, dot, _ = calculation.name.partition(".")
    lines = [f'    {name}="{calculation.inputs[name].write(value)}",' for name, value in sheet.given.items()]
    return "\n".join([*[f"from wirecalc import {method}\n"] * bool(dot), f"sheet = {calculation.name}(", *lines, ")"])


class Sweep:
    def __init__(self, lang: str, fields: Mapping[str, Field], refresh: Callable[[], None]) -> None:
        self.title, self._lang, self._fields, self._quiet = tr("Sweep", lang), lang, fields, False
        self.result = widgets.Dropdown(description=tr("Result", lang))
        self.against = widgets.Dropdown(description=tr("Against", lang))
        self.image = widgets.Image(format="png").add_class("wirecalc-chart")
        self.widget = widgets.VBox([widgets.HBox([self.result, self.against]), self.image])
        for menu in (self.result, self.against):
            menu.observe(lambda _: None if self._quiet else refresh(), "value")

    def update(self, sheet: Sheet) -> None:
        from ..studies.charts import chart

        plan, inputs = sheet.plan, sheet.calculation.inputs
        results = [name for name in dict.fromkeys([*plan.key_results, *plan.steps]) if name in plan.steps]
        numbers = [n for n, i in inputs.items() if n in plan.used and not isinstance(i, Choice | Series)]
        numbers.sort(key=lambda name: inputs[name].kind.unit != "MPa")  # a strength makes the best first chart
        self._offer(self.result, [name for name in results if name not in sheet.given])
        self._offer(self.against, numbers)
        name = self.against.value
        field: Any = self._fields[name]
        values = np.linspace(field.slider.min, field.slider.max, 161) * field.step
        values = np.unique(values.round()) if inputs[name].kind is COUNT else values
        axis = {name: quantity(values * inputs[name].kind.factor, inputs[name].kind)}
        self.image.value = chart(sheet, self.result.value, lang=self._lang, **axis)._repr_png_()

    def _offer(self, menu: Any, names: list[str]) -> None:
        if list(menu.options) != names:
            chosen, self._quiet = menu.value, True
            menu.options = names
            menu.value = chosen if chosen in names else names[0]
            self._quiet = False


class Download:
    def __init__(self, lang: str, guarded: Callable[[Callable[[Sheet], None]], None]) -> None:
        self.title, wide = tr("Report", lang), {"description_width": "8em"}
        self.title_block = {
            name: (widgets.Textarea if name == "notes" else widgets.Text)(description=tr(label, lang), style=wide)
            for name, label in reports.TITLE_BLOCK.items()
        }
        formats = [("PDF", ".pdf"), ("Word", ".docx"), ("HTML", ".html"), ("LaTeX", ".tex")]
        self.format = widgets.Dropdown(options=formats, description="Format", style=wide)
        languages = [("English", "en"), ("Dansk", "da")]
        self.language = widgets.Dropdown(options=languages, value=lang, description=tr("Language", lang), style=wide)
        self.first_page = widgets.Checkbox(description=tr("First page only", lang), style=wide)
        self.button = widgets.Button(description=tr("Download", lang), icon="download", button_style="primary")
        self.link = widgets.HTML()
        options = [*self.title_block.values(), self.format, self.language, self.first_page]
        for option in options:
            option.observe(lambda _: self.withdraw(), "value")
        self.button.on_click(lambda _: guarded(self._make))
        form = widgets.Box(options, layout={"flex_flow": "row wrap"})
        self.widget = widgets.VBox([form, widgets.HBox([self.button, self.link])])

    def update(self, sheet: Sheet) -> None:
        """A report is made only when the button is pressed."""

    def withdraw(self) -> None:
        self.link.value = ""

    def _make(self, sheet: Sheet) -> None:
        fields = {name: box.value for name, box in self.title_block.items() if box.value}
        options = {"lang": self.language.value, "first_page_only": self.first_page.value}
        content = b64encode(reports.Document(self.format.value, **options, **fields).content([("", sheet)])).decode()
        stem = "".join(c if c.isalnum() or c in "-." else "_" for c in fields.get("part", sheet.calculation.name))
        name, once = stem[:80] + self.format.value, f"sessionStorage.wirecalc{secrets.token_hex(6)}"
        # A kernel cannot start a download. An image that fails to load can click the link, and must do so only once.
        self.link.value = (
            f'<a download="{name}" href="data:application/octet-stream;base64,{content}"><u>{name}</u></a>'
            f'<img hidden src="data:," onerror="if(!{once}){{{once}=1;this.previousSibling.click()}}">'
        )
