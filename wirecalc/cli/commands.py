"""Every command works from a calculation's definition, and has no code for a particular one."""

import argparse
import gc
import io
import json
import os
import sys
from collections.abc import Sequence
from typing import Any

from ..catalogue import find
from ..core.cases.case import status_of
from ..core.cases.status import Status
from ..core.values.errors import InputError, quoted
from ..core.values.language import LANGUAGES, plainly, say, speaking
from ..core.values.version import __version__
from ..methods import calculations
from ..views import present
from ..views.documents import cover, files, reports
from ..views.page.text import text


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0 if no check fails, 1 if one does, and 2 on bad input."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if arguments is None:
        gc.freeze()  # the process is ours, and searching pint's registry for garbage takes a sixth of a run
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe would take the code page, and lose letters
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    parser, commands = _parsers()
    try:
        if words[:1] == ["lab"] and not {"-h", "--help"} & set(words):
            from .lab import lab

            return lab(words[1:])
        if not words or words[0] not in commands:
            parser.parse_args(words)
        options = commands[words[0]].parse_intermixed_args(words[1:])
        with speaking(getattr(options, "lang", None) or "en"):
            return {"list": _list, "run": _run, "schedule": _schedule, "project": _project}[words[0]](options)
    except InputError as error:
        print(error, file=sys.stderr)
        return Status.ERROR.exit_status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130


def _parsers() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    parser = argparse.ArgumentParser(
        prog="wirecalc",
        description="Hand calculations for joints between precast concrete walls.",
        epilog="Exit status: 0 if no check fails, 1 if one does, 2 on bad input.",
    )
    parser.add_argument("--version", action="version", version=f"wirecalc {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser(
        "lab", help="open the notebooks in JupyterLab", epilog="Flags after FOLDER go to Jupyter."
    )
    lab.add_argument("folder", nargs="?", metavar="FOLDER", help="where to keep them (default: wirecalc-notebooks)")

    listing = commands.add_parser("list", help="list the calculations, or one's inputs")
    listing.add_argument("calculation", nargs="?", metavar="CALCULATION")

    run = commands.add_parser("run", help="calculate one case")
    run.add_argument("calculation", metavar="CALCULATION")
    run.add_argument("inputs", nargs="*", metavar="name=value", help='such as t=180mm or "f_ck=37,5 MPa"')
    run.add_argument("--example", metavar="NAME", help="start from this example")
    run.add_argument("--json", action="store_true", help="print JSON instead of a summary")
    run.add_argument("-o", "--output", metavar="REPORT", help="write a .pdf, .docx, .html or .tex report")

    schedule = commands.add_parser("schedule", help="calculate every row of a table")
    schedule.add_argument("calculation", metavar="CALCULATION")
    schedule.add_argument("table", nargs="?", metavar="TABLE", help="a CSV, xlsx, xls or ods file")
    schedule.add_argument("inputs", nargs="*", metavar="name=value", help="inputs that all rows share")
    schedule.add_argument("-o", "--output", metavar="RESULTS", help="write .csv or .xlsx instead of printing CSV")
    schedule.add_argument("--report", metavar="REPORT", help="also write one document with every case")
    schedule.add_argument("--template", action="store_true", help="write TABLE as a table to start from")

    project = commands.add_parser("project", help="give the overview, results or report of a project file")
    project.add_argument("file", metavar="FILE.toml")
    project.add_argument("inputs", nargs="*", metavar="name=value", help="inputs that all added rows share")
    project.add_argument("--add", nargs=2, metavar=("CALCULATION", "TABLE"), help="add a schedule's rows, and save")
    project.add_argument("--use", action="append", default=[], metavar="SET", help="a set that new cases share")
    project.add_argument("--replace", action="store_true", help="let added rows replace cases of the same name")
    project.add_argument("-o", "--output", metavar="RESULTS", help="write .csv or .xlsx")
    project.add_argument("--report", metavar="REPORT", help="write one document with every case")

    for command in (schedule, project):
        command.add_argument("--worksheet", metavar="NAME", help="which worksheet to read")
        meaning = 'say which input a column is, or "HEADING=-" if it is none'
        command.add_argument("--column", action="append", default=[], metavar='"HEADING=input"', help=meaning)
    for command in (run, schedule, project):
        command.add_argument("--lang", choices=LANGUAGES, default=None if command is project else "en")
        report = command.add_argument_group("report")
        report.add_argument("--first-page-only", action="store_true")
        report.add_argument("--full", action="store_true", help="also print what an earlier case has shown")
        report.add_argument("--logo", metavar="PICTURE", help="a PNG or JPEG file")
        for name in reports.TITLE_BLOCK:
            report.add_argument(f"--{name.replace('_', '-')}", metavar="TEXT")
    return parser, commands.choices


def _list(options: argparse.Namespace) -> int:
    from ..views.page import reference

    if options.calculation:
        print(text(reference.describe(find(options.calculation))))
    else:
        rows = [(name, calculation.title) for name, calculation in calculations().items()]
        print(text([reference.table(("Calculation", "What it does"), rows)]))
    return 0


def _run(options: argparse.Namespace) -> int:
    calculation, inputs = find(options.calculation), _inputs(options.inputs)
    sheet = calculation(**inputs) if options.example is None else calculation.example(options.example).replace(**inputs)
    if options.output:
        sheet.save(options.output, lang=options.lang, **_report_options(options))
    print(json.dumps(sheet.to_dict(), indent=2) if options.json else present.to_text(sheet, options.lang))
    return sheet.verdict.exit_status


def _schedule(options: argparse.Namespace) -> int:
    from ..views.schedule import run, table, write
    from ..views.schedule.headings import settled_by

    calculation, dialect = find(options.calculation), write.dialect(options.lang)
    if options.template:
        rows = run.template(calculation)
        if name := options.output or options.table:
            path = files.target(name, write.ENDINGS)
            if path.exists():
                raise InputError({name: say("exists already, and a template never overwrites a file.")})
            files.write(path, write.content(rows, path.suffix, dialect))
            return 0
    elif options.table is None:
        raise InputError({"TABLE": say("name a table, or ask for --template.")})
    else:
        read = table.Table(
            calculation, options.table, _inputs(options.inputs), options.worksheet, settled_by(options.column)
        )
        done = run.Run(read, options.output, options.report, options.lang, _report_options(options))
        print(*done.account, done.results.tally(), sep="\n", file=sys.stderr)
        if not options.output:
            write.as_csv(done.rows(), sys.stdout, *dialect, end="\n")
        done.write_report()
        return Status.worst(done.results.statuses).exit_status
    write.as_csv(rows, sys.stdout, *dialect, end="\n")
    return 0


def _project(options: argparse.Namespace) -> int:
    from ..views.project import Project
    from ..views.schedule import write
    from ..views.schedule.headings import settled_by

    project = Project(options.file)
    lang, is_new = options.lang or project.lang, not project.path.exists()
    with speaking(lang):
        output = options.output and files.target(options.output, write.ENDINGS, options.add and options.add[1])
        if options.add:
            project.lang = lang if is_new else project.lang
            how: dict[str, Any] = {
                "replace": options.replace,
                "use": options.use,
                "worksheet": options.worksheet,
                "columns": settled_by(options.column),
            }
            common: dict[str, Any] = _inputs(options.inputs)
            account = project.add(find(options.add[0]), options.add[1], **{**how, **common})
            project.title.update({n: getattr(options, n) for n in reports.TITLE_BLOCK if getattr(options, n)})
            project.save()
            print(*(plainly(line, lang) for line in account), sep="\n", file=sys.stderr)
        elif is_new or options.inputs:
            cause = say("does not exist. Start it with --add.") if is_new else say("name=value goes with --add.")
            raise InputError({options.file: cause})
        cases = [(name, project.case(name)) for name in project]
        print(text(cover.overview(cases, lang, linked=False)))
        if output:
            files.write(output, project.workbook(output.suffix, lang))
        if options.report:
            project.report(options.report, lang=lang, **_report_options(options))
    return Status.worst(status_of(case) for _, case in cases).exit_status


def _inputs(words: Sequence[str]) -> dict[str, str | None]:
    inputs: dict[str, str | None] = {}
    problems = {}
    for word in words:
        name, equals, value = (part.strip() for part in word.partition("="))
        if not equals:
            problems[quoted(word)] = say('expected name=value. Put quotes around one with a space, as in "t=180 mm".')
        elif name in inputs:
            problems[name] = say("is given twice.")
        inputs[name] = value or None
    if problems:
        raise InputError(problems)
    return inputs


def _report_options(options: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(options, name) for name in (*reports.TITLE_BLOCK, "first_page_only", "full", "logo")}
