"""--load: runs the user's own Python files, which define calculations. Only the command line can name such a file."""

import sys
import traceback
from collections.abc import Sequence
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

from ..core.cases.calculation import DEFINED
from ..core.values.errors import InputError
from ..core.values.language import say

LOADED = "_loaded_by_wirecalc"  # The name of such a module ends in this.


def load(names: Sequence[str]) -> None:
    for name in names:
        path = Path(name).resolve()
        # A file that is called json.py must not take the place of that module.
        spec = spec_from_file_location(path.stem + LOADED, path)
        if not path.is_file() or spec is None or spec.loader is None:
            raise InputError({name: say("is not a Python file that exists.")})
        before = dict(DEFINED)
        module = sys.modules[spec.name] = module_from_spec(spec)
        sys.path.append(str(path.parent))  # It may import its neighbours, but they come after every library.
        try:
            spec.loader.exec_module(module)
        except (Exception, SystemExit) as error:
            raise InputError({name: _where_and_why(error, path)}) from None
        if all(before.get(own) is calculation for own, calculation in DEFINED.items()):
            raise InputError({name: say("defines no calculation.")})


def _where_and_why(error: BaseException, path: Path) -> str:
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
    line = lines[-1] if lines else getattr(error, "lineno", 1)
    return say("stops at line {line}: {cause}", line=line, cause=f"{type(error).__name__}: {error}")
