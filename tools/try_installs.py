"""Install the project in each way that a user can, outside the checkout, and use it. Needs uv, git and bash."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from loopback import comes_up, free_port

ROOT = Path(__file__).resolve().parents[1]
UV = [sys.executable, "-m", "uv", "--quiet"]


def run(*command: object, **options: object) -> None:
    subprocess.run([str(word) for word in command], check=True, **options)


def environment(folder: Path, *requirements: object) -> Path:
    run(*UV, "venv", "--seed", "--python", sys.executable, folder / "env")
    run(*UV, "pip", "install", "--python", folder / "env", *requirements)
    return folder / "env" / "bin"


def opens_the_notebooks(command: list[object], folder: Path) -> None:
    port = free_port()
    words = [str(word) for word in (*command, folder, "--no-browser", f"--port={port}")]
    server = subprocess.Popen(words, cwd=folder.parent, stderr=subprocess.DEVNULL)
    try:
        assert comes_up(server, port), "JupyterLab did not start"
        assert {path.name for path in folder.glob("[!.]*")} == {path.name for path in ROOT.glob("notebooks/[!.]*")}
    finally:
        server.terminate()
        server.wait()


def use(folder: Path, requirement: object) -> None:
    folder.mkdir()
    wirecalc = environment(folder, requirement) / "wirecalc"
    appendix_b = ["run", "bulletin.wall", "--example", "appendix-b-single", "--lang", "da"]
    for name in ("b.pdf", "b.html"):
        run(wirecalc, *appendix_b, "-o", name, cwd=folder, stdout=subprocess.DEVNULL)
    assert (folder / "b.pdf").read_bytes().startswith(b"%PDF")
    assert list(folder.glob("env/lib/*/site-packages/wirecalc/py.typed"))
    opens_the_notebooks([wirecalc, "lab"], folder / "work")
    print(f"{folder.name}: wrote the Appendix B report and opened the notebooks", flush=True)


def follow_binder(folder: Path) -> None:
    run("git", "clone", "--quiet", ROOT, folder)
    scripts = environment(folder, "--no-deps", "-r", folder / "binder" / "requirements.txt")
    env = os.environ | {
        "PATH": f"{scripts}{os.pathsep}{os.environ['PATH']}",
        "JUPYTER_CONFIG_DIR": str(folder / "home"),
    }
    run("bash", "binder/postBuild", cwd=folder, env=env, stdout=subprocess.DEVNULL)
    run(*UV, "pip", "check", "--python", folder / "env")
    shutil.rmtree(folder / "wirecalc")  # the notebooks must find the installed package
    run(scripts / "jupyter", "execute", *sorted(folder.glob("notebooks/*.ipynb")), env=env)
    print("binder: ran every notebook", flush=True)


with tempfile.TemporaryDirectory() as name:
    scratch = Path(name)
    run(*UV, "build", "--out-dir", scratch / "dist", ROOT)
    use(scratch / "wheel", *scratch.glob("dist/*.whl"))
    use(scratch / "sdist", *scratch.glob("dist/*.tar.gz"))
    use(scratch / "git", f"git+{ROOT.as_uri()}")
    run("git", "clone", "--quiet", ROOT, clone := scratch / "clone")
    lines = (ROOT / "README.md").read_text(encoding="utf-8").splitlines()
    install, _, start = next(line for line in lines if line.endswith("wirecalc lab")).rpartition(" && ")
    run("bash", "-c", install, cwd=clone, stdout=subprocess.DEVNULL)
    opens_the_notebooks([clone / start.split()[0], "lab"], scratch / "readme")
    print("README: opened the notebooks", flush=True)
    follow_binder(scratch / "binder")
