"""The document of many joints, as its checker, draughtsman and factory read it."""

import html
import re
from zipfile import ZipFile

import openpyxl
import pypdfium2
import pytest
from cases import CALCULATIONS, sheets
from office import B, issued

from wirecalc import Project, bulletin, report
from wirecalc.core.plans.items import Criterion, Step
from wirecalc.views.page import findings
from wirecalc.views.page.equations import Writer

S = bulletin.wall.example()


def pages(path):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(path)]


def words(path):
    if path.suffix == ".pdf":
        return " ".join(pages(path))
    text = ZipFile(path).read("word/document.xml").decode() if path.suffix == ".docx" else path.read_text("utf-8")
    text = re.sub(r"</(td|w:tc|w:p|li)>| & ", " ", text)
    return " ".join(html.unescape(re.sub(r"<[^>]*>|\\textbf|[{}\\]", "", text)).split())


@pytest.fixture(scope="module")
def revision_b(tmp_path_factory):
    project = issued(tmp_path_factory.mktemp("b"))
    project.title["consequence_class"] = "CC2"
    project.revise(bulletin.wall, B)
    project.rename("F2.2", "F2.2a")
    del project["F2.3"]
    project.report(project.path.with_name("draft.pdf"))
    project.issue("B", "New loads")
    return project


@pytest.mark.parametrize("ending", [".pdf", ".docx", ".html", ".tex"])
def test_revision_b_tells_what_changed_what_fails_and_what_to_make(revision_b, ending):
    text = words(revision_b.report(revision_b.path.with_suffix(ending)))
    order = [
        "Consequence class: CC2",
        "fails: 2 (F0.2, F1.4)",
        "F0.1 3400 200 9 330 Boks E80 LK3 Masselast 48.5 50.1 97 % holds",  # (3400 - 600 - 160) / 8 = 330
        "F0.2 * 3400 200 8 377 Boks E80 LK1 Vind N-S 49.4 44.6 111 % fails",
        "The direction makes no difference",
        "A 2026-12-18 AB For approval",
        "Changes since revision A",
        "F2.2a renamed F2.2 F2.2a",
        "F2.3 removed",
        "To be checked by",
        "fugeskema_b.xlsx, Lodrette fuger",
        "Not to be made, because a check fails: F0.2, F1.4.",
        "Levels of the boxes",
        "the calculation of F1.4",
        "Steps that F1.4 does not have, for F1.2",
        "the calculation of F0.4",
    ]
    places = [text.index(part) for part in order]
    assert places == sorted(places)
    assert text.count("Area of the lock bar") == 2
    assert not re.search(r"Give |--column|Would mend|see the warnings|Draft|bulletin\.", text)


def test_a_draft_says_so_on_every_page_and_has_the_remedies(revision_b):
    text = pages(revision_b.path.with_name("draft.pdf"))
    assert all(page.count("Draft") for page in text)
    assert "Would mend it" in text[0]


def test_an_examples_values_make_a_draft(tmp_path):
    project = Project(tmp_path / "p.toml")
    project["W1"] = S
    assert "still have an example's values: W1" in words(project.report(tmp_path / "r.html"))
    project.confirm("W1")
    assert "Draft" not in words(project.report(tmp_path / "r.html"))


def test_the_workbook_has_the_same_schedule_in_the_projects_language(revision_b, tmp_path):
    revision_b.table(tmp_path / "r.xlsx", lang="da")
    header, first, *_ = openpyxl.load_workbook(tmp_path / "r.xlsx")["Samlingsskema"].values
    assert header[:4] == ("Samling", "Type", "Højde [mm]", "Tykkelse [mm]")
    assert first == ("F0.1", "Boks E80", 3400, 200, 9, 330, "LK3 Masselast", 48.5, 50.1, "kN/m", 0.967, "holder")


def test_the_schedule_continues_with_its_header(tmp_path):
    walls = {f"W{i}": S.replace(v_Ed=f"{20 + i / 4} kN/m") for i in range(90)}
    text = pages(report(walls, tmp_path / "r.pdf"))
    assert ["Resistance" in page for page in text[:2]] == [True, True]
    assert len(text) < 25


def test_every_value_that_differs_stands_in_the_table_of_the_types_joints(tmp_path):
    other = S.replace(h="3 m", v_Ed="30 kN/m", v_Ek="9 kN/m", f_ck="35 MPa", t="200 mm")
    table = words(report({"W1": S, "W2": other}, tmp_path / "r.html")).partition("The joints of this type")[2]
    differing = [name for name, value in other.values.items() if S.values.get(name) != value]
    assert len(differing) > 30
    assert [name for name in differing if other.plan.variables[name].number(other.values[name]) not in table] == []


@pytest.mark.parametrize("name", CALCULATIONS)
def test_no_document_talks_to_the_programs_user(name, tmp_path):
    cases = sheets(name)[:12] + sheets(name)[-25:]
    for lang, orders in (("en", "Give |Use [a-z]|did you mean|Would mend"), ("da", "Angiv |mente du|Mente du")):
        text = words(report(cases, tmp_path / "r.html", lang=lang))
        assert not re.findall(rf".{{30}}(?:{orders}|\b(?:bih|bulletin|pfeifer|eurocode)\.[a-z])", text)


def test_a_single_joint_has_the_same_voice(tmp_path):
    text = words(S.replace(t="180 m", n_box=8).save(tmp_path / "r.html"))
    assert all(part in text for part in ("outside our usual range", "To be checked by: the mortar's supplier"))
    assert not re.search("Give |did you mean|Would mend", text)


def test_a_limit_never_contradicts_the_value_that_meets_it():
    assert set(re.findall(r"53\.2\d", S.show("v_Rd", "v_Rd_max")._repr_latex_())) == {"53.22"}
    assert "53.23" not in S.to_latex()
    close = S.replace(f_ck="56.81 MPa")
    assert close.ok
    assert float(findings.result(close, "f_ck_limit", "en").text.split()[0]) >= 56.81
    load, capacity = map(
        float, re.findall(r"[\d.]+(?= kN/m)", S.replace(v_Ed="53.2260 kN/m", n_box=11).failures[0].message)
    )
    assert load > capacity


@pytest.mark.parametrize("name", CALCULATIONS)
def test_a_check_prints_a_quantity_as_its_own_step_does(name):
    for sheet in sheets(name)[:25]:
        writer = Writer(sheet.plan.variables, sheet.values, set(sheet.given), "en")
        steps = {item.variable.name: item for item in sheet.outcome.items if isinstance(item, Step) and not item.given}
        for check in (item for item in sheet.outcome.items if isinstance(item, Criterion) and item.rated):
            last = str(check.condition.parts[-1])
            if last in steps and not sheet.outcome.printed[check].void:
                own, compared = writer.step(steps[last])[-1].terms[-1], writer.comparison(check.condition).terms[-1]
                assert own == compared or len(own) != len(compared), sheet.given
