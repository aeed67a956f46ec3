"""The numbers in the notebooks' answers. Each test also finds its words in the notebook."""

import json
from pathlib import Path

import pytest

from wirecalc import InputError, bih, bulletin, lessons, pfeifer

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
    assert (WALL.replace(v_Ed="0 kN/m")["n_box"], WALL.replace(h="2,7 m").status) == (4, "fails")
    says("00", "never fewer than four", "at 2.7 m it just fails", f"One box carries {WALL['P_Rd'].m:.1f} kN")


def test_appendix_b():
    thick, served = WALL.replace(phi_L="16 mm"), WALL.replace(v_Ek="30 kN/m")
    double = bulletin.wall.example("appendix-b-double").replace(v_Ek="30 kN/m")
    assert (thick.mode, served.status, double.status, double["n_box"]) == ("Wire rupture", "fails", "holds", 7)
    limit = int(10 * thick.values["f_ck_limit"]) / 10
    says("01", f"at most {limit} MPa", f"needs {served.values['n_box']:.0f} of them, {served.values['a']:.0f} mm apart")


def test_design_your_joints():
    joint = WALL.replace(v_Ed=None, V_Ed={"LK1": "110 kN", "LK2": "150 kN", "LK3": "60 kN"})
    assert (joint["n_box"], joint.status) == (9, "holds")  # 150 kN over 17.4 kN is 8.6.
    says("02", f"carries {joint['P_Rd'].m:.1f} kN", f"is {joint['h'].m / 1000:g} m high", "110 kN, 150 kN and 60 kN")


def test_the_mechanisms_and_the_anchorage():
    box = bulletin.joint.example()
    assert ["without" in box.replace(t=f"{t} mm").mode for t in (150, 140)] == [True, False]
    thin = box.replace(t="120 mm")
    says("01", "Between 150 mm and 140 mm", f"{thin['P_u0'].m:.2f} kN and", f"{thin['P_u1'].m:.2f} kN, because")
    says("01", f"only {100 * box['nu']:.0f} % of", f"pulls with {box['F_wire_d'].m:.1f} kN")
    wall = WALL.replace(f_ck_element="35 MPa", d_f="14 mm", L_w="162 mm", gamma_c_element=1.45, gamma_ct=1.7)
    assert ratio(wall, "F_anchor", L_w="120 mm") == ratio(wall, "F_anchor", L_w="250 mm") == 1
    says("01", f"from {wall['F_anchor'].m:.0f} kN to {wall.replace(d_f='18 mm')['F_anchor'].m:.0f} kN")


def test_the_fractile():
    def series(delta, n, result="f_k"):
        return f"{lessons.series.example().replace(delta=delta, n=n)[result].m:.1f} kN"

    says("05", f"from {series(0.12, 6)} to {series(0.24, 6)}", f"only to {series(0.24, 12)}")
    says("05", f"*rises*, to {series(0.24, 5)}", f"own fractile of {series(0.24, 5, 'f_05')}")


def test_the_plain_strut_is_best_from_the_degree_that_r113_names():
    def crossing(**inputs):
        joint = lessons.struts.example().replace(**inputs)
        plain = (psi / 1000 for psi in range(1, 200))
        return next(psi for psi in plain if ratio(joint.replace(psi=psi), "tau_rel", n=2) < 1)

    assert round(crossing(), 2) == 0.05  # Section 3.1 says so.
    assert crossing(x_0_max="25 mm") > crossing()
    standard = pfeifer.joint.example("standard").replace(N_box=10)
    assert lessons.struts.example()["tau_rel"] == pytest.approx(20 / 320) == standard["tau_rel"]
    says("04", "from about ψ = 0.05", "To the right.")


def test_design_charts():
    joint = bulletin.joint.example()
    assert ratio(joint, "P_Rd", f_uwk="1200 MPa") == ratio(joint, "P_Rd", t="300 mm") == 1
    changes = ({"f_uwk": "1200 MPa"}, {"f_uwk": "1300 MPa"}, {"D": "65 mm"})
    assert [joint.replace(**change).status for change in changes] == ["unloaded", "doubtful", "fails"]
    says("03", "Up to 1200 MPa only the hatching", "At 65 mm this", "that mechanism depends on the box alone")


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


def test_own_check(tmp_path):
    cells = json.loads((NOTEBOOKS / "08_your_own_check.ipynb").read_text(encoding="utf-8"))["cells"]
    texts = ("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    code = "\n".join(text for text in texts if "@" in text or "= gable(" in text)
    (file := tmp_path / "cells.py").write_text(code, encoding="utf-8")
    exec(compile(code, file, "exec"), scope := {"__name__": "cells"})
    sheet = scope["sheet"]
    assert (sheet.status, sheet["v_Ed"].m) == ("holds", pytest.approx(1.5 * (1.5 * 1.14 * 0.8 * 15 * 12) / 9))
    assert "outside the table" in sheet.replace(H_b="31 m").failures[0].message
    assert "brittle" in sheet.replace(f_ck="70 MPa").failures[0].message
    says("08", "the table ends at 30 m", "the joint is brittle")
