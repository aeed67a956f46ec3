"""The thesis's research models and overviews, against its printed numbers and separate derivations.

The second half tries what notebooks 06 and 07 say, on their own sheets, and finds its words in them.
"""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from test_danish import plan_texts, require_danish

from wirecalc import InputError, eurocode, exercise, published, sweep
from wirecalc.lessons import thesis
from wirecalc.units import MPa, kN, m, mm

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


# The notebooks

EDITIONS = ("2004", "draft", "2023")


class Notebook:
    """Its prose, the names that its cells define, and its exercises in order."""

    def __init__(self, number):
        path = next((Path(__file__).parents[1] / "notebooks").glob(f"{number}_*.ipynb"))
        cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
        sources = [(cell["cell_type"], "".join(cell["source"])) for cell in cells]
        self.prose = " ".join(" ".join(text for kind, text in sources if kind == "markdown").split())
        self.exercises = []
        self.names = {}
        for text in (text for kind, text in sources if kind == "code"):
            exec(text, self.names)
            self.names["exercise"] = lambda *question: self.exercises.append(exercise(*question))

    def says(self, *phrases):
        assert [phrase for phrase in phrases if phrase not in self.prose] == []


@pytest.fixture(scope="module")
def six():
    return Notebook("06")


@pytest.fixture(scope="module")
def seven():
    return Notebook("07")


def value(sheet, result, **change):
    return sheet.replace(**change).values[result]


def ratio(sheet, result, **change):
    return value(sheet, result, **change) / sheet.values[result]


def more(factor):
    return f"{100 * abs(factor - 1):.0f} %"


def kilo(force):
    return f"{force / 1000:.0f} kN"


def marks(question, unit, right, wrong):
    """`wrong` has a word of each comment, with the answer that a student gets by that mistake."""
    assert question.check(f"{right:.3g} {unit}").startswith("Right")
    for word, answer in wrong.items():
        assert word in question.check(f"{answer:.2f} {unit}")


def test_splitting(six):
    model = six.names["model"]
    cover = ratio(model.replace(c_d="20 mm"), "sigma_split", c_d="40 mm")
    length = ratio(model, "sigma_split", l_b="800 mm")
    short, long = (value(model, "f_bd_l", l_b=n * 16 * mm) for n in (5, 40))
    six.says(f"Twice the cover gives {more(cover)} more", f"Twice the length gives {more(length)} more")
    six.says(f"gives {short:.1f} MPa over that length, but only {long:.1f} MPa over forty")
    for result in ("f_bd_l", "f_bd_sigma"):
        assert min(ratio(model, result, c_d="40 mm"), ratio(model, result, f_ck="40 MPa")) > 1


def test_anchorage(six):
    bars = [six.names["bar"].replace(edition=edition) for edition in EDITIONS]
    old, _, new = (math.ceil(bar.values["l_bd"]) for bar in bars)
    six.says(f"it needs {old} mm by 2004 and {new} mm by 2023", f"2004 gives {old} mm and 2023 gives {new} mm")
    for phi in (8, 10, 12, 14):
        assert all(value(bar, "l_bd", phi=phi * mm) < value(bars[0], "l_bd", phi=phi * mm) for bar in bars[1:])
    six.says(f"A 32 mm bar needs {more(ratio(bars[0].replace(phi='32 mm'), 'l_bd', edition='2023'))} more")

    poor = [ratio(bar, "l_bd", bond="poor") for bar in bars]
    half = [ratio(bar.replace(sigma_sd="430 MPa"), "l_bd", sigma_sd="215 MPa") for bar in bars]
    assert (half[:2], poor[1]) == (pytest.approx([0.5, 0.5]), pytest.approx(poor[2]))
    six.says(f"= {poor[0]:.2f}. The later editions use {poor[2]:.1f}", f"falls to {100 * half[2]:.0f} %")

    for bar, cap in zip(bars, (48, 60, 60), strict=True):
        before, at, beyond = (value(bar, "l_bd", c_d=cover * mm) for cover in (cap - 1, cap, 70))
        assert before > at == pytest.approx(beyond)
    six.says("nothing beyond 48 mm in 2004, and nothing beyond 60 mm")


def test_what_else_changes_the_length(six):
    beam = six.names["beam"]
    six.says(f"from {beam.values['l_bd']:.0f} mm to {value(beam, 'l_bd', V_Ed='0 kN'):.0f} mm")
    six.says(f"20 % more stress costs {more(thesis.lap.example().values['k_lap'])} more length")
    head = eurocode.headed_bar.example("thesis-draft")
    stress, whole, rest = (head.values[name] for name in ("sigma_head", "sigma_sd", "l_bd"))
    six.says(f"anchors {stress:.0f} MPa of our bar's {whole:.0f} MPa, and {rest:.0f} mm of bond")
    assert value(head, "l_bd", edition="2023") == 0
    six.says(f"It anchors {value(head, 'sigma_head', edition='2023'):.0f} MPa")


def test_the_thesis_bars(six):
    section = six.names["section"]
    six.says(f"the thesis's {value(section, 'l_bd', p=section['sigma_c']):.0f} mm")
    six.says(f"saves at most {published.overview('thesis-confinement')['Saved [%]', 'computed'].max()} %")


def test_the_exercises_on_anchorage(six):
    basic, final = six.exercises
    six.says(f"380 MPa, and $f_{{bd}}$ = {six.names['thin'].values['f_bd']:.3f} MPa")
    wrong = {"radius": 6 / 4 * 380 / 2.805, "the 4": 12 * 380 / 2.805, "yield": 3 * 435 / 2.805}
    marks(basic, "mm", 3 * 380 / 2.805, wrong | {"design length": (1 - 0.15 * 23 / 12) * 3 * 380 / 2.805})

    def length(power=1.5, concrete=25 / 35, cover=30 / 40):
        return 50 * 20 * (300 / 435) ** power * math.sqrt(concrete * cover)

    wrong = {"power": length(power=1), "cover is": length(cover=40 / 30), "concrete is": length(concrete=35 / 25)}
    marks(final, "mm", length(), wrong)


def test_perimeters_and_beta(seven):
    slab, uneven = seven.names["slab"], seven.names["uneven"]
    for name in ("b_0", "u_1"):
        assert value(slab, name, c_1="700 mm") - slab.values[name] == pytest.approx(1400)
    short, long = (more(ratio(slab, name, c_1="700 mm")) for name in ("b_0", "u_1"))
    seven.says(f"That is {short} of the short perimeter, but only {long} of the long one")
    before, after = uneven.values, uneven.replace(V_Ed="300 kN").values
    seven.says(f"falls from {before['beta_e']:.2f} to {value(uneven, 'beta_e', M_Ed='0 kNm'):g}.")
    seven.says(f"rises to {after['beta_e']:.2f}", f"from {before['tau_Ed']:.2f} MPa to {after['tau_Ed']:.2f} MPa")


def test_the_crack(seven):
    slab = seven.names["slab"]
    seven.says(f"punches at {kilo(slab.values['V_R'])}, just before it would yield at {kilo(slab.values['V_flex'])}")
    for change, words, moved in (
        ({"D_lower": "8 mm"}, "the slab punches at", ["V_crack"]),
        ({"rho_l": 0.012}, "narrow and reaches", ["V_load"]),
        ({"rho_l": 0.002}, "the slab yields at", ["V_load"]),
        ({"d": "300 mm"}, "so it reaches", ["V_load", "V_crack"]),
    ):
        seven.says(f"{words} {kilo(value(slab, 'V_R', **change))}")
        assert [name for name in ("V_load", "V_crack") if ratio(slab.replace(psi=0.01), name, **change) != 1] == moved
    assert ratio(slab, "psi_R", rho_l=0.012) < 0.5 < 2 < ratio(slab, "psi_R", rho_l=0.002)
    assert slab.replace(rho_l=0.002).mode == "The slab yields first"
    assert value(slab, "psi_R", d="200 mm", rho_l=0.002) < 0.06  # The crossing stays on the chart.
    seven.says(f"The strip carries {more(ratio(seven.names['beam'], 'V_R', rho_l=0.02))} more")


def test_the_size_effect(seven):
    strips = [seven.names["strip"].replace(edition=edition, d="200 mm") for edition in EDITIONS]
    old, draft, new = (more(ratio(strip, "v_Rd_c", d="600 mm")) for strip in strips)
    assert draft == new
    seven.says(f"falls by {old} in 2004 and by {new} in the later")
    modes = {strip.replace(d=d * mm).mode for strip in strips for d in range(200, 601, 50)}
    assert modes == {"The least shear strength"}


def test_the_need_for_links(seven):
    slabs = [seven.names["plain"].replace(edition=edition) for edition in EDITIONS]
    assert all(slab.status == "fails" and slab.values["V_Rd_c"] > 501.5e3 for slab in slabs)
    largest = [slab.values["V_Ed_max"] for slab in slabs]
    assert largest == pytest.approx([slab.values["V_Rd_c"] / slab.values["beta"] for slab in slabs])
    assert max(largest) / min(largest) < 1.07
    assert all(slab.values["v_Ed"] > 2 * slabs[0].values["v_Ed"] for slab in slabs[1:])
    seven.says("{} kN by 2004, {} kN by the draft and {} kN by 2023".format(*(int(V / 1000) for V in largest)))
    assert all(slab.replace(M_Ed_x=40 * kN * m).ok for slab in slabs)

    square = seven.names["square"].replace(edition="2023")
    before, at, beyond = (square.replace(c_1=side * mm).values for side in (700, 714, 1000))
    assert before["V_Rd_c"] < at["V_Rd_c"] == pytest.approx(beyond["V_Rd_c"])
    assert beyond["beta"] < at["beta"]
    seven.says(f"= {3 * at['d']:.0f} mm", f"stays at {kilo(at['V_Rd_c'])}")
    narrow, wide = (square.replace(edition="draft", c_1=side * mm).values for side in (800, 900))
    assert narrow["v_Rd_c"] > narrow["tau_Rdc_min"] > wide["v_Rd_c"]


def test_punching(seven):
    column = seven.names["column"]
    final = column.replace(edition="2023")
    assert ratio(final, "rho_w_req", D_lower="16 mm") == pytest.approx(1.5, abs=0.1)  # "by half"
    assert ratio(column, "V_Ed_max", D_lower="16 mm") == 1
    for edition in EDITIONS[1:]:
        seven.says(f"The strength falls by {more(ratio(column.replace(edition=edition), 'v_Rd_c', D_lower='16 mm'))}")
    seven.says(f"the resistance falls by {more(ratio(column, 'V_Rd_c', column='round', c_2=None))}")

    heavy = column.replace(V_Ed="600 kN")
    assert column.values["r_last"] < 119 + 175 < heavy.values["r_last"] < 119 + 2 * 175  # A third ring is needed.
    seven.says(f"here is {column['n_legs']} legs", f"each ring needs {heavy['n_legs']} legs")
    for name in ("r_out", "r_last"):
        seven.says(f"{math.ceil(final.values[name])} mm against {math.ceil(column.values[name])} mm")


def test_the_thesis_slab(seven):
    along_x, column, as_printed = (seven.names[name] for name in ("along_x", "column", "as_printed"))
    along_y = along_x.replace(b_w="7.2 m", d="231 mm", A_sl="4093 mm2", V_Ed="329.77 kN", M_Ed="340.24 kNm")
    x, y = along_x.values, along_y.values
    seven.says("gets {} along x and {} along y".format(*(kilo(v["v_rho"] * v["b_w"] * v["d"]) for v in (x, y))))
    seven.says(f"gives {kilo(x['V_Rd_c'])} and {kilo(y['V_Rd_c'])}")
    beams = [beam.replace(edition=edition) for beam in (along_x, along_y) for edition in EDITIONS]
    assert {beam.mode for beam in beams} == {"The least shear strength"}
    seven.says(f"at most {100 * max(beam.utilisation for beam in beams):.0f} %")
    seven.says(f"β = {as_printed['beta']:.2f} in place of {column['beta']:.2f}", f"its {as_printed['n_legs']} legs")
    assert [check.title for check in as_printed.failures] == ["Radial spacing"]
    assert [check.title for check in column.replace(concrete_term="counted").failures] == [
        "Crushing at the column's face"
    ]


def test_the_exercises_on_punching(seven):
    stress, crack = seven.exercises

    def v_Ed(beta=1.15, corners=2 * math.pi * 400):
        return beta * 450e3 / ((1400 + corners) * 200)

    wrong = {"β": v_Ed(beta=1), "square": v_Ed(corners=3200), "face": v_Ed(corners=0), "d/2": v_Ed(corners=628)}
    marks(stress, "MPa", v_Ed(), wrong)

    def V(b_0=2148, root=35**0.5, psi=0.01, d_dg=32):
        return 0.75 * b_0 * 238 * root / (1 + 15 * psi * 238 / d_dg) / 1000

    marks(crack, "kN", V(), {"roughness": V(d_dg=16), "root": V(root=35), "closed": V(psi=0), "2004": V(b_0=4391)})
