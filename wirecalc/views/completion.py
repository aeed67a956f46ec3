"""Tab completion of what IPython cannot work out itself: the names of examples, and the inputs after an example."""

import re
import sys
from collections.abc import Mapping
from types import ModuleType
from typing import Any

from ..core.cases.calculation import Calculation

_EXAMPLE = r"(?<![\w.])(?P<owner>[\w.]+)\.example\("
_NAME = re.compile(_EXAMPLE + r"""\s*(?:name\s*=\s*)?["'](?P<typed>[^"'\n]*)\Z""")
# The arguments before the cursor may hold whole texts and one level of brackets.
_EARLIER = r"""(?:(?:[^()"']|"[^"]*"|'[^']*'|\([^()]*\))*,)?"""
_INPUT = re.compile(_EXAMPLE + r"[^()]*\)\.replace\(" + _EARLIER + r"\s*(?P<typed>\w*)\Z")


def install() -> None:
    """Add our matcher to the running IPython, if there is one. IPython is not imported for it."""
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    if shell is None:
        return
    try:
        from IPython.core.completer import SimpleCompletion, context_matcher
    except ImportError:  # These came with IPython 8.6.
        return

    @context_matcher(identifier=__name__)
    def matcher(context: Any) -> Any:
        earlier = context.full_text.split("\n")[: context.cursor_line]
        typed, words = completions("\n".join([*earlier, context.text_until_cursor]), shell.user_ns)
        found = [SimpleCompletion(word, type="param") for word in words]
        return {"completions": found, "matched_fragment": typed, "suppress": bool(found)}

    matchers = shell.Completer.custom_matchers
    if not any(getattr(other, "matcher_identifier", "") == __name__ for other in matchers):
        matchers.append(matcher)


def completions(code: str, namespace: Mapping[str, object]) -> tuple[str, list[str]]:
    """The start of a word that the code ends in, and the words that it can become."""
    match = _NAME.search(code) or _INPUT.search(code)
    calculation = _named(match["owner"], namespace) if match else None
    if not match or not isinstance(calculation, Calculation):
        return "", []
    words = list(calculation.examples) if match.re is _NAME else [f"{name}=" for name in calculation.inputs]
    return match["typed"], [word for word in words if word.startswith(match["typed"])]


def _named(dotted: str, namespace: Mapping[str, object]) -> object:
    """Only modules are looked into, so that a Tab runs none of the user's properties."""
    first, *rest = dotted.split(".")
    found = namespace.get(first)
    for name in rest:
        found = getattr(found, name, None) if isinstance(found, ModuleType) else None
    return found
