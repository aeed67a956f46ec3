"""Sketches that explain the method, drawn from a case's own numbers."""

import math

from ...core.plans.drawing import Panel, arc
from .drawings import BOX_DEPTH, SIDES, Values, boxes, walls
from .loop_force import F_wire


def overlap(values: Values) -> list[Panel]:
    """Prerequisites 4, 5 and 7. What is not given is drawn at its ideal, with the Bulletin's limits beside it."""
    D = values["D"]
    phi_w = values["phi_w"]
    b = values["b"]
    H = values.get("H", D)
    s = values.get("s", phi_w)
    alpha = values.get("alpha", math.pi / 2)
    plan = Panel("The loops in plan")
    side = Panel("From the side")
    reach = max(b / 2, D)
    side.rectangle(-reach, -0.6 * D, 2 * reach, 1.2 * D, "mortar")
    for sign, stroke in SIDES:
        sign, level = -sign, -sign * (s + phi_w) / 2
        bend = [(sign * x, y) for x, y in arc(((H - D) / 2, 0), D / 2, -90, 90)]
        plan.line([(-sign * 1.4 * reach, -0.1 * D), *bend, (-sign * 1.4 * reach, 0.1 * D)], stroke)
        rise = -(reach + H / 2) * math.cos(alpha) if sign > 0 else 0
        side.line([(-sign * reach, level + rise), (sign * H / 2, level)], stroke)
    plan.shape(arc((0, 0), values["phi_L"] / 2), "steel")
    plan.width((-H / 2, 0), (H / 2, 0), 0.7 * D, "`H` = {H}" if "H" in values else "0.8 `D` ≤ `H` ≤ 1.2 `D`")
    plan.height((0, -D / 2), (0, D / 2), 1.6 * reach, "`D` = {D}")
    side.line([(0, -0.6 * D), (0, 0.6 * D)], "bar")
    side.height(
        (H / 2, -s / 2), (H / 2, s / 2), 1.15 * reach, "`s` = {s}" if "s" in values else "`s` ≤ 3 `phi_w`", False
    )
    angle = "`alpha` = {alpha}" if "alpha" in values else "80° ≤ `alpha` ≤ 100°"
    root = (s + phi_w) / 2
    root -= (reach + H / 2) * math.cos(alpha)
    side.line(arc((-reach, root), 0.25 * D, 90 - math.degrees(alpha), 90), "outline", angle)
    side.leader((0.18 * D - reach, root + 0.18 * D), (-0.5 * reach, 0.7 * D), angle, "above")
    return [plan, side]


def core(values: Values) -> list[Panel]:
    """The mortar inside the loops crushes under the wire, or shears through between the two loops."""
    D = values["D"]
    phi_w = values["phi_w"]
    upper = {**values, "f_c": values["f_ck_u"], "f_cc": values["f_cck_u"], "k": values["k_u"]}
    crushes = values["F_wire_max"] in [mode.on_floats(upper) for mode in F_wire.expression.parts[:2]]
    held = Panel("The confined core")
    crushed = Panel("Crushing, (a) and (b)")
    sheared = Panel("Shear, (c) and (d)")
    for panel in (held, crushed, sheared):
        panel.rectangle(-D / 2, -2 * phi_w, D, 4 * phi_w, "mortar")
        panel.rectangle(-values["phi_L"] / 2, -2 * phi_w - 0.4 * D, values["phi_L"], 4 * phi_w + 0.8 * D, "steel")
        panel.line([(-0.9 * D, phi_w), (D / 2, phi_w)], "wire")
        panel.line([(0.9 * D, -phi_w), (-D / 2, -phi_w)], "other wire")
    for sign in (-1, 1):
        held.arrow((-sign * 0.9 * D, sign * phi_w), (-sign * 1.15 * D, sign * phi_w))
        for x in (-0.36 * D, 0.36 * D):
            held.arrow((x, sign * (2 * phi_w + 0.3 * D)), (x, sign * 2 * phi_w))
        wedge = [(D / 2, 0.2 * phi_w), (D / 2 - 1.6 * phi_w, phi_w), (D / 2, 1.8 * phi_w)]
        crushed.line([(sign * x, sign * y) for x, y in wedge], "crack")
    sheared.line([(-0.6 * D, 0), (0.6 * D, 0)], "crack")
    below = (0, -2 * phi_w - 0.4 * D)
    held.label(below, "`sigma_con` = {sigma_con}", "below")
    (crushed if crushes else sheared).label(below, "Governs: {F_wire_max}", "below")
    return [held, crushed, sheared]


def mechanisms(values: Values) -> list[Panel]:
    b = values["b"]
    L_box = values["L_box"]
    depth = values.get("t_box", BOX_DEPTH)
    panels = [Panel("Without a diagonal yield line"), Panel("With a diagonal yield line")]
    reach = depth + 0.5 * L_box
    low = -0.35 * L_box
    high = 1.35 * L_box
    cracks = [(-b / 2, low), (-b / 2, high)], [(-b / 2, low), (-b / 2, 0), (b / 2, L_box), (b / 2, high)]
    for panel, crack, name in zip(panels, cracks, ("P_u0", "P_u1"), strict=True):
        walls(panel, b, reach, low, high - low)
        boxes(panel, values, 0)
        panel.line(crack, "crack")
        for sign in (-1, 1):
            x = sign * (b / 2 + 0.65 * reach)
            panel.arrow((x, L_box / 2 + sign * 0.4 * L_box), (x, L_box / 2 - sign * 0.4 * L_box))
        panel.label((0, low), "Governs: {P_u}" if values[name] == values["P_u"] else f"`{name}` = {{{name}}}", "below")
    return panels
