"""See that the README's line needs no compiler on any platform, and that the tests can be installed there. Needs uv.

pip takes the newest release even where that has no wheel. So what it would choose is compared with what wheels allow.
"""

import subprocess
import sys
from itertools import product
from pathlib import Path

SYSTEMS = ("pc-windows-msvc", "apple-darwin", "manylinux_2_28")
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
WINDOWS_ON_ARM = "aarch64-pc-windows-msvc"  # Several of Jupyter's own dependencies have no wheel for 3.11 there.


def resolved(platform: str, python: str, *flags: str) -> set[str]:
    command = [
        sys.executable,
        "-m",
        "uv",
        "pip",
        "compile",
        "--quiet",
        "--no-header",
        "--no-annotate",
        "pyproject.toml",
    ]
    command += [f"--python-platform={platform}", f"--python-version={python}", *flags]
    done = subprocess.run(command, cwd=Path(__file__).parents[1], stdout=subprocess.PIPE, text=True, check=True)
    return set(done.stdout.split())


needs_a_compiler = False
for system, processor in product(SYSTEMS, ("x86_64", "aarch64")):
    platform = f"{processor}-{system}"
    for python in PYTHONS[1:] if platform == WINDOWS_ON_ARM else PYTHONS:
        chosen = resolved(platform, python)
        wheels = resolved(platform, python, "--only-binary=:all:")
        if chosen != wheels:
            needs_a_compiler = True
            print(f"{platform}, Python {python}: pip takes {sorted(chosen - wheels)}, not {sorted(wheels - chosen)}")
    pins = resolved(platform, "3.12", "--extra=test", "--only-binary=:all:")
    print(f"{platform}: resolves, {'with' if any(pin.startswith('typst==') for pin in pins) else 'without'} PDF")
sys.exit(needs_a_compiler)
