"""Resolve wirecalc and its tests for each platform, from wheels alone. Needs uv."""

import subprocess
import sys
from pathlib import Path

SYSTEMS = ("pc-windows-msvc", "apple-darwin", "manylinux_2_28")

for platform in (f"{processor}-{system}" for system in SYSTEMS for processor in ("x86_64", "aarch64")):
    command = [sys.executable, "-m", "uv", "pip", "compile", "--quiet", "pyproject.toml", "--extra=test"]
    command += [f"--python-platform={platform}", "--python-version=3.12", "--only-binary=:all:"]
    pins = subprocess.run(command, cwd=Path(__file__).parents[1], stdout=subprocess.PIPE, text=True, check=True).stdout
    print(f"{platform}: resolves, {'with' if 'typst==' in pins else 'without'} PDF")
