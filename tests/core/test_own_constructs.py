"""The constructs of an ordinary hand calculation, and one calculation inside another. The checks are in own.py."""

import math
import pickle
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import own
import pypdfium2
import pytest
from PIL import Image

from wirecalc import InputError, Project, bulletin, eurocode, explore, margins, schedule, sweep
from wirecalc.core.values.errors import FormulaError
from wirecalc.define import Force, Input, Length, Stress, calculation, formula, where
from wirecalc.units import deg, mm
from wirecalc.views.page.symbols import as_latex

GABLE = own.gable(**own.GABLE)
WALL = bulletin.wall.example().replace(v_Ed="48 kN/m")
EXAMPLES = [own.snow.example(), own.column.example(), own.section.example(), GABLE]


def test_a_table_is_interpolated_and_printed_and_the_units_are_the_authors():
    roof = own.snow.example()
    assert [f"{roof[name]:.4g~P}" for name in ("s", "L", "m_Ed", "a_s")] == [
        "0.4 kN/m²",
        "6 m",
        "25.2 kNm/m",  # (1.5 · 0.4 + 25 · 0.2) · 6² / 8
        "450 mm²/m",
    ]
    assert "alpha [°]  0    30   60" in repr(roof.show())
    assert roof.status == "holds"
    assert roof.replace(s_k={"Drift": "3 kN/m2", "Even": "1 kN/m2"}).governing == {"s_k": "Drift"}


def test_nothing_is_extrapolated():
    steep = own.snow.example().replace(alpha="61°")
    assert (steep.status, steep["mu_1"]) == ("fails", None)
    assert "from 0° to 60°" in steep.failures[0].message
    table = sweep(steep, ["mu_1", "status"], alpha=[15, 60, 61] * deg)
    assert list(table.mu_1) == pytest.approx([0.8, 0, math.nan], nan_ok=True)
    assert list(table.status) == ["holds", "holds", "fails"]


def test_a_table_of_cases_may_give_an_own_unit_in_another(tmp_path):
    (table := tmp_path / "roofs.csv").write_text("name,s_k [kPa],L [mm]\nR1,1,6000\n", encoding="utf-8")
    result = schedule(own.snow, table, alpha="45°", t="200 mm", a_prov="524 mm2/m")
    assert list(result["m_Ed [kNm/m]"]) == pytest.approx([25.2])


def test_a_column_follows_curve_b():
    column = own.column.example()  # An HE 200 B about its weak axis, with i = 50.7 mm.
    assert column["lambda_rel"] == pytest.approx(4000 / 50.65 / 93.9, rel=1e-3)
    assert column.replace(L="4756 mm")["N_b_Rd"].m / (7810 * 0.235) == pytest.approx(0.597, abs=1e-3)  # λ = 1
    assert (column.status, column.replace(ends="free").status) == ("holds", "fails")
    assert f"{column['EI']:.4g~C}" == "4206 kN*m**2"


def test_sums_over_lists():
    section = own.section.example()
    b, h, y = (np.array(section.values[name]) for name in "bhy")
    assert section.values["y_c"] == pytest.approx(np.average(y, weights=b * h))
    assert section["k"] == pytest.approx(0.5 * math.sqrt(3) + 1)
    assert own.y_c([1, 1] * mm, [2, 2] * mm, [1, 3] * mm).m == 2
    assert list(sweep(section, "k", theta=[30, 45] * deg).k) == pytest.approx([section["k"], 0.5])


def test_zero_needs_no_unit():
    @formula("", "")
    def tension(sigma_n: Stress) -> Stress:
        return where(sigma_n < 0, 0, sigma_n)

    assert (tension("-3 MPa").m, tension("3 MPa").m) == (0, 3)


def test_ways_to_write_a_symbol():
    assert {as_latex(one) for one in ("N_pl_Rd", "N_pl,Rd", "N_{pl,Rd}")} == {r"N_{\text{pl,Rd}}"}
    assert {as_latex(one) for one in ("bar(lambda)", r"\bar{\lambda}", "λ\u0304")} == {r"\bar{\lambda}"}


def test_an_included_wall_brings_all_that_it_says():
    assert (GABLE.status, GABLE["n_box"], GABLE["P_Rd"]) == ("holds", 10, WALL["P_Rd"])
    assert GABLE.unchecked == WALL.unchecked
    assert set(WALL.specification) < set(GABLE.specification)
    assert [check.title for check in GABLE.checks] == [*(check.title for check in WALL.checks), "Tie"]
    assert "Wirebokse" in repr(GABLE.show())
    assert pickle.loads(pickle.dumps(GABLE)).values == GABLE.values


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        ({"f_ck": "70 MPa"}, "fails", "brittle"),
        ({"w": "2 kN/m2"}, "fails", "do not fit"),
        ({"w": "-2 kN/m2"}, "fails", "below zero"),
        ({"w": {"N": "1 kN/m2", "S": "-2 kN/m2"}}, "fails", "below zero"),
        ({"F_Rd": "10 kN"}, "fails", "tie is too weak"),
        ({"f_uwk": "1500 MPa"}, "doubtful", "strands"),
    ],
)
def test_a_check_on_a_wall_fails_with_it(change, status, words):
    sheet = GABLE.replace(**change)
    assert sheet.status == status
    assert words in " ".join([*(check.message for check in sheet.failures), *sheet.doubts])


def test_a_brittle_wall_voids_what_is_built_on_it_and_is_mended_by_its_own_remedies():
    brittle = GABLE.replace(f_ck="70 MPa")
    with pytest.raises(InputError, match="v_Ed: is calculated by one of"):
        GABLE.replace(v_Ed="5 kN/m")
    assert not brittle.usable("F_tie")
    assert brittle.replace(**brittle.remedies[0].inputs).status == "holds"


def test_a_part_may_be_listed_among_the_inputs_but_a_name_means_one_thing():
    @formula("", "")
    def h(a: Length) -> Length:
        return a

    def defined(procedure, *inputs):
        return calculation("whole", "Whole", source=own.SOURCE, inputs=inputs)(procedure)

    def wall(plan):
        plan.include(bulletin.wall)

    example = bulletin.wall.examples["appendix-b-single"]
    assert defined(wall, *bulletin.wall.inputs.values())(**example)["n_box"] == 11
    a = Input("a_1", Length, "", default="1 m")
    for procedure, inputs, words in (
        (wall, [Input("b", Length, "Width of a plate")], "b is also an input of bulletin.wall"),
        (lambda plan: (plan.step(h, a="a_1"), wall(plan)), [a], "give the step another name"),
        (lambda plan: (wall(plan), plan.step(h, a="a_1")), [a], "h is taken"),
        (lambda plan: (wall(plan), plan.include(eurocode.shear)), [], "of eurocode.shear"),
        (lambda plan: (plan.step(h, "V_ed", a="a_1"), wall(plan)), [a], "nearly the name of a load"),
        (lambda plan: plan.include(WALL), [Input("F", Force, "")], "not a sheet"),
    ):
        with pytest.raises(FormulaError, match=words):
            defined(procedure, *inputs)(**example)


@pytest.mark.parametrize("sheet", EXAMPLES, ids=lambda sheet: sheet.calculation.name)
def test_each_gets_a_form_and_reports_whose_text_stays_on_the_page(sheet, tmp_path):
    assert explore(sheet).sheet.values == sheet.values
    assert "Error" not in explore(sheet)._answer["verdict"]
    margins(sheet)
    for ending in ("docx", "html", "tex", "pdf"):
        path = sheet.save(tmp_path / f"own.{ending}", lang="da")
    for page in pypdfium2.PdfDocument(path):
        text = page.get_textpage()
        assert max(text.get_charbox(i)[2] for i in range(text.count_chars())) < page.get_width() - 45


def test_a_picture_comes_into_the_reports(tmp_path):
    Image.new("RGB", (300, 100), "red").save(sketch := tmp_path / "sketch.jpg")
    define = calculation("drawn", "Drawn", source=own.SOURCE, inputs=[])
    sheet = define(lambda plan: plan.picture(sketch, "The <plate>"))()
    assert "data:image/png" in sheet._repr_html_()
    *_, page = pypdfium2.PdfDocument(sheet.save(tmp_path / "own.pdf"))
    with ZipFile(sheet.save(tmp_path / "own.docx")) as word:
        media = Image.open(word.open(next(name for name in word.namelist() if "media" in name))).convert("RGB")
    for picture in (page.render().to_pil().convert("RGB"), media):
        assert (np.abs(np.array(picture) - [254, 0, 0]).max(axis=2) < 9).sum() > 10_000


def test_the_command_loads_own_checks_and_says_how_where_one_is_missing(tmp_path):
    def command(*words):
        return subprocess.run([sys.executable, "-m", "wirecalc", *words], capture_output=True, encoding="utf-8")

    project = Project(tmp_path / "roofs.toml")
    project["R1"] = own.snow.example()
    path = str(project.save())
    missing = command("project", path)
    assert (missing.returncode, "--load my_checks.py" in missing.stdout + missing.stderr) == (2, True)
    assert command("--load", own.__file__, "project", path).returncode == 0
    assert command("run", "column", "--example", "heb", "ends=free", "--load", own.__file__).returncode == 1
    (broken := Path(tmp_path, "broken.py")).write_text("x = 1\nx / 0\n", encoding="utf-8")
    stopped = command("list", "--load", str(broken))
    assert (stopped.returncode, "broken.py: stops at line 2: ZeroDivisionError" in stopped.stderr) == (2, True)
