"""The types of bare values, which are in N, mm, MPa and radians and carry no unit."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

# The same rule serves one case and arrays of cases, and answers in kind.
Numbers: TypeAlias = float | Array
Truths: TypeAlias = bool | np.bool_ | Mask

# A float or an array of them, a tuple for a series, or the text of a choice. Only its input's definition knows which.
Value: TypeAlias = Any
Values: TypeAlias = Mapping[str, Value]
