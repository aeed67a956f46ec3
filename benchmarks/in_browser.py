"""The benchmarks that need JupyterLab and Chromium. Each is taken in turn with a bare slider."""

import random
import statistics
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat

from wirecalc import Project, bulletin

Figures = Iterator[tuple[str, float, float, str]]
Watch = tuple[Any, str, str, list[str]]  # A page, the text to watch, the control to use, and its values in turn.
TURNS = 16

# The least that any widget costs: a slider whose value the kernel copies into a text.
BARE = """import ipywidgets as w
slider, text = w.IntSlider(45), w.HTML("45").add_class("copy")
slider.observe(lambda change: setattr(text, "value", str(change.new)), "value")
w.VBox([slider, text])"""

# From a key or a click to the first frame after the watched text has changed. A field's key is its input event.
MOVE = """async ([watched, selector, value]) => {
    const text = () => document.querySelector(watched).innerHTML;
    const before = text(), control = document.querySelector(selector);
    const changed = new Promise(done => new MutationObserver((_, observer) => {
        if (text() !== before) { observer.disconnect(); done() }
    }).observe(document.querySelector(watched), {subtree: true, childList: true, characterData: true}));
    const start = performance.now();
    if (value.startsWith('Arrow')) control.dispatchEvent(new KeyboardEvent('keydown', {key: value}));
    else if (!value) control.click();
    else { control.value = value; control.dispatchEvent(new Event('input', {bubbles: true})) }
    await Promise.race([changed, new Promise((_, fail) => setTimeout(fail, 20000, `${value} changed nothing`))]);
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
}"""


def form(folder: Path) -> Figures:
    for name, count, loads in (("200", 200, 3), ("2000", 2000, 3), ("single", 200, 1)):
        _project(folder / "work" / f"{name}.toml", count, loads)
        _notebook(folder, name, f"from wirecalc import Project, explore\nexplore(Project('{name}.toml'))")
    with _jupyterlab(folder) as open_and_run:
        bare, page = _bare(open_and_run), open_and_run("single.ipynb")
        yield "A change to the type of 200 joints with one load; a bare slider", *_medians(_type(page), bare), "ms"
        page.close()
        page = open_and_run("200.ipynb")
        yield "The same with three combinations each; a bare slider", *_medians(_type(page), bare), "ms"
        sort = (page, ".tabulator-table", ".tabulator-col[tabulator-field=used]", ["", ""])
        yield "Sorting 200 joints; a bare slider", *_medians(sort, bare), "ms"
        page.locator(".tabulator-col[tabulator-field=used]:not([aria-sort=none])").wait_for()
        yield "A change to their type, which sorts them anew; a bare slider", *_medians(_type(page, 38), bare), "ms"
        page.locator(".tabulator-row button").first.click()
        for place, tab in enumerate(("Results", "Sweep", "Calculation")):
            key = (page, "[data-part=verdict]", "[data-key='input:f_ck']", _new_values(30 + 2 * place))
            page.get_by_role("tab", name=tab).click()
            yield f"Key to repainted verdict among 200 joints, {tab} open; a bare slider", *_medians(key, bare), "ms"
        page.close()
        yield (
            "Opening 2000 joints and scrolling to the last; 200",
            *(_opened(open_and_run, n) for n in (2000, 200)),
            "s",
        )


def figures(folder: Path) -> Figures:
    start = "import numpy as np\nfrom wirecalc import *\nfrom wirecalc.units import *\nwall = bulletin.wall.example()\n"
    kinds = {
        "drawing": "wall.draw()",
        "line chart": "chart(wall, ['F_wire_max', 'F_wire_u'], f_ck=np.linspace(20, 80, 121) * MPa)",
        "steps": "wall.show('F_wire_max', 'P_u0')",
    }
    for place, figure in enumerate(kinds.values()):
        _notebook(folder, f"live{place}", f"{start}live({figure}, phi_L=np.linspace(8, 16, {TURNS + 1}) * mm)")
    with _jupyterlab(folder) as open_and_run:
        bare = _bare(open_and_run)
        for place, kind in enumerate(kinds):
            page = open_and_run(f"live{place}.ipynb")
            page.locator(".wirecalc-figure").wait_for()
            moved = (page, "[data-part=figure]", ".wirecalc-figure input", [str(turn) for turn in range(TURNS)])
            yield f"Slider to repainted {kind}; a bare slider", *_medians(moved, bare), "ms"
            page.close()


def _type(page: Any, first: float = 40) -> Watch:
    page.get_by_role("tab", name="Shared types").click()
    page.locator("[data-key='set:f_ck:Box']").wait_for()
    return page, ".tabulator-table", "[data-key='set:f_ck:Box']", _new_values(first)


def _new_values(first: float) -> list[str]:
    """None comes twice, because a project remembers its sheets. Each is far enough from the last to show."""
    return [f"{first + turn / 10 + 6 * (turn % 2):g}" for turn in range(TURNS)]


def _opened(open_and_run: Any, count: int) -> float:
    page = open_and_run(f"{count}.ipynb")
    start = time.perf_counter()
    page.locator(".tabulator-row").first.wait_for()
    page.locator(".tabulator-tableholder").evaluate("holder => holder.scrollTo(0, 1e6)")
    page.locator(f".tabulator-row [data-argument=W{count}]").wait_for()
    taken = time.perf_counter() - start
    page.close()
    return taken


def _project(path: Path, count: int, loads: int) -> None:
    """Each joint has its own height, and this many loads."""
    path.parent.mkdir(exist_ok=True)
    rng = random.Random(5)
    project = Project(path)
    example = bulletin.wall.examples["appendix-b-double"]
    project.sets["Box"] = {name: value for name, value in example.items() if name not in ("h", "v_Ed")}
    heights = {number: rng.randrange(2400, 4000) for number in range(1, count + 1)}
    names = [f"LK{i + 1}," for i in range(loads)] if loads > 1 else [""]
    rows = (f"W{number},{name}{h},{rng.uniform(10, 60):.1f}\n" for number, h in heights.items() for name in names)
    header = f"Joint,{'LK,' if loads > 1 else ''}h [mm],v_Ed [kN/m]\n"
    (table := path.with_suffix(".csv")).write_text(header + "".join(rows), encoding="utf-8")
    project.add(bulletin.wall, table, use=["Box"])
    project.save()


def _notebook(folder: Path, name: str, code: str) -> None:
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    (folder / "work").mkdir(exist_ok=True)
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)], metadata=kernel)
    nbformat.write(notebook, folder / "work" / f"{name}.ipynb")


def _jupyterlab(folder: Path) -> Any:
    sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
    from browser import jupyterlab

    _notebook(folder, "bare", BARE)
    return jupyterlab(folder)


def _bare(open_and_run: Any) -> Watch:
    page = open_and_run("bare.ipynb")
    page.locator(".noUi-handle").wait_for()
    return page, ".copy", ".noUi-handle", ["ArrowLeft", "ArrowRight"]


def _medians(*watches: Watch) -> list[float]:
    """Of each, taken in turn so that all meet the same machine."""
    times: list[list[float]] = [[] for _ in watches]
    for turn in range(TURNS):
        for (page, watched, control, values), taken in zip(watches, times, strict=True):
            page.wait_for_timeout(900)
            taken.append(page.evaluate(MOVE, [watched, control, values[turn % len(values)]]))
    return [statistics.median(taken) for taken in times]
