"""The figure of the punching links is measured, and held against the rules that the sheet states."""

import math

import numpy as np
import pytest
from cases import sheets

from wirecalc import InputError, eurocode
from wirecalc.core.plans.items import Figure

COLUMN = eurocode.punching.example("thesis-2004")


def measured(sheet):
    """The centres of the drawn legs, by their distance from the column's face."""
    figure = next((item for item in sheet.outcome.items if isinstance(item, Figure)), None)
    rings = {}
    for panel in figure.panels(sheet.values) if figure else ():
        for points in (points for points, fill in panel.shapes if fill == "steel"):
            x, y = np.mean(points[:-1], axis=0)
            c_1 = sheet.values["c_1"]
            if sheet.values["column"] == "round":
                distance = math.hypot(x, y) - c_1 / 2
            else:
                distance = math.hypot(max(abs(x) - c_1 / 2, 0), max(abs(y) - sheet.values["c_2"] / 2, 0))
            ring = next((known for known in rings if abs(known - distance) < 0.01), distance)
            rings.setdefault(ring, []).append((x, y))
    return rings


@pytest.mark.parametrize(
    ("change", "distances", "legs"),
    [
        ({}, [119, 294], [22, 22]),  # 1106 mm² is 22 legs of 8 mm.
        ({"edition": "2023"}, [119, 294, 469], [13, 19, 25]),  # The rings are 2148, 3247 and 4347 mm long.
        ({"r_first": "100 mm", "r_links": "400 mm", "n_legs": 24}, [100, 250, 400], [24, 24, 24]),
        ({"n_legs": 24, "column": "round", "c_2": None, "c_1": "450 mm"}, [71.4, None], [24, 24]),
    ],
)
def test_the_rings_of_the_thesis_slab(change, distances, legs):
    sheet = COLUMN.replace(**change)
    rings = measured(sheet)
    assert [len(ring) for ring in rings.values()][: len(legs)] == legs
    assert all(
        wanted is None or found == pytest.approx(wanted) for found, wanted in zip(rings, distances, strict=False)
    )


def test_what_is_drawn_keeps_the_rules_of_its_sheet():
    drawn = [(sheet, rings) for sheet in sheets("eurocode.punching") if sheet.ok and (rings := measured(sheet))]
    assert len(drawn) > 10
    for sheet, rings in drawn:
        values = sheet.values
        distances = list(rings)
        assert 0.3 * values["d"] - 1e-6 <= distances[0] <= 0.5 * values["d"] + 1e-6
        assert distances[-1] >= values["r_last"] - 1e-6
        assert max(np.diff(distances)) <= values["s_r"] + 1e-6
        for distance, legs in rings.items():
            assert len(legs) >= values.get("n_legs", 1)
            widest = values["s_t"] if distance <= 2 * values["d"] else max(values["s_t"], 2 * values["d"])
            assert max(map(math.dist, legs, legs[1:] + legs[:1])) <= widest + 1e-6


def test_a_slab_that_needs_no_links_has_no_figure():
    with pytest.raises(InputError, match="links"):
        COLUMN.replace(V_Ed="200 kN", M_Ed_x="10 kNm").draw(figure="links")


def test_links_that_are_too_many_to_draw_leave_the_sheet_whole():
    crowded = COLUMN.replace(s_r="30 mm", s_t="30 mm", r_links="1500 mm")
    assert measured(crowded) == {}
    assert "Punching with links" in crowded._repr_html_()
