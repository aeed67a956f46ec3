"""Results as a DataFrame that a notebook shows by status."""

from collections.abc import Iterable, Sequence

import pandas as pd

from ...core.cases.status import Status
from ...core.values.language import local, tr
from ...core.values.numerals import percent, write_number
from ..page import html
from ..page.blocks import Bullets, Table, Text, Tone
from ..page.palette import LOOKS
from .cells import Cell

MOST_SHOWN = 200
_REASONS = ("errors", "failures", "warnings", "remedies")


class Frame(pd.DataFrame):
    """A table with its results, as `schedule` returns it. It is a DataFrame that a notebook colours by status.

    `attrs["account"]` says how the table was read.

    Examples:
        >>> from wirecalc import bulletin, schedule
        >>> results = schedule(bulletin.wall, "fugeskema_a.xlsx", f_yLk="550 MPa")
        >>> "30 rows make 12 joints." in results.attrs["account"]
        True
    """

    @property
    def _constructor(self) -> type["Frame"]:
        return Frame

    def _repr_html_(self) -> str:
        """The whole table is shown in brief, with its account. A user's own choice of columns is shown as it is."""
        lang = self.attrs.get("lang", "en")
        titles = [str(title) for title in self.columns]
        notes = []
        if len(self) > MOST_SHOWN:
            notes.append(tr("The first {} of {} rows are shown.", lang).format(MOST_SHOWN, len(self)))
        if titles == self.attrs.get("titles"):
            table = _in_brief(self, titles, lang)
            notes += self.attrs["account"]
            notes += _not_checked(self, titles, lang)
            notes.append(tr("The table has more columns, with each row's specification.", lang))
        else:
            table = _in_full(self, titles, lang)
        return html.fragment([table, Bullets([Text(note, "muted", verbatim=True) for note in notes])])


def frame(rows: Iterable[Sequence[Cell]], names: Sequence[int], own: int, account: Sequence[str], lang: str) -> Frame:
    """`own` counts the user's columns, and `names` are those of them that name a case."""
    header, *body = rows
    table = Frame(body, columns=header)
    added = {str(title).removeprefix("result "): index for index, title in enumerate(header) if index >= own}
    first_results = range(own, min(own + 3, added["utilisation"]))
    shown = [*names, added["status"], added["load_utilisation"], *first_results]
    table.attrs = {"lang": lang, "account": list(account), "titles": list(map(str, header)), "shown": shown}
    table.attrs["own"] = own
    return table


def _in_brief(table: Frame, titles: list[str], lang: str) -> Table:
    """The chief columns, and one more with the reasons for each row's status."""
    shown = table.attrs["shown"]
    status = _status_index(titles)
    names = [title.removeprefix("result ") for title in titles]
    reasons = [
        index
        for reason in _REASONS
        for index, name in enumerate(names)
        if name == reason and index >= table.attrs.get("own", 0)
    ]
    rows = []
    for row in table.head(MOST_SHOWN).itertuples(index=False):
        texts = [_text(row[index], "", lang) for index in reasons]
        why = " ".join(text for text in texts if text)
        tone = _tone(row, status)
        reason = Text(why, "" if tone == "ok" else tone, verbatim=True)
        rows.append([*_cells(row, titles, shown, status, lang), reason])
    header = [*(titles[index] for index in shown), tr("Reason", lang)]
    widths = [0.6 / len(shown)] * len(shown) + [0.4]
    return Table(_bold(header), rows, widths)


def _in_full(table: Frame, titles: list[str], lang: str) -> Table:
    shown = range(len(titles))
    status = _status_index(titles)
    rows = [_cells(row, titles, shown, status, lang) for row in table.head(MOST_SHOWN).itertuples(index=False)]
    return Table(_bold(titles), rows, [1 / len(titles) for _ in titles])


def _not_checked(table: Frame, titles: list[str], lang: str) -> list[str]:
    """The three commonest things that were not checked. A column of the user's may have that title, and comes first."""
    ours = max(index for index, title in enumerate(titles) if title.removeprefix("result ") == "unchecked")
    commonest = table.iloc[:, ours].value_counts().head(3)
    return [f"{tr('Not checked', lang)} ({count} / {len(table)}): {text}" for text, count in commonest.items() if text]


def _status_index(titles: list[str]) -> int | None:
    """Ours is called "result status" if the user has a column called "status"."""
    for title in ("result status", "status"):
        if title in titles:
            return titles.index(title)
    return None


def _tone(row: Sequence[Cell], status: int | None) -> Tone:
    verdict = None if status is None else Status.called(row[status])
    return "" if verdict is None else LOOKS[verdict].tone


def _cells(row: Sequence[Cell], titles: list[str], shown: Sequence[int], status: int | None, lang: str) -> list[Text]:
    cells = []
    for index in shown:
        text = _text(row[index], titles[index], lang)
        if index == status:
            cells.append(Text(text, _tone(row, status), bold=True, verbatim=True))
        else:
            cells.append(Text(text, verbatim=True))
    return cells


def _bold(titles: Sequence[str]) -> list[Text]:
    return [Text(title, bold=True, verbatim=True) for title in titles]


def _text(cell: Cell, title: str, lang: str) -> str:
    if pd.api.types.is_scalar(cell) and pd.isna(cell):
        return ""
    if isinstance(cell, float):
        return percent(cell) if title.endswith("utilisation") else local(write_number(cell), lang)
    return str(cell)
