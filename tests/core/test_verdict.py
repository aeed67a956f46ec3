"""The rules of a verdict, on a calculation small enough to do in the head."""

import pytest

from wirecalc import design, eurocode, sweep
from wirecalc.core.cases.status import Status
from wirecalc.define import Choice, Force, Input, Length, Source, Stress, calculation, formula, kN, mm, sqrt
from wirecalc.units import registry


@formula("(1)", "Capacity")
def F_Rd(a: Length, f: Stress) -> Force:
    return a**2 * f - 10 * kN


@formula("(2)", "Side of the core")
def a_core(a: Length) -> Length:
    return sqrt(a**2 - (20 * mm) ** 2)


@formula("(3)", "Capacity of the core")
def F_core(a_core: Length, f: Stress) -> Force:
    return a_core**2 * f


@calculation(
    "post",
    "Post",
    source=Source(""),
    inputs=[
        Input("a", Length, "Side"),
        Input("f", Stress, "Strength"),
        Input("F", Force, "Load", at_least=0),
        Input("h", Length, "Height", optional=True),
        Choice("braced", {"no": "No", "yes": "Yes"}, "Braced", default="no"),
        Choice("paint", {"red": "Red", "grey": "Grey"}, "Paint", default="red"),
    ],
)
def post(plan):
    plan.step(F_Rd)
    if plan.given("h") and plan.choice("braced") == "no":
        plan.check("Slenderness", "h <= 20 * a", "(4)", "Too slender.", voids=["F_Rd"], load=False)
    elif plan.given("h"):
        plan.check("Slenderness", "h <= 40 * a", "(4)", "Too slender.", voids=["F_Rd"], load=False)
    plan.check("Bearing", "F <= F_Rd", "(1)", "Too much.")
    plan.step(a_core)
    plan.step(F_core)
    plan.may_change("a", range(50, 300, 10))
    plan.may_change("braced", ["no", "yes"])
    plan.may_change("paint", ["red", "grey"])
    plan.results("F_Rd")


POST = post(a="100 mm", f="11 MPa", F="50 kN")  # It carries 100 kN.


@pytest.mark.parametrize(
    ("word", "danish", "ok", "acceptable", "exit_status"),
    [
        ("error", "fejl", False, False, 2),
        ("fails", "ikke OK", False, False, 1),
        ("doubtful", "tvivlsom", True, False, 0),
        ("unloaded", "ubelastet", True, True, 0),
        ("holds", "holder", True, True, 0),
    ],
)
def test_each_status(word, danish, ok, acceptable, exit_status):
    status = Status.called(word)
    assert (status.word, status.ok, status.acceptable, status.exit_status) == (word, ok, acceptable, exit_status)
    assert Status.called(danish) is status


def test_the_worst_of_many():
    assert [status.word for status in sorted(Status)] == ["error", "fails", "doubtful", "unloaded", "holds"]
    assert Status.worst([Status.HOLDS, Status.FAILS, Status.DOUBTFUL]) is Status.FAILS
    assert Status.worst([]).exit_status == 0
    assert type(POST.status) is str


def test_the_highest_utilisation_leaves_out_a_void_check():
    slender = POST.replace(h="3 m", F="400 kN")
    assert [check.utilisation for check in slender.checks] == [1.5, None]
    assert (slender.utilisation, slender.mode) == (1.5, "Slenderness")


def test_a_sheet_and_a_design_agree_on_the_highest_utilisation():
    assert list(design(POST.replace(h="1 m"), "F", F=[20, 80] * registry.kN).utilisation) == [0.5, 0.8]


def test_a_negative_capacity_has_no_utilisation():
    weak = POST.replace(f="0.5 MPa")
    assert (weak.status, weak.utilisation, weak.checks[0].utilisation) == ("fails", None, None)


def test_a_step_without_a_value_fails_once_and_is_left_out_with_what_follows():
    thin = POST.replace(a="15 mm", f="1000 MPa")
    assert [check.message for check in thin.failures] == [
        "The method gives no finite value of a_core for these inputs. Check them and their units."
    ]
    assert list(sweep(POST.replace(f="1000 MPa"), "status", a=[15, 25] * registry.mm).status) == ["fails", "holds"]
    assert "core" not in repr(thin.show()).partition("Inputs")[2]


def test_a_remedy_says_what_changes_and_what_comes_of_it():
    assert [str(remedy) for remedy in POST.replace(h="2.4 m").remedies] == [
        "a = 120 mm in place of 100 mm. Then F_Rd = 148 kN, load utilisation 34 %.",
        "Braced: Yes. Then F_Rd = 100 kN, load utilisation 50 %.",
    ]


def test_what_grows_is_added_to():
    # (6.2a) gives 71.3 kN here and grows as the width to the power 2/3, so 80 kN needs a web of 357 mm.
    beam = {"edition": "2004", "f_ck": "30 MPa", "b_w": "300 mm", "d": "450 mm", "A_sl": "828 mm2", "V_Ed": "80 kN"}
    assert {"b_w": "375 mm"} in [remedy.inputs for remedy in eurocode.shear(**beam).remedies]


def test_a_choice_comes_before_a_large_change_and_an_unused_one_is_never_offered():
    assert [remedy.inputs for remedy in POST.replace(h="3.6 m").remedies] == [{"braced": "yes"}, {"a": "180 mm"}]
