"""The reference, written as MyST from the help that Shift+Tab shows."""

import inspect
from collections.abc import Iterable

import interface
from interface import Entry

from wirecalc import define, units
from wirecalc.core.values.kinds import kind_of

# Each page has its title and its names. Any other name that wirecalc exports stands on the first.
_PAGES = {
    "sheets": ("Calculations and sheets", ("Calculation", "Sheet", "load", "InputError")),
    "projects": ("Projects, tables and reports", ("Project", "schedule", "Frame", "report", "explore", "Explorer")),
    "studies": (
        "Sweeps, charts and designs",
        ("sweep", "chart", "design_map", "compare", "Comparison", "margins", "Margins")
        + ("design", "Designs", "design_table"),
    ),
    "teaching": ("Live figures and exercises", ("live", "Live", "exercise", "Exercise")),
}


def pages() -> dict[str, str]:
    entries = interface.top_level()

    def of(*modules: str) -> list[Entry]:
        return [entry for entry in entries if entry.module in modules]

    left = {entry.name: entry for entry in of("wirecalc", "")}
    chosen = {page: [left.pop(name) for name in names] for page, (_, names) in _PAGES.items()}
    chosen["sheets"] += left.values()
    written = {page: [f"# {_PAGES[page][0]}", *_described(chosen[page])] for page in _PAGES}
    written["methods"] = ["# The methods", "[Calculations](../docs/calculations.md) has their ranges and results."]
    for method in interface.methods():
        name = method.__name__.rpartition(".")[2]
        written["methods"] += [f"## {name}", method.__doc__ or "", *_described(of(f"wirecalc.{name}"))]
    written["units"] = ["# wirecalc.units", units.__doc__ or "", f"The names are {_listed(units.__all__)}."]
    written["define"] = [
        "# wirecalc.define",
        *_constants(),
        "## Functions and classes",
        *_described(of(define.__name__)),
    ]
    written["published"] = ["# wirecalc.published", *_described(of("wirecalc.published"))]
    return {page: "\n\n".join(parts) + "\n" for page, parts in written.items()}


def _constants() -> list[str]:
    constants = interface.constants(define)
    kinds = {name: kind_of(thing) for name, thing in constants.items() if hasattr(thing, "__metadata__")}
    rows = [f"| `{name}` | {kind.name} | {kind.unit} |" for name, kind in kinds.items()]
    return [
        "These are the names for writing a formula and a calculation of your own.",
        "## Kinds of quantity and units",
        "\n".join(["| Kind | Is | Shown in |", "|---|---|---|", *rows]),
        f"A formula may also use {_listed(name for name in constants if name not in kinds)}.",
    ]


def _listed(names: Iterable[str]) -> str:
    *first, last = (f"`{name}`" for name in names)
    return f"{', '.join(first)} and {last}"


def _described(entries: Iterable[Entry]) -> list[str]:
    return [_directive(entry) for entry in entries]


def _directive(entry: Entry) -> str:
    if isinstance(entry.thing, type):
        role = "class"
    elif entry.owner:
        role = "property" if entry.is_property else "method"
    else:
        role = "function"
    sections = entry.sections
    arguments = entry.described("Args") if entry.takes_arguments else {}
    fields = [f":param {_escaped(name)}: {text}" for name, text in arguments.items()]
    fields += [f":ivar {name}: {text}" for name, text in entry.described("Attributes").items()]
    fields += [f":{name}: {' '.join(sections[name].split())}" for name in ("Returns", "Raises") if name in sections]
    example = f"```pycon\n{sections['Examples']}\n```" if "Examples" in sections else ""
    fence = "`" * (4 if entry.owner else 5)  # A fence must be longer than those inside it.
    opening = f"{fence}{{py:{role}}} {entry.name if entry.owner else entry.full_name}{_arguments(entry)}"
    parts = [opening, sections[""], "\n".join(fields), example, *_described(entry.members()), fence]
    return "\n\n".join(filter(None, parts))


def _arguments(entry: Entry) -> str:
    """The annotations are left out, because they name internal types. The help says what each argument takes."""
    bare = [one.replace(annotation=inspect.Parameter.empty) for one in entry.signature.parameters.values()]
    if entry.is_property or (isinstance(entry.thing, type) and not bare):
        return ""
    return str(inspect.Signature([one for one in bare if not one.name.startswith("_")]))


def _escaped(name: str) -> str:
    return name.replace("*", r"\*").replace("_", r"\_")
