"""Margins, remedies and designs, against plain loops over sheets."""

import itertools
import math
import random

import numpy as np
import pytest
from cases import CALCULATIONS, sheets

from wirecalc import InputError, bulletin, design, design_table, eurocode, margins, schedule
from wirecalc.core.cases import remedies
from wirecalc.core.values.inputs import Input
from wirecalc.define import Force, Length, Source, Stress, calculation, formula
from wirecalc.units import MPa, m, mm
from wirecalc.views.studies.sweeps import heading

S = bulletin.wall.example("appendix-b-single")
OVERLOADED = S.replace(h="3.2 m", v_Ed="65 kN/m", t="200 mm", b="100 mm", f_ck="35 MPa")
BOXES = {"single": {"n_wire": 1, "L_box": "160 mm"}, "double": {"n_wire": 2, "L_box": "180 mm"}}
every = pytest.mark.parametrize("name", CALCULATIONS)


def holds(sheet, **inputs):
    try:
        return sheet.replace(**inputs).status in ("holds", "unloaded")
    except InputError:
        return False


def test_the_margins_of_appendix_b():
    table = margins(S)
    assert (table.highest["f_ck"], table.highest["v_Ed"]) == (56.8, 53.2)
    assert "mortar fails before the wire" in table.above["f_ck"]
    assert "Appendix A" in table.below["D"]
    assert list(margins(S.replace(L_loop="59 mm")).loc["b", ["lowest", "highest"]]) == [
        72.4,
        87.6,
    ]  # 118 - 38 (1 ± 0.2)
    assert len(table.chart().axes[0].get_yticklabels()) == len(table)


def test_a_gap_far_narrower_than_the_figures_shown_ends_the_range():
    # The 11th box is needed from h = 10 P_Rd / v_Ed, and fits from 3560 mm. This load leaves 1 mm between the two.
    sheet = S.replace(v_Ed=f"{10 * S.values['P_Rd'] / 3559:.9f} kN/m")
    assert [holds(sheet, h=h * mm) for h in (3550, 3559.5, 3560)] == [True, False, True]
    assert margins(sheet).lowest["h"] == 3560


def test_a_failing_case_has_the_nearest_range_that_would_hold():
    table = margins(OVERLOADED)
    assert (table.highest["v_Ed"], math.isnan(table.highest["gamma_c"])) == (43, True)


@every
def test_inside_each_margin_holds_and_just_outside_does_not(name):
    rng = random.Random(6)
    for sheet in rng.sample([sheet for sheet in sheets(name) if holds(sheet)], 4):
        for row in margins(sheet).itertuples():
            whole = sheet.calculation.inputs[row.Index].kind.name == "a whole number"
            inside = [row.lowest, row.highest, *(rng.uniform(row.lowest, row.highest) for _ in range(3 * (not whole)))]
            steps = [1 if whole else 0.0101 * abs(end) or 0.01 for end in (row.lowest, row.highest)]
            beyond = np.linspace([row.lowest, row.highest], [row.lowest - steps[0], row.highest + steps[1]], 30).T

            def at(value, row=row, sheet=sheet):
                return holds(sheet, **{row.Index: f"{value:.9e} {row.unit}"})

            assert row.lowest <= row.value <= row.highest
            assert all(map(at, inside)), (sheet.given, row)
            for side, reason in zip(beyond, (row.below, row.above), strict=True):
                if "obtained anew" in reason:  # Such an end is set by a declared value, and not by a check.
                    assert reason.split()[0].rstrip(",") in sheet.given
                elif side[0] or not row.unit:
                    assert not all(map(at, side[::-1])), (sheet.given, row)


def test_the_overloaded_wall_is_told_of_double_boxes_and_of_its_largest_load():
    (remedy,) = OVERLOADED.remedies
    assert OVERLOADED.replace(**remedy.inputs)["n_box"] == 9
    assert "Double boxes" in str(remedy)
    assert all(words in " ".join(repr(OVERLOADED).split()) for words in (str(remedy), "at most v_Ed = 43 kN/m"))


@pytest.mark.parametrize(
    ("change", "best"),
    [
        ({"f_ck": "60 MPa"}, {"f_ck": "55 MPa"}),
        ({"n_box": 5}, {"n_box": "11"}),
        ({"t": "180 m"}, {"t": "180 mm"}),
        ({"f_ck": "60 MPa", "d_max": "4 mm"}, {"f_ck": "55 MPa", "d_max": "2 mm"}),
    ],
)
def test_the_smallest_change_comes_first(change, best):
    assert S.replace(**change).remedies[0].inputs == best


@pytest.mark.parametrize("change", [{"v_Ed": "300 kN/m"}, {"gamma_Rd": 1}, {"f_uwk": "1770 MPa"}])
def test_no_remedy_is_said_to_be_none(change):
    assert S.replace(**change).remedies == []
    assert "No one or two changes" in repr(S.replace(**change))


@every
def test_each_remedy_mends_and_none_goes_round_the_rules(name):
    found = 0
    for sheet in [sheet for sheet in sheets(name) if not holds(sheet) and not sheet.plan.idle][:60]:
        for remedy in sheet.remedies:
            assert holds(sheet, **remedy.inputs)
            inputs = [sheet.calculation.inputs[changed] for changed in remedy.inputs]
            assert not [i.name for i in inputs if i.group == "Factors" or i.kind.unit.startswith("kN")]
            assert not remedy.inputs.keys() & {"f_uwk", "f_yk", "edition", "annex", "basis"}
            found += 1
        for load, most in ({} if sheet.ok else remedies.largest_loads(sheet)).items():
            away = {other: f"0 {sheet.plan.variables[other].kind.unit}" for other in sheet.plan.loads}
            write = sheet.calculation.inputs[load].write
            assert [sheet.replace(**away | {load: write(most * k)}).ok for k in (1, 1.0101)] == [True, False]
    assert found


def test_a_case_that_holds_searches_nothing(monkeypatch):
    monkeypatch.setattr(remedies, "Trial", None)
    assert (S.replace().remedies, "OK" in repr(S.replace())) == ([], True)


def test_a_schedule_has_remedies_for_its_first_failing_rows(tmp_path, monkeypatch):
    monkeypatch.setattr("wirecalc.views.schedule.results.MOST_ADVISED", 1)
    (tmp_path / "t.csv").write_text("Væg;v_Ed [kN/m]\nW1;50\nW2;60\nW3;60", encoding="utf-8")
    first, second, third = schedule(
        bulletin.wall, tmp_path / "t.csv", **bulletin.wall.examples["appendix-b-single"]
    ).remedies
    assert (first, "Double boxes" in second, "Run this one alone" in third) == ("", True, True)


def test_the_best_design_comes_first():
    table = design(OVERLOADED, "n_box", phi_L=[10, 12] * mm, f_ck=["C35", "C45"], box=BOXES)
    assert list(table) == ["phi_L [mm]", "f_ck [MPa]", "box", "n_box", "utilisation", "mode", "status"]
    assert set(table.box) == {"double"}
    assert list(table.n_box) == sorted(table.n_box)
    assert design(S, "-v_Rd_max", box=BOXES).box[0] == "double"


def test_with_no_design_the_nearest_is_shown():
    table = design(OVERLOADED, "n_box", phi_L=[10, 12] * mm, f_ck=[35, 45] * MPa)
    assert (len(table), table.nearest["f_ck"], table.nearest["phi_L"]) == (0, 45 * MPa, 12 * mm)
    assert all("must stand 120 to 800 mm apart" in shown for shown in (repr(table), table._repr_html_()))


@pytest.mark.parametrize(
    ("best", "options", "words"),
    [
        ("n_bx", {"t": [200] * mm}, "Did you mean n_box"),
        ("n_box", {"box": {"single": {"n_wire": 3}}}, "box, single, n_wire"),
        ("n_box", {"box": BOXES, "n_wire": [1, 2]}, "two of the options"),
        ("n_box", dict.fromkeys(["t", "b", "h"], np.ones(300) * mm), "the limit is 20,000,000"),
        ("n_box", {"t": [200]}, "no unit"),
    ],
)
def test_bad_designs(best, options, words):
    with pytest.raises(InputError, match=words):
        design(S, best, **options)


@every
def test_a_design_equals_a_plain_loop(name):
    rng = random.Random(7)
    for sheet in rng.sample([sheet for sheet in sheets(name) if holds(sheet)], 6):
        inputs, best = sheet.calculation.inputs, next(n for n in sheet.plan.key_results if n in sheet.values)
        numbers = [n for n in sheet.given if type(inputs[n]) is Input and n in sheet.plan.used and n != best]
        if not numbers:
            continue
        first, *second = rng.sample(numbers, min(2, len(numbers)))
        sets = {f"x{k}": {n: sheet[n] * k for n in second if inputs[n].kind.unit} for k in (1, 1.3)}
        values = [sheet[first] * k for k in (0.5, 1, 2)]
        table = design(sheet, best, **{first: values}, kit=sets)
        expected = []
        for value, label in itertools.product(values, sets):
            if holds(sheet, **{first: value}, **sets[label]):
                single = sheet.replace(**{first: value}, **sets[label])
                expected.append((getattr(value, "m", value), label, single))
        assert len(table) == len(expected)
        assert table[heading(best, sheet.plan.variables[best].kind)].dropna().is_monotonic_increasing
        for value, label, single in expected:
            row = table[np.isclose(table.iloc[:, 0], value) & (table.kit == label)].iloc[0]
            assert (row["mode"], row.status) == (single.mode, single.status)
            found = [row.iloc[2], row.utilisation]
            wanted = [getattr(single[best], "m", single[best]), single.utilisation]
            assert found == pytest.approx([math.nan if v is None else v for v in wanted], nan_ok=True)


def test_choices_are_options_too():
    table = design(eurocode.anchorage.example(), "l_bd", edition=["2004", "2023"], bond=["poor", "good"])
    assert list(zip(table.edition, table.bond, strict=True))[:2] == [("2004", "good"), ("2023", "good")]


def test_the_table_to_pin_up(tmp_path):
    table = design_table(
        S.replace(v_Ed="0 kN/m"), ["n_max", "v_Rd_max", "v_sls_max"], h=[2.4, 3.6] * m, f_ck=[45, 60] * MPa
    )
    assert list(table.loc[3600, 45]) == [11, 53.2, 21.3]  # 11 · 7 kN / 3.6 m = 21.39, rounded down
    assert table[60].isna().all(axis=None)  # brittle
    table.to_excel(tmp_path / "t.xlsx")


@formula("(1)", "Capacity")
def F_Rd(a: Length, f: Stress) -> Force:
    return a**2 * f


def test_a_users_own_calculation_gets_all_three():
    @calculation(
        "plate",
        "Plate",
        source=Source(""),
        inputs=[Input("a", Length, "Side"), Input("f", Stress, "Strength"), Input("F", Force, "Load")],
    )
    def plate(plan):
        plan.step(F_Rd)
        plan.check("Bearing", "F <= F_Rd", "(1)", "Too much.")
        plan.may_change("a", range(50, 300, 25))

    sheet = plate(a="100 mm", f="20 MPa", F="300 kN")
    assert sheet.remedies[0].inputs == {"a": "125 mm"}
    assert "at most F = 200 kN" in repr(sheet)
    assert margins(sheet).lowest["a"] == 123
    assert list(design(sheet, "a", a=[150, 100, 125] * mm)["a [mm]"]) == [125, 150]
