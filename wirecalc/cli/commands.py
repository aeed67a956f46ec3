"""Every command works from a calculation's definition, and has no code for a particular one.

Each returns its exit status. It imports the views that only it needs, so that the others start quickly.
"""

import json
import sys
from argparse import Namespace

from ..catalogue import find, known
from ..core.cases.calculation import Calculation
from ..core.cases.status import Status
from ..core.values.errors import InputError
from ..core.values.language import say
from ..methods import calculations
from ..views import present
from ..views.documents import files
from ..views.page.text import text
from . import arguments


def list_calculations(options: Namespace) -> int:
    from ..views.page import reference

    if options.calculation:
        print(text(reference.describe(find(options.calculation))))
    else:
        rows = [
            (name, calculation.title) for name, calculation in (known() if options.load else calculations()).items()
        ]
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
    from ..views.schedule.table import with_its_own_types

    calculation = find(options.calculation)
    if options.template:
        _write_template(calculation, options.output or options.table, options.lang)
        return 0
    if options.table is None:
        raise InputError({"TABLE": say("name a table, or ask for --template.")})
    table = with_its_own_types(
        calculation, options.table, arguments.inputs(options), options.worksheet, settled_by(options.column)
    )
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
    from . import projects

    return projects.run(options)


COMMANDS = {"list": list_calculations, "run": run_case, "schedule": run_schedule, "project": run_project}
