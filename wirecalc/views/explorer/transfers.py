"""What comes into a project through the form, and what is handed in from it."""

import datetime
import json
import re
from dataclasses import replace
from typing import NamedTuple, TypedDict

from ... import catalogue
from ...core.values.errors import InputError, reason
from ...core.values.language import Verbatim, say
from ..documents import files, reports
from ..project import output
from ..project.file import decode
from ..project.parsing import parse
from ..schedule.read import Source, Upload
from .desk import Desk
from .importing import Importing
from .request import Request


class Download(NamedTuple):
    name: str
    content: bytes


class _ReportOptions(TypedDict):
    lang: str
    first_page_only: bool
    full: bool


def start_import(desk: Desk, request: Request) -> None:
    source = Source(Upload(request.argument, request.content))
    desk.importing = Importing.of(source, desk.calculation)
    desk.view = "import"


def set_import(desk: Desk, request: Request) -> None:
    """The argument says what is set, and for which column, remark or set."""
    importing = _importing(desk)
    what, about = json.loads(request.argument)
    value = request.value
    if what in ("joints", "types"):
        answers = importing.answers if what == "joints" else importing.types_answers
        answers[about] = str(value)
        if not value:
            del answers[about]
    elif what == "dismiss":
        importing.answers[about] = None
    elif what == "use":
        importing.use = [name for name in importing.use if name != about] + ([about] if value else [])
    elif what == "calculation":
        desk.importing = Importing.of(importing.source, catalogue.find(str(value)))
    elif what == "worksheet":
        desk.importing = replace(importing, worksheet=str(value), answers={}, common={})
    elif what == "types_worksheet":
        desk.importing = replace(importing, types_worksheet=str(value), types_answers={}, common={})
    elif what == "replace":
        importing.replace = bool(value)
    elif what == "title":
        importing.take_title = bool(value)


def apply_import(desk: Desk, request: Request) -> list[str]:
    told = _importing(desk).apply(desk.project)
    cancel_import(desk, request)
    desk.landings += 1
    desk.keep_in_step()
    return told


def cancel_import(desk: Desk, request: Request) -> None:
    desk.importing = None
    desk.view = "table"


def issue(desk: Desk, request: Request) -> list[str]:
    revision = desk.project.issue(request.text("letter"), request.text("description"))
    return [say("Revision {letter} is issued.", letter=Verbatim(revision.letter))]


def _importing(desk: Desk) -> Importing:
    if desk.importing is None:  # A click has come after the import has ended.
        raise InputError({say("Table"): say("choose a file first.")})
    return desk.importing


def open_project(desk: Desk, request: Request) -> list[str]:
    """The uploaded project takes the place of this one, under this one's path."""
    file = desk.project.file
    try:
        files.check_length(len(request.content))
        document = parse(decode(request.content))
    except ValueError as error:
        raise InputError({request.argument: reason(error)}) from None
    told: list[str] = []
    if file.path.exists():
        copy = file.path.with_name(f"{file.path.stem}.before-{datetime.datetime.now():%Y%m%d-%H%M%S}.toml")
        files.write(copy, file.text.encode())
        told.append(say("What the project held before is kept as {copy}.", copy=copy.name))
    file.document = document
    desk.name = next(iter(desk.project), "")
    desk.lang = desk.project.lang
    return told


def download(desk: Desk, request: Request) -> Download:
    """The argument is "project" for the file itself, "results", "sheet" for the case on show, or "report" for all."""
    project = desk.project
    if request.argument == "project":
        return Download(project.path.name, project.file.text.encode())
    if request.argument == "results":
        return Download(f"{project.path.stem}.xlsx", output.workbook(project.cases, ".xlsx", desk.lang))
    return _document(desk, request)


def reminders(desk: Desk, request: Request) -> list[str]:
    """What is downloaded to be handed in should not rest on an example's values unnoticed."""
    if request.argument == "project":
        return []
    names = [desk.name] if request.argument == "sheet" else list(desk.project)
    unconfirmed = ", ".join(name for name in names if desk.project.cases.unconfirmed(name))
    if not unconfirmed:
        return []
    return [say("Some values are still an example's, and not confirmed: {names}.", names=unconfirmed)]


def _document(desk: Desk, request: Request) -> Download:
    project = desk.project
    ending = request.text("format")
    options = _ReportOptions(
        lang=desk.lang, first_page_only=request.is_ticked("first_page_only"), full=request.is_ticked("full")
    )
    if request.argument != "sheet":
        stem = project.path.stem
        content = output.document(project.cases, ending, **options)
    elif isinstance(case := desk.case, InputError):
        raise case
    elif desk.is_project:
        stem = desk.name
        content = output.document(project.cases, ending, only=desk.name, **options)
    else:
        stem = str(project.title.get("part") or desk.name)
        content = reports.Document(ending, **options, **project.title).of_one("", case)
    safe_stem = re.sub(r"[^\w.-]", "_", stem)[:80]
    return Download(safe_stem + ending, content)
