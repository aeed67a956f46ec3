"""What a user's own formulas and quantities can count on."""

import copy
import importlib
import math
import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal

import forallpeople as si
import numpy as np
import pint
import pytest

from wirecalc import InputError, bulletin, define, sweep
from wirecalc.core.values.names import GREEK
from wirecalc.define import (
    Angle,
    Input,
    Length,
    Moment,
    Ratio,
    SecondMoment,
    SectionModulus,
    Source,
    Stress,
    acos,
    asin,
    atan,
    calculation,
    cos,
    exp,
    formula,
    tan,
)
from wirecalc.units import MPa, deg, kN, kNm, m, mm
from wirecalc.views.documents import equations
from wirecalc.views.page.symbols import as_latex, as_text

OWN = """
from wirecalc.define import *

@formula("(1)", "Capacity")
def F_Rd(F_k: Force) -> Force:
    return 0.8 * F_k

@calculation("own", "Own", source=Source("Mine."), inputs=[Input("F_k", Force, "Limit"), Input("F_Ed", Force, "Load")])
def own(plan):
    plan.step(F_Rd)
    plan.check("Load", "F_Ed <= F_Rd", "(1)", "Too weak.")
"""
SHELL = """
import os, pathlib, sys
from IPython.core.interactiveshell import InteractiveShell
run, file = InteractiveShell.instance().run_cell, pathlib.Path("mine.py")
show = "print(own(F_k='10 kN', F_Ed='6 kN').status)"
def edit(old, new):
    stamp = file.stat().st_mtime + 5
    file.write_text(file.read_text().replace(old, new))
    os.utime(file, (stamp, stamp))
for cell in ("%run mine.py", show): run(cell)
edit("0.8", "0.5")
for cell in ("%run mine.py", show, "%load_ext autoreload", "%autoreload 2", "from mine import own", show): run(cell)
edit("0.5", "0.7")
for cell in (show, "%autoreload 0", text := file.read_text(), show): run(cell)
run("from wirecalc import Project; project = Project('p.toml'); project['A'] = own(F_k='10 kN', F_Ed='6 kN')")
run("from wirecalc import explore; form = explore(project); poll = {'do': 'poll', 'id': ''}")
in_project = "form._receive(poll, []); print(project['A'].status, 'fails' in form._answer['project'])"
for cell in (in_project, text.partition("@calculation")[0].replace("0.7", "0.4"), show, in_project): run(cell)
"""


def test_a_reloaded_formula_is_the_edited_one(tmp_path, monkeypatch):
    (file := tmp_path / "edited.py").write_text(OWN, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    module = importlib.import_module("edited")
    own, F_Rd = module.own, module.F_Rd
    before = own(F_k="10 kN", F_Ed="6 kN")
    file.write_text(OWN.replace("0.8", "0.5"), encoding="utf-8")
    importlib.reload(module)
    assert (before.status, before["F_Rd"]) == ("holds", 8 * kN)
    for after in (module.own(F_k="10 kN", F_Ed="6 kN"), own(F_k="10 kN", F_Ed="6 kN"), before.replace()):
        assert (after.status, after["F_Rd"], F_Rd(10 * kN)) == ("fails", 5 * kN, 5 * kN)
        assert "0.5" in after.to_latex()


def test_so_is_one_that_is_run_again_autoreloaded_or_typed_over_in_its_cell(tmp_path):
    (tmp_path / "mine.py").write_text(OWN, encoding="utf-8")
    run = subprocess.run([sys.executable, "-c", SHELL], cwd=tmp_path, capture_output=True, text=True, check=True)
    *alone, project_before, after, project_after = run.stdout.splitlines()
    assert [*alone, after] == ["holds", "fails", "fails", "holds", "holds", "fails"]
    assert (project_before, project_after) == ("holds False", "fails True")


@formula("", "Functions")
def mixed(θ: Angle, µ: Ratio) -> Ratio:
    return cos(θ) + tan(θ) * exp(-µ) + acos(µ) - asin(µ) + atan(µ)


@formula("", "Second moment")
def I_y(b: Length, h: Length) -> SecondMoment:
    return b * h**3 / 12


@formula("", "Modulus")
def W_y(I_y: SecondMoment, h: Length) -> SectionModulus:
    return I_y / (h / 2)


@formula("", "Stress")
def Δσ_m(M: Moment, W_y: SectionModulus, ϕ: Ratio) -> Stress:
    return ϕ * M / W_y


@calculation(
    "beam",
    "A beam",
    source=Source("Any textbook."),
    inputs=[
        *(Input(name, Length, "Side") for name in "bh"),
        Input("M", Moment, "Moment"),
        Input("\u03d5", Ratio, "Factor"),
        Input("\u00b5", Ratio, "Friction"),
        Input("θ", Angle, "Slope"),
        Input("I_y", SecondMoment, "Second moment", optional=True),
    ],
)
def beam(plan):
    for step in (mixed, I_y, W_y, Δσ_m):
        plan.step(step)
    plan.check("Bending", "Δσ_m <= \u00b5 * 10 * MPa", "", "Too much for {\u00b5}.")
    plan.results("Δσ_m", "I_y")


BEAM = {"b": "100 mm", "h": "300 mm", "M": "12 kNm", "\u03d5": 0.75, "\u00b5": 0.5, "θ": "60°"}


def test_functions_sections_and_typed_greek_letters(tmp_path):
    sheet = beam(**BEAM)
    assert (sheet["I_y"], sheet["W_y"], sheet["Δσ_m"]) == (2.25e8 * mm**4, 1.5e6 * mm**3, 6 * MPa)
    by_hand = 0.5 + math.sqrt(3 / math.e) + math.pi / 3 - math.pi / 6 + 0.4636476090008061
    assert sheet["mixed"] == pytest.approx(by_hand)
    assert mixed([60] * deg, np.array([0.5]))[0] == pytest.approx(by_hand)
    assert (sheet["\u00b5"], sheet["phi"], sheet.failures[0].message) == (0.5, 0.75, "Too much for 0.5.")
    assert sheet.replace(I_y="45000 cm⁴")["Δσ_m"] == 3 * MPa
    assert r"\Delta\sigma_{\text{m}}" in sheet.to_latex()
    assert r"\text{mm}^{4}" in sheet.to_latex()
    for ending in ("pdf", "docx"):
        assert sheet.save(tmp_path / f"beam.{ending}").stat().st_size > 10_000


@pytest.mark.parametrize("name", GREEK)
def test_every_greek_letter_by_name_or_typed(name):
    latin = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
    letter = GREEK[name]
    assert as_text(f"{name}_{name}") == as_text(f"{letter}_{letter}") == (letter, letter)
    printed = equations.plain(as_latex(f"{letter}_{name}")).replace("ϵ", "ε").replace("φ", "ϕ")
    assert printed == "_".join([latin.get(letter, letter)] * 2)


def test_a_refusal_says_what_is_allowed():
    with pytest.raises(TypeError, match=r"math\.cosh.*may use.*cos, tan"):

        @formula("", "")
        def y(x: Ratio) -> Ratio:
            return math.cosh(x)

    with pytest.raises(TypeError, match=r"The kinds are Length, Area, SectionModulus"):
        Input("x", float, "")
    assert {"cos", "tan", "exp", "asin", "acos", "atan"} <= set(define.__all__)


def test_sheets_and_quantities_survive_pickle_deepcopy_and_a_process_pool():
    wall = bulletin.wall.example().replace(f_ck="60 MPa")
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for again in (
            copy.deepcopy,
            lambda x: pickle.loads(pickle.dumps(x)),
            lambda x: pool.submit(copy.copy, x).result(),
        ):
            assert again(wall).to_dict() == wall.to_dict()
            assert again(5 * kNm) + 1 * kN * m == 6 * again(kNm)
            assert again(wall.remedies)[0].inputs == wall.remedies[0].inputs
        with pytest.raises(InputError, match="has no unit"):
            pool.submit(wall.replace, t=180).result()
    assert pickle.loads(pickle.dumps(beam(**BEAM)))["Δσ_m"] == 6 * MPa


def test_quantities_of_forallpeople_are_converted():
    joint = bulletin.joint.example()
    same = joint.replace(t=0.18 * si.m, f_ck=45e6 * si.kg / si.m / si.s**2)
    assert same["P_Rd"].m == pytest.approx(joint["P_Rd"].m)
    assert list(sweep(joint, "P_Rd", t=[0.18 * si.m, 0.2 * si.m])["t [mm]"]) == pytest.approx([180, 200])
    with pytest.raises(InputError, match="is not a length"):
        joint.replace(t=180 * si.kg)


def test_a_quantity_of_another_library_is_refused_by_name():
    Quantity = type("Quantity", (np.ndarray,), {"unit": "%", "__module__": "astropy.units.quantity"})
    with pytest.raises(InputError, match="gamma_c.*astropy"):
        bulletin.joint.example().replace(gamma_c=np.array(145.0).view(Quantity))


def test_float32_and_decimal_read_as_the_numbers_that_they_are():
    joint, exact = bulletin.joint.example(), pint.UnitRegistry(non_int_type=Decimal)
    for wire in (exact.Quantity(Decimal("0.006"), "m"), type(1 * m)(np.float32(0.006), "m")):
        sheet = joint.replace(phi_w=wire, gamma_c=np.float32(joint["gamma_c"]))
        assert (sheet["phi_w"], sheet.doubts) == (6 * mm, [])


def test_a_plain_handcalcs_cell_prints_a_sheets_values_in_tidy_units():
    from handcalcs import global_config
    from handcalcs.handcalcs import latex

    joint = bulletin.joint.example()
    values, lines = (
        {name: joint[name] for name in ("P_Rd", "A_box", "f_cd")},
        "r = P_Rd / (A_box * f_cd)\ntau = P_Rd / A_box",
    )
    exec(lines, values)
    printed = latex(lines, values, "", dict(global_config._config))
    assert "&= 0.100" in printed  # 17.42 kN / (5600 mm² · 31.03 MPa)
    assert r"3.111\ \mathrm{MPa}" in printed


def test_a_check_on_a_void_result_voids_its_own_results_in_a_sheet_and_a_sweep_alike():
    @formula("(1)", "Twice")
    def twice(a: Length) -> Length:
        return 2 * a

    @calculation("chain", "Chain", source=Source(""), inputs=[Input("a", Length, "One"), Input("b", Length, "Other")])
    def chain(plan):
        plan.step(twice, "x")
        plan.step(twice, "y", a="b")
        plan.require("First", "a < 10 * mm", "", "Too long.", voids=["x"])
        plan.require("Second", "x > b", "", "Too short.", voids=["y"])

    sheet = chain(a="5 mm", b="1 mm")
    assert [sheet.replace(a=a * mm).usable("y") for a in (5, 20)] == [True, False]
    assert list(sweep(sheet, ["y", "usable"], a=[5, 20] * mm).usable) == [True, False]
