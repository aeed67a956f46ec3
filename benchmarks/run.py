"""Each figure beside its baseline, in one run: python benchmarks/run.py [NAME ...]"""

import ast
import contextlib
import itertools
import random
import resource
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import in_browser
import numpy as np
import plain
import psutil
from pypdf import PdfReader

from wirecalc import InputError, Project, Sheet, bulletin, design, margins, sweep
from wirecalc.core.cases import moves
from wirecalc.core.cases.search import lattice
from wirecalc.core.formulas.notation import UNITS
from wirecalc.units import MPa, mm

Figures = Iterator[tuple[str, float, float, str]]  # what, ours, the baseline, unit
WIRECALC = [sys.executable, "-m", "wirecalc"]
APPENDIX_B = [*WIRECALC, "run", "bulletin.wall", "--example", "appendix-b-single"]


def timed(*works: Callable[[], object], repeats: int = 7) -> list[float]:
    """Median milliseconds of each, taken in turn so that all meet the same machine."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(repeats):
        for work, taken in zip(works, times, strict=True):
            start = time.perf_counter()
            work()
            taken.append(1000 * (time.perf_counter() - start))
    return [statistics.median(taken) for taken in times]


def peak(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return most / 1e6


def process(command: list[str]) -> Callable[[], object]:
    def run() -> None:
        done = subprocess.run(command, capture_output=True, check=False)
        assert done.returncode in (0, 1) and b"Traceback" not in done.stderr, done.stderr  # 1: a joint fails

    return run


def sweeps(_: Path) -> Figures:
    joint = bulletin.joint.example()
    line, long_line = np.linspace(20, 36, 10**6), np.linspace(20, 36, 10**7)
    strengths, bars = np.linspace(20, 36, 1000), np.linspace(6, 16, 1000)
    cases = {
        "one input": (lambda: sweep(joint, "P_Rd", f_ck=line * MPa), lambda: plain.P_Rd(line, 12.0)),
        "two inputs": (
            lambda: sweep(joint, "P_Rd", f_ck=strengths * MPa, phi_L=bars * mm),
            lambda: plain.P_Rd(*np.meshgrid(strengths, bars, indexing="ij")).ravel(),
        ),
    }
    for name, (ours, baseline) in cases.items():
        np.testing.assert_allclose(ours()["P_Rd [kN]"], baseline(), rtol=1e-12)
        yield f"Sweep of 1,000,000 points, {name}; plain NumPy", *timed(ours, baseline), "ms"
        yield "Its peak memory", peak(ours), peak(baseline), "MB"
    longer = timed(lambda: sweep(joint, "P_Rd", f_ck=long_line * MPa), cases["one input"][0])
    yield "Sweep of 10,000,000 points; of 1,000,000", *longer, "ms"


def advice(_: Path) -> Figures:
    wall = bulletin.wall.example()
    failing = wall.replace(h="3.2 m", v_Ed="65 kN/m", t="200 mm", b="100 mm", f_ck="35 MPa")
    brittle = wall.replace(f_ck="60 MPa", d_max="4 mm")

    def loop(sheet: Sheet, changes: list[dict[str, float]]) -> Callable[[], object]:
        def mends(change: dict[str, float]) -> bool:
            with contextlib.suppress(InputError):
                return sheet.neighbour({**sheet.given, **change}).status == "holds"
            return False

        return lambda: list(map(mends, changes))

    def points(name: str, sheet: Sheet) -> list[dict[str, float]]:
        return [
            {name: value} for value in lattice(sheet.calculation.inputs[name], sheet.values[name]).tolist() if value
        ]

    tried = [change for name in margins(wall).index for change in points(name, wall)]
    yield (
        "`margins` of a wall; a sheet for each value tried",
        *timed(lambda: margins(wall), loop(wall, tried), repeats=3),
        "ms",
    )
    for title, sheet, pairs in (("one change", failing, False), ("a pair of changes", brittle, True)):
        changes = [[move.values for move in group] for group in moves.singles(sheet)]
        tried = [*itertools.chain(*changes), *(c for c in points("v_Ed", sheet) if c["v_Ed"] < sheet.values["v_Ed"])]
        tried += [a | b for both in itertools.combinations(changes, 2) for a, b in itertools.product(*both) if pairs]
        times = timed(lambda sheet=sheet: sheet.replace().advice, loop(sheet, tried))
        yield f"Remedies and largest load, {title}; a sheet for each case tried", *times, "ms"
    strengths, walls, bars = np.linspace(20, 60, 100), np.linspace(120, 300, 100), [8.0, 10.0, 12.0, 14.0, 16.0]
    boxes = {"single": {"n_wire": 1, "L_box": 160 * mm}, "double": {"n_wire": 2, "L_box": 180 * mm}}
    grid = itertools.product(strengths.tolist(), walls.tolist(), bars, ((1.0, 160.0), (2.0, 180.0)))
    tried = [{"f_ck": f_ck, "t": t, "phi_L": bar, "n_wire": n, "L_box": L} for f_ck, t, bar, (n, L) in grid]
    options = {"f_ck": strengths * MPa, "t": walls * mm, "phi_L": bars * mm, "box": boxes}
    times = timed(lambda: design(wall, "n_box", **options), loop(wall, tried), repeats=1)
    yield "`design` of 100,000 combinations; a sheet for each", *times, "ms"


def plain_lines(sheet: Sheet) -> str:
    """The sheet's own formulas, with the branches taken, as a cell for handcalcs."""
    lines = []
    for name, step in sheet.plan.steps.items():
        expression = step.expression
        while expression and expression.form == "where":
            expression = expression.parts[1 if expression.parts[0].on_floats(sheet.values) else 2]
        if expression:
            lines.append(f"{name} = {ast.unparse(expression.tree)}".replace("minimum", "min").replace("maximum", "max"))
    return "\n".join(lines)


def render(_: Path) -> Figures:
    import math

    from handcalcs import global_config
    from handcalcs.handcalcs import latex

    wall, strengths = bulletin.wall.example(), itertools.count(40.01, 0.13)
    lines, constants = plain_lines(wall), vars(math) | {name: unit[0] for name, unit in UNITS.items()}

    def baseline() -> str:
        values = constants | dict(wall.values) | {"f_ck": next(strengths)}
        exec(lines, values)
        return latex(lines, values, "", dict(global_config._config))

    times = timed(lambda: wall.replace(f_ck=next(strengths) * MPa)._repr_html_(), baseline, repeats=9)
    yield "Recompute and render Appendix B; plain handcalcs", *times, "ms"


def command(_: Path) -> Figures:
    baseline = [sys.executable, "-c", "import numpy, pint; pint.UnitRegistry()"]
    yield "`wirecalc run`; importing NumPy and pint", *timed(process(APPENDIX_B), process(baseline), repeats=11), "ms"


def schedules(folder: Path) -> Figures:
    rng, runs = random.Random(1), {}
    common = ["t=180mm", "b=80mm", "f_yLk=550MPa", "b_box=35mm", "phi_w=6mm", "f_uwk=1200MPa", "D=38mm"]
    for count in (1, 10_000, 100_000):
        rows = (
            f"W{i},{rng.randrange(2400, 4000)},{rng.uniform(5, 40):.2f},{rng.uniform(30, 50):.2f},12,{1 + i % 2},170\n"
            for i in range(count)
        )
        header = "name,h [mm],v_Ed [kN/m],f_ck [MPa],phi_L [mm],n_wire,L_box [mm]\n"
        (table := folder / f"{count}.csv").write_text(header + "".join(rows), encoding="utf-8")
        runs[count] = [*WIRECALC, "schedule", "bulletin.wall", str(table), *common, "-o", str(folder / "out.csv")]
    one, many = timed(process(runs[1]), process(runs[10_000]), repeats=3)
    (most,) = timed(process(runs[100_000]), repeats=1)
    yield "Schedule of 10,000 rows; of one row", many, one, "ms"
    yield "Schedule of 100,000 rows; of 10,000", most, many, "ms"
    yield "Its peak memory", resident(runs[100_000]), resident(runs[10_000]), "MB"


def combinations(_: Path) -> Figures:
    inputs, rng = bulletin.wall.examples["appendix-b-single"], random.Random(3)

    def joints(count: int) -> Callable[[], object]:
        loads = [{f"LK{i}": f"{rng.uniform(5, 50):.2f} kN/m" for i in range(count)} for _ in range(100)]
        return lambda: [bulletin.wall(**{**inputs, "v_Ed": load}).status for load in loads]

    yield "100 joints with 100 combinations each; with one each", *timed(joints(100), joints(1)), "ms"


def adding(folder: Path) -> Figures:
    box = {
        name: value for name, value in bulletin.wall.examples["appendix-b-double"].items() if name not in ("h", "v_Ed")
    }
    rng, works = random.Random(4), []
    for count in (5000, 500):
        rows = (f"W{i},{rng.randrange(2400, 4000)},{rng.uniform(5, 40):.2f}\n" for i in range(count))
        (table := folder / f"{count}.csv").write_text("name,h [mm],v_Ed [kN/m]\n" + "".join(rows), encoding="utf-8")
        works.append(lambda table=table: Project(folder / "p.toml").add(bulletin.wall, table, **box))
    yield "Adding 5000 joints to a project; 500", *timed(*works, repeats=3), "ms"


def resident(run: list[str]) -> float:
    """Peak memory of the largest process that this starts, on Linux."""
    code = "import resource, subprocess, sys; subprocess.run(sys.argv[1:]); print(resource.getrusage(-1).ru_maxrss)"
    return int(subprocess.run([sys.executable, "-c", code, *run], capture_output=True, check=True).stdout) / 1000


def report(folder: Path) -> Figures:
    times = timed(process([*APPENDIX_B, "-o", str(folder / "b.pdf")]), process(APPENDIX_B), repeats=5)
    yield "Appendix B as PDF from a cold start; without the PDF", *times, "ms"


def walls(folder: Path, count: int, types: int) -> list[str]:
    """The command that reports these walls. Each has its own height and load."""
    rng, header = random.Random(2), "name,h [mm],v_Ed [kN/m],v_Ek [kN/m],L_box [mm]\n"
    rows = (
        f"W{i},{rng.randrange(2400, 4000)},{rng.uniform(15, 35):.2f},10,{180 + 10 * (i % types)}\n"
        for i in range(count)
    )
    (table := folder / "walls.csv").write_text(header + "".join(rows), encoding="utf-8")
    box = [f"{name}={value}" for name, value in bulletin.wall.examples["appendix-b-double"].items()]
    return [
        *WIRECALC,
        "schedule",
        "bulletin.wall",
        str(table),
        *box,
        "-o",
        str(folder / "r.csv"),
        "--report",
        str(folder / "r.pdf"),
    ]


def watched(command: list[str], **options: object) -> tuple[float, float, float]:
    """Seconds, the pages of r.pdf, and the peak memory of the process and its children together, in MB."""
    start, most = time.perf_counter(), 0
    run = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options)
    while run.poll() is None:
        with contextlib.suppress(psutil.NoSuchProcess):
            most = max(most, sum(member.memory_info().rss for member in (run, *run.children())))
        time.sleep(0.05)
    assert run.returncode == 0
    return time.perf_counter() - start, len(PdfReader(command[-1]).pages), most / 1e6


def document(folder: Path) -> Figures:
    """Each type is another box, and each wall has its own height and load."""
    one = [*APPENDIX_B, "-o", str(folder / "r.pdf")]
    runs = [[watched(command) for command in (walls(folder, 100, 5), one)] for _ in range(3)]
    ours, baseline = (
        [statistics.median(figure) for figure in zip(*own, strict=True)] for own in zip(*runs, strict=True)
    )
    titles = ("PDF of 100 walls of 5 types; of one joint", "Its length", "Its peak memory")
    yield from zip(titles, ours, baseline, ("s", "pages", "MB"), strict=True)


def long_document(folder: Path) -> Figures:
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, 4 * 10**9))

    ours, baseline = (watched(walls(folder, count, 5), preexec_fn=cap) for count in (1000, 100))
    titles = ("PDF of 1000 such walls under a cap of 4 GB; of 100", "Its length", "Its peak memory")
    yield from zip(titles, ours, baseline, ("s", "pages", "MB"), strict=True)


BENCHMARKS = {
    "sweep": sweeps,
    "advice": advice,
    "render": render,
    "command": command,
    "schedule": schedules,
    "combinations": combinations,
    "adding": adding,
    "report": report,
    "document": document,
    "long": long_document,
    "form": in_browser.form,
    "figures": in_browser.figures,
}

if __name__ == "__main__":
    warnings.simplefilter("ignore", DeprecationWarning)
    print("| Work; baseline | wirecalc | Baseline | Ratio |\n|---|--:|--:|--:|")
    for name in sys.argv[1:] or BENCHMARKS:
        with tempfile.TemporaryDirectory() as scratch:
            for work, ours, baseline, unit in BENCHMARKS[name](Path(scratch)):
                figures = (f"{figure:.{1 if unit == 's' else 0}f} {unit}" for figure in (ours, baseline))
                print(f"| {work} | {' | '.join(figures)} | {ours / baseline:.3g} |", flush=True)
