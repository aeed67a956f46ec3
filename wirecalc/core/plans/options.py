"""The option that a plan is told of. To compare it with a misspelt one would leave a check out in silence."""

from collections.abc import Collection
from difflib import get_close_matches

from ..values.errors import FormulaError


class Option(str):
    _options: Collection[str]

    def __new__(cls, chosen: str, options: Collection[str] = ()) -> "Option":
        option = super().__new__(cls, chosen)
        option._options = options
        return option

    def __eq__(self, other: object) -> bool:
        if isinstance(other, str) and str(other) not in self._options:
            by_spelling = {option.lower(): option for option in self._options}
            if near := get_close_matches(other.lower(), by_spelling, n=1, cutoff=0.8):
                raise FormulaError(f"there is no option called {other}. Did you mean {by_spelling[near[0]]}?")
        return str(self) == (str(other) if isinstance(other, str) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return super().__hash__()
