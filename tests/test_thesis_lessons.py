"""The thesis's research models and overviews, against its printed numbers and separate derivations."""

import math

import numpy as np
import pytest
from test_danish import plan_texts, require_danish

from wirecalc import InputError, published, sweep
from wirecalc.lessons import thesis
from wirecalc.units import MPa, mm

BOND = thesis.bond.example()
BEAM = thesis.shear.example()
SLAB = thesis.punching.example()
SHEETS = [
    *(getattr(thesis, name).example() for name in thesis.__all__),
    BOND.replace(c_max="70 mm", K_tr=0.01, k_m=12),
    BEAM.replace(epsilon_s=0.001),
    SLAB.replace(psi=0.1),
]
every = pytest.mark.parametrize("sheet", SHEETS, ids=lambda sheet: sheet.calculation.name)


@every
def test_no_model_can_hold(sheet):
    assert sheet.status == "unloaded"
    assert not sheet.plan.criteria
    assert any("Do not design to it" in warning for warning in sheet.warnings)


@every
def test_every_model_is_shown_in_danish(sheet):
    calculation = sheet.calculation
    drawings = [calculation.drawing, *(getattr(item, "panels", None) for item in sheet.outcome.items)]
    panels = [panel for drawing in drawings if drawing for panel in drawing(sheet.values)]
    drawn = [text for panel in panels for text in (panel.title, *(label[1] for label in panel.labels))]
    meanings = [definition.meaning for definition in calculation.inputs.values()]
    require_danish([calculation.title, *meanings, *plan_texts(sheet.plan), *drawn], "thesis")
    assert "imensionér ikke" in sheet.show(lang="da")._repr_html_()


def test_splitting_by_hand():
    """These inputs make the brackets of (1.8) powers of two."""
    bar = thesis.bond(f_ck="25 MPa", phi="25 mm", c_d="25 mm", l_b="25 mm", sigma_sd="435 MPa")
    assert bar.values["sigma_split"] == pytest.approx(54)
    bar = bar.replace(f_ck="50 MPa", phi="12.5 mm", c_d="25 mm", l_b="400 mm", c_max="100 mm", K_tr=0.02, k_m=12)
    plain = 54 * 2 ** (0.25 + 5 * 0.55 + 0.2)
    assert bar.values["sigma_split"] == pytest.approx(plain * 2**0.25)
    assert bar.values["sigma_conf"] == pytest.approx(plain * (2**0.45 + 0.24))


@pytest.mark.parametrize("k_anch", [40, 50])
def test_both_bond_strengths_are_the_equilibrium_of_the_bar(k_anch):
    bar = BOND.replace(k_anch=k_anch, sigma_sd="300 MPa")
    length = k_anch * 16 * (300 / 435) ** 1.5 * (25 / 35) ** 0.5 * (16 / 20) ** (1 / 3) * (48 / 70) ** 0.5
    mean = 300 * (math.pi * 16**2 / 4) / (math.pi * 16 * length)
    found = bar.replace(l_b=length * mm).values
    assert found["l_b_req"] == pytest.approx(length)
    assert [found["f_bd_l"], found["f_bd_sigma"]] == pytest.approx([mean, mean], rel=0.003)  # 109 is 435 / 4, rounded.


def test_the_printed_coefficient_of_1_11():
    bar = thesis.bond(f_ck="25 MPa", phi="20 mm", c_d="30 mm", l_b="800 mm", sigma_sd="435 MPa")
    assert round(bar.values["f_bd_l"], 1) == 2.7


@pytest.mark.parametrize(("phi", "stress", "eta_3"), [(10, 309.2, 0.382), (12, 420.3, 0.518), (16, 426.8, 0.664)])
def test_the_bond_strengths_of_table_2_5(phi, stress, eta_3):
    found = BOND.replace(phi=phi * mm, sigma_sd=stress * MPa).values["f_bd_sigma"]
    assert 2.81 / found == pytest.approx(eta_3, abs=0.001)


def test_the_limits_of_the_models():
    beyond = [{"f_ck": "120 MPa"}, {"c_max": "180 mm"}, {"K_tr": 0.06, "k_m": 12}, {"c_d": "61 mm"}]
    assert {BOND.replace(**change).status for change in beyond} == {"doubtful"}
    beyond = [{"rho_l": 0.003}, {"a_cs": "600 mm"}, {"epsilon_s": 0.003}]
    assert {BEAM.replace(**change).status for change in beyond} == {"doubtful"}
    assert SLAB.replace(a_p="250 mm").status == "doubtful"
    for change, named in (({"K_tr": 0.01}, "k_m"), ({"k_m": 12}, "K_tr"), ({"c_max": "30 mm"}, "c_max")):
        with pytest.raises(InputError, match=named):
            BOND.replace(**change)


def test_a_lap_at_a_hinge():
    lap = thesis.lap.example()
    assert round(lap.values["l_bd"]) == 510  # Table 2.9
    assert lap.replace(sigma_sd="300 MPa").values["k_lap"] == pytest.approx(1.2)
    assert lap.replace(sigma_sd="435 MPa").values["k_lap"] == pytest.approx(1.2**1.5)


def test_the_beam_fails_where_iteration_ends():
    V = 100e3
    for _ in range(200):
        strain = V * 749 / (0.9 * 245 * 2450 * 200e3)
        V = 0.3 * math.sqrt(35) / (1 + 48 * strain * 245 / 40) * 1000 * 245
    found = BEAM.values
    assert [found["V_R"], found["V_load"], found["V_crack"], found["epsilon_R"]] == pytest.approx([V, V, V, strain])


def test_the_power_law_touches_the_criterion():
    """0.3 / (1 + x) is at most 0.15 / sqrt(x), and 0.15 / sqrt(48) is 0.0217. They touch at x = 1."""
    found = BEAM.replace(epsilon_s=40 / (48 * 245)).values
    assert found["tau_Rc"] == pytest.approx(0.15 * math.sqrt(35))
    assert found["tau_power"] / found["tau_Rc"] == pytest.approx(0.021 * math.sqrt(48) / 0.15)


def test_eccentricity_with_the_numbers_of_2_4_2():
    found = thesis.eccentricity.example().values
    assert [round(found[name]) for name in ("b_0", "A_b0", "b_b", "e_b")] == [2148, 333_588, 652, 273]
    assert found["tau_Ed"] == pytest.approx((1 + 273 / 652) * 501.5e3 / (2148 * 238), rel=0.001)


def march(d, rho, d_dg):
    """Turn the slab in small steps, with (1.46) as it is printed, until (1.47) is reached. Gives load and rotation."""
    V_flex = 8 * 0.75 * d**2 * (rho * 500) ** 0.9 * 35**0.1
    share = np.linspace(0, 1, 200_001)
    rising = 1.5 * 1166 / d * 500 / 200e3 * share**1.5
    psi = np.concatenate([rising, rising[-1] + 0.2 * share])
    V = V_flex * np.concatenate([share, np.ones_like(share)])
    first = np.argmax(V / ((1400 + math.pi * d) * d * math.sqrt(35)) >= 0.75 / (1 + 15 * psi * d / d_dg))
    return V[first], psi[first], V[first] == V_flex


@pytest.mark.parametrize("d", [150, 238, 400])
@pytest.mark.parametrize("rho", [0.002, 0.004084, 0.02])
@pytest.mark.parametrize("D_lower", [8, 24])
def test_the_slab_fails_where_a_march_ends(d, rho, D_lower):
    V, psi, yields = march(d, rho, 16 + D_lower)
    slab = SLAB.replace(d=d * mm, rho_l=rho, D_lower=D_lower * mm)
    found = [slab.values[name] for name in ("V_R", "V_load", "V_crack", "psi_R")]
    assert found == pytest.approx([V, V, V, psi], rel=2e-4)
    assert (slab.mode == "The slab yields first") == yields


def test_a_sweep_of_the_slab_equals_the_march():
    table = sweep(SLAB, ["V_R"], d=[150, 238, 400] * mm)
    assert list(table.iloc[:, 1]) == pytest.approx(
        [march(d, 0.004084, 40)[0] / 1000 for d in (150, 238, 400)], rel=2e-4
    )


def test_tables_2_5_and_2_6():
    table = published.overview("thesis-bond")
    for title, printed in {
        "Scaled [mm]": [74, 163, 283, 52, 163, 163],
        "With its floor [mm]": [100, 163, 283, 100, 163, 163],
    }.items():
        assert list(table[title, "printed"]) == printed
        assert list(table[title, "computed"]) == pytest.approx(printed, abs=1)
    bars = zip([10, 12, 16, 10, 12, 12], [309.2, 420.3, 426.8, 245.6, 420.4, 420.1], strict=True)
    direct = [
        40 * phi * (s / 435) ** 1.5 * (25 / 35 * 1.5 * phi / 35) ** 0.5 * (phi / 20) ** (1 / 3) for phi, s in bars
    ]
    assert list(table["Cover counted once [mm]", "computed"]) == pytest.approx(direct, abs=1.5)


def test_tables_2_11_and_2_12():
    table = published.overview("thesis-confinement")
    for title, printed, within in (
        ("Cover that counts [mm]", [35, 37.3, 37.2, 35, 36.5, 45], 0.11),
        ("Confined length [mm]", [156, 287, 495, 124, 291, 261], 1),
    ):
        assert list(table[title, "printed"]) == printed
        assert list(table[title, "computed"]) == pytest.approx(printed, abs=within)
