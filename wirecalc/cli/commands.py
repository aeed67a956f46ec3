"""Every command works from a calculation's definition, and has no code for a particular one.

Each returns its exit status. It imports the views that only it needs, so that the others start quickly.
"""

import json
import sys
from argparse import Namespace
from typing import TYPE_CHECKING

from ..catalogue import find
from ..core.cases.calculation import Calculation
from ..core.cases.case import status_of
from ..core.cases.status import Status
from ..core.values.errors import InputError
from ..core.values.language import plainly, say, speaking
from ..methods import calculations
from ..views import present
from ..views.documents import files
from ..views.page.text import text
from . import arguments

if TYPE_CHECKING:
    from ..views.project import Project


def list_calculations(options: Namespace) -> int:
    from ..views.page import reference

    if options.calculation:
        print(text(reference.describe(find(options.calculation))))
    else:
        rows = [(name, calculation.title) for name, calculation in calculations().items()]
        print(text([reference.table(("Calculation", "What it does"), rows)]))
    return 0


def run_case(options: Namespace) -> int:
    calculation = find(options.calculation)
    inputs = arguments.inputs(options)
    if options.example is None:
        sheet = calculation(**inputs)
    else:
        example = calculation.example(options.example)
        sheet = example.replace(**inputs)
    if options.output:
        sheet.save(options.output, lang=options.lang, **arguments.report_options(options))
    if options.json:
        print(json.dumps(sheet.to_dict(), indent=2))
    else:
        print(present.to_text(sheet, options.lang))
    return sheet.verdict.exit_status


def run_schedule(options: Namespace) -> int:
    from ..views.schedule import write
    from ..views.schedule.headings import settled_by
    from ..views.schedule.run import Run
    from ..views.schedule.table import Table

    calculation = find(options.calculation)
    if options.template:
        _write_template(calculation, options.output or options.table, options.lang)
        return 0
    if options.table is None:
        raise InputError({"TABLE": say("name a table, or ask for --template.")})
    table = Table(calculation, options.table, arguments.inputs(options), options.worksheet, settled_by(options.column))
    run = Run(table, options.output, options.report, options.lang, arguments.report_options(options))
    print(*run.account, run.results.tally(), sep="\n", file=sys.stderr)
    if not options.output:
        write.as_csv(run.rows(), sys.stdout, *write.dialect(options.lang), end="\n")
    run.write_report()
    return Status.worst(run.results.statuses).exit_status


def _write_template(calculation: Calculation, name: str | None, lang: str) -> None:
    """It is printed if no file is named."""
    from ..views.schedule import write
    from ..views.schedule.run import template

    rows = template(calculation)
    dialect = write.dialect(lang)
    if not name:
        write.as_csv(rows, sys.stdout, *dialect, end="\n")
        return
    path = files.target(name, write.ENDINGS)
    if path.exists():
        raise InputError({name: say("exists already, and a template never overwrites a file.")})
    files.write(path, write.content(rows, path.suffix, dialect))


def run_project(options: Namespace) -> int:
    from ..views.documents import cover
    from ..views.project import Project
    from ..views.project.output import workbook
    from ..views.schedule import write

    project = Project(options.file)
    lang = options.lang or project.lang
    with speaking(lang):
        output = None
        if options.output:  # A bad name is refused before the project is changed.
            added_table = options.add[1] if options.add else None
            output = files.target(options.output, write.ENDINGS, added_table)
        if options.add:
            _add_and_save(project, options, lang)
        elif not project.path.exists():
            raise InputError({options.file: say("does not exist. Start it with --add.")})
        elif options.inputs:
            raise InputError({options.file: say("name=value goes with --add.")})
        cases = project.cases.by_name()
        print(text(cover.overview(cases, lang, linked=False)))
        if output:
            files.write(output, workbook(project.cases, output.suffix, lang))
        if options.report:
            project.report(options.report, lang=lang, **arguments.report_options(options))
    return Status.worst(status_of(case) for _, case in cases).exit_status


def _add_and_save(project: "Project", options: Namespace, lang: str) -> None:
    from ..views.schedule.headings import settled_by

    # The saved file always states its language, and only a new project takes that from --lang.
    project.lang = project.lang if project.path.exists() else lang
    calculation, table = options.add
    keywords = {
        "replace": options.replace,
        "use": options.use,
        "worksheet": options.worksheet,
        "columns": settled_by(options.column),
    }
    keywords |= arguments.inputs(options)
    account = project.add(find(calculation), table, **keywords)
    project.title.update(arguments.title_block(options))
    project.save()
    print(*(plainly(line, lang) for line in account), sep="\n", file=sys.stderr)


COMMANDS = {"list": list_calculations, "run": run_case, "schedule": run_schedule, "project": run_project}
