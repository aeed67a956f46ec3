"""TOML has several ways to write one table, and tomlkit can safely edit only the plain one, with a heading for each.

A project that is written in another way is respelt in memory, with its comments.
The file follows once the project changes.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import tomlkit
from tomlkit.items import AoT, Comment, InlineTable, Table


class _Line(NamedTuple):
    path: tuple[str, ...]
    value: Any
    above: list[str]  # These comments stand above it.


def is_plain(document: tomlkit.TOMLDocument) -> bool:
    """Whether each table at the top, and each entry in it, stands once and under a heading."""
    return _is_plain(document, depth=0)


def _is_plain(container: Any, depth: int) -> bool:
    body = [(key, item) for key, item in container.body if key is not None]
    if len({key.key for key, _ in body}) < len(body) or any(key.is_dotted() for key, _ in body):
        return False
    if depth < 2:
        tables = [item for _, item in body if isinstance(item, Table)]
        return not any(isinstance(item, InlineTable) for _, item in body) and all(
            _is_plain(table.value, depth + 1) for table in tables
        )
    return not any(isinstance(item, Table | AoT) for _, item in body)


def respelt(document: tomlkit.TOMLDocument) -> str:
    """The same data and comments, written in the plain way."""
    waiting: list[str] = []
    sections: dict[tuple[str, ...], dict[str, list[_Line]]] = {(): {}}
    for line in _lines(document, (), waiting):
        depth = _depth(line)
        section = sections.setdefault(line.path[:depth], {})
        if len(line.path) > depth:
            section.setdefault(line.path[depth], []).append(line)
        else:
            waiting[:0] = line.above
    tables = list(dict.fromkeys(heading[:1] for heading in sections))
    written = []
    for heading in sorted(sections, key=lambda heading: (tables.index(heading[:1]), len(heading))):
        if heading:
            written.append(f"\n[{'.'.join(tomlkit.key(name).as_string() for name in heading)}]")
        for name, lines in sections[heading].items():
            written += [comment for line in lines for comment in line.above]
            written.append(f"{tomlkit.key(name).as_string()} = {_value(document, (*heading, name), lines)}")
    return "\n".join([*written, *waiting, ""])


def _depth(line: _Line) -> int:
    """How much of its path is its heading. The title block has no entries, and an empty table is only a heading."""
    most = 1 if line.path[0] == "title" else 2
    return min(most, len(line.path) if isinstance(line.value, dict) else len(line.path) - 1)


def _lines(container: Any, path: tuple[str, ...], waiting: list[str]) -> Iterator[_Line]:
    """Every value in the order of the text. `waiting` gathers the comments that no value has followed yet."""
    for key, item in container.body:
        if key is None:
            waiting += [item.trivia.comment] if isinstance(item, Comment) else []
        elif isinstance(item, Table | InlineTable) and item:
            waiting += [item.trivia.comment] if item.trivia.comment else []
            yield from _lines(item.value, (*path, key.key), waiting)
        else:
            above = waiting.copy()
            waiting.clear()
            yield _Line((*path, key.key), item, above)


def _value(document: tomlkit.TOMLDocument, path: tuple[str, ...], lines: list[_Line]) -> str:
    """A value keeps its own spelling. What is nested further, as a load's combinations are, goes on one line."""
    comments = " ".join(line.value.trivia.comment for line in lines if line.value.trivia.comment)
    value: Any = lines[0].value
    if lines[0].path != path or isinstance(value, Table | AoT):
        value = document
        for name in path:
            value = value[name]
        holder = tomlkit.inline_table()
        holder["value"] = value.unwrap()
        value = holder.value.item("value")
    return f"{value.as_string()}  {comments}".rstrip()
