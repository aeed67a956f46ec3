"""The rings of punching links round a column, in plan, as the sheet specifies them."""

import math
from collections.abc import Set
from typing import NamedTuple

from ...core.plans.drawing import Drawing, Panel, Point, arc
from ...core.values.bare import Values
from .drawings import Column

MOST_RINGS = 40
MOST_LEGS = 1500  # More than these could not be told apart on paper.
ROUND_OFF = 1e-9


class Ring(NamedTuple):
    distance: float  # This is measured from the column's face.
    legs: int


def rings(values: Values, given: Set[str]) -> list[Ring]:
    """The rings from the column outwards, or none if they are too many to draw. `given` names the given inputs."""
    column = Column.of(values)
    found = []
    for i, distance in enumerate(_distances(values, given)):
        if "n_legs" in given:
            legs = values["n_legs"]
        else:
            spacing = values["s_t"]
            if i == 0 and values["edition"] == "2023":
                spacing = min(spacing, values["s_r_max"])
            for_spacing = math.ceil(min(column.length(distance) / spacing, MOST_LEGS + 1) - ROUND_OFF)
            legs = max(for_spacing, values["n_legs"] if values["edition"] == "2004" else 1)
        found.append(Ring(distance, int(legs)))
    return found if sum(ring.legs for ring in found) <= MOST_LEGS else []


def _first(given: Set[str]) -> str:
    """What places the first ring. Where the sheet gives a range, the ring is drawn at its far end."""
    if "r_first" in given:
        return "r_first"
    return "r_first_min" if "n_legs" in given else "r_first_max"


def _distances(values: Values, given: Set[str]) -> list[float]:
    first = values[_first(given)]
    last = values["r_links" if "r_links" in given else "r_ring"]
    needed = (last - first) / values["s_r"]
    if not ROUND_OFF < needed < MOST_RINGS:
        return []
    gaps = math.ceil(needed - ROUND_OFF)
    # Where the last ring's place is fixed, the rings close up to end there.
    gap = (last - first) / gaps if given & {"r_links", "n_legs"} else values["s_r"]
    return [first + i * gap for i in range(gaps + 1)]


def legs(column: Column, ring: Ring) -> list[Point]:
    """The legs of a ring, at equal distances along it."""
    return [column.along(ring.distance, i / ring.legs) for i in range(ring.legs)]


def figure(given: Set[str]) -> Drawing:
    return lambda values: _panels(values, rings(values, given), _first(given))


def _panels(values: Values, layout: list[Ring], first: str) -> list[Panel]:
    if not layout:
        return []
    column = Column.of(values)
    plan = Panel("Rings of links: distance from the face, and legs")
    beyond = column.corner + 1.05 * max(layout[-1].distance, values["r_out"])
    right = column.x + beyond
    top = column.y + beyond
    plan.rectangle(-right, -top, 2 * right, 2 * top, "mortar")
    plan.shape(column.outline(0), "concrete")
    plan.line(column.outline(values["r_out"]), "dashed")
    dot = max(right, top) / 70  # A leg to scale would be too small to see.
    for ring in layout:
        plan.line(column.outline(ring.distance), "thin")
        for leg in legs(column, ring):
            plan.shape(arc(leg, dot)[::6], "steel")

    # The first ring stands at a limit, which a whole number of millimetres could break.
    texts = [(layout[0].distance, f"{{{first}}}: {layout[0].legs} × {{phi_w}}")]
    for ring in layout[1:] if len(layout) <= 5 else layout[-1:]:
        texts.append((ring.distance, f"{math.ceil(ring.distance - ROUND_OFF)} mm: {ring.legs} × {{phi_w}}"))
    texts.append((max(values["r_out"], 0), "Outer perimeter, {r_out} from the face"))
    for i, (distance, text) in enumerate(sorted(texts)):
        level = 0.28 * top * (i - (len(texts) - 1) / 2)
        radius = column.corner + distance
        height = max(-column.y - radius, min(level, column.y + radius))
        round_part = max(0, abs(height) - column.y)
        target = (column.x + math.sqrt(max(0, radius**2 - round_part**2)), height)
        plan.leader(target, (1.1 * right, level), text, "right")
    return [plan]
