"""Live figures and exercises, without a browser. The numbers are those of Appendix B."""

import re

import pytest

from wirecalc import InputError, bulletin, chart, design_map, eurocode, exercise, lessons, live
from wirecalc.units import MPa, kN, m, mm

WALL = bulletin.wall.example()
BOX = bulletin.joint.example()
LOADS = [20, 60] * kN / m


def shown(figure, part):
    return re.sub("<.*?>", "", figure._answer[part])


def test_a_slider_starts_at_the_sheets_value_and_moves_the_drawing_and_the_verdict():
    figure = live(WALL, v_Ed=LOADS)
    assert (figure._readings, figure._answer["positions"]) == ([["20 kN/m", "50 kN/m", "60 kN/m"]], [1])
    assert "11 × 160 mm" in shown(figure, "figure")
    assert "OK for what was checked" in shown(figure, "verdict")
    figure.move([2])
    assert "60 kN/m" in shown(figure, "figure")
    assert "Not OK" in shown(figure, "verdict")
    assert figure.sheet.status == "fails"


def test_every_kind_of_figure_is_made_again():
    mortar = [30, 40, 50] * MPa
    kinds = (
        BOX.draw(figure="mechanisms"),
        BOX.show("F_wire_d"),
        chart(BOX, ["P_u0", "P_u1"], f_ck=mortar),
        design_map(BOX, "P_Rd", f_ck=mortar, t=[120, 200] * mm),
    )
    for kind in kinds:
        figure = live(kind, phi_L=[8, 12] * mm)
        before = figure._answer["figure"]
        figure.move([0])
        assert figure._answer["figure"] not in ("", before)


def test_a_choice_and_danish():
    figure = live(eurocode.anchorage.example().show("l_bd", lang="da"), bond=["good", "poor"], c_d=[22.5] * mm)
    length = figure.sheet["l_bd"]
    figure.move([1, 1])
    assert (figure.sheet["l_bd"] / length).m == pytest.approx(1 / 0.7)
    assert figure._readings[1][0] == "22,5 mm"


def test_an_impossible_position_leaves_no_figure():
    figure = live(lessons.struts.example().show("tau_rel"), n=[1, 11])
    figure.move([1])
    assert (figure.sheet, figure._answer["figure"]) == (None, "")
    assert "more levels than there are boxes" in shown(figure, "verdict")


@pytest.mark.parametrize(
    ("figures", "sliders", "words"),
    [
        ([WALL], {}, "at least one input"),
        ([], {"v_Ed": LOADS}, "between 1 and 3"),
        ([WALL.summary()], {"v_Ed": LOADS}, "expected sheet.draw"),
        ([WALL, WALL.replace(h="3 m")], {"v_Ed": LOADS}, "different sheets"),
        ([WALL], {"v_ED_": LOADS, "hh": [1] * m}, "hh"),
        ([WALL], {"h": [2, 3]}, "no unit"),
        ([WALL], {"h": [-2, 3] * m}, "impossible"),
        ([WALL], {"v_Ek": LOADS}, "no value to start from"),
        ([WALL.replace(v_Ed={"A": "5 kN/m", "B": "6 kN/m"})], {"v_Ed": LOADS}, "several combinations"),
    ],
)
def test_bad_live_figures(figures, sliders, words):
    with pytest.raises(InputError, match=words):
        live(*figures, **sliders)


def test_a_few_steps_do_not_hide_a_doubt_or_a_failure():
    assert "Doubtful" in repr(BOX.replace(f_uwk="1500 MPa").show("P_u"))
    assert "Not OK" in repr(WALL.replace(v_Ed="60 kN/m").show("n_box"))
    assert "OK" not in repr(WALL.show("n_box"))


@pytest.mark.parametrize(
    ("result", "answer", "words"),
    [
        ("P_Rd", "17,4 kN", "Right."),
        ("P_Rd", "17400 N", "Right."),
        ("P_Rd", "17.419 kN", "Right."),
        ("P_Rd", "17.4", "has no unit"),
        ("P_Rd", "17.4 kN/m", "is not a force"),
        ("P_Rd", "17.4 N", "digits are right"),
        ("P_Rd", "22.6 kN", "gamma_Rd. Is it left out"),
        ("P_Rd", "29.4 kN", "gamma_Rd. Should it multiply or divide"),
        ("P_Rd", "32.35 kN", "P_u, which is a step on the way"),
        ("P_Rd", "17.9 kN", "close"),
        ("P_Rd", "-17.4 kN", "too low"),
        ("P_Rd", "<b>", "does not start with a number"),
        ("F_wire_max", "58.56 kN", "the least governs"),
        ("n_box", "11", "Right."),
        ("n_box", "10.6", "whole number"),
        ("n_box", "12", "too high"),
    ],
)
def test_an_answer_is_marked(result, answer, words):
    comment = exercise(WALL, result).check(answer)
    assert words in comment
    assert comment.startswith("Not yet") == (words != "Right.")


def test_a_teachers_mistake_and_bad_exercises():
    assert "double" in exercise(BOX, "P_Rd", {"0.85 is for double boxes.": "21.15 kN"}).check("21.2 kN")
    for sheet, result, mistakes, words in (
        (BOX, "P_rd", {}, "Did you mean P_Rd"),
        (BOX.replace(f_ck="70 MPa"), "P_Rd", {}, "no usable value"),
        (BOX, "P_Rd", {"No unit.": 5}, "has no unit"),
    ):
        with pytest.raises(InputError, match=words):
            exercise(sheet, result, mistakes)
