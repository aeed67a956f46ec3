"""Sizes that can be ordered, in mm and MPa. Remedies keep to them."""

CONCRETE = (12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90)
LIGHTWEIGHT = (8, 10, 12, 15, 18, 20)
BARS = (6, 8, 10, 12, 14, 16, 20, 25, 32)
WALLS = (100, 120, 150, 180, 200, 220, 240, 250, 300, 350, 400)
COUNTS = range(1, 61)
