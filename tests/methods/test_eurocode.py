"""The 2023 edition on the thesis's slab, the code's answers where the thesis departs from it, and the other branches.

An expected value is a printed one, given as text and held to its last digit, or is worked beside the test.
"""

import math
from decimal import Decimal

import pytest

from wirecalc import InputError, eurocode

EDITIONS = ("2004", "draft", "2023")
BAR = {edition: eurocode.anchorage.example(f"thesis-{edition}") for edition in EDITIONS}
BEAM = {edition: eurocode.shear.example(f"thesis-{edition}") for edition in EDITIONS}
SLAB = {edition: eurocode.punching.example(f"thesis-{edition}") for edition in EDITIONS}
HEAD = {edition: eurocode.headed_bar.example(f"thesis-{edition}") for edition in EDITIONS[1:]}
LOOP = {edition: eurocode.loop_lap.example(f"one-loop-{edition}") for edition in EDITIONS[1:]}

ALONG_Y = {"b_w": "7200 mm", "d": "231 mm", "A_sl": "4093.2 mm2", "V_Ed": "329.77 kN", "M_Ed": "340.24 kNm"}
NO_LINKS = dict.fromkeys(["phi_w", "s_r", "s_t", "concrete_term", "d_v_out"])
NO_MOMENTS = dict.fromkeys(["M_Ed_x", "M_Ed_y"])
# The top bars of tables 2.1 and 2.2: diameter, and stress as moment over lever arm and area.
STRIPS = {
    "x1": (10, 29.75e6 / (233 * 413)),
    "x2": (12, 71.39e6 / (233 * 729)),
    "x3": (16, 107.08e6 / (231 * 1086)),
    "y1": (10, 23.63e6 / (233 * 413)),
    "y2": (12, 56.71e6 / (233 * 579)),
    "y3": (12, 85.07e6 / (233 * 869)),
}


def printed(text):
    return pytest.approx(float(text), abs=0.5 * 10 ** Decimal(text).as_tuple().exponent)


def assert_printed(sheet, **texts):
    assert {name: sheet.values[name] for name in texts} == {name: printed(text) for name, text in texts.items()}


def bar(strip, edition, **more):
    phi, sigma_sd = STRIPS[strip]
    return BAR[edition].replace(phi=f"{phi} mm", sigma_sd=f"{sigma_sd:.6f} MPa", **more)


def failed(sheet):
    return {check.title for check in sheet.failures}


# The thesis's example under EN 1992-1-1:2023. D_lower = 24 mm gives d_dg = 40 mm, and 16 mm gives 32 mm.


@pytest.mark.parametrize(("k_tc", "f_cd"), [(None, "19.83"), (1, "23.33")])
def test_2023_strength(k_tc, f_cd):
    assert_printed(eurocode.strengths(edition="2023", f_ck="35 MPa", k_tc=k_tc), f_cd=f_cd)


@pytest.mark.parametrize(
    ("axis", "D_lower", "tau_Ed", "least", "by_steel"),
    [
        ({}, "24 mm", "0.215", "0.901", "0.570"),
        ({}, "16 mm", "0.215", "0.806", "0.529"),
        (ALONG_Y, "24 mm", "0.220", "0.928", "0.539"),
        (ALONG_Y, "16 mm", "0.220", "0.830", "0.500"),
    ],
)
def test_2023_shear(axis, D_lower, tau_Ed, least, by_steel):
    sheet = BEAM["2023"].replace(D_lower=D_lower, **axis)
    assert_printed(sheet, tau_Ed=tau_Ed, tau_Rdc_min=least, v_Rd_c=least)
    assert sheet.candidates("v_Rd_c")[0].m == printed(by_steel)
    assert (sheet.ok, sheet.mode) == (True, "The least shear strength")


PUNCHING_2023 = {
    "d_dg": ("40", "32"),
    "rho_l": ("4.084e-3", "4.084e-3"),
    "b_b": ("588", "588"),
    "beta": ("1.530", "1.530"),
    "u_1": ("2147.7", "2147.7"),
    "v_Ed": ("1.501", "1.501"),
    "k_pb": ("2.124", "2.124"),
    "a_pd": ("186.2", "186.2"),
    "v_Rd_c": ("1.323", "1.228"),
    "eta_c": ("0.881", "0.818"),
    "eta_s": ("0.800", "0.800"),
    "rho_w_req": ("0.965e-3", "1.428e-3"),
    "s_grid": ("228", "188"),
    "eta_sys": ("1.481", "1.481"),
    "tau_Rd_max": ("1.960", "1.819"),
    "u_out": ("4078", "4733"),
    "r_out": ("426", "530"),
    "s_r_max": ("178.5", "178.5"),
}


@pytest.mark.parametrize(("column", "D_lower"), [(0, "24 mm"), (1, "16 mm")])
def test_2023_punching(column, D_lower):
    sheet = SLAB["2023"].replace(D_lower=D_lower)
    assert_printed(sheet, **{name: row[column] for name, row in PUNCHING_2023.items()})
    assert sheet.ok


@pytest.mark.parametrize(("a_p", "tau_Rd_c"), [("1584 mm", "1.257"), (None, "1.219"), ("3 m", "1.219")])
def test_2023_punching_with_the_longer_span_or_none(a_p, tau_Rd_c):
    assert_printed(SLAB["2023"].replace(L_x=None, L_y=None, a_p=a_p), v_Rd_c=tau_Rd_c)


@pytest.mark.parametrize(
    ("strip", "by_2004", "by_2023"),  # 2004 with alpha_2 alone: bending gives top bars no transverse pressure
    [
        ("x1", "193", "139.8"),
        ("x2", "320", "291.3"),
        ("x3", "500", "505.2"),
        ("y1", "153", "100.0"),
        ("y2", "320", "291.4"),
        ("y3", "320", "291.1"),
    ],
)
def test_anchorage_of_the_top_bars(strip, by_2004, by_2023):
    assert_printed(bar(strip, "2004"), l_bd=by_2004)
    assert_printed(bar(strip, "2023"), l_bd=by_2023)
    assert bar(strip, "2023").mode == ("The least length" if strip == "y1" else "Bond")


@pytest.mark.parametrize(("c_a", "a_d", "sigma_head"), [("35 mm", "43", "556"), ("27 mm", "35", "495")])
def test_2023_head_anchors_the_bar_alone(c_a, a_d, sigma_head):
    sheet = HEAD["2023"].replace(c_a=c_a, c_d=c_a)
    assert_printed(sheet, k_h="11.43", a_d=a_d, sigma_head=sigma_head)
    assert sheet.values["l_bd"] == 0
    assert "head alone" in sheet.to_latex()


TABLE_11_1 = {  # l_bd / phi for each phi, at f_ck = 20, 25, 30, 35, 40, 45, 50 and 60 MPa
    12: (47, 42, 38, 36, 33, 31, 30, 27),
    14: (50, 44, 41, 38, 35, 33, 31, 29),
    16: (52, 46, 42, 39, 37, 35, 33, 30),
    20: (56, 50, 46, 42, 40, 37, 35, 32),
    25: (60, 54, 49, 46, 43, 40, 38, 35),
    28: (63, 56, 51, 47, 44, 42, 40, 36),
    32: (65, 58, 53, 49, 46, 44, 41, 38),
}


@pytest.mark.parametrize("phi", [8, *TABLE_11_1])
def test_table_11_1_is_the_formula_rounded(phi):
    for f_ck, cell in zip((20, 25, 30, 35, 40, 45, 50, 60), TABLE_11_1[max(phi, 12)], strict=True):
        inputs = {"f_ck": f"{f_ck} MPa", "phi": f"{phi} mm", "sigma_sd": "435 MPa", "c_d": f"{1.5 * phi} mm"}
        assert round(eurocode.anchorage(edition="2023", **inputs).values["l_bd"] / phi) == cell
        assert eurocode.anchorage(edition="draft", **inputs).values["l_bd_table"] == pytest.approx(cell * phi)


# Where the thesis departs from the code


@pytest.mark.parametrize(("axis", "V_Rd_c"), [({}, "519.6e3"), (ALONG_Y, "923.7e3")])
def test_v_min_governs_the_slab(axis, V_Rd_c):
    sheet = BEAM["2004"].replace(**axis)
    assert_printed(sheet, V_Rd_c=V_Rd_c)
    assert sheet.mode == "The least shear strength"


def test_v_min_governs_punching_once_the_steel_is_averaged():
    assert_printed(SLAB["2004"], v_min="0.549", v_Rd_c="0.558", u_1="4391")
    sheet = SLAB["2004"].replace(rho_x=3.77e-3, rho_y=3.77e-3)  # over the column and 3 d to each side
    assert sheet.values["v_rho"] == pytest.approx(0.12 * (1 + (200 / 238) ** 0.5) * (0.377 * 35) ** (1 / 3))
    assert_printed(sheet, v_Rd_c="0.549")


def test_two_moments_are_not_added_and_still_exceed_the_norwegian_cap():
    sheet = SLAB["2004"].replace(concrete_term="counted")
    assert_printed(sheet, beta="1.392", v_Ed="0.668", v_Ed_0="2.095", v_Rd_max="2.012")
    assert failed(sheet) == {"Crushing at the column's face"}
    assert sheet.replace(annex="EN").ok  # no cap there


def test_the_links_of_the_thesis():
    sheet = SLAB["2004"].replace(M_Ed_x="174.66 kNm", M_Ed_y=None, s_r="180 mm")  # its moments, added
    assert_printed(sheet, beta="1.471", n_legs="24", s_r_max="178.5", u_out="5554", r_out="661", r_last="304")
    assert sheet.values["v_Ed"] / sheet.values["v_Rd_c"] == pytest.approx(1.27, abs=0.01)
    assert_printed(sheet.replace(concrete_term="counted"), A_sw_req="489")
    assert failed(sheet) == {"Radial spacing"}
    # Its grid puts 13 legs in the first ring and 21 in the second.
    assert all("Punching with links" in failed(sheet.replace(n_legs=n)) for n in (13, 21))


@pytest.mark.parametrize(
    ("strip", "edition", "change", "l_bd"),
    [
        ("x3", "2004", {"K": 0.05, "A_st": "529.4 mm2", "A_st_min": "0 mm2"}, "434"),  # its alpha_3, but no alpha_5
        ("x3", "2004", {"K": 0, "A_st": "529.4 mm2", "A_st_min": "0 mm2"}, "500"),  # the cross bars lie inside
        ("x2", "2004", {"annex": "EN"}, "272"),
        ("x3", "2004", {"c_d": "27 mm"}, "546"),  # the cover that d = 245 mm leaves
        ("x3", "draft", {"c_d": "27 mm"}, "581"),
    ],
)
def test_anchorage_without_the_departures(strip, edition, change, l_bd):
    assert_printed(bar(strip, edition, **change), l_bd=l_bd)


@pytest.mark.parametrize(("edition", "factor"), [("2004", 1 / 0.7), ("draft", 1.2), ("2023", 1.2)])
def test_poor_bond(edition, factor):
    assert BAR[edition].replace(bond="poor").values["l_bd"] == pytest.approx(factor * BAR[edition].values["l_bd"])


def test_finer_aggregate_costs_the_draft_7_percent():
    ratio = SLAB["draft"].replace(D_lower="16 mm").values["v_Rd_c"] / SLAB["draft"].values["v_Rd_c"]
    assert ratio == printed("0.93")


# Branches that no worked example reaches

# Every factor of (2.9) and (11.3) is 1 here, so l_bd = 50 phi = 1000 mm.
PLAIN_BAR = {"f_ck": "25 MPa", "phi": "20 mm", "sigma_sd": "435 MPa", "c_d": "30 mm"}
LINKS = {"k_conf": 0.5, "n_t": 2, "phi_t": "10 mm", "n_b": 4, "s_t": "100 mm"}  # rho_conf = pi / 160


@pytest.mark.parametrize(
    ("edition", "change", "factor"),
    [
        ("draft", {"sigma_sd": "217.5 MPa"}, 0.5),
        ("2023", {"sigma_sd": "217.5 MPa"}, 0.5**1.5),
        ("draft", {"sigma_sd": "522 MPa"}, 1.2**1.5),
        ("draft", {"sigma_sd": "43.5 MPa"}, 0.2),  # 10 phi
        ("draft", {"f_ck": "100 MPa"}, 0.5),
        ("2023", {"f_ck": "100 MPa"}, 0.3**0.5),
        ("draft", {"c_d": "200 mm"}, 0.4**0.5),  # counts as 3.75 phi
        ("2023", {"c_d": "200 mm"}, 0.4**0.5),
        ("2023", {"k_lb": 35}, 0.7),
        ("draft", {"sigma_ctd": "2.5 MPa"}, 0.4**0.5),  # 30 + 80 mm, capped
        ("draft", {"sigma_ctd": "0.5 MPa"}, (30 / 46) ** 0.5),
        ("draft", LINKS, (30 / (30 + 300 * math.pi / 160)) ** 0.5),
    ],
)
def test_limits_of_the_anchorage_formula(edition, change, factor):
    assert eurocode.anchorage(edition=edition, **PLAIN_BAR | change).values["l_bd"] == pytest.approx(1000 * factor)


@pytest.mark.parametrize("change", [{"phi": "40 mm", "c_d": "60 mm"}, {"c_d": "23 mm"}, {"sigma_sd": "436 MPa"}])
def test_the_table_does_not_cover_every_bar(change):
    sheet = BAR["draft"].replace(**change)
    assert (sheet.ok, sheet["l_bd_table"]) == (True, None)


def head_2023(a_d, nu=8, side=50, f_cd=0.85 * 35 / 1.5):
    """(11.8) for a square head on a 16 mm bar, with d_dg = 40 mm."""
    ratio = side / 16 * 2 / math.sqrt(math.pi)
    k = ratio**2 - 1
    return min(k * f_cd + nu * 35**0.5 / 1.5 * a_d / 16 * ratio ** (5 / 6) * 2.5 ** (1 / 3), k * nu * f_cd)


@pytest.mark.parametrize(
    ("edition", "change", "sigma_head", "mode"),
    [
        ("2023", {"cracked": "no"}, head_2023(43, nu=11), "Side blow-out"),
        ("2023", {"c_b": "52 mm"}, head_2023(21.5 + 15 - 30 / math.pi**0.5), "Side blow-out"),  # near a corner
        ("2023", {"a_h": "20 mm", "b_h": "20 mm"}, head_2023(43, side=20), "Crushing under the head"),
        # (1.36) gives 60 x 110 mm, and then 70 x 90 mm. The bar has 64 pi mm2.
        ("draft", {"s_a": "60 mm"}, 35**0.5 / (96 * math.pi) * 6600 / (1 - 50 / 6600**0.5), "Side blow-out"),
        ("draft", {"c_b": "45 mm"}, 35**0.5 / (96 * math.pi) * 6300 / (1 - 50 / 6300**0.5), "Side blow-out"),
        (
            "draft",
            {"a_h": "20 mm", "b_h": "20 mm", "c_a": "80 mm"},
            (400 / (64 * math.pi) - 1) * 35 / 1.5 * 7,
            "Crushing under the head",
        ),
    ],
)
def test_heads(edition, change, sigma_head, mode):
    sheet = HEAD[edition].replace(**change)
    assert (sheet.values["sigma_head"], sheet.mode) == (pytest.approx(sigma_head), mode)


def test_2023_bond_takes_what_the_head_leaves():
    l_435 = 50 * 16 * (25 / 35) ** 0.5 * 0.8 ** (1 / 3) * (24 / 35) ** 0.5
    rest = 1.1 * l_435 * ((426.85 / 435) ** 1.5 - (head_2023(43, side=30) / 435) ** 1.5)
    assert HEAD["2023"].replace(a_h="30 mm", b_h="30 mm").values["l_bd"] == pytest.approx(rest)


def test_loop_capacity_follows_the_arcsine_conditions():
    A_c, nu = math.pi * 62**2 + 76 * 124, 0.88 / 35**0.5 * (1 + 0.2**-0.5)
    friction, lines = math.atan(3 / 4), set()
    for a in (12, 40, 100, 140, 149, 150, 200, 300):
        for A_sT in range(130, 1600, 15):
            s, x = a / 200, A_sT * 500 / (A_c * 35) / nu
            beta, sine = math.atan(s), (1 - 2 * x) / math.hypot(s, 1)
            alpha = beta + math.asin(max(sine, -1))  # beyond its domain the angle is as small as it can be
            if alpha >= friction and alpha >= beta:
                line, n_c = 1, math.sqrt(4 * x * (1 - x) + s**2) - s
            elif alpha < friction and s < 3 / 4:
                line, n_c = 2, 2 * (x * (3 - 4 * s) + s**2 + 1) / (4 + 3 * s)
            else:
                assert alpha < beta and s >= 3 / 4
                line, n_c = 3, math.hypot(s, 1) - s
            simplified = math.sqrt((4 * x * (1 - x) if x < 0.5 else 1) + s**2) - s  # (1.24), (1.25)
            values = LOOP["draft"].replace(a=f"{a} mm", A_sT=f"{A_sT} mm2", n_L=2).values
            assert values["N_c_full"] == pytest.approx(2 * nu * 35 * A_c * n_c)
            assert values["N_c"] == pytest.approx(2 * nu * 35 * A_c * simplified)
            assert values["N_u"] == pytest.approx(min(2 * nu * 35 * A_c * simplified, 4 * 36 * math.pi * 500))
            lines.add(line)
    assert lines == {1, 2, 3}


@pytest.mark.parametrize(
    ("A_sT", "H", "mode"),
    [(120, 200, "The concrete fails"), (402, 200, "The concrete fails"), (402, 400, "The loops yield")],
)
def test_2023_loop(A_sT, H, mode):
    A_c, f_cd, f_yd, size = 112 * (H - 0.21 * 112), 0.85 * 35 / 1.5, 500 / 1.15, (32 / H) ** (1 / 3)
    omega = min(A_sT * f_yd / (0.85 * size * A_c * f_cd), 0.5)
    leg = 0.2 * f_cd * A_c * size * (math.sqrt(4 * omega * (1 - omega) + (48 / H) ** 2) - 48 / H)
    sheet = LOOP["2023"].replace(A_sT=f"{A_sT} mm2", H=f"{H} mm")
    assert (sheet.values["N_u"], sheet.mode) == (pytest.approx(2 * min(leg, 36 * math.pi * f_yd)), mode)
    assert sheet.values["A_sT_min"] == pytest.approx(0.5 * 35**0.5 * A_c / 500)


@pytest.mark.parametrize(("a_load", "share"), [("50 mm", 0.25), ("245 mm", 0.5), ("600 mm", 1)])
def test_a_load_near_the_support_is_reduced_but_not_for_crushing(a_load, share):
    shear, crushing = BEAM["2004"].replace(a_load=a_load).checks
    assert shear.utilisation == pytest.approx(share * 184.84 / 519.6, rel=1e-4)
    assert crushing.utilisation == pytest.approx(184_840 / (0.3 * 3900 * 245 * 0.86 * 0.85 * 35 / 1.5))


@pytest.mark.parametrize("edition", EDITIONS)
def test_no_shear_force_divides_nothing_by_zero(edition):
    sheet = BEAM[edition].replace(V_Ed="0 kN")
    assert (sheet.ok, sheet.utilisation) == (True, 0)


E_B = math.hypot(137.13, 37.53) / 0.5015  # the slab's eccentricity in mm


@pytest.mark.parametrize(
    ("edition", "change", "expected"),
    [
        *((edition, NO_MOMENTS, {"beta": 1.15}) for edition in EDITIONS),
        ("2023", {"M_Ed_x": "1 kNm", "M_Ed_y": None}, {"beta": 1.05}),
        ("2023", {"M_Ed_x": None, "M_Ed_y": "-100.3 kNm"}, {"beta": 1 + 1.1 * 200 / 588}),
        ("2023", {"c_1": "600 mm"}, {"beta": 1 + 1.1 * E_B / math.sqrt(838 * 588)}),
        ("2023", {"column": "round", "c_2": None}, {"beta": 1 + 1.1 * E_B / 588, "u_1": 588 * math.pi}),
        ("draft", {"column": "round", "c_2": None}, {"beta": 1 + 1.25 * E_B / 588, "u_1": 588 * math.pi}),
        ("2023", {"c_1": "2 m"}, {"u_1": 2 * (714 + 350) + 238 * math.pi}),  # the long side counts as 3 d_v
        ("draft", {"c_1": "100 mm", "c_2": "100 mm"}, {"k_pb": 2.5}),
        ("draft", {"column": "round", "c_1": "3 m", "c_2": None}, {"k_pb": 1}),
        ("draft", {"f_ck": "12 MPa", "rho_x": 0.04, "rho_y": 0.04}, {"v_Rd_c": 0.41 * 12**0.5}),
        ("draft", {"system": "studs"}, {"eta_sys": 1.8}),
        ("2023", {"L_x": None, "L_y": None, "a_p": "100 mm"}, {"a_pd": 238 / 8**0.5}),  # a_p is at least d_v
    ],
)
def test_punching_branches(edition, change, expected):
    values = SLAB[edition].replace(**change).values
    assert {name: values[name] for name in expected} == pytest.approx(expected)


def test_2023_links_with_a_share_below_its_cap():
    # From the rounded tau_Rd,c, tau_Ed and k_pb of the example.
    eta_c, rho_w = 1.323 / 1.501, 64 * math.pi / 175**2
    eta_s = 238 / (150 * 16) + math.sqrt(15 * 40 / 238) / (eta_c * 2.124) ** 1.5
    values = SLAB["2023"].replace(phi_w="16 mm").values
    assert values["eta_s"] == pytest.approx(eta_s, rel=1e-3) and eta_s < 0.8
    assert values["v_Rd_cs"] == pytest.approx(eta_c * 1.323 + eta_s * rho_w * 500 / 1.15, rel=1e-3)
    assert values["r_last"] == pytest.approx(426 - 196 / 2, abs=0.5)
    dense = SLAB["2023"].replace(phi_w="16 mm", s_r="100 mm", s_t="100 mm")  # the links alone give more
    assert dense.values["v_Rd_cs"] == pytest.approx(64 * math.pi / 100**2 * 500 / 1.15)


# The three outcomes


@pytest.mark.parametrize(
    ("sheet", "change", "title"),
    [
        *((BAR[e], {"l_prov": "499 mm"}, "Anchorage length") for e in EDITIONS),
        (HEAD["draft"], {"l_prov": "70 mm"}, "Anchorage length"),
        (LOOP["2023"], {"N_Ed": "100 kN"}, "Tension"),
        *((BEAM[e], {"V_Ed": "800 kN"}, "Shear without links") for e in EDITIONS),
        (BEAM["2004"], {"N_Ed": "-9000 kN", "A_c": "1.1 m2"}, "Shear without links"),
        (BEAM["2004"], {"V_Ed": "4900 kN"}, "Crushing limit"),
        *((SLAB[e], NO_LINKS, "Punching without links") for e in EDITIONS),
        *((SLAB[e], {"V_Ed": "900 kN"}, "Largest resistance with links") for e in EDITIONS),
        *((SLAB[e], {"phi_w": "4 mm"}, "Least link") for e in EDITIONS),
        *((SLAB[e], {"phi_w": "5 mm"}, "Punching with links") for e in EDITIONS[1:]),
        *((SLAB[e], {"s_r": "179 mm"}, "Radial spacing") for e in EDITIONS),
        *((SLAB[e], {"s_t": "480 mm"}, "Spacing along a ring") for e in EDITIONS),
        *((SLAB[e], {"r_links": "250 mm"}, "Extent of the links") for e in EDITIONS),
        (SLAB["2004"], {"c_1": "150 mm", "c_2": "150 mm"}, "Crushing at the column's face"),
    ],
)
def test_failed_checks(sheet, change, title):
    assert sheet.ok
    assert title in failed(sheet.replace(**change))


@pytest.mark.parametrize(
    ("sheet", "change", "title", "result"),
    [
        (
            HEAD["draft"],
            {"a_h": "80 mm", "b_h": "80 mm", "s_b": "80 mm", "c_d": "10 mm"},
            "The load can spread",
            "l_bd",
        ),
        (HEAD["2023"], {"s_b": "171 mm"}, "The heads act singly", "l_bd"),  # 4 a_y = 172 mm
        (HEAD["2023"], {"s_a": "171 mm"}, "The layers act singly", "l_bd"),
        *((LOOP[e], {"H": "110 mm"}, "The loops enclose a core", "N_u") for e in LOOP),
        *((LOOP[e], {"A_sT": "100 mm2", "N_Ed": "1 kN"}, "Least transverse steel", "N_u") for e in LOOP),
        *((BEAM[e], {"N_Ed": "-1 kN"}, "No axial tension", "V_Rd_c") for e in EDITIONS[1:]),
    ],
)
def test_a_broken_prerequisite_leaves_no_usable_result(sheet, change, title, result):
    sheet = sheet.replace(**change)
    assert (failed(sheet), sheet.usable(result)) == ({title}, False)


@pytest.mark.parametrize("edition", EDITIONS)
def test_a_light_load_needs_no_links(edition):
    sheet = SLAB[edition].replace(V_Ed="300 kN", **NO_MOMENTS | NO_LINKS)
    assert sheet.ok
    assert not sheet.usable("u_out")


@pytest.mark.parametrize(
    ("sheet", "change", "words"),
    [
        (BAR["2004"], {"edition": "draft"}, "for comparison only"),
        (BAR["2004"], {"edition": "2023"}, "secondary sources"),
        (BAR["2004"], {"f_ck": "95 MPa", "annex": "EN", "f_ctk_005": None}, "12–90 MPa"),
        (BAR["2004"], {"f_ck": "80 MPa", "f_ctk_005": "3.4 MPa"}, "more than the code allows"),
        (BAR["2023"], {"sigma_sd": "620 MPa"}, "strongest steel"),
        (BEAM["2023"], {"D_lower": "4 mm"}, "below 8 mm"),
        (BEAM["2023"], {"f_yk": None}, "500 MPa is assumed"),
        (BEAM["2023"], {"N_Ed": "100 kN"}, "2004 edition only"),
        (SLAB["2004"], {"c_2": None}, "square"),
        (SLAB["2004"], {"beta": 1.2}, "of the moments"),
        (SLAB["2023"], {"L_y": "3.5 m"}, "more than twice"),
        (LOOP["draft"], {"a": "125 mm"}, "0–0.6"),
        (LOOP["2023"], {"c_s": "101 mm"}, "half the overlap"),
        (LOOP["2023"], {"n_L": 2}, "Only one source"),
    ],
)
def test_warnings(sheet, change, words):
    assert words not in "".join(sheet.warnings)
    assert words in "".join(sheet.replace(**change).warnings)


@pytest.mark.parametrize(
    ("sheet", "change", "words"),
    [
        (BAR["2004"], {"K": 0.05}, "A_st: missing"),
        (BAR["draft"], {"rho_conf": 0.01}, "k_conf: missing"),
        (BAR["draft"], {"k_conf": 1, "n_t": 2}, "phi_t: missing"),
        (HEAD["2023"], {"edition": "2004"}, "one of draft, 2023"),
        (HEAD["2023"], {"a_h": "16 mm"}, "wider than the bar"),
        (HEAD["2023"], {"a_h": "87 mm"}, "sticks out"),
        (HEAD["2023"], {"c_a": "60 mm", "c_b": "40 mm"}, "side face is nearer"),
        (HEAD["2023"], {"b_h": "90 mm", "s_b": "88 mm"}, "overlap"),
        (LOOP["draft"], {"a": None}, "a: missing"),
        (LOOP["2023"], {"c_s": None}, "c_s: missing"),
        (BEAM["2004"], {"N_Ed": "10 kN"}, "A_c: missing"),
        (BEAM["2004"], {"A_sl": "1 m2"}, "whole section"),
        (BEAM["2023"], {"D_lower": None}, "D_lower: missing"),
        (SLAB["2004"], {"rho_x": 0.44}, "at most 0.1"),  # a percentage
        (SLAB["2004"], {"s_t": None}, "s_t: missing"),
        (SLAB["2023"], {"L_y": None}, "L_y: missing"),
        (SLAB["2023"], {"d_v_out": "240 mm"}, "more than the slab's"),
    ],
)
def test_refusals(sheet, change, words):
    with pytest.raises(InputError, match=words):
        sheet.replace(**change)


@pytest.mark.parametrize(
    ("calculation", "edition", "change", "outcome", "words"),
    [
        ("punching", "2004", {"V_Ed": "280 kN", "beta": 2, "phi_w": "1 mm"}, "fails", "Each leg needs"),
        ("punching", "2004", {"beta": 1.17, "r_links": "125 mm"}, "fails", "second ring"),
        ("punching", "2023", {"n_legs": 2}, "fails", "2 legs in a ring"),
        ("punching", "2023", {"M_Ed_x": None, "M_Ed_y": None}, "warns", "braced building"),
        ("anchorage", "2004", {"f_ck": "12 MPa"}, "warns", "more than the code allows"),
        ("shear", "2004", {"f_ck": "90 MPa"}, "warns", "no more than 60 MPa"),
        ("shear", "2023", {"f_yk": "50 MPa"}, "warns", "steel grades"),
        ("shear", "2004", {"N_Ed": "100 kN", "A_c": "10000 mm2"}, "refuses", "less than the web"),
        ("headed_bar", "draft", {"c_d": "200 mm"}, "refuses", "more than c_a"),
        ("headed_bar", "draft", {"s_a": "40 mm"}, "refuses", "overlap"),
        ("headed_bar", "2023", {"a_h": "20 mm", "b_h": "170 mm"}, "warns", "compact heads"),
    ],
)
def test_inputs_that_would_flatter_the_result(calculation, edition, change, outcome, words):
    start = getattr(eurocode, calculation).example(f"thesis-{edition}")
    if outcome == "refuses":
        with pytest.raises(InputError, match=words):
            start.replace(**change)
    else:
        sheet = start.replace(**change)
        assert words in " ".join(sheet.warnings if outcome == "warns" else [c.message for c in sheet.failures])


def test_a_section_with_no_resistance_has_no_utilisation():
    assert eurocode.shear.example().replace(N_Ed="-9000 kN", A_c="1.1 m2").utilisation is None


def test_the_thesis_bar_from_its_moment():
    bar = eurocode.anchorage.example("thesis-2004").replace(
        sigma_sd=None, M_Ed="107.08 kNm", z="231 mm", A_sl="1086 mm2"
    )
    assert bar.values["sigma_sd"] == pytest.approx(426.8, abs=0.05)  # the thesis's figure 2.1
    section = bar.replace(b="1 m", d="245 mm", E_cm="34 GPa")
    # Apart from (2.8): the neutral axis from b x²/2 = n A (d - x), and the stress from the couple of forces.
    n_A = 200 / 34 * 1086
    x = (-n_A + math.sqrt(n_A**2 + 2000 * n_A * 245)) / 1000
    assert section.values["sigma_c"] == pytest.approx(2 * 107.08e6 / (1000 * x * (245 - x / 3)))
    assert section.replace(p=section["sigma_c"]).values["alpha_235"] == 0.7


@pytest.mark.parametrize(("links", "alpha"), [("yes", 90), ("yes", 45), ("no", 90)])
def test_the_extra_tension_is_the_difference_of_the_thesis_two_equilibria(links, alpha):
    V, a, z, cot_theta, cot_alpha = 80e3, 1500, 400, 2.0, 1 / math.tan(math.radians(alpha))
    uncracked = V * (a / z - cot_theta)  # (1.14)
    cracked = V * a / z - (links == "yes") * V / 2 * (cot_alpha + cot_theta)  # (1.15)
    loads = {"M_Ed": f"{uncracked * z} Nmm", "V_Ed": "80 kN", "z": "400 mm", "A_sl": "1000 mm2", "cot_theta": 2}
    bar = eurocode.anchorage.example().replace(sigma_sd=None, shear_links=links, alpha=f"{alpha}°", **loads)
    assert [bar.values[name] for name in ("F_s0", "F_s", "sigma_sd")] == pytest.approx(
        [uncracked, cracked, cracked / 1e3]
    )


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({}, "holds"),
        ({"M_Ed": "0 kNm"}, "holds"),  # an end support
        ({"M_Ed": "173 kNm"}, "fails"),  # 600 MPa
        ({"M_Ed": None, "sigma_sd": "100 MPa"}, "doubtful"),
        ({"M_Ed": "5 kNm", "V_Ed": "5 kN", "A_sl": "100 mm2"}, "doubtful"),
        ({"b": "300 mm", "d": "400 mm", "E_cm": "34 GPa"}, "doubtful"),
        ({"b": "200 mm", "d": "450 mm", "E_cm": "34 GPa", "M_Ed": "300 kNm", "A_sl": "2400 mm2"}, "doubtful"),
    ],
)
def test_a_bar_from_its_loads_holds_only_in_a_section_that_can_exist(change, status):
    bar = {"edition": "2004", "f_ck": "35 MPa", "phi": "16 mm", "c_d": "35 mm", "l_prov": "900 mm"}
    loads = {"M_Ed": "100 kNm", "z": "400 mm", "A_sl": "804 mm2", "V_Ed": "50 kN", "cot_theta": 1}
    assert eurocode.anchorage(**bar | loads | change).status == status
