"""A load that has several named values."""

from collections.abc import Mapping

from .bare import Value
from .errors import quoted
from .language import say

MOST_COMBINATIONS = 1000


class Combinations(dict[str, Value]):
    """The bare value under each combination's name. None says that the load does not act in that one."""


def as_pairs(typed: object) -> list[tuple[str, object]] | None:
    """The names and values of a dict, or of a text such as "Wind: 48 kN/m; Snow: 9 kN/m". Anything else has none.

    Raises ValueError with a sentence for the user.
    """
    pairs: list[tuple[str, object]]
    if isinstance(typed, Mapping):
        pairs = [(str(name).strip(), value) for name, value in typed.items()]
    elif isinstance(typed, str) and ":" in typed:
        parts = (part.rpartition(":") for part in typed.split(";") if part.strip())
        pairs = [(name.strip(), value.strip()) for name, _, value in parts]
        if not any(letter.isalpha() for name, _ in pairs for letter in name):
            return None  # 1:2 is a slope or a slip, and no combination.
    else:
        return None
    if len(pairs) > MOST_COMBINATIONS:
        raise ValueError(say("has more than the limit of {most} combinations.", most=MOST_COMBINATIONS))
    seen = set()
    for name, _ in pairs:
        if not name:
            raise ValueError(say("every combination needs a name."))
        if name in seen:
            raise ValueError(say("the combination {name} stands twice.", name=quoted(name)))
        seen.add(name)
    return pairs
