"""A figure that follows its sliders."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from ...core.cases.record import Json
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.language import tr
from ..documents.shown import Drawn, Shown
from ..explorer import parts
from ..explorer.reopened import show_live
from ..explorer.tags import tag
from ..page import findings, html
from ..page.blocks import Picture, Text
from ..page.recipe import Made, Recipe
from .sliders import Slider, sliders_of

MOST_FIGURES = 3
_NO_FIGURE = "expected sheet.draw(), sheet.show() with the names of some steps, chart(...) or design_map(...)."


def live(*figures: object, **sliders: Any) -> "Live":
    """Put sliders beside a drawing, a chart or a few steps of a hand calculation, with the verdict.

    It works on any calculation, your own too. The arrow keys move a slider. A notebook that has not been run, and any
    export of it, has the still figure.

    Args:
        *figures: Up to three figures of one sheet: `sheet.draw()`, `sheet.show("P_u", ...)`, `chart(sheet, ...)` or
            `design_map(sheet, ...)`. A sheet stands for its drawing.
        **sliders: Inputs, each with a list of its values, as in `sweep`. A slider starts at the sheet's own value.

    Returns:
        A widget for a notebook. Its `sheet` is the case that the sliders stand at, or None if that is impossible.

    Examples:
        >>> from wirecalc import bulletin, live
        >>> from wirecalc.units import kN, m
        >>> wall = bulletin.wall.example()
        >>> figure = live(wall.draw(), wall.show("n_box"), v_Ed=[20, 40, 60] * kN / m, h=[2.4, 3, 3.6] * m)
        >>> figure.sheet["n_box"]
        11
    """
    if not 1 <= len(figures) <= MOST_FIGURES:
        raise InputError({"figures": f"give between 1 and {MOST_FIGURES} figures before the sliders."})
    recipes = [_recipe(figure) for figure in figures]
    sheet = recipes[0].sheet
    if any((other.sheet.calculation, other.sheet.given) != (sheet.calculation, sheet.given) for other in recipes):
        raise InputError({"figures": "they are of different sheets, and would share one verdict. Use one sheet."})
    return Live(recipes, sliders_of(sheet, sliders), figures)


def _recipe(figure: object) -> Recipe:
    recipe = getattr(figure.draw() if isinstance(figure, Sheet) else figure, "recipe", None)
    if not isinstance(recipe, Recipe):
        raise InputError({"figures": _NO_FIGURE})
    return recipe


def _source(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8")


def _hiding_the_stills() -> str:
    """While the widget lives, it stands in for the still figures, which are the outputs before its note."""
    distances = ((count, 1 + still) for count in range(1, MOST_FIGURES + 1) for still in range(1, count + 1))
    selectors = (f'.jp-OutputArea-child:has({"+ * " * far}[data-stills="{count}"])' for count, far in distances)
    return ",".join(selectors) + "{display:none}"


class Live(anywidget.AnyWidget):
    """Figures with sliders, as `live` returns them. It is an ipywidgets widget.

    Attributes:
        sheet: The case that the sliders stand at, or None if that is impossible.

    Examples:
        >>> from wirecalc import bulletin, live
        >>> figure = live(bulletin.wall.example().draw(), h=["3 m", "3,6 m"])
        >>> figure.sheet.status
        'holds'
    """

    _esm = _source("figure.js")
    _css = _source("figure.css") + _hiding_the_stills()

    sheet = traitlets.Any()
    # These are state and not messages, so that a reloaded page finds them.
    _frame = traitlets.Unicode().tag(sync=True)
    _readings: traitlets.List[list[str]] = traitlets.List().tag(sync=True)
    _answer = traitlets.Dict().tag(sync=True)

    def __init__(self, recipes: Sequence[Recipe], sliders: dict[str, Slider], given: Sequence[object]) -> None:
        self._recipes = recipes
        self._sliders = sliders
        self._given = given
        self._start = recipes[0].sheet
        self._lang = recipes[0].lang
        self._made = [recipe.make(self._start) for recipe in recipes]
        self._font = ""
        if any("<math" in _as_html(made) for made in self._made):
            self._font = f"<style>{html.maths_font()}</style>"
        super().__init__(
            _frame=self._as_frame(), _readings=[slider.readings(self._lang) for slider in sliders.values()]
        )
        self.move([slider.start for slider in sliders.values()])
        self.on_msg(lambda _, message, __: self._receive(message))

    def _receive(self, message: Json) -> None:
        if "positions" in message:
            self.move(message["positions"])
        else:
            self.send({"alive": True})

    def move(self, positions: Sequence[int]) -> None:
        """Show the case with the sliders at these positions, which count from 0."""
        moved = {name: slider.values[at] for (name, slider), at in zip(self._sliders.items(), positions, strict=True)}
        lang = self._lang
        try:
            sheet = self._start.neighbour({**self._start.given, **moved})
            verdict = html.fragment([findings.beside_a_part(sheet, lang)])
            figure = "".join(_as_html(recipe.make(sheet)) for recipe in self._recipes)
        except Exception as error:  # Otherwise ipywidgets would only log it, and the old figure would stay.
            sheet = None
            verdict = parts.complaint(error, lang)
            figure = ""
        if sheet is not None and not figure:
            figure = tag("p", tr("There is no figure, because a value that it needs must not be used.", lang))
        # The turn makes every answer a change, also where the sliders come back to where they were.
        turn = self._answer.get("turn", 0) + 1
        self._answer = {"turn": turn, "positions": list(positions), "verdict": verdict, "figure": figure}
        self.sheet = sheet

    def _as_frame(self) -> str:
        lang = self._lang
        controls = ""
        for slider in self._sliders.values():
            reading = tag("b", html.inline(slider.symbol()) + tag("output"))
            control = tag("input", type="range", max=len(slider.values) - 1, name=slider.definition.name)
            controls += tag("label", tag("span", html.inline(slider.title(lang))) + reading + control)
        late = tag("p", escape(tr("Python does not answer, so this is not current. Run the cell again.", lang)))
        side = controls + tag("div", late, class_="late") + tag("div", data_part="verdict", aria_live="polite")
        figure = tag("div", data_part="figure", data_stills=len(self._recipes))
        return self._font + tag("div", side, class_="side") + figure

    def _stills(self) -> list[object]:
        stills: list[object] = []
        for made, given in zip(self._made, self._given, strict=True):
            if isinstance(made, bytes):
                stills.append(given)
            else:
                stills.append(Drawn(made[0]) if isinstance(made[0], Picture) else Shown(made))
        return stills

    def _caption(self) -> Shown:
        """The still figure's verdict, and the values that it is for."""
        lang = self._lang
        values = (slider.symbol().text + slider.readings(lang)[slider.start] for slider in self._sliders.values())
        return Shown([findings.beside_a_part(self._start, lang), Text("; ".join(values), "muted")])

    def __repr__(self) -> str:
        return tr("Run this cell to move the sliders.", self._lang)

    def _repr_mimebundle_(self, **options: Any) -> tuple[Json, Json]:
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        return data | {"text/plain": repr(self)}, metadata

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(*self._stills())
        show_live(self, self._caption())


def _as_html(made: Made) -> str:
    if isinstance(made, bytes):
        return f'<img alt="" src="data:image/png;base64,{b64encode(made).decode()}">'
    return html.fragment(made, html.mathml) if made else ""
