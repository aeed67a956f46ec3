"""Every text that a user can meet has a Danish form."""

import ast
import json
import re
import tomllib
from pathlib import Path

import pytest
from cases import CALCULATIONS, sheets

import wirecalc
from wirecalc import bulletin
from wirecalc.core.cases import case as verdicts
from wirecalc.core.cases import outcome, specification
from wirecalc.core.cases.status import Status
from wirecalc.core.plans import remarks
from wirecalc.core.plans.items import Clamp
from wirecalc.core.values import hints, inputs, kinds
from wirecalc.core.values.inputs import Choice
from wirecalc.core.values.language import translations
from wirecalc.views.documents import cover
from wirecalc.views.documents.title_block import TITLE_BLOCK
from wirecalc.views.explorer import import_page, tabs, widget
from wirecalc.views.page import findings, reference
from wirecalc.views.project import cases
from wirecalc.views.schedule import account

PACKAGE = Path(wirecalc.__file__).parent
DANISH = translations("da")


def plan_texts(plan):
    yield from (plan.subtitle, *plan.lacking.values(), *(variable.meaning for variable in plan.variables.values()))
    yield from (getattr(refusal.text, "template", refusal.text) for refusal in plan.refusals)
    yield from (*plan.ignored.values(), *plan.scheduled.values())
    yield from (change.label for change in plan.changes)
    for item in (item for item in plan.items if not isinstance(item, Clamp)):
        for texts in (getattr(item, name, "") for name in ("text", "reference", "title", "failure", "mode", "by")):
            yield from [getattr(texts, "template", texts)] if isinstance(texts, str) else texts
        for names in ("modes", "branches"):
            yield from getattr(getattr(item, "definition", None), names, ())


def method_texts(name):
    calculation = CALCULATIONS[name]
    yield from (calculation.title, calculation.source.citation, *calculation.source.not_covered)
    yield from calculation.source.standards
    for definition in calculation.inputs.values():
        yield from (definition.group, definition.meaning)
        yield from definition.options.values() if isinstance(definition, Choice) else ()
    for plan in dict.fromkeys([*reference.plans(calculation), *(case.plan for case in sheets(name))]):
        yield from plan_texts(plan)
    for case in sheets(name)[:60]:
        drawings = [calculation.drawing, *(getattr(item, "panels", None) for item in case.outcome.items)]
        for panel in (panel for drawing in drawings if drawing and case.ok for panel in drawing(case.values)):
            yield from (panel.title, *(label[1] for label in panel.labels))


def constants(node):
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    for child in () if isinstance(node, ast.Subscript | ast.Call) else ast.iter_child_nodes(node):
        yield from constants(child)


def _is_sentence(text):
    return isinstance(text, str) and (text[:1].isupper() or text.endswith((".", "?"))) and "\n" not in text


def view_texts():
    yield from (
        *TITLE_BLOCK.values(),
        *(status.word for status in Status),
        *findings.HEADLINES.values(),
        *cover.HEADLINES.values(),
        *account.ROLE_WORDS.values(),
        *tabs.OF_A_PROJECT.values(),
        *tabs.OF_A_JOINT.values(),
        *import_page.ROLES.values(),
    )
    for module in (outcome, remarks, specification, verdicts, hints, inputs, cases, widget):
        yield from (text for name, text in vars(module).items() if name.isupper() and _is_sentence(text))
    yield from (kind.name for kind in (*kinds.BY_DIMENSION.values(), kinds.COUNT, kinds.ANGLE))
    for path in PACKAGE.rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        assigned = [(getattr(node.targets[0], "id", ""), node.value) for node in nodes if isinstance(node, ast.Assign)]
        for node in nodes:
            name = getattr(node.func, "id", getattr(node.func, "attr", "")) if isinstance(node, ast.Call) else ""
            if name in ("tr", "say", "heading", "header", "_section"):
                named = (
                    value for target, value in assigned if name == "say" and target == getattr(node.args[0], "id", 0)
                )
                yield from (text for argument in (*node.args, *named) for text in constants(argument))


def require_danish(texts, file):
    words = (text for text in texts if re.search("[a-z]{3}", re.sub(r"`.*?`|\{.*?\}", "", text)))
    if missing := [text for text in dict.fromkeys(words) if not DANISH.get(text)]:
        lines = (f'{json.dumps(text, ensure_ascii=False)} = ""' for text in missing)
        pytest.fail("\n".join([f"Add these to wirecalc/lang/da/{file}.toml, with the Danish:", *lines]), pytrace=False)


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_text_of_a_method_is_translated(name):
    require_danish(method_texts(name), name.partition(".")[0])


def test_every_text_of_a_view_is_translated():
    require_danish(view_texts(), "views")


def test_a_translation_keeps_the_values_symbols_and_numbers_of_its_text():
    def keeps(english, danish):
        values, symbols = r"\{.*?\}|\d+", r"`.*?`"
        same_values = sorted(re.findall(values, english)) == sorted(re.findall(values, danish))
        return same_values and set(re.findall(symbols, english)) <= set(
            re.findall(symbols, danish)
        )  # Danish may add one.

    differing = [english for english, danish in DANISH.items() if not keeps(english, danish)]
    assert differing == [], "keep each {value}, `symbol` and number of the English in the Danish"


def test_no_translation_is_left_over():
    trees = [ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py")]
    written = {node.value for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant)}
    retired = tomllib.loads((PACKAGE / "lang" / "da" / "retired.toml").read_text(encoding="utf-8"))
    assert [english for english in DANISH if english not in written and english not in retired] == []


def test_danish_has_the_decimal_comma_in_text_and_equations():
    page = bulletin.wall.example().replace(b_box="100.5 mm").show(lang="da")._repr_html_()
    assert r"\text{31,03}" in page
    assert "100,5 mm" in page
    assert "låsejern" in page.lower()
    assert not re.search(r"\d\.\d+(\\,| kN| MPa| mm)", page)
