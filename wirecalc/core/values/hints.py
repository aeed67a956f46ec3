"""What a message can offer in place of a name that is wrong."""

from collections.abc import Iterable
from difflib import get_close_matches

from .language import Message, joined, say

GUESS = " Did you mean {name}?"


def either(names: Iterable[str]) -> Message:
    """The names as "a, b or c"."""
    *others, last = names
    if not others:
        return joined([last])
    return say("{one} or {other}", one=joined(others, ", "), other=last)


def suggestion(word: str, known: Iterable[str]) -> str:
    """' Did you mean x?' for the known name nearest to a misspelt one, or nothing."""
    folded: dict[str, list[str]] = {}
    for name in known:
        folded.setdefault(name.lower().replace("_", ""), []).append(name)
    nearest = get_close_matches(word.lower().replace("_", ""), folded, n=1, cutoff=0.6)
    return say(GUESS, name=either(folded[nearest[0]])) if nearest else ""
