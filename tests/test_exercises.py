"""The numbers in the notebooks' answers. Each test also finds its words in the notebook."""

import json
from pathlib import Path

import pytest

from wirecalc import InputError, bih, bulletin, eurocode, pfeifer

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"
WALL = bulletin.wall.example()


def says(number, *phrases):
    cells = json.loads(next(NOTEBOOKS.glob(f"{number}_*.ipynb")).read_text(encoding="utf-8"))["cells"]
    text = " ".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown").replace("\n", " ")
    assert [phrase for phrase in phrases if phrase not in text] == []


def ratio(sheet, result, **change):
    return sheet.replace(**change).values[result] / sheet.values[result]


def test_start_here():
    heavy = WALL.replace(v_Ed="60 kN/m")
    assert heavy.status == "fails"
    says("00", f"{heavy.values['n_box']:.0f} boxes. They are then {heavy.values['a']:.0f} mm apart")
    with pytest.raises(InputError, match="3600"):
        WALL.replace(h="3.600 mm")


def test_appendix_b():
    thick, served = WALL.replace(phi_L="16 mm"), WALL.replace(v_Ek="30 kN/m")
    double = bulletin.wall.example("appendix-b-double").replace(v_Ek="30 kN/m")
    assert (thick.mode, served.status, double.status, double["n_box"]) == ("Wire rupture", "fails", "holds", 7)
    limit = int(10 * thick.values["f_ck_limit"]) / 10
    says("01", f"at most {limit} MPa", f"needs {served.values['n_box']:.0f} of them, {served.values['a']:.0f} mm apart")


def test_design_charts():
    joint = bulletin.joint.example()
    assert ratio(joint, "P_Rd", f_uwk="1200 MPa") == ratio(joint, "P_Rd", t="300 mm") == 1
    says("03", "Only the hatching", "that mechanism depends on the box alone")


def test_pfeifer():
    corner, standard = pfeifer.joint.example("corner").replace(f_ck_joint="30 MPa"), pfeifer.joint.example("standard")
    least = next(f_ck for f_ck in range(35, 60) if corner.replace(f_ck_element=f"{f_ck} MPa").ok)
    widest = next(a for a in range(100, 300, 10) if not standard.replace(a=f"{a} mm").ok)
    assert "nchor" in standard.replace(a=f"{widest} mm").failures[0].title
    says("04", f"{least} MPa. Its tensile", f"just before `a` = {widest} mm")


def test_bih():
    bolt = bih.connector(connector="bolt_m12", f_ck="15 MPa")
    with pytest.raises(InputError, match="gamma_F"):
        bolt.replace(T_z_Ed="3 kN")
    loaded = bolt.replace(T_z_Ed="3 kN", gamma_F=1.5)
    assert loaded.replace(connector="dowel").status == "fails"
    says("05", f"the design capacity is {3 / loaded.utilisation:g} kN")


def test_anchorage():
    bars = [eurocode.anchorage.example(f"thesis-{e}").replace(f_ctk_005=None) for e in ("2004", "draft", "2023")]
    poor, half = ([ratio(bar, "l_bd", **c) for bar in bars] for c in ({"bond": "poor"}, {"sigma_sd": "213.4250 MPa"}))
    assert (half[:2], poor[1]) == (pytest.approx([0.5, 0.5]), pytest.approx(poor[2]))
    says("06", f"= {poor[0]:.2f}. The later editions use {poor[2]:.1f}", f"falls to {100 * half[2]:.0f} %")


def test_punching():
    column = eurocode.punching.example("thesis-2004")
    final = column.replace(edition="2023")
    assert ratio(final, "rho_w_req", D_lower="16 mm") == pytest.approx(1.5, abs=0.1)  # "by half"
    weaker = 100 - 100 * ratio(final, "v_Rd_c", D_lower="16 mm")
    rounder = 100 - 100 * ratio(column, "V_Rd_c", column="round", c_2=None)
    says("07", f"The strength falls by {weaker:.0f} %", f"the resistance falls by {rounder:.0f} %")


def test_own_check(tmp_path):
    cells = json.loads((NOTEBOOKS / "08_your_own_check.ipynb").read_text(encoding="utf-8"))["cells"]
    code = "\n".join(text for cell in cells if "@" in (text := "".join(cell["source"])))
    (file := tmp_path / "cells.py").write_text(code, encoding="utf-8")
    exec(compile(code, file, "exec"), scope := {"__name__": "cells"})
    sheet = scope["key"](P="40 kN", b_box="35 mm", L_box="160 mm", f_cd=WALL["f_cd"])
    says("08", f"A key that is {sheet.replace(**sheet.remedies[0].inputs).values['L_box']:.0f} mm high")
