"""The joint in plan, and the strut between two boxes."""

from ...core.plans.drawing import Panel, arc
from ...core.values.bare import Values


def strut(values: Values) -> list[Panel]:
    if values["kind"] != "t_b":
        return [
            _plan(values),
            _strut("Strut", values, values["h_s"], "", "`h_s` = {h_s}", "`x_0` = {x_0}", "`y_0` = {y_0}"),
        ]
    return [
        _plan(values),
        _strut("Steep strut", values, values["h_w"], "_steep", "`h_w` = {h_w}", "{x_0_steep}", "{y_0_steep}"),
        _strut("Flat strut", values, values["h"], "_flat", "`h` = {h}", "{x_0_flat}", "{y_0_flat}"),
    ]


def _plan(values: Values) -> Panel:
    """The joint lies between x = 0 and x = a. The wall to its right is the same for every kind."""
    kind, a, t, L, B, L_f, d_f = (values[name] for name in ("kind", "a", "t", "L", "B", "L_f", "d_f"))
    plan = Panel("Plan, a sketch")
    reach = 1.15 * L
    loop = arc((a / 2, 0), B / 2)

    def block(x: float, y: float, along_x: bool) -> None:
        width, height = (L_f, d_f) if along_x else (d_f, L_f)
        plan.rectangle(x - width / 2, y - height / 2, width, height, "steel")

    plan.rectangle(0, -t / 2, a, t, "mortar")
    plan.rectangle(a, -t / 2, reach, t, "concrete")
    plan.line([(a + L - L_f, 0), *loop], "other wire")
    block(a + L - L_f / 2, 0, True)
    if kind in ("corner", "t_a"):
        R = values["R"]
        L_ind = values["L_ind"]
        low = -R - L_ind - L_f - 0.15 * L
        plan.rectangle(-t, low, t, (t / 2 if kind == "corner" else -low) - low, "concrete")
        plan.line([((a - B) / 2, 0), *arc((R - t / 2, -R), R, 90, 180), (-t / 2, -R - L_ind)], "wire")
        block(-t / 2, -R - L_ind - L_f / 2, False)
        plan.leader((0.3 * R - t / 2, -0.3 * R), (0.15 * t, -0.75 * t), "`R` = {R}", "right")
        plan.height((-t / 2, -R - L_ind), (-t / 2, -R), -1.15 * t, "`L_ind` = {L_ind}")
    else:
        plan.rectangle(-reach, -t / 2, reach, t, "concrete")
        plan.line([(L_f - L, 0), ((a - B) / 2, 0)], "wire")
        block(L_f / 2 - L, 0, True)
    if kind == "t_b":
        plan.rectangle((a - t) / 2, -t / 2 - reach, t, reach, "concrete")
        plan.line([(a / 2, L_f - L - t / 2), (a / 2, -B / 2)], "wire")
        block(a / 2, L_f / 2 - L - t / 2, False)
    plan.width((0, t / 2), (a, t / 2), 0.65 * t, "`a` = {a}")
    return plan


def _strut(title: str, values: Values, height: float, suffix: str, *labels: str) -> Panel:
    a, h, depth, x_0, y_0 = (values[n] for n in ("a", "h", "x_0_max", f"x_0{suffix}", f"y_0{suffix}"))
    panel = Panel(title)
    reach = depth + 0.2 * height
    margin = 0.15 * height
    panel.rectangle(-reach, -margin, a + 2 * reach, height + 2 * margin, "concrete")
    panel.rectangle(0, -margin, a, height + 2 * margin, "mortar")
    panel.rectangle(-depth, 0, depth, h, "box")
    panel.rectangle(a, height - h, depth, h, "box")
    corners = [(-x_0, y_0), (-x_0, 0), (0, 0), (a + x_0, height - y_0), (a + x_0, height), (a, height)]
    panel.shape(corners, "accent")
    panel.width((0, height + margin), (a, height + margin), height + 1.5 * margin, "`a` = {a}")
    panel.height((a, 0), (a + depth, height), a + reach + 0.6 * margin, labels[0])
    panel.width((-x_0, 0), (0, 0), -1.5 * margin, labels[1])
    panel.height((-x_0, 0), (-x_0, y_0), -reach - 0.6 * margin, labels[2], upright=False)
    return panel
