"""The research models behind Eurocode 2, from chapter 1 of Johansen's *Beregningsregler i Eurokode 2* (NTNU, 2020).

They are for teaching. They have no partial factors and check no load, so no sheet of theirs holds. Each is called
with keywords, which `help` lists, and gives a sheet:

| Name | Shows |
|---|---|
| `bond` | The stress that a bar reaches before its cover splits, (1.8) to (1.12) |
| `lap` | The stress that a straight lap is designed for at a plastic hinge, 1.1.3 |
| `shear` | Where a beam's load meets the failure criterion of its crack, (1.39) and (1.41) |
| `eccentricity` | How a column's moment raises the shear stress, (1.43) and (1.44) |
| `punching` | Where a slab's load meets the failure criterion of its crack, (1.46) and (1.47) |

>>> from wirecalc.lessons import thesis
>>> thesis.punching.example().replace(rho_l=0.01).mode
'Punching before the slab yields'
"""

from .beam_crack import shear
from .column_moment import eccentricity
from .slab_crack import punching
from .splitting import bond
from .straight_lap import lap

__all__ = ["bond", "eccentricity", "lap", "punching", "shear"]
