"""Checks the built pages, as Sphinx sees neither the links in a notebook's outputs nor what a page loads."""

from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors = {""}
        self.addresses: set[tuple[str, str]] = set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        for name, value in attrs:
            if value and name == "id":
                self.anchors.add(value)
            elif value and name in ("href", "src"):
                self.addresses.add((tag, value))


def problems(folder: Path) -> list[str]:
    """Each link that leads nowhere, and each file that a page would fetch from the network."""
    pages = {path.resolve(): _Page(path) for path in sorted(folder.rglob("*.html"))}
    found = []
    for path, page in pages.items():
        for tag, address in sorted(page.addresses):
            url = urlsplit(address)
            if url.scheme or url.netloc:
                if tag != "a" and url.scheme != "data":
                    found.append(f"{path.name} needs the network for {address}")
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            if not target.exists() or (target in pages and unquote(url.fragment) not in pages[target].anchors):
                found.append(f"{path.name} has a dead link to {address}")
    return found
