"""What openpyxl does not give of an xlsx file: the Strict dialect, the styles within a text, and comments."""

import posixpath
import re
from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

from .worksheets import Run

_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
    b' conformance="strict"': b"",
}
_RUN = re.compile(rb"(<(?:\w+:)?rPr>(.{0,2000}?)</(?:\w+:)?rPr>\s*<(?:\w+:)?t(?: [^>/]*)?>)([^<]*)", re.DOTALL)
_STRUCK = re.compile(rb'strike(?: val="(?:1|true)")? ?/?>')
# Private characters carry a run's style through openpyxl.
STRUCK, RAISED, END = "\uf8f0", "\uf8f1", "\uf8f2"


def prepared(content: bytes) -> bytes:
    """The workbook in the usual dialect, with marks round its struck and raised text."""
    with ZipFile(BytesIO(content)) as archive:
        changed = {}
        for name in archive.namelist():
            if name.endswith((".xml", ".rels")) and (new := _rewritten(name, old := archive.read(name))) != old:
                changed[name] = new
        if not changed:
            return content
        with ZipFile(file := BytesIO(), "w") as copy:
            for name in archive.namelist():
                copy.writestr(name, changed.get(name) or archive.read(name))
    return file.getvalue()


def runs(text: str) -> list[Run]:
    """The parts of a text that `prepared` has marked."""
    found = re.findall(f"([{STRUCK}{RAISED}]?)([^{STRUCK}{RAISED}{END}]*){END}?", text)
    return [Run(part, struck=mark == STRUCK, raised=mark == RAISED) for mark, part in found]


def comments(content: bytes, worksheet_path: str) -> Iterator[tuple[str, str]]:
    """The address and text of each comment on a worksheet."""
    folder, name = posixpath.split(worksheet_path)
    with ZipFile(BytesIO(content)) as archive:
        if (links := f"{folder}/_rels/{name}.rels") not in archive.namelist():
            return
        for link in fromstring(archive.read(links)):
            if link.attrib["Type"].endswith("/comments"):
                path = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
                for comment in fromstring(archive.read(path)).iterfind(".//{*}comment"):
                    yield comment.attrib["ref"], "".join(part.text or "" for part in comment.iterfind(".//{*}t"))


def _rewritten(name: str, xml: bytes) -> bytes:
    if b"purl.oclc.org/ooxml" in xml:
        for strict, usual in _STRICT.items():
            xml = xml.replace(strict, usual)
    if b"rPr>" in xml and "comment" not in name:
        xml = _RUN.sub(_marked, xml)
    return xml


def _marked(run: re.Match[bytes]) -> bytes:
    start, style, text = run.groups()
    if _STRUCK.search(style):
        return start + STRUCK.encode() + text + END.encode()
    if b'"superscript"' in style:
        return start + RAISED.encode() + text + END.encode()
    return run[0]
