"""One widget for the whole form. The browser sends what the user did, and shows what Python answers."""

import gc
import math
import time
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from importlib.resources import files
from typing import Any, ClassVar, NamedTuple
from weakref import WeakSet

import anywidget
import traitlets

from ...core.cases.record import Json
from ...core.cases.sheet import Sheet
from ...core.formulas.redefining import edition
from ...core.values.errors import InputError
from ...core.values.language import check_language, plainly, say, tr
from ..page import html
from ..page.blocks import Text
from ..page.palette import css_variables
from ..project import Project
from ..studies.margins import ranges
from . import combinations, form, grid, panels, parts, rows, tabs, transfers
from .actions import act, is_looking
from .desk import Desk
from .history import History
from .reopened import show_live
from .request import Request

CHANGED = "The project was changed elsewhere, and is shown as it is now."
# These rest on what the user has seen, so they are not done if the project has changed since.
_ON_WHAT_IS_SEEN = ("download", "issue", "remedy", "import_apply", "choose", "remove_combination", "rename_combination")


def explore(sheet: Sheet | Project, *, lang: str | None = None) -> "Explorer":
    """Open a form in a notebook, in which the verdict follows each value as you type it.

    Args:
        sheet: A sheet to start from, or a `Project` to work on. Each change to a project is saved at once.
        lang: "en" or "da". Without one, a project's form is in the project's language, and any other in English.

    Returns:
        A widget, which is shown if it stands last in a cell. Its `sheet` follows the form.

    Examples:
        >>> from wirecalc import Project, bulletin, explore
        >>> form = explore(bulletin.wall.example(), lang="da")
        >>> building = explore(Project("house.toml"))
    """
    if not isinstance(sheet, Sheet | Project):
        raise InputError({"sheet": "expected a project, or a sheet such as a calculation's .example()."})
    check_language(lang or "en")
    return (ProjectExplorer if isinstance(sheet, Project) else Explorer)(sheet, lang)


def _source(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8")


def _as_constant(name: str, library: str) -> str:
    """A library that is made for any kind of module, as one constant of ours."""
    return f"const {name} = (() => {{ const module = {{}}, exports = {{}};\n{library}\nreturn module.exports; }})();\n"


_SCRIPT = _source("fill.js") + _source("form.js")
_STYLE = html.maths_font() + f".wirecalc-form{{{css_variables()}}}" + _source("form.css")


class _Shown(NamedTuple):
    """What an answer says about the case on show, and about its project."""

    sheet: Sheet | None
    fields: dict[str, rows.RowState]
    verdict: str
    project: Json
    aside: str = ""
    combinations: str = ""


class Explorer(anywidget.AnyWidget):
    """The form, as `explore` returns it. It is an ipywidgets widget.

    Attributes:
        sheet: The sheet of the joint that is open, or None on bad input. `observe` can follow it.

    Examples:
        >>> from wirecalc import bulletin, explore
        >>> form = explore(bulletin.wall.example())
        >>> form.observe(lambda change: print(change.new and change.new.status), "sheet")
        >>> form.sheet["n_box"]
        11
    """

    _esm = _SCRIPT
    _css = _STYLE

    _all: ClassVar["WeakSet[Explorer]"] = WeakSet()

    sheet = traitlets.Any()
    # These are state and not messages, so that a reloaded page finds them.
    _frame = traitlets.Unicode().tag(sync=True)
    _answer = traitlets.Dict().tag(sync=True)

    def __init__(self, start: Sheet | Project, lang: str | None) -> None:
        super().__init__()
        self._desk = Desk(start, lang)
        self._history = History(self._desk)
        self._tabs: dict[str, str] = {}  # Each view remembers its open tab.
        self._chosen: dict[str, str | bool] = {}  # A tab's controls are set to these again when it is made anew.
        self._saved = ""  # This says whether the last save went well.
        self._trouble: InputError | None = None  # The file on disk cannot be read, so no verdict is current.
        self._parts: list[bytes] = []  # These are the first parts of a large file.
        self._framed_for: tuple[object, ...] = ()
        self._history.note_text()
        notice = self._desk.project.file.notice
        self._publish(self._shown(), request_id="", told=parts.told([notice] if notice else [], self._desk.lang))
        self._all.add(self)
        self.on_msg(lambda _, message, buffers: self._receive(message, buffers))

    def _receive(self, message: Json, buffers: Sequence[bytes | memoryview]) -> None:
        request_id = message["id"]
        content = bytes(buffers[0]) if buffers else b""
        match message["do"]:
            case "margins":
                self.send({"margins": self._margins(message["argument"]), "id": request_id})
            case "poll":
                if self._catch_up() or self._history.has_changed_elsewhere():
                    self._follow_change()
                    self._publish(self._shown(), "", parts.told([say(CHANGED)], self._desk.lang))
                elif self._edition is not edition():  # The user has edited a formula of their own.
                    self._publish(self._shown(), "", "")
                self.send({"alive": True, "id": request_id})
            case "part":
                self._parts = [*self._parts[: message["argument"]], content]
                self.send({"taken": True, "id": request_id})
            case action:
                whole = b"".join([*self._parts[: message.get("parts", 0)], content])
                self._parts = []
                fields = message.get("fields", {})
                self._respond(
                    Request(action, message.get("argument", ""), fields, whole, message.get("value", "")), request_id
                )

    def _catch_up(self) -> bool:
        """Read the project again if its file has changed. Says whether there is something new to show."""
        if not self._desk.is_project:
            return False
        had_trouble = self._trouble is not None
        try:
            is_new = self._desk.project.file.refresh()
        except InputError as error:
            self._trouble = error
            return not had_trouble
        self._trouble = None
        if is_new:
            self._follow_change()
        return is_new or had_trouble

    def _follow_change(self) -> None:
        """The project was changed elsewhere, so no undo step is safe, and the open joint may be gone."""
        self._history.forget()
        self._history.note_text()
        self._desk.keep_in_step()

    def _respond(self, request: Request, request_id: str) -> None:
        desk = self._desk
        if request.action not in ("edit", "issue"):
            self._chosen.update(request.fields)
        try:
            told = parts.told(self._do(request, request_id), desk.lang)
            refused = False
        except Exception as error:  # Otherwise ipywidgets would only log it.
            told = parts.complaint(error, desk.lang)
            refused = True
        is_keystroke = request.action in ("edit", "cells") and not refused
        with _without_collecting():
            shown = self._shown(verdict_ahead_for=request_id if is_keystroke else None)
        if not is_looking(request) and not self._trouble:
            if desk.is_project:
                self._save()
                self._outdate_others()
                if desk.project.file.has_merged:
                    self._follow_change()
                    shown = self._shown()
                    told += parts.told([say(CHANGED)], desk.lang)
            self._history.note_text()
        self._publish(shown, request_id, told)

    def _do(self, request: Request, request_id: str) -> list[str]:
        """Returns anything that the user should be told."""
        desk = self._desk
        name = desk.name
        is_new = self._catch_up()
        if self._trouble:
            raise self._trouble
        is_blind = request.action in _ON_WHAT_IS_SEEN and (is_new or self._history.has_changed_elsewhere())
        if is_blind or name != desk.name:
            self._history.forget()
            self._history.note_text()
            return [say(CHANGED), say("Nothing was done. Look at it, and try again.")]
        if request.action == "tab":
            self._tabs[desk.view] = request.argument or self._tab
            return []
        if request.action == "download":
            if desk.is_project and request.argument != "project":
                desk.project.save()  # What is handed in must be what the file holds.
                self._history.note_text()
                if desk.project.file.has_merged:
                    self._follow_change()
                    return [say(CHANGED), say("Nothing was done. Look at it, and try again.")]
            download = transfers.download(desk, request)
            self.send({"download": download.name, "id": request_id}, [download.content])
            return transfers.reminders(desk, request)
        if request.action == "import_apply":
            self._tabs["table"] = "changes"
        return act(desk, self._history, request) + ([say(CHANGED)] if is_new else [])

    @property
    def _tab(self) -> str:
        return self._tabs.get(self._desk.view) or next(iter(tabs.on_offer(self._desk)))

    def _shown(self, verdict_ahead_for: str | None = None) -> _Shown:
        """A keystroke's request gets the verdicts in a message of their own, before the rest is made and saved."""
        desk = self._desk
        try:
            if self._trouble:
                raise self._trouble
            case = desk.case
            sheet = case if isinstance(case, Sheet) else None
            if desk.view != "joint":
                project = self._of_project()
                if verdict_ahead_for is not None and "grid" in project:
                    self._send_ahead({"table": project, "id": verdict_ahead_for})
                return _Shown(sheet, {}, "", project)
            verdict = parts.verdict(case, desk.lang)
            if verdict_ahead_for is not None:
                self._send_ahead({"verdict": verdict, "id": verdict_ahead_for})
            project = self._of_project()
            return _Shown(sheet, rows.states(desk), verdict, project, parts.aside(desk, case), combinations.table(desk))
        except Exception as error:
            return _Shown(sheet=None, fields={}, verdict=parts.complaint(error, desk.lang), project=self._of_project())

    def _send_ahead(self, message: Json) -> None:
        self.send(message)
        time.sleep(0.025)  # The kernel's own thread, the server and the browser need the processor for it.

    def _publish(self, shown: _Shown, request_id: str, told: str) -> None:
        desk = self._desk
        self._edition = edition()
        answer = {
            "id": request_id,
            "fields": shown.fields,
            "page": self._page(),
            "verdict": shown.verdict,
            "aside": shown.aside,
            "combinations": shown.combinations,
            "told": told,
            "saved": self._saved,
            "lang": desk.lang,
            "name": desk.name,
            "view": desk.view,
            "undo": self._history.can_undo,
            "redo": self._history.can_redo,
            "tab": self._tab,
            "loaded": _is_loaded(shown.sheet),
        }
        with self.hold_sync():  # The browser must get a new frame together with the answer that fills it.
            self._renew_frame()
            self._answer = answer | shown.project
        self.sheet = shown.sheet

    def _of_project(self) -> Json:
        desk = self._desk
        if not desk.is_project:
            return {}
        try:
            if self._trouble:
                raise self._trouble
            cases = desk.project.cases.each()
            answer: Json = {"project": parts.project(desk, [(case.name, case.sheet) for case in cases])}
            if desk.view == "table" and cases:
                answer |= {"grid": grid.data(desk, cases), "gone": parts.gone(desk), "handing": panels.handing_in(desk)}
            return answer
        except Exception as error:
            return {"project": parts.complaint(error, desk.lang)}

    def _page(self) -> list[str]:
        try:
            return [] if self._trouble else tabs.page(self._desk, self._tab, self._chosen)
        except Exception as error:
            return [parts.complaint(error, self._desk.lang)]

    def _renew_frame(self) -> None:
        """The frame is made again only when something that it depends on has changed."""
        desk = self._desk
        depends_on = (desk.view, bool(desk.name), desk.calculation, desk.lang)
        if depends_on != self._framed_for:
            self._frame = form.frame(desk, tabs.on_offer(desk))
            self._framed_for = depends_on

    def _save(self) -> None:
        lang = self._desk.lang
        try:
            path = self._desk.project.save()
            saved = Text(tr("Saved in {}", lang).format(path.name), "muted", verbatim=True)
        except InputError as error:
            saved = Text(f"{tr('Not saved.', lang)} {error}", "fail", bold=True, verbatim=True)
        self._saved = html.inline(saved)

    def _outdate_others(self) -> None:
        """Any other form on this project is greyed at once, until it has asked what is new."""
        for other in self._all:
            if other is not self and other._desk.project is self._desk.project:
                other._history.forget()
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
        if self.sheet is not None and not self._desk.is_project:
            text += f" It starts from:\n\n{self.sheet!r}"
        return text

    def _repr_mimebundle_(self, **options: Any) -> tuple[Json, Json]:
        """An export has a lone case's summary. A project may change later, so its verdict is never stored."""
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        data["text/plain"] = repr(self)
        if self.sheet is not None and not self._desk.is_project:
            summary = self.sheet.summary(self._desk.lang)
            data |= {"text/html": summary._repr_html_(), "text/latex": summary._repr_latex_()}
        return data, metadata

    def _ipython_display_(self) -> None:
        show_live(self, tr("To start the form, choose Run ▸ Run All Cells.", self._desk.lang))


class ProjectExplorer(Explorer):
    """Only a project has a table of joints, so only its form carries the grid."""

    _esm = _as_constant("Tabulator", _source("tabulator/tabulator.min.js")) + _source("grid.js") + _SCRIPT
    _css = _source("tabulator/tabulator_simple.min.css") + _STYLE


@contextmanager
def _without_collecting() -> Iterator[None]:
    """New sheets start Python's garbage collector, which can take a tenth of a second. It waits for the verdict."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _is_loaded(sheet: Sheet | None) -> bool:
    """Whether a load is checked, which sets the colour of the sliders' ranges."""
    if sheet is None:
        return False
    return bool(sheet.outcome.loaded() if sheet.ok else sheet.plan.loads)
