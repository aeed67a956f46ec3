"""The form, the verdict beside it, and the tabs below."""

from collections.abc import Callable, Mapping
from itertools import groupby
from typing import Any

import ipywidgets as widgets

from ...core.errors import InputError
from ...core.language import tr
from ...core.sheet import Sheet
from ..page import compose, findings, html
from ..page.blocks import Banner, Heading, Text
from . import tabs
from .fields import field

STYLE = """
.wirecalc-explorer{max-width:1150px;color:var(--jp-content-font-color1)}
.wirecalc-explorer .widget-html-content{line-height:1.35;min-width:0;color:inherit}
.wirecalc-explorer .widget-html{color:inherit}
.wirecalc-form{flex:0 0 43%;height:440px;overflow-y:auto;display:block!important}
.wirecalc-form .jupyter-widget-Collapse-contents{padding:4px 6px}
.wirecalc-findings{flex:1 1 0;min-width:0;height:440px;padding-left:10px}
.wirecalc-findings>*{flex:0 0 auto}
.wirecalc-findings>.wirecalc-results{flex:1 1 0;min-height:0;overflow-y:auto;font-size:12px}
.wirecalc-caption{font-size:12px;margin:3px 2px 0}
.wirecalc-form .widget-hbox{overflow:visible}
.wirecalc-form .widget-checkbox{flex:0 0 20px}
.wirecalc-form .widget-slider{flex:1 1 0;width:auto;min-width:0}
.wirecalc-form .widget-slider .slider-container{margin:0 10px;flex:1 1 0}
.wirecalc-number .widget-text{flex:0 0 72px;width:72px}
.wirecalc-series .widget-text{flex:1 1 0;width:auto}
.wirecalc-form .widget-hbox>.widget-label{flex:0 0 38px}
.wirecalc-form .widget-dropdown{width:calc(100% - 6px)}
.wirecalc-page{max-height:520px;overflow-y:auto}
.wirecalc-drawing svg{width:auto!important;height:300px!important}
.wirecalc-chart{max-width:100%;object-fit:contain;align-self:center}
.wirecalc-stale{opacity:0.25;filter:grayscale(1)}
"""


def explore(sheet: Sheet, *, lang: str = "en") -> "Explorer":
    """A live form that starts from this sheet. Its `sheet` attribute follows the form, and is None on bad input."""
    if not isinstance(sheet, Sheet):
        raise InputError({"sheet": "expected a sheet, such as a calculation's .example()."})
    return Explorer(sheet, lang)


class Explorer(widgets.VBox):
    def __init__(self, sheet: Sheet, lang: str) -> None:
        self.sheet: Sheet | None = sheet
        self._calculation, self._lang = sheet.calculation, lang
        self._fields = {name: field(i, lang, self._recalculate) for name, i in sheet.calculation.inputs.items()}
        self._title, self._error = widgets.HTML(), widgets.HTML().add_class("wirecalc-error")
        self._verdict = widgets.HTML().add_class("wirecalc-verdict")
        self._results = widgets.HTML().add_class("wirecalc-results")
        self._examples = widgets.Dropdown(
            options=list(sheet.calculation.examples), value=None, description=tr("Example", lang)
        )
        self._examples.observe(self._pick_example, "value")

        self._download = tabs.Download(lang, self._guarded)
        self._pages: list[Any] = [tabs.drawing(lang)] if sheet.calculation.drawing else []
        self._pages += [
            tabs.Sweep(lang, self._fields, self._show_page),
            tabs.calculation(lang),
            tabs.python(),
            self._download,
        ]
        self._tabs = widgets.Tab([page.widget for page in self._pages], titles=[page.title for page in self._pages])
        self._tabs.observe(lambda _: self._show_page(), "selected_index")

        answer = widgets.VBox([self._error, self._verdict, self._results]).add_class("wirecalc-findings")
        style = widgets.HTML(f"<style>{html.maths_font()}{STYLE}</style>", layout={"display": "none"})
        super().__init__([style, self._title, widgets.HBox([self._form(), answer]), self._tabs])
        self.add_class("wirecalc-explorer")
        self._load(sheet)

    def __repr__(self) -> str:
        return f"<explorer of {self._calculation.name}: run this cell to use it>"

    def _form(self) -> Any:
        groups: list[Any] = []
        for title, fields in groupby(self._fields.values(), lambda f: f.definition.group):
            members = list(fields)
            needed = any(f.definition.required for f in members) or not groups
            box = widgets.VBox([f.row for f in members])
            groups.append(
                widgets.Accordion(
                    [box], titles=[tr(title or "Inputs", self._lang)], selected_index=0 if needed else None
                )
            )
        return widgets.VBox([self._examples, *groups]).add_class("wirecalc-form")

    def _pick_example(self, change: Any) -> None:
        if change.new:
            self._load(self._calculation.example(change.new))

    def _load(self, sheet: Sheet) -> None:
        for entry in self._fields.values():
            entry.load(sheet)
        self._recalculate(edited=False)

    def _recalculate(self, edited: bool = True) -> None:
        self._download.withdraw()
        entries = {name: entry.entry for name, entry in self._fields.items()}
        try:
            self.sheet = self._calculation(**entries)
        except Exception as error:  # ipywidgets would only log it, and leave the old result looking valid
            self._complain(error)
        self._guarded(self._show)
        if edited:
            self._examples.value = None

    def _show(self, sheet: Sheet) -> None:
        verdict, *results = findings.summary(sheet, self._lang)
        self._verdict.value, self._results.value = html.fragment([verdict]), html.fragment(results)
        self._title.value = html.fragment([Heading(Text(compose.title(sheet, self._lang)), 1)])
        self._error.value = ""
        self._annotate({})
        self._show_page()
        if self.sheet:
            self._grey(False)

    def _show_page(self) -> None:
        self._guarded(self._pages[self._tabs.selected_index or 0].update)

    def _guarded(self, action: Callable[[Sheet], None]) -> None:
        try:
            if self.sheet is not None:
                action(self.sheet)
        except Exception as error:
            self._complain(error)

    def _complain(self, error: Exception) -> None:
        self.sheet, known = None, isinstance(error, InputError)
        error = error.translated(self._lang) if isinstance(error, InputError) else error
        lines = str(error).splitlines() if known else [f"{type(error).__name__}: {error}"]
        headline = Text(tr("Bad input" if known else "wirecalc failed", self._lang), "fail", bold=True)
        self._error.value = html.fragment([Banner(headline, [Text(line, verbatim=True) for line in lines])])
        self._grey(True)
        self._annotate(getattr(error, "problems", {}))

    def _grey(self, stale: bool) -> None:
        self._download.button.disabled = stale
        for widget in (self._verdict, self._results, self._tabs):
            (widget.add_class if stale else widget.remove_class)("wirecalc-stale")

    def _annotate(self, problems: Mapping[str, str]) -> None:
        for name, entry in self._fields.items():
            entry.annotate(self.sheet, problems.get(name, ""))
