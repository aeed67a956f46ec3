"""What a project keeps of each table that it has read: the answers, the account and the joints as they stood."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

import tomlkit

from ...core.cases.record import Json
from ...core.values.errors import InputError
from ...core.values.language import LANGUAGES, Message, Verbatim, Worded, say, tr
from ..schedule.headings import DISMISSED, Remembered, clean
from ..schedule.joints import Key, numbered
from ..schedule.table import Answers, Table
from .entries import FROM
from .file import File, Toml, as_lines, from_lines, inline


@dataclass
class Record:
    name: str
    calculation: str
    file: str = ""
    worksheet: str = ""
    use: list[str] = field(default_factory=list)
    common: Json = field(default_factory=dict)  # These are as they are written in a project.
    columns: dict[str, str] = field(default_factory=dict)
    account: list[Message] = field(default_factory=list)
    questions: dict[str, Message] = field(default_factory=dict)
    joints: dict[Key, Json] = field(default_factory=dict)  # Each has its "inputs", its "type" and whether it is "gone".
    types: dict[str, Json] = field(default_factory=dict)  # A table of types has these in the place of joints.


def read_all(file: File) -> dict[str, Record]:
    records = {}
    for name, entry in file.table("tables").items():
        try:
            records[name] = _read(name, entry.unwrap())
        except (ValueError, KeyError, TypeError, AttributeError):
            text = "is not as wirecalc wrote it. Mend it, or delete it and add the table again."
            raise InputError({f"[tables.{name}]": say(text)}) from None
    return records


def matching(records: Iterable[Record], keys: Collection[Key]) -> Record | None:
    """The table that has most of these joints, whatever its file was called."""
    marks = {key[-1] for key in keys}

    def shared(record: Record) -> tuple[int, int]:
        return len(record.joints.keys() & keys), len({key[-1] for key in record.joints} & marks)

    best = max(records, key=shared, default=None)
    return best if best and any(shared(best)) else None


def write(file: File, record: Record) -> None:
    entry = tomlkit.table()
    for key in ("calculation", "file", "worksheet", "use", "common", "columns"):
        if value := getattr(record, key):
            entry[key] = inline(value)
    for lang in LANGUAGES:
        entry[f"account {lang}"] = tomlkit.item([tr(line, lang) for line in record.account]).multiline(True)
    if record.joints:
        entry["joints"] = as_lines({"name": key, **joint} for key, joint in record.joints.items())
    if record.types:
        entry["types"] = as_lines({"name": name, "inputs": inputs} for name, inputs in record.types.items())
    if record.questions:
        texts = {about: {lang: tr(text, lang) for lang in LANGUAGES} for about, text in record.questions.items()}
        entry["questions"] = {about: inline(worded) for about, worded in texts.items()}
    file.table("tables", make=True)[record.name] = entry


def link(entry: Mapping[str, Toml]) -> list[str]:
    """The table that a case came from, and then its whole name there."""
    found = entry.get(FROM)
    return [str(part) for part in found] if isinstance(found, list) else []


def question(file: File, table: str, about: str) -> Message:
    try:
        return Worded(dict(file.table("tables")[table]["questions"][about]))
    except (KeyError, TypeError, ValueError):
        return say("The table's {place} is not settled.", place=Verbatim(f'"{about}"'))


def _read(name: str, entry: Json) -> Record:
    lines = zip(*(entry.get(f"account {lang}", []) for lang in LANGUAGES), strict=False)
    joints = {tuple(joint.pop("name")): joint for joint in from_lines(entry.get("joints", ""))}
    if not all(key and isinstance(joint["inputs"], dict) for key, joint in joints.items()):
        raise ValueError
    return Record(
        name,
        str(entry["calculation"]),
        str(entry.get("file", "")),
        str(entry.get("worksheet", "")),
        list(entry.get("use", [])),
        dict(entry.get("common", {})),
        dict(entry.get("columns", {})),
        [Worded(dict(zip(LANGUAGES, texts, strict=True))) for texts in lines],
        {about: Worded(texts) for about, texts in entry.get("questions", {}).items()},
        joints,
        {one["name"]: dict(one["inputs"]) for one in from_lines(entry.get("types", ""))},
    )


def remembered(earlier: Sequence[Record], given: Answers) -> dict[str, str | None]:
    """The answers that the project has, where the user gives no other."""
    overruled = {clean(title).lower() for title in given}
    kept = ((title, answer) for record in earlier for title, answer in record.columns.items())
    return {**{title: Remembered(answer) for title, answer in kept if title.lower() not in overruled}, **given}


def described(name: str, table: Table, earlier: Mapping[str, str]) -> Record:
    """What every record has of its table."""
    headings = table.headings
    answers = {key: str(headings.answers[title] or DISMISSED) for title, key in headings.met.items()}
    answers |= dict.fromkeys(headings.remarks, DISMISSED)
    source = (table.source.file_name, table.layout.cells.worksheet)
    return Record(name, table.calculation.name, *source, columns={**earlier, **answers}, account=table.facts)


def free_name(taken: Mapping[str, Record], table: Table) -> str:
    workbook = table.source.workbook
    wanted = (
        table.layout.cells.worksheet if workbook and len(workbook.names) > 1 else PurePath(table.source.file_name).stem
    )
    return numbered([*taken, wanted or "table"])[-1]
