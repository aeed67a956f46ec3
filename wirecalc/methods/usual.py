"""Ranges that any real building stays inside, for inputs that several methods share. They are ours, not a source's."""

WALL = (60, 1000)  # mm thick
CONCRETE = (5, 150)  # MPa
STEEL = (200, 800)  # MPa
BAR = (4, 60)  # mm
COVER = (5, 500)  # mm
SPACING = (20, 6000)  # mm
LINE_LOAD = (0.2, 2000)  # kN/m
LOOP_FORCE = (1, 500)  # kN

# Of a wire box, in mm.
BOX_WIDTH = (15, 200)
BOX_HEIGHT = (50, 600)
BOX_DEPTH = (5, 100)
WIRE = (3, 16)
LOOP = (20, 200)
END_BLOCK = (6, 60)
EMBEDMENT = (30, 1000)

FACTOR = (1, 3)
# Where the source gives no value to compare with.
GAMMA_CONCRETE = (1.25, 3)
GAMMA_STEEL = (1.1, 3)

LEAST_COVER = 10  # No standard allows fewer mm than this over any steel.
