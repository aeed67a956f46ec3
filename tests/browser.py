"""Real JupyterLab, started by wirecalc lab on loopback, in the system's Chromium."""

import os
import secrets
import shutil
import subprocess
import sys
from contextlib import contextmanager

from loopback import comes_up, free_port
from playwright.sync_api import sync_playwright

CHROMIUM = os.environ.get("WIRECALC_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
CLIPBOARD = ["clipboard-read", "clipboard-write"]
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@contextmanager
def jupyterlab(folder):
    """Yields a function that opens a notebook, runs it, and returns the page."""
    port = free_port()
    token, settings = secrets.token_hex(16), folder / "config" / "lab" / "user-settings" / "@jupyterlab"
    for name, content in {
        "notebook-extension/tracker": '{"windowingMode": "none"}',  # or cells out of view are not drawn
        "apputils-extension/notification": '{"fetchNews": "false", "checkForUpdates": false}',
    }.items():
        (settings / name).parent.mkdir(parents=True, exist_ok=True)
        (settings / f"{name}.jupyterlab-settings").write_text(content, encoding="utf-8")
    env = os.environ | {"JUPYTER_TOKEN": token, "JUPYTER_CONFIG_DIR": str(folder / "config")}
    flags = ["--no-browser", f"--port={port}", "--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
    flags.append("--LabApp.tornado_settings={'page_config_data': {'buildCheck': False}}")  # saves seconds
    with (folder / "log").open("wb") as log:
        server = subprocess.Popen(
            [sys.executable, "-m", "wirecalc", "lab", str(folder / "work"), *flags], env=env, stdout=log, stderr=log
        )
    try:
        assert comes_up(server, port), (folder / "log").read_text(encoding="utf-8")
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)

            def open_and_run(notebook, run=True):
                page = browser.new_page(viewport={"width": 1280, "height": 720}, permissions=CLIPBOARD)
                page.set_default_timeout(90_000)
                page.goto(
                    f"http://127.0.0.1:{port}/lab/workspaces/w{secrets.token_hex(4)}/tree/{notebook}?token={token}&reset"
                )
                current = "window.jupyterapp?.shell.currentWidget"
                page.wait_for_function(f"{current}?.sessionContext?.session?.kernel?.status === 'idle'")
                if run:
                    page.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
                    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
                return page

            yield open_and_run
            browser.close()
    finally:
        server.terminate()
        server.wait(30)
