import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wirecalc import InputError, bulletin
from wirecalc.methods.bulletin import shear
from wirecalc.units import MPa, kN, mm

JOINT, WALL, BLOCK = bulletin.joint.example(), bulletin.wall.example(), bulletin.anchorage.example()
seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)


def by_hand(t, b, phi_L, n_wire, b_box, L_box, D, f_ck):
    """(8) to (20) written out from the Bulletin, with (16) in one piece and Table 2 interpolated."""
    f, f_y, A, A_c, A_s = f_ck / 1.45, 550 / 1.2, b_box * L_box, math.pi * D**2 / 4, math.pi * phi_L**2 / 4
    f_cc = f * np.interp(f, [0, 20, 40, 70, 100], [1.14, 1.32, 1.5, 1.65, 1.75])
    k, sigma = max(4.2 - 0.0216 * f, 2.8), A_s * f_y / A_c
    F = min((f + k * sigma) * D * 6, (f_cc + sigma) * D * 6, (f + (k - 1) * sigma) / (2 * k**0.5) * A_c, f_cc * A_c / 2)
    nu = 0.75 / f_ck**0.5 * (1 + (L_box / 1000) ** -0.5)
    x, x_0, A_d = (
        n_wire * F / (f * A * nu),
        n_wire * min(f * D * 6, f * A_c / 4) / (f * A * nu),
        t * math.hypot(b, L_box),
    )
    first = math.sqrt(x * (1 - x)) if x < 0.2 else 0.25 + 0.75 * x
    second = 0.1 * (f_y * A_s / (f * b * t * nu) - 0.9) * b * t / A + A_d / A / 25
    if x_0 <= 0.18 + 0.05 * t * L_box / A - 0.03 * A_d / A:
        second += math.sqrt((A_d / A / 20 + 0.45) ** 2 - (t * L_box / A / 20 + 0.45 - x_0) ** 2)
    else:
        second += A_d / A / 16 + 18 / 80 - 3 / 80 * t * L_box / A + 0.75 * x_0
    P_u0, P_u1 = nu * f * A * first, nu * f * A * second
    return {"F_wire_d": F, "P_u0": P_u0, "P_u1": P_u1, "P_Rd": (0.7, 0.85)[n_wire - 1] * min(P_u0, P_u1) / 1.3}


CASES = st.fixed_dictionaries(
    {"t": st.integers(100, 300), "b": st.integers(40, 300), "phi_L": st.integers(0, 20), "n_wire": st.integers(1, 2)}
    | {
        "b_box": st.integers(20, 90),
        "L_box": st.integers(80, 260),
        "D": st.integers(22, 90),
        "f_ck": st.integers(12, 90),
    }
)


def joint(case):
    return JOINT.replace(**{n: v if n == "n_wire" else v * (MPa if n == "f_ck" else mm) for n, v in case.items()})


@seeded
@given(CASES)
def test_capacities_equal_a_separate_derivation(case):
    expected = by_hand(**case)
    assert {name: joint(case).values[name] for name in expected} == pytest.approx(expected, rel=1e-10)


@seeded
@given(CASES)
def test_f_ck_limit_is_where_wire_rupture_begins(case):
    sheet = joint(case)
    if (limit := sheet["f_ck_limit"]) is not None:
        assert sheet.replace(f_ck=limit).ok
        assert sheet.replace(f_ck=limit * 0.7).ok
        assert not sheet.replace(f_ck=limit * 1.000001).ok
    assert sheet.ok == (limit is not None and sheet["f_ck"] <= limit) or limit is None


@seeded
@given(st.floats(0.2, 0.9), st.floats(1, 12), st.floats(1.001, 1.5))
def test_the_branches_of_10_and_16_meet(nu, r_L, slope):
    below, above = (shear.P_u0(nu, "30 MPa", "5600 mm2", nu / 5 * side) for side in (1 - 1e-9, 1 + 1e-9))
    assert below.m == pytest.approx(above.m, rel=1e-7)
    r_lim = shear.r_lim(r_L, r_L * slope)
    below, above = (shear.p_T(nu * r_lim * side, nu, r_lim, r_L * slope, r_L) for side in (1 - 1e-9, 1 + 1e-9))
    assert below == pytest.approx(above, rel=1e-7)


def test_wire_rupture_leaves_no_usable_capacity_and_names_the_remedy():
    sheet = WALL.replace(f_ck="57 MPa")
    assert not sheet.ok
    assert sheet.mode == "Wire rupture"
    assert "at most 56.88 MPa" in sheet.failures[0].message
    assert [sheet.to_dict()["results"][name]["value"] for name in ("P_Rd", "n_box", "v_Rd", "P_sls")] == [None] * 4
    assert "not usable" in repr(sheet)
    with pytest.warns(UserWarning, match="must not be used"):
        sheet["P_Rd"]


def test_a_weak_wire_has_no_limit():
    sheet = JOINT.replace(f_uwk="200 MPa")
    assert sheet["f_ck_limit"] is None
    assert "No mortar" in repr(sheet)
    assert not sheet.ok


def test_the_spreadsheets_options():
    sheet = JOINT.replace(f_ck_max="60 MPa", nu=0.3, gamma_s=1.32)
    assert sheet["f_ck_u"] == 75 * MPa
    assert (sheet["nu"], sheet["gamma_sw"]) == (0.3, 1.32)
    assert JOINT.replace(f_ck_max="60 MPa")["f_ck_limit"].m == pytest.approx(81.8 / 1.25, abs=0.04)
    with pytest.raises(InputError, match="f_ck_max"):
        JOINT.replace(f_ck_max="40 MPa")


@pytest.mark.parametrize(
    ("name", "holds", "fails", "number"),
    [
        ("d_max", "2 mm", "2.1 mm", 1),
        ("F_anchor", "20.5 kN", "20.4 kN", 3),
        ("H", "30.4 mm", "30.3 mm", 4),
        ("H", "45.6 mm", "45.7 mm", 4),
        ("s", "0.018 m", "18.1 mm", 5),
        ("a_end", "0.3 m", "299 mm", 6),
        ("alpha", "80°", "79°", 7),
        ("alpha", "100°", "101°", 7),
    ],
)
def test_a_prerequisite_is_listed_until_its_input_is_given(name, holds, fails, number):
    assert f"Prerequisite {number}" in JOINT._repr_html_()
    assert not any(f"Prerequisite {number}" in check.title for check in JOINT.checks)
    assert JOINT.replace(**{name: holds}).ok
    broken = JOINT.replace(**{name: fails})
    assert [check.title[:14] for check in broken.failures] == [f"Prerequisite {number}"]
    assert not broken.usable("P_Rd")


def test_distant_loops_lose_their_confinement():
    assert JOINT.replace(s="19 mm")["sigma_con_d"] == 0 * MPa


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"b_box": "100 mm"}, "b_box = 100 mm is outside the tested range, 35–80 mm (Appendix A)"),
        ({"b_box": "80.0001 mm"}, "b_box = 80.0001 mm"),
        ({"L_box": "150 mm"}, "160–220 mm"),
        ({"D": "37 mm"}, "38–65 mm"),
        ({"t_box": "30 mm"}, "20–25 mm"),
        ({"f_yLk": "650 MPa"}, "618 MPa"),
        ({"phi_L": "20 mm", "f_ck": "30 MPa"}, "0–16 mm"),
        ({"f_ck": "18 MPa"}, "18.3–80 MPa (Appendix A, whose mean strengths end at 88 MPa)"),
        ({"f_ck": "28 MPa"}, "Table 2"),
        ({"f_ck": "70 MPa", "f_uwk": "1800 MPa"}, "Table 1"),
        ({"f_ck_max": "46 MPa"}, "growth with age"),
        ({"nu": 0.9}, "above the 0.3913 of (11)"),
        ({"phi_w": "7 mm"}, "6 mm and 8 mm"),
        ({"phi_w": "8 mm"}, "loose loops"),
        ({"phi_w": "8 mm"}, "53.5 mm"),
    ],
)
def test_outside_the_tests_is_a_warning_and_still_a_result(change, words):
    sheet = JOINT.replace(**change)
    assert sheet.ok
    assert words in " ".join(sheet.warnings)
    assert JOINT.warnings == WALL.warnings == []


@seeded
@given(st.integers(1040, 9000), st.integers(0, 60), st.integers(0, 25))
def test_the_wall_gets_the_fewest_boxes_that_do(h, v_Ed, v_Ek):
    def does(n):
        return n * 17419.05 >= v_Ed * h and n * 7000 >= v_Ek * h and (h - 600 - 160 * n) / (n - 1) <= 800

    fewest = next(n for n in range(2, 99) if does(n))
    sheet = WALL.replace(h=h * mm, v_Ed=f"{v_Ed} kN/m", v_Ek=f"{v_Ek} kN/m")
    assert sheet.values["n_box"] == fewest
    assert sheet.ok == (fewest * 160 + (fewest - 1) * 120 <= h - 600)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"n_box": 10}, "exceeds the capacity"),
        ({"n_box": 11, "v_Ek": "22 kN/m"}, "service load"),
        ({"n_box": 19}, "do not fit"),
        ({"v_Ed": "120 kN/m"}, "do not fit"),
        ({"h": "750 mm"}, "too low"),
    ],
)
def test_a_wall_fails_with_its_reason(change, reason):
    assert [reason in check.message for check in WALL.replace(**change).failures] == [True]


def test_a_wall_with_room_for_one_box_has_no_spacing():
    sheet = WALL.replace(h="900 mm", v_Ed="10 kN/m")
    assert (sheet.ok, sheet["n_box"], sheet["a"]) == (True, 1, None)
    assert "one box only" in sheet.warnings[0]


def test_anchorage_has_the_numbers_of_r_113():
    assert BLOCK["F_anchor"].m == pytest.approx(39.5, rel=0.003)
    assert BLOCK.candidates("c_split") == pytest.approx([38.0, 17], rel=0.002)


def test_anchorage_of_a_short_double_box_with_its_own_tension_factor():
    sheet = BLOCK.replace(n_wire=2, a="120 mm", L_w="40 mm", gamma_c=1.4, gamma_ct=1.6)
    A_0, f_ctd = 49 * math.pi, 0.5 * 3.5**0.5 / 1.6
    assert sheet.mode == "Splitting"
    assert sheet.values["F_anchor"] == pytest.approx(25 * A_0 + 2.8 * (540 * 40 / 2 - A_0) * f_ctd)


def test_anchorage_is_checked_against_the_design_force_and_warned_against_the_largest():
    assert not BLOCK.replace(F_wire_d=40 * kN).ok
    sheet = BLOCK.replace(F_wire_d=20 * kN, F_wire_max=40 * kN)
    assert sheet.ok
    assert "weaker than" in sheet.warnings[0]
