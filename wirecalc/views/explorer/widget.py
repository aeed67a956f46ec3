"""One widget for the whole form. The browser sends what the user did, and shows what Python answers."""

import math
import time
from importlib.resources import files
from typing import Any, ClassVar
from weakref import WeakSet

import anywidget
import traitlets

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.language import check_language, plainly, tr
from ..page import html
from ..page.blocks import Bullets, Text
from ..page.palette import css_variables
from ..project import Project
from ..studies.margins import ranges
from . import form, tabs
from .desk import Desk


def explore(sheet: Sheet | Project, *, lang: str | None = None) -> "Explorer":
    """A live form that starts from this sheet, or works on this project and saves each change.

    Its `sheet` attribute follows the form, can be observed, and is None on bad input.
    """
    if not isinstance(sheet, Sheet | Project):
        raise InputError({"sheet": "expected a project, or a sheet such as a calculation's .example()."})
    check_language(lang or "en")
    return Explorer(sheet, lang)


class Explorer(anywidget.AnyWidget):
    _esm = "".join((files(__package__) / name).read_text(encoding="utf-8") for name in ("fill.js", "form.js"))
    _css = (
        html.maths_font()
        + f".wirecalc-form{{{css_variables()}}}"
        + (files(__package__) / "form.css").read_text(encoding="utf-8")
    )

    _all: ClassVar["WeakSet[Explorer]"] = WeakSet()

    sheet = traitlets.Any()
    # State and not messages, so that a reloaded page finds it.
    _frame = traitlets.Unicode().tag(sync=True)
    _answer = traitlets.Dict().tag(sync=True)

    def __init__(self, start: Sheet | Project, lang: str | None) -> None:
        super().__init__()
        self._desk, self._tab, self._chosen = Desk(start, lang), "results", dict[str, Any]()
        self._saved, self._framed = "", object()
        self._show("", "", "")
        self._all.add(self)
        self.on_msg(lambda _, message, buffers: self._receive(message, buffers))

    def _receive(self, message: dict[str, Any], buffers: list[Any]) -> None:
        desk, action, fields, lines = self._desk, message["do"], message.get("fields", {}), list[str]()
        if action == "margins":
            return self._send_margins(message)
        self._chosen |= fields if action != "edit" else {}
        try:
            if action == "tab":
                self._tab = message["argument"] or self._tab
            elif action == "download":
                name, content = desk.download(message["argument"], fields)
                self.send({"download": name, "id": message["id"]}, [content])
                lines = desk.from_examples(message["argument"])
            else:
                lines = desk.act(action, message.get("argument"), fields, bytes(buffers[0]) if buffers else b"")
            items = [Text(plainly(line, desk.lang), verbatim=True) for line in lines]
            told = html.fragment([Bullets(items)]) if items else ""
        except Exception as error:  # ipywidgets would only log it
            told, action = form.complaint(error, desk.lang), "refused"
        self._show(message["id"], action, told)

    def _show(self, request: str, action: str, told: str) -> None:
        desk, lang = self._desk, self._desk.lang
        try:
            case = desk.case
            verdict = form.verdict(case, lang) if desk.name else ""
            if action == "edit":
                self.send({"verdict": verdict, "id": request})
                time.sleep(0.002)  # lets the kernel's own thread send it before the rest is made
            fields, aside = form.fields(desk), form.aside(case, lang)
        except Exception as error:
            case, fields, verdict, aside = InputError({}), {}, form.complaint(error, lang), ""
        if desk.is_project and action not in ("", "tab", "select", "download"):
            self._save()
            for other in self._all:
                if other is not self and other._desk.project is desk.project:
                    other._outdate()
        try:
            page = tabs.page(desk, self._tab, self._chosen)
        except Exception as error:
            page = [form.complaint(error, lang)]
        parts = {"verdict": verdict, "aside": aside, "told": told, "joints": form.joints(desk), "saved": self._saved}
        facts = {"lang": lang, "name": desk.name, "project": desk.is_project, "undo": desk.can_undo, "tab": self._tab}
        facts["loaded"] = isinstance(case, Sheet) and (case.outcome.loaded() if case.ok else bool(case.plan.loads))
        with self.hold_sync():
            if (framed := (bool(desk.name), desk.typed()[0], lang)) != self._framed:
                titles = tabs.OF_A_PROJECT if desk.is_project else tabs.OF_A_SHEET
                self._framed, self._frame = framed, form.frame(desk, titles)
            self._answer = {"id": request, "fields": fields, "page": page} | parts | facts
        self.sheet = case if isinstance(case, Sheet) else None

    def _outdate(self) -> None:
        """Another form has changed the project. This one is greyed until it is used."""
        self._desk.interrupt()
        self._answer = self._answer | {"id": "", "outdated": True}

    def _save(self) -> None:
        lang = self._desk.lang
        try:
            saved = Text(tr("Saved in {}", lang).format(self._desk.save().name), "muted", verbatim=True)
        except InputError as error:
            saved = Text(f"{tr('Not saved.', lang)} {error}", "fail", bold=True, verbatim=True)
        self._saved = html.inline(saved)

    def _send_margins(self, message: dict[str, Any]) -> None:
        """A few at a time, so that a key never waits long."""
        margins = {}
        for name, margin in (ranges(self.sheet, message["argument"]) if self.sheet is not None else {}).items():
            factor, lang = self.sheet.plan.variables[name].kind.factor, self._desk.lang
            if not math.isnan(margin.lowest):
                ends = [float(f"{end / factor:.6g}") for end in (margin.lowest, margin.highest)]
                margins[name] = [*ends, plainly(margin.below, lang), plainly(margin.above, lang)]
        self.send({"margins": margins, "id": message["id"]})

    def __repr__(self) -> str:
        return "Run this cell to use the form." + (
            f" It starts from:\n\n{self.sheet!r}" if self.sheet is not None else ""
        )

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """Where the form cannot run, a reader sees its case's summary."""
        data, metadata = super()._repr_mimebundle_(**options) or ({}, {})
        data["text/plain"] = repr(self)
        if self.sheet is not None:
            summary = self.sheet.summary(self._desk.lang)
            data |= {"text/html": summary._repr_html_(), "text/latex": summary._repr_latex_()}
        return data, metadata
