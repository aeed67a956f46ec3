"""The bars, the section and the control perimeters, to scale."""

import math
from typing import NamedTuple

from ...core.plans.drawing import Panel, Point, arc
from ...core.values.bare import Values


def anchorage(values: Values) -> list[Panel]:
    length = values["l_bd"]
    phi = values["phi"]
    cover = values["c_d"]
    side = Panel("Elevation")
    depth = max(2 * cover + phi, 0.25 * length)
    side.rectangle(0, -depth, 1.15 * length, depth, "concrete")
    side.rectangle(-0.15 * length, -cover - phi, 1.15 * length, phi, "steel")
    side.arrow((-0.17 * length, -cover - phi / 2), (-0.3 * length, -cover - phi / 2))
    side.label((-0.3 * length, -cover - phi / 2), "`sigma_sd` = {sigma_sd}", "left")
    side.width((0, 0), (length, -cover), 0.2 * depth, "`l_bd` = {l_bd}")
    side.height((1.15 * length, -cover), (1.15 * length, 0), 1.2 * length, "`c_d` = {c_d}", upright=False)
    side.leader((length / 2, -cover - phi), (length / 2, -1.15 * depth), "`phi` = {phi}", "below")
    return [side]


def head(values: Values) -> list[Panel]:
    a_h, b_h, phi, c_a, s_b = (values[name] for name in ("a_h", "b_h", "phi", "c_a", "s_b"))
    end = Panel("Section")
    axis = -c_a - phi / 2
    reach = min(s_b / 2, values["c_b"] + phi / 2)
    end.rectangle(-reach, 2.4 * axis, reach + 1.5 * s_b, -2.4 * axis, "concrete")
    for x in (0, s_b):
        end.rectangle(x - b_h / 2, axis - a_h / 2, b_h, a_h, "accent")
        end.shape(arc((x, axis), phi / 2), "steel")
    end.width((0, axis), (s_b, axis), -0.3 * axis, "`s_b` = {s_b}")
    end.height((0, -c_a), (-reach, 0), -reach - 0.1 * s_b, "`c_a` = {c_a}", upright=False)
    end.leader((s_b, axis - a_h / 2), (s_b, 2.7 * axis), "{a_h} × {b_h}", "below")
    return [end]


def loop(values: Values) -> list[Panel]:
    H = values["H"]
    D = values["D"]
    phi = values["phi"]
    side = Panel("Elevation")
    radius = (D + phi) / 2
    centre = H / 2 - D / 2 - phi
    reach = H / 2 + 0.8 * D
    side.rectangle(-reach, -0.85 * D, 2 * reach, 1.7 * D, "mortar")
    right = [(-reach, -radius), *arc((centre, 0), radius, -90, 90), (-reach, radius)]
    side.line(right, "wire")
    side.line([(-x, y) for x, y in right], "other wire")
    side.width((-H / 2, 0), (H / 2, 0), D, "`H` = {H}")
    side.height((centre, -D / 2), (centre, D / 2), reach + 0.15 * D, "`D` = {D}")
    return [side]


def section(values: Values) -> list[Panel]:
    b_w = values["b_w"]
    d = values["d"]
    cut = Panel("Section")
    gap = 0.05 * max(b_w, d)
    cut.rectangle(0, -0.15 * d, b_w, 1.15 * d, "concrete")
    cut.line([(0.05 * b_w, 0), (0.95 * b_w, 0)], "bar")
    cut.width((0, d), (b_w, d), d + gap, "`b_w` = {b_w}")
    cut.height((b_w, 0), (b_w, d), b_w + gap, "`d` = {d}", upright=False)
    cut.leader((b_w / 2, 0), (b_w / 2, -0.15 * d - gap), "`A_sl` = {A_sl}", "below")
    return [cut]


class Column(NamedTuple):
    """A column in plan, as a rectangle with the half sides x and y, grown by the radius `corner`."""

    x: float
    y: float
    corner: float

    @classmethod
    def of(cls, values: Values) -> "Column":
        if values["column"] == "round":
            return cls(0, 0, values["c_1"] / 2)
        return cls(values["c_1"] / 2, values["c_2"] / 2, 0)

    @property
    def centres(self) -> list[Point]:
        return [(self.x, self.y), (-self.x, self.y), (-self.x, -self.y), (self.x, -self.y)]

    def outline(self, offset: float) -> list[Point]:
        """The perimeter at this distance from the face."""
        corners = (arc(centre, self.corner + offset, 90 * i, 90 * i + 90) for i, centre in enumerate(self.centres))
        points = [point for corner in corners for point in corner]
        return [*points, points[0]]

    def length(self, offset: float) -> float:
        return 4 * (self.x + self.y) + 2 * math.pi * (self.corner + offset)

    def along(self, offset: float, share: float) -> Point:
        """The point that lies this share of the way round that perimeter, from the middle of its right side."""
        radius = self.corner + offset
        bend = math.pi / 2 * radius
        left = share * self.length(offset) - self.y
        for i, (x, y) in enumerate([*self.centres, self.centres[0]]):
            if left <= bend:
                # A negative rest lies on the straight part before this corner.
                angle = i * math.pi / 2 + max(left, 0) / radius
                back = min(left, 0)
                cos, sin = math.cos(angle), math.sin(angle)
                return x + radius * cos - back * sin, y + radius * sin + back * cos
            left -= bend + 2 * (self.y if i % 2 else self.x)
        raise ValueError(f"{share} is more than the whole way round")


def perimeters(values: Values) -> list[Panel]:
    is_round = values["column"] == "round"
    c_1 = values["c_1"]
    d = values["d"]
    column = Column.of(values)
    x, y, corner = column
    control = 2 * d if values["edition"] == "2004" else d / 2
    plan = Panel("Plan")
    reach = corner + 1.15 * max(control, values.get("r_out", 0))
    plan.rectangle(-x - reach, -y - reach, 2 * (x + reach), 2 * (y + reach), "mortar")
    plan.shape(column.outline(0), "concrete")
    plan.width((-c_1 / 2, y), (c_1 / 2, y), 1.1 * (y + reach), "`c_1` = {c_1}")
    if not is_round:
        plan.height((-x, -y), (-x, y), -1.1 * (x + reach), "`c_2` = {c_2}")
    rings = [(control, "wire", "Control perimeter, {u_1}", 1)]
    if "r_out" in values:
        rings.append((values["r_out"], "dashed", "Outer perimeter, {r_out} from the face", -1))
    for offset, stroke, label, side in rings:
        plan.line(column.outline(offset), stroke)  # type: ignore[arg-type]
        level = side * (y + (corner + offset) / math.sqrt(2))
        plan.leader((x + (corner + offset) / math.sqrt(2), level), (1.12 * (x + reach), level), label, "right")
    return [plan]
