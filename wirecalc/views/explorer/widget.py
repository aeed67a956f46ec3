"""One widget for the whole form. The browser sends what the user did, and shows what Python answers."""

import math
import time
from collections.abc import Container, Sequence
from importlib.resources import files
from typing import Any, ClassVar, NamedTuple
from weakref import WeakSet

import anywidget
import traitlets

from ...core.cases.calculation import Calculation
from ...core.cases.record import Json
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.language import check_language, plainly, tr
from ..page import html
from ..page.blocks import Text
from ..page.palette import css_variables
from ..project import Project
from ..studies.margins import ranges
from . import form, parts, rows, tabs, transfers
from .actions import act
from .desk import Desk
from .history import History
from .request import Request

_ONLY_LOOKING = ("tab", "select", "download")  # After these actions there is nothing to save.


def explore(sheet: Sheet | Project, *, lang: str | None = None) -> "Explorer":
    """A live form that starts from this sheet, or works on this project and saves each change.

    Its `sheet` attribute follows the form, can be observed, and is None on bad input.
    """
    if not isinstance(sheet, Sheet | Project):
        raise InputError({"sheet": "expected a project, or a sheet such as a calculation's .example()."})
    check_language(lang or "en")
    return Explorer(sheet, lang)


def _source(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8")


class _Shown(NamedTuple):
    """What an answer says about the case on show."""

    sheet: Sheet | None
    fields: dict[str, rows.RowState]
    verdict: str
    aside: str


class Explorer(anywidget.AnyWidget):
    _esm = _source("fill.js") + _source("form.js")
    _css = html.maths_font() + f".wirecalc-form{{{css_variables()}}}" + _source("form.css")

    _all: ClassVar["WeakSet[Explorer]"] = WeakSet()

    sheet = traitlets.Any()
    # These are state and not messages, so that a reloaded page finds them.
    _frame = traitlets.Unicode().tag(sync=True)
    _answer = traitlets.Dict().tag(sync=True)

    def __init__(self, start: Sheet | Project, lang: str | None) -> None:
        super().__init__()
        self._desk = Desk(start, lang)
        self._history = History(self._desk)
        self._tab = "results"
        self._chosen: dict[str, str | bool] = {}  # A tab's controls are set to these again when it is made anew.
        self._saved = ""  # This says whether the last save went well.
        self._framed_for: tuple[bool, Calculation | None, str] | None = None
        self._publish(self._shown(), request_id="", told="")
        self._all.add(self)
        self.on_msg(lambda _, message, buffers: self._receive(message, buffers))

    def _receive(self, message: Json, buffers: Sequence[bytes | memoryview]) -> None:
        request_id = message["id"]
        if message["do"] == "margins":
            self.send({"margins": self._margins(message["argument"]), "id": request_id})
            return
        content = bytes(buffers[0]) if buffers else b""
        self._respond(
            Request(message["do"], message.get("argument", ""), message.get("fields", {}), content), request_id
        )

    def _respond(self, request: Request, request_id: str) -> None:
        desk = self._desk
        if request.action != "edit":
            self._chosen.update(request.fields)
        try:
            lines = self._do(request, request_id)
            told = parts.told(lines, desk.lang)
            refused = False
        except Exception as error:  # Otherwise ipywidgets would only log it.
            told = parts.complaint(error, desk.lang)
            refused = True
        is_keystroke = request.action == "edit" and not refused
        shown = self._shown(verdict_ahead_for=request_id if is_keystroke else None)
        if desk.is_project and (refused or request.action not in _ONLY_LOOKING):
            self._save()
            self._outdate_others()
        self._publish(shown, request_id, told)

    def _do(self, request: Request, request_id: str) -> list[str]:
        """Returns anything that the user should be told."""
        if request.action == "tab":
            self._tab = request.argument or self._tab
            return []
        if request.action == "download":
            download = transfers.download(self._desk, request)
            self.send({"download": download.name, "id": request_id}, [download.content])
            return transfers.reminders(self._desk, request)
        return act(self._desk, self._history, request)

    def _shown(self, verdict_ahead_for: str | None = None) -> _Shown:
        """A keystroke's request gets the verdict in a message of its own, before the rest is made."""
        desk = self._desk
        try:
            case = desk.case
            verdict = parts.verdict(case, desk.lang) if desk.name else ""
            if verdict_ahead_for is not None:
                self.send({"verdict": verdict, "id": verdict_ahead_for})
                time.sleep(0.002)  # This lets the kernel's own thread send it.
            sheet = case if isinstance(case, Sheet) else None
            return _Shown(sheet, rows.states(desk), verdict, parts.aside(case, desk.lang))
        except Exception as error:
            return _Shown(sheet=None, fields={}, verdict=parts.complaint(error, desk.lang), aside="")

    def _publish(self, shown: _Shown, request_id: str, told: str) -> None:
        desk = self._desk
        answer = {
            "id": request_id,
            "fields": shown.fields,
            "page": self._page(),
            "verdict": shown.verdict,
            "aside": shown.aside,
            "told": told,
            "joints": parts.joints(desk),
            "saved": self._saved,
            "lang": desk.lang,
            "name": desk.name,
            "project": desk.is_project,
            "undo": self._history.can_undo,
            "tab": self._tab,
            "loaded": _is_loaded(shown.sheet),
        }
        with self.hold_sync():  # The browser must get a new frame together with the answer that fills it.
            self._renew_frame()
            self._answer = answer
        self.sheet = shown.sheet

    def _page(self) -> list[str]:
        try:
            return tabs.page(self._desk, self._tab, self._chosen)
        except Exception as error:
            return [parts.complaint(error, self._desk.lang)]

    def _renew_frame(self) -> None:
        """The frame is made again only when something that it depends on has changed."""
        desk = self._desk
        depends_on = (bool(desk.name), desk.calculation, desk.lang)
        if depends_on != self._framed_for:
            self._frame = form.frame(desk, tabs.OF_A_PROJECT if desk.is_project else tabs.OF_A_SHEET)
            self._framed_for = depends_on

    def _save(self) -> None:
        lang = self._desk.lang
        self._history.note_save()
        try:
            path = self._desk.project.save()
            saved = Text(tr("Saved in {}", lang).format(path.name), "muted", verbatim=True)
        except InputError as error:
            saved = Text(f"{tr('Not saved.', lang)} {error}", "fail", bold=True, verbatim=True)
        self._saved = html.inline(saved)

    def _outdate_others(self) -> None:
        """Any other form on this project is greyed until it is used."""
        for other in self._all:
            if other is not self and other._desk.project is self._desk.project:
                other._history.interrupt()
                other._answer = other._answer | {"id": "", "outdated": True}

    def _margins(self, names: Container[str]) -> dict[str, list[float | str]]:
        """The ends of each input's range, and what ends it. The browser asks for a few, so that no key waits long."""
        if self.sheet is None:
            return {}
        lang = self._desk.lang
        margins: dict[str, list[float | str]] = {}
        for name, margin in ranges(self.sheet, names).items():
            if not math.isnan(margin.lowest):
                factor = self.sheet.plan.variables[name].kind.factor
                ends = [float(f"{end / factor:.6g}") for end in (margin.lowest, margin.highest)]
                margins[name] = [*ends, plainly(margin.below, lang), plainly(margin.above, lang)]
        return margins

    def __repr__(self) -> str:
        text = "Run this cell to use the form."
        if self.sheet is not None:
            text += f" It starts from:\n\n{self.sheet!r}"
        return text

    def _repr_mimebundle_(self, **options: Any) -> tuple[Json, Json]:
        """Where the form cannot run, a reader sees its case's summary."""
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        data["text/plain"] = repr(self)
        if self.sheet is not None:
            summary = self.sheet.summary(self._desk.lang)
            data |= {"text/html": summary._repr_html_(), "text/latex": summary._repr_latex_()}
        return data, metadata


def _is_loaded(sheet: Sheet | None) -> bool:
    """Whether a load is checked, which sets the colour of the sliders' ranges."""
    if sheet is None:
        return False
    return bool(sheet.outcome.loaded() if sheet.ok else sheet.plan.loads)
