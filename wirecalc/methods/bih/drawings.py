"""A sketch of each connector, the directions of load, and a joint's connectors to scale."""

from ...core.plans.drawing import Panel, arc
from ...core.values.bare import Values
from .data import CONNECTORS

# The note's size, and how far the sketch takes the steel into the wall.
_STEEL = {
    "hilti_hus_7.5": ("Ø7.5", 68),
    "hilti_hus_12.5": ("Ø12.5", 70),
    "bolt_m12": ("M12", 90),
    "dowel": ("Ø12", 100),
}
_STEEL |= {"se_corner": ("Ø10", 120), "smooth_joint": ("Ø6", 120), "smooth_corner": ("Ø6", 120)}
_STEEL |= dict.fromkeys(["tie_100", "tie_120"], ("Ø8, 400 mm", 200))


def directions(values: Values) -> list[Panel]:
    panels = [_sketch(values["connector"])]
    for title, depth, shear in (("Elevation, not to scale", 260, "`Q_x`"), ("Plan, not to scale", 100, "`Q_y`")):
        panel = Panel(title)
        panel.rectangle(-240, -depth / 2, 240, depth, "concrete")
        panel.line([(-110, 0), (35, 0)], "bar")
        panel.arrow((45, 0), (130, 0))
        panel.label((130, 0), "`T_z`", "right")
        panel.arrow((25, 10), (25, 95))
        panel.label((25, 95), shear, "above")
        panels.append(panel)
    return panels


def _sketch(name: str) -> Panel:
    """Only what the note's text gives: the kind of steel, its size, and its least embedment or cover."""
    least = CONNECTORS[name].least
    t = 120 if name == "tie_120" else 100
    panel = Panel(CONNECTORS[name].label)
    size, length = _STEEL[name]
    panel.rectangle(-max(1.15 * length, 150), -t / 2, max(1.15 * length, 150), t, "concrete")
    if name.startswith("smooth"):
        panel.rectangle(0, -t / 2, 70, t, "mortar")
    if name == "smooth_joint":
        panel.rectangle(70, -t / 2, 150, t, "concrete")
        panel.line([(70 + length, 18), *arc((35, 0), 22, 90, 270), (70 + length, -18)], "other wire")
        panel.shape(arc((35, 0), 4), "steel")
    elif name == "smooth_corner":
        panel.rectangle(70, -1.5 * t, t, 2 * t, "concrete")
    if name.endswith(("corner", "joint")):
        panel.line([(-length, -22), *arc((35, 0), 22, -90, 90), (-length, 22)], "wire")
    else:
        hook = arc((-length, -12), 12, 90, 270) if name.startswith(("tie", "bolt")) else [(-length, 0)]
        panel.line([(50 if name == "dowel" else 25, 0), *hook], "bar")
    if name.startswith(("hilti", "bolt")):
        panel.rectangle(20, -13, 10, 26, "steel")
    if "embedment" in least:
        panel.width((-length, 0), (0, t / 2), 0.7 * t, f"≥ {least['embedment']} mm")
    elif name.startswith("tie"):
        panel.height((-1.15 * length, -t / 2), (-1.15 * length, t / 2), -1.25 * length, f"≥ {t} mm")
    panel.leader((-20, 0), (-40, -0.7 * t), size, "left")
    panel.label((-30, min(panel.bounds()[1], -1.3 * t)), "A sketch, not to scale", "below")
    return panel


def joint(values: Values) -> list[Panel]:
    spacing = values["spacing"]
    t_ef = values["t_ef"]
    side = Panel("Elevation")
    plan = Panel("Plan")
    for x in (-spacing, 0):
        side.rectangle(x, 0, spacing, 3 * spacing, "concrete")
    for level in (0.5, 1.5, 2.5):
        side.line([(-0.6 * spacing, level * spacing), (0.6 * spacing, level * spacing)], "wire")
    side.height((0.6 * spacing, 0.5 * spacing), (0.6 * spacing, 1.5 * spacing), 1.25 * spacing, "{spacing}")
    for x in (-1.5 * t_ef, 0):
        plan.rectangle(x, 0, 1.5 * t_ef, t_ef, "concrete")
    plan.line([(-t_ef, t_ef / 2), (t_ef, t_ef / 2)], "wire")
    plan.height((1.5 * t_ef, 0), (1.5 * t_ef, t_ef), 1.7 * t_ef, "`t_ef` = {t_ef}", upright=False)
    return [side, plan]
