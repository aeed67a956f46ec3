"""Results as a DataFrame that a notebook shows by status."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from ...core.cases.status import Status
from ...core.values.language import local, tr
from ...core.values.numerals import percent, write_number
from ..page import html
from ..page.blocks import Block, Bullets, Table, Text
from ..page.palette import LOOKS

MOST_SHOWN = 200
_REASONS = ("errors", "failures", "warnings", "remedies")


class Frame(pd.DataFrame):
    """`attrs["account"]` says how the table was read."""

    @property
    def _constructor(self) -> type["Frame"]:
        return Frame

    def _repr_html_(self) -> str:
        lang, titles = self.attrs.get("lang", "en"), [str(title) for title in self.columns]
        status = next((titles.index(t) for t in ("result status", "status") if t in titles), None)
        is_whole = titles == self.attrs.get("titles")
        shown = self.attrs["shown"] if is_whole else range(len(titles))
        reasons = [
            i
            for name in _REASONS
            for i, t in enumerate(titles)
            if is_whole and t.removeprefix("result ") == name and i > shown[0]
        ]
        rows = []
        for row in self.head(MOST_SHOWN).itertuples(index=False):
            verdict = None if status is None else Status.called(row[status])
            tone = "" if verdict is None else LOOKS[verdict].tone
            cells = [
                Text(_text(row[i], titles[i], lang), tone if i == status else "", i == status, True) for i in shown
            ]
            why = " ".join(filter(None, (_text(row[i], "", lang) for i in reasons)))
            rows.append([*cells, *[Text(why, "" if tone == "ok" else tone, verbatim=True)] * is_whole])
        header = [
            Text(title, bold=True, verbatim=True)
            for title in (*(titles[i] for i in shown), *[tr("Reason", lang)] * is_whole)
        ]
        widths = [0.6 / len(shown)] * len(shown) + [0.4] if is_whole else [1 / max(len(shown), 1)] * len(shown)
        blocks: list[Block] = [Table(header, rows, widths)]
        notes = [tr("The first {} of {} rows are shown.", lang).format(MOST_SHOWN, len(self))] * (
            len(self) > MOST_SHOWN
        )
        if is_whole:
            unchecked = self.iloc[
                :, len(titles) - 1 - [t.removeprefix("result ") for t in titles[::-1]].index("unchecked")
            ]
            notes += self.attrs["account"]
            notes += [
                f"{tr('Not checked', lang)} ({count} / {len(self)}): {text}"
                for text, count in unchecked.value_counts().head(3).items()
                if text
            ]
            notes.append(tr("The table has more columns, with each row's specification.", lang))
        return html.fragment([*blocks, Bullets([Text(note, "muted", verbatim=True) for note in notes])])


def frame(rows: Iterable[Sequence[Any]], names: Sequence[int], own: int, account: Sequence[str], lang: str) -> Frame:
    """`own` counts the user's columns, and `names` are those of them that name a case."""
    header, *body = rows
    table = Frame(body, columns=header)
    added = {str(title).removeprefix("result "): i for i, title in enumerate(header) if i >= own}
    shown = [*names, added["status"], added["utilisation"], *range(own, min(own + 3, added["utilisation"]))]
    table.attrs = {"lang": lang, "account": list(account), "titles": list(map(str, header)), "shown": shown}
    return table


def _text(cell: Any, title: str, lang: str) -> str:
    if pd.api.types.is_scalar(cell) and pd.isna(cell):
        return ""
    if isinstance(cell, float):
        return percent(cell) if title.endswith("utilisation") else local(write_number(cell), lang)
    return str(cell)
