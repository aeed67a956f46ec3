"""The files that the user uploads to the form, and those that it hands back."""

import datetime
import re
import tempfile
from pathlib import Path
from typing import NamedTuple, TypedDict

from ... import catalogue
from ...core.values.errors import InputError, reason
from ...core.values.language import say
from ..documents import files, reports
from ..project import output
from ..project.file import decode
from ..project.parsing import parse
from ..schedule.headings import settled_by
from .desk import Desk
from .request import Request


class Download(NamedTuple):
    name: str
    content: bytes


class _ReportOptions(TypedDict):
    lang: str
    first_page_only: bool
    full: bool


def add_schedule(desk: Desk, request: Request) -> list[str]:
    """Returns the account of how the table was read."""
    project = desk.project
    # The user may paste them as a message words them for the command line.
    words = re.split('[;"]|--column', request.text("columns"))
    columns = settled_by([word for word in words if word.strip()])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table"
        path.write_bytes(request.content)
        try:
            account = project.add(
                catalogue.find(request.text("calculation")),
                path,
                columns=columns,
                replace=request.is_ticked("replace"),
                worksheet=request.text("worksheet") or None,
                use=[name for name in project.file.table("sets") if request.is_ticked(f"use:{name}")],
            )
        except InputError as error:  # The user knows the table by its own name, and not by the temporary one.
            problems = {request.argument if key == str(path) else key: text for key, text in error.problems.items()}
            raise InputError(problems) from None
    desk.name = list(project)[-1]
    return account


def open_project(desk: Desk, request: Request) -> list[str]:
    """The uploaded project takes the place of this one, under this one's path."""
    file = desk.project.file
    try:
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
