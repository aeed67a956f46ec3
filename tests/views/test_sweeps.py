import matplotlib.style
import numpy as np
import pytest

from wirecalc import InputError, bulletin, chart, compare, design_map, eurocode, margins, sweep
from wirecalc.units import MPa, kN, m, mm

JOINT, WALL = bulletin.joint.example(), bulletin.wall.example()


def test_the_table_holds_the_full_grid():
    table = sweep(WALL, ["P_Rd", "ok"], f_ck=np.linspace(20, 60, 81) * MPa, phi_L=[10, 12] * mm)
    assert list(table) == ["f_ck [MPa]", "phi_L [mm]", "P_Rd [kN]", "ok"]
    assert len(table) == 162
    assert list(table.iloc[101]) == [45, 12, pytest.approx(17.4, abs=0.05), True]
    assert not table.ok.iloc[-1]


def test_a_grid_of_many_blocks_has_each_result_in_its_own_row():
    table = sweep(
        WALL, ["V_Ed", "A_box"], h=np.arange(1, 41) * m, v_Ed=np.arange(50) * kN / m, L_box=np.arange(1, 31) * mm
    )
    assert np.allclose(table["V_Ed [kN]"], table["h [mm]"] * table["v_Ed [kN/m]"] / 1000)
    assert np.allclose(table["A_box [mm²]"], 35 * table["L_box [mm]"])


def test_an_impossible_point_is_marked_and_the_rest_stand():
    table = sweep(JOINT, ["P_Rd", "ok", "mode", "tested"], t=[0, np.nan, 30, 180] * mm)
    assert list(table["P_Rd [kN]"].notna()) == list(table.ok) == list(table.error == "") == [False] * 3 + [True]
    assert "above 0" in table.error[0]


def test_a_void_capacity_is_never_returned_without_a_word():
    with pytest.warns(UserWarning, match="must not be used"):
        sweep(JOINT, "P_Rd", f_ck=np.linspace(20, 56.9, 100_000) * MPa)
    assert list(sweep(JOINT, ["P_Rd", "usable"], f_ck=[45, 60] * MPa).usable) == [True, False]


def test_choices_optional_inputs_and_linked_defaults_can_be_varied():
    table = sweep(eurocode.anchorage.example(), "l_bd", edition=[2004, "draft"], phi=["16 mm"])
    assert list(table["l_bd [mm]"].round()) == [500, 510]
    assert list(sweep(WALL, "ok", n_box=[10, 11]).ok) == [False, True]
    assert list(sweep(JOINT, "F_wire_u", gamma_s=[1.2, 1])["F_wire_u [kN]"].round(1)) == [47.1, 56.5]


def test_only_what_is_asked_for_is_computed(monkeypatch):
    sheet = JOINT.replace(d_max="1 mm", alpha="91°")
    monkeypatch.setattr(sheet.plan.steps["P_u1"], "on_arrays", None)
    assert sweep(sheet, "A_c", D=[38] * mm)["A_c [mm²]"][0] == pytest.approx(1134.1, abs=0.1)


@pytest.mark.parametrize(
    ("results", "inputs", "words"),
    [
        ("P_rd", {"f_ck": [30] * MPa}, "Did you mean P_Rd"),
        ("P_Rd", {"f_cck": [30] * MPa}, "Did you mean f_ck"),
        ("P_Rd", {"f_ck": [30, 40]}, "no unit"),
        ("P_Rd", {"f_ck": [30] * mm}, "not a stress"),
        ("P_Rd", {"f_ck": []}, "one or more"),
        ("P_Rd", {}, "at least one input"),
        ("P_Rd", {"gamma_c": range(10**6), "gamma_s": range(10**6)}, "the limit is 20,000,000"),
    ],
)
def test_bad_sweeps(results, inputs, words):
    with pytest.raises(InputError, match=words):
        sweep(JOINT, results, **inputs)


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def test_a_chart_has_units_modes_and_regions_and_draws_no_void_capacity():
    figure = chart(JOINT, "P_Rd", f_ck=np.linspace(10, 70, 121) * MPa)
    (axes,) = figure.axes
    assert "[MPa]" in axes.get_xlabel()
    assert "[kN]" in axes.get_ylabel()
    assert {"Doubtful, as outside the tests", "No usable result: Wire rupture", "This case"} < set(legend(figure))
    x, y = axes.lines[0].get_data()
    assert x[np.isfinite(y)].max() == 56.5
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_two_results_cross_at_the_strongest_mortar_of_appendix_b():
    (axes,) = chart(JOINT, ["F_wire_max", "F_wire_u"], f_ck=np.linspace(40, 70, 301) * MPa).axes
    (x, pull), (_, strength) = (line.get_data() for line in axes.lines if line.get_linestyle() == ":")
    assert x[pull < strength].max() == pytest.approx(56.8)
    with pytest.raises(InputError, match="nu: has another unit than P_u"):
        chart(JOINT, ["P_u", "nu"], f_ck=[30, 40] * MPa)


def test_a_chart_tells_our_usual_range_from_the_tested_one():
    doubts = [
        [name for name in legend(chart(JOINT.replace(f_ck="20 MPa"), "P_Rd", phi_L=bars * mm)) if "Doubt" in name]
        for bars in ([2, 3, 12], [12, 17, 18])
    ]
    assert doubts == [["Doubtful, as unusual or for another reason"], ["Doubtful, as outside the tests"]]


def test_a_chart_shades_where_the_boxes_do_not_fit():
    assert "A check fails" in legend(chart(WALL, "n_box", v_Ed=np.linspace(0, 140, 50) * kN / m))


@pytest.mark.parametrize(("strengths", "modes"), [((15, 80), 2), ((150, 160), 0)])
def test_a_map_names_what_governs(strengths, modes):
    figure = design_map(
        JOINT.replace(t="120 mm"),
        "P_Rd",
        f_ck=np.linspace(*strengths, 30) * MPa,
        phi_L=np.linspace(0, 20, 30) * mm,
        lang="da",
    )
    assert len([name for name in legend(figure) if "skrå brudlinje" in name]) == modes
    assert figure._repr_png_()


def test_editions_side_by_side():
    comparison = compare(eurocode.shear.example(), "edition")
    assert list(comparison.table["V_Rd_c [kN]"]) == pytest.approx([519.6, 0.883 * 859.95, 0.901 * 859.95], rel=5e-4)
    assert [bar.get_width() for bar in comparison.plot.axes[0].patches] == list(comparison.table["V_Rd_c [kN]"])
    assert "comparison only" in repr(comparison)
    with pytest.raises(InputError, match="edition"):
        compare(eurocode.shear.example(), "f_ck")


def test_a_chart_looks_the_same_under_any_matplotlib_style():
    def pictures():
        joint = bulletin.joint.example()
        return [chart(joint, "P_Rd", f_ck=[30, 40, 50] * MPa)._repr_png_(), margins(joint)._repr_png_()]

    plain = pictures()
    with matplotlib.style.context("dark_background"):
        assert pictures() == plain
