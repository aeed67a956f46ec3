"""The joint in plan, its boxes in elevation, and the end block, all to scale."""

from ...core.plans.drawing import Panel, Stroke, arc
from ...core.values.bare import Values

SIDES: list[tuple[int, Stroke]] = [(-1, "wire"), (1, "other wire")]
MOST_LEVELS = 12  # More labels would run into each other, so then every other box has one.
BOX_DEPTH = 20  # This depth is drawn when t_box is not given. It does not enter the calculation.


def joint(values: Values) -> list[Panel]:
    b = values["b"]
    L_box = values["L_box"]
    depth = values.get("t_box", BOX_DEPTH)
    side = Panel("Elevation of one box")
    reach = max(b, 0.5 * L_box) + depth
    walls(side, b, reach, -0.3 * L_box, 1.6 * L_box)
    boxes(side, values, 0)
    side.line([(0, -0.3 * L_box), (0, 1.3 * L_box)], "bar")
    gap = values.get("s", values["phi_w"])
    for loop in range(round(values["n_wire"])):
        level = L_box * (loop + 0.5) / values["n_wire"]
        tip = values.get("H", values["D"]) / 2
        side.line([(-b / 2 - 0.85 * reach, level + gap / 2), (tip, level + gap / 2)], "wire")
        side.line([(b / 2 + 0.85 * reach, level - gap / 2), (-tip, level - gap / 2)], "other wire")
    side.height((b / 2 + depth, 0), (b / 2 + depth, L_box), b / 2 + 1.2 * reach, "`L_box` = {L_box}")
    return [_plan(values), side]


def wall(values: Values) -> list[Panel]:
    h, b, L_box, a_end = (values[name] for name in ("h", "b", "L_box", "a_end"))
    side = Panel("Elevation")
    reach = max(0.16 * h, b)
    edge = b / 2 + reach
    walls(side, b, reach, 0, h)
    side.height((-edge, 0), (-edge, h), -edge - 0.06 * h, "`h` = {h}")
    for sign in (-1, 1):
        side.arrow((sign * 0.8 * edge, (0.5 + 0.2 * sign) * h), (sign * 0.8 * edge, (0.5 - 0.2 * sign) * h))
    side.label((0, 0), "`v_Ed` = {v_Ed}", "below")
    # v_Rd has a value only if the boxes fit, and more than 200 would be one black line.
    if "v_Rd" in values and values["n_box"] <= 200:
        count = round(values["n_box"])
        pitch = L_box + values.get("a", 0)
        first = a_end if count > 1 else (h - L_box) / 2
        for box in range(count):
            boxes(side, values, first + box * pitch)
            for loop in range(loops := round(values["n_wire"])):
                level = first + box * pitch + L_box * (loop + 0.5) / loops
                for sign, stroke in SIDES:
                    side.line([(sign * (b / 2 + 0.4 * reach), level), (0, level)], stroke)
        side.line([(0, 0), (0, h)])
        top = first + (count - 1) * pitch
        side.leader((b / 2, top + L_box / 2), (edge + 0.06 * h, top + L_box / 2), "{n_box} × {L_box}", "right")
        side.height((b / 2, 0), (b / 2, a_end), edge + 0.06 * h, "`a_end` = {a_end}", upright=False)
        if count > 1:
            below = first + (count - 1) // 2 * pitch + L_box
            side.height((b / 2, below), (b / 2, below + values["a"]), edge + 0.06 * h, "`a` = {a}", upright=False)
    return [_plan(values), side]


def levels(values: Values) -> list[Panel]:
    """The centre of each box, in mm above the foot of the joint."""
    h, L_box = values["h"], values["L_box"]
    count = round(values["n_box"])
    first = values["a_end"] + L_box / 2 if count > 1 else h / 2
    edge = Panel("")
    edge.rectangle(0, 0, 0.09 * h, h, "concrete")
    every = -(-count // MOST_LEVELS)
    for box in range(min(count, 200)):
        centre = first + box * values.get("a_cc", 0)
        edge.rectangle(0.05 * h, centre - L_box / 2, 0.04 * h, L_box, "box")
        if box % every == 0:
            edge.leader((0.09 * h, centre), (0.13 * h, centre), f"{centre:.0f}", "right")
    edge.height((0, 0), (0, h), -0.04 * h, "{h}")
    return [edge]


def anchorage(values: Values) -> list[Panel]:
    t = values["t"]
    L_w = values["L_w"]
    d_f = values["d_f"]
    c = values.get("c", t / 2)
    length = L_w + 2 * d_f + 0.4 * t
    plan = Panel("Plan")
    plan.rectangle(0, 0, length, t, "concrete")
    plan.line([(-0.3 * t, c), (L_w, c)], "wire")
    plan.rectangle(L_w, c - d_f / 2, 2 * d_f, d_f, "steel")
    plan.width((0, t), (L_w, c), 1.12 * t, "`L_w` = {L_w}")
    plan.height((length, 0), (length, t), length + 0.12 * t, "`t` = {t}")
    plan.height((0, 0), (0, c), -0.4 * t, "`c` = {c}")
    plan.leader((L_w + d_f, c), (L_w + d_f, -0.1 * t), "`d_f` = {d_f}", "below")
    return [plan]


def _plan(values: Values) -> Panel:
    t, b, b_box, D = (values[name] for name in ("t", "b", "b_box", "D"))
    depth = values.get("t_box", BOX_DEPTH)
    overlap = values.get("H", D)
    plan = Panel("Plan")
    reach = 0.6 * t + depth
    edge = b / 2 + reach
    walls(plan, b, reach, -t / 2, t)
    for side, stroke in SIDES:
        plan.rectangle(side * b / 2, -b_box / 2, side * depth, b_box, "box")
        bend = [(-side * x, y) for x, y in arc(((overlap - D) / 2, 0), D / 2, -90, 90)]
        root = side * max(b / 2 + depth, D)
        end = side * (edge - 0.15 * reach)
        plan.line([(end, -0.06 * D), (root, -0.1 * D), *bend, (root, 0.1 * D), (end, 0.06 * D)], stroke)
    plan.shape(arc((0, 0), values["phi_L"] / 2), "steel")
    plan.width((-b / 2, t / 2), (b / 2, t / 2), 0.6 * t, "`b` = {b}")
    plan.height((-edge, -t / 2), (-edge, t / 2), -edge - 0.1 * t, "`t` = {t}")
    plan.height((b / 2 + depth, -b_box / 2), (b / 2 + depth, b_box / 2), edge + 0.1 * t, "`b_box` = {b_box}")
    plan.leader((0, 0), (0.15 * t, -0.6 * t), "`phi_L` = {phi_L}", "right")
    plan.leader((-0.1 * D, -D / 2), (-0.15 * t, -0.6 * t), "`D` = {D}", "left")
    return plan


def walls(panel: Panel, b: float, reach: float, bottom: float, height: float) -> None:
    panel.rectangle(-b / 2, bottom, b, height, "mortar")
    for side in (-1, 1):
        panel.rectangle(side * b / 2, bottom, side * reach, height, "concrete")


def boxes(panel: Panel, values: Values, bottom: float) -> None:
    b = values["b"]
    depth = values.get("t_box", BOX_DEPTH)
    panel.rectangle(-b / 2 - depth, bottom, b + 2 * depth, values["L_box"], "box")
