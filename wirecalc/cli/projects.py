"""The command for a project file. Whatever it is asked to change is saved together, or not at all."""

import sys
import warnings
from argparse import Namespace

from ..catalogue import find
from ..core.cases.case import status_of
from ..core.cases.status import Status
from ..core.values.errors import InputError
from ..core.values.language import plainly, say, speaking, tr
from ..views.documents import cover, files
from ..views.documents.dossier import Change
from ..views.page.text import text
from ..views.project import Project, revisions
from ..views.project.adding import Import, Order
from ..views.project.output import dossier, workbook
from ..views.project.types import add_types, revise_types
from ..views.schedule import write
from ..views.schedule.headings import settled_by
from ..views.schedule.read import Source
from . import arguments


def run(options: Namespace) -> int:
    with warnings.catch_warnings(action="ignore"):  # It is said below, without Python's file and line.
        project = Project(options.file)
    lang = options.lang or project.lang
    if project.file.notice:
        print(plainly(project.file.notice, lang), file=sys.stderr)
    joints = options.add or options.revise
    with speaking(lang):
        output = None
        if options.output:  # A bad name is refused before the project is changed.
            output = files.target(options.output, write.ENDINGS, (joints or options.types or [None, None])[1])
        if not project.path.exists() and not (options.add or options.types):
            raise InputError({options.file: say("does not exist. Start it with --add.")})
        if options.inputs and not (joints or options.types):
            raise InputError({options.file: say("name=value goes with --add.")})
        changes = _change(project, options, lang)
        if len(project):
            print(text(cover.overview(dossier(project.cases, lang), lang)))
        if options.changes:
            print(
                "\n" + (text([cover.table_of_changes(changes, lang)]) if changes else tr("Nothing has changed.", lang))
            )
        if output:
            files.write(output, workbook(project.cases, output.suffix, lang))
        if options.report:
            project.report(options.report, lang=lang, **arguments.report_options(options))
    return Status.worst(status_of(case) for _, case in project.cases.by_name()).exit_status


def _change(project: Project, options: Namespace, lang: str) -> list[Change]:
    """Do what is asked, and save. Returns the changes since the revision before, if they are asked for."""
    reads_a_table = bool(options.types or options.add or options.revise)
    if reads_a_table:
        # The saved file always states its language, and only a new project takes that from --lang.
        project.lang = project.lang if project.path.exists() else lang
    if reads_a_table or options.issue:
        project.title.update(arguments.title_block(options))
    account = _read_tables(project, options)
    for old, new in options.rename:
        project.rename(old, new)
    for name in options.delete:
        del project[name]
    for name, side in options.choose:
        project.choose(name, side)
    changes = revisions.changes(project.cases, lang) if options.changes else []
    if options.issue is not None:
        project.issue(options.issue, options.description, date=options.date)
    if reads_a_table or options.rename or options.delete or options.choose or options.issue:
        project.save()
    for line in account:
        print(plainly(line, lang), file=sys.stderr)
    return changes


def _read_tables(project: Project, options: Namespace) -> list[str]:
    """With two tables, --worksheet and name=value are for the joints, and a --column is for either."""
    joints = options.add or options.revise
    columns = settled_by(options.column)
    common = arguments.inputs(options)
    account: list[str] = []
    unmet = None
    if options.types:
        calculation, path = options.types
        order = Order(find(calculation), Source(path), common, options.worksheet, columns)
        if joints:
            order = order._replace(common={}, worksheet=None)
        order = order._replace(mode="replace" if options.replace else "revise" if options.revise else "add")
        table, account = add_types(project.cases, order, shares_answers=bool(joints))
        unmet = table.unmet(columns)
    if joints:
        calculation, path = joints
        order = Order(find(calculation), Source(path), common, options.worksheet, columns, options.use)
        order = order._replace(mode="revise" if options.revise else "replace" if options.replace else "add")
        if options.revise and not options.types:
            account += revise_types(project.cases, order)
        prepared = Import(project.cases, order)
        if misspelt := {
            key: why for key, why in prepared.table.unmet(columns).items() if unmet is None or key in unmet
        }:
            raise InputError(misspelt)
        account += prepared.apply(title=options.title)
    return account
