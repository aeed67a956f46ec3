"""Sketches of the mechanisms. Dimensions are to scale, but the paths of struts and cracks are only typical."""

import math

from ...core.plans.drawing import Panel, Point, arc
from ...core.values.bare import Values
from ...methods.eurocode.drawings import Column


def splitting(values: Values) -> list[Panel]:
    return [_ribs(values["phi"], values["c_d"]), _ring(values["phi"], values["c_d"])]


def _ribs(phi: float, cover: float) -> Panel:
    side = Panel("The ribs push outwards")
    top = phi / 2 + cover
    length = 4 * top
    side.rectangle(0, -1.4 * top, length, 2.4 * top, "concrete")
    side.rectangle(-0.1 * length, -phi / 2, length, phi, "steel")
    rib = phi / 5
    for x in (length * (0.25 + 0.15 * i) for i in range(5)):
        for sign in (1, -1):
            root = sign * phi / 2
            side.shape([(x - rib, root), (x, root + sign * rib), (x + rib, root)], "steel")
            side.arrow((x - rib / 2, root + sign * rib / 2), (x - 0.7 * cover, root + sign * 0.7 * cover))
    side.arrow((-0.12 * length, 0), (-0.28 * length, 0))
    side.label((-0.2 * length, phi / 4), "Pull", "above")
    return side


def _ring(phi: float, cover: float) -> Panel:
    end = Panel("A ring in tension holds them")
    top = phi / 2 + cover
    end.rectangle(-1.4 * top, -1.4 * top, 2.8 * top, 2.4 * top, "concrete")
    end.shape(arc((0, 0), phi / 2), "steel")
    ring = phi / 2 + 0.8 * cover
    end.line(arc((0, 0), ring), "wire")
    for angle in map(math.radians, range(135, 406, 45)):
        end.arrow(_polar(phi / 2, angle), _polar(ring, angle))
    end.line([(0, phi / 2), (0, top)], "crack")
    end.leader((0, top), (0, 1.15 * top), "Splitting crack", "above")
    end.leader(_polar(ring, -math.pi / 8), (1.55 * top, -0.7 * top), "Ring tension", "right")
    end.height((phi / 2, phi / 2), (1.4 * top, top), 1.55 * top, "`c_d` = {c_d}", upright=False)
    return end


def _polar(radius: float, angle: float) -> Point:
    return radius * math.cos(angle), radius * math.sin(angle)


def cone(values: Values) -> list[Panel]:
    d = values["d"]
    face = values["c_1"] / 2
    top = 1.15 * d
    mouth = face + top  # The crack is drawn at 45°, so it crosses the control perimeter at half the depth.
    reach = mouth + 1.6 * d
    turn = min(5 * values["psi"], 0.35)
    cut = Panel("The cone, with the slab's rotation drawn 5 times too large")
    cut.rectangle(-face, -0.9 * d, 2 * face, 0.9 * d, "concrete")
    cut.shape([(-face, 0), (face, 0), (mouth, top), (-mouth, top)], "accent")
    if turn < 5 * values["psi"]:
        cut.title = "The cone, with the slab's rotation not to scale"

    def turned(x: float, y: float) -> Point:
        """The slab outside the crack turns about the crack's foot."""
        x -= face
        return face + x * math.cos(turn) + y * math.sin(turn), y * math.cos(turn) - x * math.sin(turn)

    slab = [turned(face, 0), turned(reach, 0), turned(reach, top), turned(mouth, top)]
    steel = [(0, d), (face + d, d), turned(face + d, d), turned(reach, d)]
    load = turned(reach - 0.5 * d, top)
    for sign in (1, -1):
        cut.shape([(sign * x, y) for x, y in slab], "concrete")
        cut.line([(sign * x, y) for x, y in steel], "bar")
        cut.line([(sign * face, 0), (sign * mouth, top)], "crack")
        cut.arrow((sign * load[0], load[1] + 0.6 * d), (sign * load[0], load[1]))
    cut.arrow((0, -0.8 * d), (0, -0.1 * d))
    cut.label((0, 0.5 * d), "Cone")
    cut.leader((face + 0.4 * d, 0.4 * d), (face + 0.9 * d, -0.75 * d), "Critical shear crack", "right")
    cut.leader((0, d), (0, 1.45 * d), "Top steel, `d` = {d}", "above")
    cut.label((-face, -0.75 * d), "`psi` = {psi}", "left")
    return [cut]


def both_perimeters(values: Values) -> list[Panel]:
    d = values["d"]
    face = values["c_1"] / 2
    column = Column(face, face, 0)
    reach = face + 2.2 * d
    plan = Panel("Plan")
    plan.rectangle(-reach, -reach, 2 * reach, 2 * reach, "mortar")
    plan.shape(column.outline(d), "accent")
    plan.shape(column.outline(0), "concrete")
    plan.line(column.outline(d / 2), "wire")
    plan.line(column.outline(2 * d), "other wire")
    for target, level, text in (
        ((face + 2 * d, face), 0.5, "2004: `u_1` = {u_1}, at 2 `d`"),
        ((face + d / 2, 0), 0, "Later: `b_0` = {b_0}, at `d`/2"),
        ((face + d, -face), -0.5, "The cone at the top steel"),
    ):
        plan.leader(target, (1.15 * reach, level * reach), text, "right")
    return [plan]


def uneven_shear(values: Values) -> list[Panel]:
    d = values["d"]
    face = values["c_1"] / 2
    edge = face + d / 2
    beta = values["beta_e"]
    cut = Panel("Shear stress across the control perimeter")
    cut.rectangle(-edge - d, -1.15 * d, 2 * (edge + d), 1.15 * d, "concrete")
    cut.rectangle(-face, -2.2 * d, 2 * face, 1.05 * d, "concrete")
    for x in (-edge, edge):
        cut.line([(x, -1.15 * d), (x, 0)], "wire")
    # The mean stress stands one depth high. The straight line through it is a sketch, and only its peak is (1.44).
    cut.shape([(-edge, 0), (edge, 0), (edge, beta * d), (-edge, (2 - beta) * d)], "accent")
    cut.line([(-edge - d / 2, d), (edge, d)], "dashed")
    cut.label((-edge - d / 2, d), "`tau_m` = {tau_m}", "left")
    cut.label((edge, beta * d), "`tau_Ed` = {tau_Ed}, `beta_e` = {beta_e}", "right")
    offset = values["e_b"]
    cut.line([(0, -2.2 * d), (0, -1.15 * d)], "thin")
    cut.arrow((offset, -2.2 * d), (offset, -1.15 * d))
    cut.label((max(offset, face), -1.7 * d), "`V_Ed` at `e_b` = {e_b}", "right")
    return [cut]
