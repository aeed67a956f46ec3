"""What each command takes, and the reading of it."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from typing import Any

from ..core.values.errors import InputError, quoted
from ..core.values.language import LANGUAGES, say
from ..core.values.version import __version__
from ..views.documents.title_block import TITLE_BLOCK


class _Parser(ArgumentParser):
    def _print_message(self, message: str, file: Any = None) -> None:
        """argparse itself would hide that the help could not be written, and exit with 0."""
        print(message, end="", file=file)


def parse(words: Sequence[str]) -> Namespace:
    """The options of the command that the first word names. For help or a mistake, argparse prints and exits."""
    parser = _Parser(
        prog="wirecalc",
        description="Hand calculations for joints between precast concrete walls.",
        epilog="Exit status: 0 if no check fails, 1 if one does, 2 on bad input or any other failure.",
    )
    parser.add_argument("--version", action="version", version=f"wirecalc {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    _describe_lab(commands.add_parser("lab", help="open the notebooks in JupyterLab"))
    _describe_list(commands.add_parser("list", help="list the calculations, or one's inputs"))
    _describe_run(commands.add_parser("run", help="calculate one case"))
    _describe_schedule(commands.add_parser("schedule", help="calculate every row of a table"))
    _describe_project(commands.add_parser("project", help="give the overview, results or report of a project file"))
    for name, command in commands.choices.items():
        if name != "lab":
            about = "run this file first, so that its calculations can be named"
            command.add_argument("--load", action="append", default=[], metavar="FILE.py", help=about)
    if not words or words[0] not in commands.choices:
        parser.parse_args(words)
    # Only a command's own parser lets name=value stand between the flags.
    return commands.choices[words[0]].parse_intermixed_args(words[1:])


def inputs(options: Namespace) -> dict[str, str | None]:
    """The words of the form name=value. An empty value becomes None, which takes an input away."""
    values: dict[str, str | None] = {}
    problems = {}
    for word in options.inputs:
        name, equals, value = word.partition("=")
        name = name.strip()
        if not equals:
            problems[quoted(word)] = say('expected name=value. Put quotes around one with a space, as in "t=180 mm".')
        elif name in values:
            problems[name] = say("is given twice.")
        values[name] = value.strip() or None
    if problems:
        raise InputError(problems)
    return values


def title_block(options: Namespace) -> dict[str, str]:
    """The fields of the title block that are filled in."""
    given = vars(options)
    return {name: given[name] for name in TITLE_BLOCK if given[name]}


def report_options(options: Namespace) -> dict[str, Any]:
    """The keywords for a report."""
    given = vars(options)
    return {name: given[name] for name in (*TITLE_BLOCK, "first_page_only", "full", "logo")}


def _describe_lab(command: ArgumentParser) -> None:
    command.epilog = "Flags after FOLDER go to Jupyter."
    command.add_argument("folder", nargs="?", metavar="FOLDER", help="where to keep them (default: wirecalc-notebooks)")


def _describe_list(command: ArgumentParser) -> None:
    command.add_argument("calculation", nargs="?", metavar="CALCULATION")
    command.set_defaults(lang="en")


def _describe_run(command: ArgumentParser) -> None:
    command.add_argument("calculation", metavar="CALCULATION")
    command.add_argument("inputs", nargs="*", metavar="name=value", help='such as t=180mm or "f_ck=37,5 MPa"')
    command.add_argument("--example", metavar="NAME", help="start from this example")
    command.add_argument("--json", action="store_true", help="print JSON instead of a summary")
    command.add_argument("-o", "--output", metavar="REPORT", help="write a .pdf, .docx, .html or .tex report")
    command.add_argument("--lang", choices=LANGUAGES, default="en")
    _add_report_flags(command)


def _describe_schedule(command: ArgumentParser) -> None:
    command.add_argument("calculation", metavar="CALCULATION")
    command.add_argument("table", nargs="?", metavar="TABLE", help="a CSV, xlsx, xls or ods file")
    command.add_argument("inputs", nargs="*", metavar="name=value", help="inputs that all rows share")
    command.add_argument("-o", "--output", metavar="RESULTS", help="write .csv or .xlsx instead of printing CSV")
    command.add_argument("--report", metavar="REPORT", help="also write one document with every case")
    command.add_argument("--template", action="store_true", help="write TABLE as a table to start from")
    _add_table_flags(command)
    command.add_argument("--lang", choices=LANGUAGES, default="en")
    _add_report_flags(command)


def _describe_project(command: ArgumentParser) -> None:
    command.add_argument("file", metavar="FILE.toml")
    command.add_argument("inputs", nargs="*", metavar="name=value", help="inputs that all added rows share")
    table = ("CALCULATION", "TABLE")
    command.add_argument("--types", nargs=2, metavar=table, help="make a shared set of each row, and save")
    joints = command.add_mutually_exclusive_group()
    joints.add_argument("--add", nargs=2, metavar=table, help="add a table's joints, and save")
    joints.add_argument("--revise", nargs=2, metavar=table, help="take what a revised table has changed, and save")
    command.add_argument("--title", action="store_true", help="fill the title block from the rows above the table")
    command.add_argument(
        "--rename", nargs=2, action="append", default=[], metavar=("OLD", "NEW"), help="rename a joint"
    )
    command.add_argument("--delete", action="append", default=[], metavar="JOINT", help="delete a joint")
    choice = "where both have changed a value, keep the table's or your own"
    command.add_argument("--choose", nargs=2, action="append", default=[], metavar=("JOINT", "table|own"), help=choice)
    command.add_argument("--changes", action="store_true", help="list the changes since the last issued revision")
    command.add_argument("--issue", metavar="LETTER", help="record the project as this revision, and save")
    command.add_argument("--description", default="", metavar="TEXT", help="what the issued revision is about")
    command.add_argument("--use", action="append", default=[], metavar="SET", help="a set that new cases share")
    command.add_argument("--replace", action="store_true", help="let added rows replace cases of the same name")
    command.add_argument("-o", "--output", metavar="RESULTS", help="write .csv or .xlsx")
    command.add_argument("--report", metavar="REPORT", help="write one document with every case")
    _add_table_flags(command)
    command.add_argument("--lang", choices=LANGUAGES)  # Without it, the project's own language is used.
    _add_report_flags(command)


def _add_table_flags(command: ArgumentParser) -> None:
    command.add_argument("--worksheet", metavar="NAME", help="which worksheet to read")
    meaning = "say what a column is: an input, name, place, combination, type, or - for none"
    command.add_argument("--column", action="append", default=[], metavar='"HEADING=input"', help=meaning)


def _add_report_flags(command: ArgumentParser) -> None:
    report = command.add_argument_group("report")
    report.add_argument("--first-page-only", action="store_true")
    report.add_argument("--full", action="store_true", help="print every joint's own hand calculation")
    report.add_argument("--logo", metavar="PICTURE", help="a PNG or JPEG file")
    for name in TITLE_BLOCK:
        report.add_argument(f"--{name.replace('_', '-')}", metavar="TEXT")
