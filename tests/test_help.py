"""Everything public says what it is for, what it takes and what it gives, and has an example that runs."""

import doctest
import shutil
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import interface
import pytest

from wirecalc import define

ENTRIES = interface.everything()
each_entry = pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.full_name)


def omissions(entry):
    sections = entry.sections
    missing = [] if sections[""] else ["what it is for"]
    described = {name.lstrip("*") for name, text in entry.described("Args").items() if text}
    arguments = {name for name in entry.signature.parameters if not name.startswith("_")}
    missing += [f"the argument {name}" for name in sorted(arguments - described)]
    if entry.takes_arguments:
        missing += [f"{name} is described, but is no argument" for name in sorted(described - arguments)]
    is_called = not entry.is_property and not isinstance(entry.thing, type)
    if is_called and entry.signature.return_annotation not in (None, "None") and not sections.get("Returns"):
        missing.append("Returns")
    if ">>> " not in sections.get("Examples", ""):
        missing.append("Examples")
    return missing


def names_for(entry):
    """Only the examples of wirecalc.define may lean on names that they do not import."""
    if entry.module != define.__name__:
        return {}
    names = {name: getattr(define, name) for name in define.__all__}
    if find_spec("help_examples"):
        names |= import_module("help_examples").names()
    return names


@each_entry
def test_the_help_is_complete(entry):
    if missing := omissions(entry):
        pytest.fail(f"The docstring of {entry.full_name} lacks: {', '.join(missing)}.", pytrace=False)


@each_entry
def test_the_example_runs(entry, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for workbook in (Path(__file__).parents[1] / "notebooks").glob("*.xlsx"):
        if workbook.name in entry.doc:
            shutil.copy(workbook, tmp_path)
    # An example that defines a calculation must not leave it in the catalogue for other tests.
    defined = import_module("wirecalc.core.cases.calculation").DEFINED
    before = set(defined)
    names = {"__name__": "__main__", **names_for(entry)}
    test = doctest.DocTestParser().get_doctest(entry.doc, names, entry.full_name, None, 0)
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    failed = runner.run(test, out=report.append).failed
    for name in [name for name in defined.keys() - before if defined[name]._procedure.__module__ == "__main__"]:
        del defined[name]
    if failed:
        pytest.fail("".join(report), pytrace=False)


def test_an_omission_is_noticed():
    def area(width: float, height: float) -> float:
        """The area of a rectangle.

        Args:
            width: Its width.
            depth: Its depth.
        """

    expected = ["the argument height", "depth is described, but is no argument", "Returns", "Examples"]
    assert omissions(interface.Entry("", "area", area)) == expected


def test_the_walk_finds_inherited_members_and_leaves_out_internal_ones():
    names = {entry.full_name for entry in ENTRIES}
    assert {"wirecalc.Sheet.replace", "wirecalc.Sheet.remedies", "wirecalc.define.Plan.step", "Margins.chart"} <= names
    assert not {"wirecalc.Sheet.neighbour", "wirecalc.Project.keys", "Margins.plot"} & names
    for owner, internal in interface.INTERNAL.items():
        assert internal <= set(dir(owner))
