"""Load combinations, against a plain sheet for each."""

import json
import pickle
import random
from contextlib import suppress

import pytest
from cases import CALCULATIONS, sheets
from starts import P, S, case

from wirecalc import InputError, Sheet, bih, design, eurocode, load, margins, sweep
from wirecalc.core.cases.case import Order
from wirecalc.core.cases.status import Status
from wirecalc.core.values.combinations import Combinations
from wirecalc.define import Count, Force, Input, Series, Source, calculation, ceil, formula
from wirecalc.units import kN, m, mm

WALL = S.replace(v_Ed={"Wind": "48 kN/m", "Accident": "-53 kN/m"})
BEAM = case(eurocode.shear, "edition=2004 f_ck=30MPa b_w=300mm d=450mm A_sl=1500mm2 V_Ed=1kN N_Ed=0kN A_c=150000mm2")
DESIGNED = ("n_box", "N_box")


def test_the_governing_combination_is_the_hand_calculation():
    assert (WALL["v_Ed"], WALL.governing, WALL["n_box"]) == (53 * kN / m, {"v_Ed": "Accident"}, 11)
    # Appendix B gives 11 boxes a capacity of 53.2 kN/m.
    assert [one.utilisation for one in WALL.combinations] == pytest.approx([48 / 53.225, 53 / 53.225], abs=1e-4)
    assert [check.combination for check in WALL.checks if check.combination] == ["Accident"]
    assert all(words in repr(WALL) for words in ("Wind", "-53 kN/m", "governs"))


def test_load_utilisation_leaves_the_brittleness_check_out():
    light = S.replace(v_Ed="4.79 kN/m", n_box=11)
    assert (light.load_utilisation, light.utilisation) == pytest.approx((0.09, 0.84), abs=0.005)
    assert S.replace(f_ck="60 MPa").load_utilisation is None


def test_the_force_on_the_whole_joint_is_divided_in_a_printed_step():
    wall = S.replace(v_Ed=None, V_Ed="180 kN", V_Ek={"A": "36 kN", "B": "-54 kN"})
    assert (wall["v_Ed"], wall["v_Ek"], wall.governing) == (50 * kN / m, 15 * kN / m, {"V_Ek": "B"})
    assert r"\dfrac" in wall.show("v_Ed")._repr_latex_()
    assert not [line for line in wall.unchecked if "service" in line]
    with pytest.raises(InputError, match="only one"):
        S.replace(V_Ed="180 kN")


def test_letter_case_is_as_free_as_it_was_and_a_force_is_never_a_line_load():
    assert [S.replace(**{name: "20 kN/m"}).given["v_Ed"] for name in ("V_Ed", "V_ED", "ved")] == [20] * 3
    with pytest.raises(InputError, match="is not a force per length"):
        S.replace(v_Ed="180 kN")


def test_the_service_load_has_its_own_governing_combination():
    wall = S.replace(v_Ed={"Wind": "30 kN/m", "Small": "2 kN/m"}, v_Ek={"Frequent": "15 kN/m", "Rare": "20 kN/m"})
    assert (wall.status, wall.governing) == ("holds", {"v_Ed": "Wind", "v_Ek": "Rare"})
    assert wall["n_box"] == 11  # 20 kN/m · 3.6 m / 7 kN


def test_loads_that_act_together_are_not_enveloped_one_by_one():
    # By (6.2a) the beam carries 81.9 kN, and 0.15 · 2 MPa · 300 mm · 450 mm = 40.5 kN less under the tension.
    apart = BEAM.replace(V_Ed={"A": "80 kN", "B": "30 kN"}, N_Ed={"A": "0 kN", "B": "-300 kN"})
    assert (apart.status, apart.governing["V_Ed"]) == ("holds", "A")
    together = apart.replace(V_Ed={"A": "80 kN", "B": "50 kN"})
    assert (together.status, together.governing) == ("fails", {"V_Ed": "B", "N_Ed": "B"})


def test_each_check_names_its_own_combination():
    tie = case(bih.connector, "connector=tie_120 f_ck=15MPa gamma_F=1.6")
    tie = tie.replace(Q_x_Ed={"Along": "2 kN", "Pull": None}, T_z_Ed={"Along": None, "Pull": "9 kN"})
    assert {check.combination for check in tie.checks} >= {"Along", "Pull"}
    assert [(one.name, one.ok) for one in tie.combinations] == [("Along", True), ("Pull", False)]


def test_a_doubt_in_a_combination_that_does_not_govern_is_named():
    (doubt,) = S.replace(v_Ed={"Wind": "48 kN/m", "Snow": "53 N/m"}).doubts
    assert doubt.startswith("Snow: v_Ed = 53 N/m: did you mean 53 kN/m?")


@pytest.mark.parametrize(
    ("start", "inputs", "words"),
    [
        (S, {"t": {"A": "180 mm"}}, "is no load"),
        (S, {"F_anchor": {"A": "30 kN"}}, "is no load"),
        (S, {"v_Ed": {}}, "none of its combinations"),
        (S, {"v_Ed": {"A": "3 kN/m", "B": 5}}, 'in "B", 5 has no unit'),
        (S, {"v_Ed": "A: 3 kN/m; A: 4 kN/m"}, "stands twice"),
        (S, {"v_Ed": {"": "3 kN/m"}}, "needs a name"),
        (S, {"v_Ed": dict.fromkeys(range(1001), "3 kN/m")}, "limit of 1000"),
        (BEAM, {"V_Ed": {"A": "8 kN", "B": "5 kN"}, "N_Ed": {"A": "1 kN", "b": "-300 kN"}}, "need the same names"),
        (P, {"V_Ed": {"A": "8 kN", "B": "5 kN"}, "beta": {"A": 1.2}}, 'beta: has no value in the combination "B"'),
    ],
)
def test_bad_combinations_are_refused(start, inputs, words):
    with pytest.raises(InputError, match=words):
        start.replace(**inputs)


def test_combinations_are_stored_whole():
    for again in (pickle.loads(pickle.dumps(WALL)), load(json.loads(json.dumps(WALL.to_dict())))):
        assert (again.given, again.to_dict()) == (WALL.given, WALL.to_dict())


def test_advice_carries_every_combination():
    short = WALL.replace(n_box=10)
    assert (short.status, short.remedies[0].inputs) == ("fails", {"n_box": "11"})
    assert margins(WALL).highest["v_Ed"] == 53.2
    assert list(design(WALL, "n_box", n_box=[9, 10, 11]).n_box) == [11]


def test_a_check_of_ones_own_takes_combinations_without_saying_so():
    @formula("(1)", "Bolts")
    def n(F: Force, P: Force) -> Count:
        return ceil(F / P)

    inputs = [Input("F", Force, "Load"), Input("P", Force, "Capacity of a bolt")]

    @calculation("bolts", "Bolts", source=Source("A test."), inputs=inputs)
    def bolts(plan):
        plan.step(n)
        plan.check("Shear", "F <= n * P", "(1)", "Too few.")

    sheet = bolts(F={"Full": "10 kN", "Most": "21 kN"}, P="10 kN")
    assert (sheet["n"], [one.utilisation for one in sheet.combinations]) == (3, pytest.approx([1 / 3, 0.7]))
    with pytest.raises(InputError, match="P: is no load"):
        bolts(F="1 kN", P={"A": "10 kN"})


def combined(name, count):
    """Seeded cases whose loads have three combinations."""
    rng = random.Random(name)
    loaded = [sheet for sheet in sheets(name) if sheet.plan.combinable]
    for sheet in sorted(loaded, key=lambda sheet: len(sheet.doubts))[:count]:
        inputs = sheet.calculation.inputs
        loads = {
            load: {
                one: inputs[load].write(sheet.given[load] * rng.uniform(*((1, 1.2) if load == "beta" else (0.3, 1.3))))
                for one in "ABC"
            }
            for load in sheet.plan.combinable
        }
        try:
            yield sheet.replace(**loads), sheet, loads
        except InputError:
            continue


LOADED = [name for name, one in CALCULATIONS.items() if any(i.role == "load" for i in one.inputs.values())]


@pytest.mark.parametrize("name", LOADED)
def test_a_joint_fails_if_any_combination_fails_with_its_design(name):
    seen = set()
    for joint, start, loads in combined(name, 60):
        design = {key: joint[key] for key in DESIGNED if key in joint.plan.steps and joint.usable(key)}
        each = [start.replace(**design, **{load: loads[load][one] for load in loads}) for one in "ABC"]
        worst = Status.worst(sheet.verdict for sheet in each)
        assert joint.ok == worst.ok, joint.given
        if not joint.plan.separate & joint.given.keys():
            assert joint.verdict == worst, (joint.given, joint.doubts)
        if joint.ok and joint.load_utilisation:
            assert joint.load_utilisation == pytest.approx(max(sheet.load_utilisation or 0 for sheet in each))
        seen.add(joint.status)
    assert len(seen) > 1


def told(sheet):
    return sheet.status, sheet.checks, sheet.warnings, sheet.unchecked, sheet.governing, dict(sheet.values)


def together(joints):
    return Sheet.of_each([Order(one.calculation, one.given, {}, (), frozenset(), {}) for one in joints])


@pytest.mark.parametrize("name", LOADED)
def test_a_joint_is_the_same_among_others_as_alone(name):
    """Each start comes with several sets of loads, so that joints with different verdicts share an array."""
    rng = random.Random(name)
    joints = []
    for joint, start, loads in combined(name, 20):
        for factors in ([1, 1, 1], [0.01, 0.02, 0.02], [1, 4, 1], [2, 1, 9], [1, 1]):
            rng.shuffle(factors)
            scaled = {
                load: Combinations(zip("ABC", (start.given[load] * factor for factor in factors), strict=False))
                for load in loads
                if load != "beta"
            }
            with suppress(InputError):
                joints.append(joint.neighbour(dict(start.given) | scaled))
    assert len({joint.status for joint in joints}) > 1
    assert list(map(told, together(joints))) == list(map(told, joints))


def test_joints_in_one_array_keep_their_own_lists_and_errors():
    @formula("(1)", "Capacity")
    def F_R(P: Force) -> Force:
        return sum(P)

    inputs = [Input("F", Force, "Load"), Series("P", Force, "Capacity of each bolt")]

    @calculation("bolt_row", "Bolts", source=Source("A test."), inputs=inputs)
    def row(plan):
        plan.step(F_R)
        plan.check("Shear", "F <= F_R", "(1)", "Too few.")
        plan.check("One bolt lost", "F <= sum(0.8 * P)", "(2)", "Too few.")

    loads = Combinations(A=9e3, B=18e3)
    given = [{"F": loads, "P": (10e3, 10e3)}, {"F": loads}, {"F": loads, "P": (10e3, 10e3, 10e3)}]
    two, bad, three = Sheet.of_each([Order(row, one, {}, (), frozenset(), {}) for one in given])
    assert [check.utilisation for check in two.checks] == pytest.approx([18 / 20, 18 / 16])
    assert [check.utilisation for check in three.checks] == pytest.approx([18 / 30, 18 / 24])
    assert list(bad.problems) == ["P"]


@pytest.mark.filterwarnings("ignore:.*obtained anew")
@pytest.mark.parametrize("name", LOADED)
def test_a_sweep_agrees_with_its_sheets(name):
    for joint, _, _ in combined(name, 20):
        inputs = joint.calculation.inputs
        lengths = (key for key in joint.given if inputs[key].kind.unit == "mm" and key in joint.plan.used)
        varied = next((key for key in lengths if key not in joint.governing), None)
        if varied is None:
            continue
        sizes = [joint.given[varied] * factor for factor in (0.8, 1, 1.3)]
        table = sweep(joint, ["status", "load_utilisation"], **{varied: sizes * mm})
        for size, status, used in zip(sizes, table.status, table.load_utilisation, strict=True):
            if status != "error":
                sheet = joint.replace(**{varied: size * mm})
                expected = float("nan") if sheet.load_utilisation is None else sheet.load_utilisation
                assert (status, used) == (sheet.status, pytest.approx(expected, nan_ok=True)), sheet.given
