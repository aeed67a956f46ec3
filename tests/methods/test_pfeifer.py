import math

import pytest

from wirecalc import InputError, pfeifer
from wirecalc.units import mm

STANDARD, CORNER = pfeifer.joint.example("standard"), pfeifer.joint.example("corner")
F_CEF = 2 * 25 / 1.65


def test_a_joint_too_wide_for_a_full_strut_gives_less_and_a_warning():
    sheet = STANDARD.replace(a="400 mm", c_kon=1, f_ck_joint="10 MPa")
    x_0 = (math.hypot(160, 400) - 400) / 2  # the greatest x_0 on the equilibrium curve, at y_0 = h/2
    assert sheet.ok
    assert (sheet.values["y_0"], sheet.values["x_0"]) == pytest.approx((80, x_0))
    assert sheet.values["P"] == pytest.approx(x_0 * 35 * 10 / 1.65)
    assert any("too wide" in warning for warning in sheet.warnings)


def test_a_weak_wire_limits_the_strut_and_fails():
    sheet = STANDARD.replace(A_s="5 mm2")
    y_0, x_0 = sheet.values["y_0"], sheet.values["x_0"]
    assert y_0 == pytest.approx(2 * 5 * 1500 / 1.3 / (35 * F_CEF))
    assert x_0 * (100 + x_0) == pytest.approx(y_0 * (160 - y_0))
    assert (sheet.ok, sheet.mode, sheet.usable("P")) == (False, "Wire rupture", False)


def test_a_strut_across_two_levels():
    sheet = STANDARD.replace(n=2, N_box=5)
    assert (sheet["h_s"], sheet["S"]) == (480 * mm, 4)
    assert sheet.values["y_0"] == pytest.approx((480 - math.sqrt(480**2 - 9600)) / 2)
    assert sheet.values["P_joint"] == pytest.approx(4 * 20 * 35 * F_CEF)
    with pytest.raises(InputError, match="N_box"):
        STANDARD.replace(n=2)
    with pytest.raises(InputError, match="cannot span"):
        STANDARD.replace(n=6, N_box=5)


def test_a_lock_bar_that_is_not_needed_is_zero_and_said_so():
    sheet = STANDARD.replace(a="20 mm", B="100 mm")
    assert (sheet.ok, sheet["d_lock"], sheet["phi_lock"]) == (True, 0 * mm, 0 * mm)
    assert "needs no lock bar" in sheet.to_latex()


def test_a_given_lock_bar_and_load_are_checked():
    assert STANDARD.replace(phi_L="10 mm", P_Ed="21 kN").ok
    assert not STANDARD.replace(phi_L="8 mm").ok
    assert not STANDARD.replace(P_Ed="22 kN").ok


@pytest.mark.parametrize(("f_ck", "ok"), [(25.2, True), (25.3, False), (30, False)])
def test_stronger_joint_concrete_fails_the_corner(f_ck, ok):
    sheet = CORNER.replace(f_ck_joint=f"{f_ck} MPa")
    assert sheet.ok == ok
    assert sheet["interaction"] == pytest.approx(0.996 * f_ck / 25, rel=0.008)  # the report's, which is linear in f_ck


@pytest.mark.parametrize(
    ("change", "reason"), [({"t": "120 mm"}, "does not fit"), ({"L": "120 mm"}, "ends in the bend")]
)
def test_a_bend_without_room_fails(change, reason):
    assert reason in CORNER.replace(**change).failures[0].message


def test_c_kon_of_2_is_for_the_reports_geometry_only():
    assert any("own geometry" in warning for warning in STANDARD.replace(b="50 mm").warnings)
    assert not any("own geometry" in warning for warning in STANDARD.replace(b="50 mm", c_kon=1).warnings)
    assert any("Bulletin" in warning for warning in STANDARD.warnings)
