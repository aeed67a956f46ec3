"""The specification and the advice are promises, and these hold them to it for every calculation."""

import random
import re

import pytest
from cases import CALCULATIONS, sheets
from starts import P_2023, STANDARD, D, S, case

from wirecalc import bih, design, margins, sweep
from wirecalc.core.cases.dependants import declared
from wirecalc.core.cases.specification import stated
from wirecalc.core.values.inputs import Choice
from wirecalc.units import mm

every = pytest.mark.parametrize("name", CALCULATIONS)
# Of two inputs that say the same thing, only one is given.
SAME_THING = {"L_loop": "H", "H": "L_loop"}


def green(name):
    return [sheet for sheet in sheets(name) if sheet.verdict.acceptable]


def limits(sheet):
    """For each input that the specification lets vary, its two ends. An open end is a half or twice the other."""
    found = {}
    for line in stated(sheet.outcome):
        for name, ends in line.limits.items():
            assert name not in found, f"{name} has its limits twice"
            low, high = (sheet.values[end] if isinstance(end, str) else end for end in ends)
            usual = sheet.calculation.inputs[name].usual[1] * sheet.calculation.inputs[name].kind.factor
            found[name] = (high / 2 if low is None else low, max(low, min(2 * low, usual)) if high is None else high)
    return found


def built_within(sheet, rng):
    """The inputs of something that a factory could deliver from the sheet's specification."""
    given = dict(sheet.given)
    if "n_box" in sheet.values:
        given["n_box"] = sheet.values["n_box"]
    ranges = limits(sheet)
    for name, (low, high) in ranges.items():
        assert low <= high * (1 + 1e-9), name
        value = rng.choice([low, high, rng.uniform(low, high)])
        given[name] = float(round(value)) if sheet.calculation.inputs[name].kind.name == "a whole number" else value
        given.pop(SAME_THING.get(name), None)
    for upper in {"f_ck_u", "f_ck_max"} & ranges.keys():  # A stronger mortar has a higher upper strength.
        given[upper] = ranges[upper][1]
    return given


@every
def test_whatever_is_built_within_the_specification_holds(name):
    rng = random.Random(8)
    tried = 0
    for sheet in green(name)[:60]:
        for _ in range(6):
            given = built_within(sheet, rng)
            built = sheet.neighbour(given)
            changed = {key: value for key, value in given.items() if sheet.given.get(key) != value}
            assert built.ok, (dict(sheet.given), changed, [check.message for check in built.failures])
            tried += 1
    assert tried >= 12


@every
def test_the_specification_states_every_input_that_can_turn_the_verdict(name):
    for sheet in green(name)[:25]:
        text = " ".join(sheet.specification)
        named = {name for line in stated(sheet.outcome) for name in line.names}
        for key in sheet.given.keys() - named:
            definition = sheet.calculation.inputs[key]
            if not definition.role and not isinstance(definition, Choice) and key in sheet.plan.used:
                assert sheet.plan.variables[key].text(sheet.values[key], 6) in text, key


@pytest.mark.parametrize(
    ("sheet", "words"),
    [
        (case(D, "v_Ed=80kN/m"), "The wall is 180 mm thick"),
        (STANDARD.calculation.example("corner"), "A thicker wall needs a new check"),
        (D, "The maker must declare a design anchorage of at least"),
        (case(D, "L_loop=59mm"), "The loops stand out 59 mm"),
        (STANDARD, "that stand out 80 mm"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_specification_states(sheet, words):
    assert words in " ".join(sheet.specification)


def test_the_mortar_has_one_upper_limit_and_the_anchorage_counts_in_it():
    sheet = case(D, "F_anchor=21kN")
    (top,) = re.findall(r"at most ([\d.]+) MPa", " ".join(sheet.specification))
    assert [case(sheet, f"f_ck={float(top) + more}MPa").ok for more in (0, 0.1)] == [True, False]
    assert float(top) < 50


def afresh(sheet, remedy):
    """The remedy as it would be built: the same loops, and each other declared value found anew where it can be."""
    mended = sheet.replace(**remedy.inputs)
    if "H" in sheet.given and sheet.calculation.name.startswith("bulletin"):
        return mended.replace(H=None, L_loop=(sheet["b"] + mended["H"]) / 2)
    return mended


@every
def test_a_remedy_holds_with_its_dependants_found_afresh(name):
    for sheet in [sheet for sheet in sheets(name) if not sheet.verdict.acceptable][:80]:
        for remedy in sheet.remedies:
            mended = afresh(sheet, remedy)
            assert mended.ok, (dict(sheet.given), remedy)
            for dependence in declared(sheet):
                assert list(remedy.inputs) != [dependence.name]
                if dependence.name not in remedy.inputs and dependence.name in mended.given:
                    kept = [key for key in dependence.on if key in sheet.values]
                    assert [mended.values[key] for key in kept] == [sheet.values[key] for key in kept]


@pytest.mark.parametrize(
    ("sheet", "never"),
    [
        (case(D, "v_Ed=85kN/m H=38mm"), {"b"}),
        (case(S, "t=120mm F_anchor=21kN v_Ed=65kN/m"), {"n_wire", "F_anchor"}),
        (case(bih.joint.example("rough"), "f_ck=20MPa N_k=10.3kN spacing=350mm v_Ed=8kN/m"), {"f_ck", "t_ef", "N_k"}),
        (case(S, "D=60mm f_uwk= F_break=24kN f_ck=40MPa f_ck_u=60MPa v_Ed=30kN/m"), {"f_ck_u", "f_ck"}),
        (case(STANDARD, "V_Ed=400kN N_box=8"), {"N_box"}),
    ],
    ids=["H", "F_anchor", "N_k", "f_ck_u", "N_box"],
)
def test_no_remedy_leaves_a_dependant_behind(sheet, never):
    assert not sheet.verdict.acceptable
    assert not never & {name for remedy in sheet.remedies for name in remedy.inputs}


def test_a_change_that_outdates_a_value_is_said_and_not_offered():
    assert "F_anchor must be obtained anew" in " ".join(case(S, "t=120mm F_anchor=21kN v_Ed=65kN/m").advice)


def test_more_boxes_are_offered_where_the_joint_has_room():
    offered = [case(STANDARD, f"V_Ed=200kN N_box=8 h_joint={height}").remedies for height in ("3.2m", "2.5m")]
    assert [any("N_box" in remedy.inputs for remedy in remedies) for remedies in offered] == [True, False]


def test_a_slab_is_offered_links_that_keep_the_detailing_rules():
    slab = case(P_2023, "V_Ed=600kN")
    (links,) = (remedy for remedy in slab.remedies if "phi_w" in remedy.inputs)
    mended = slab.replace(**links.inputs)
    assert (mended.status, mended["phi_w"] <= 10 * mm) == ("holds", True)


def test_margins_designs_and_sweeps_say_what_they_hold_fixed():
    sheet = case(D, "H=38mm")
    assert "H must be obtained anew" in margins(sheet).above["b"]
    assert set(design(sheet, "n_box", b=[70, 80] * mm)["obtain anew"]) == {"H", ""}
    with pytest.warns(UserWarning, match="H"):
        assert "held fixed" in sweep(sheet, "v_Rd", b=[70, 80] * mm).attrs["note"]
