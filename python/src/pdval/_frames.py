"""Hands pandas frames to the program as CSV."""
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas

# Above this a float cannot hold every whole number.
_LARGEST_EXACT = 2**53


def write_frame(frame: pandas.DataFrame, path: Path) -> None:
    """A missing value becomes an empty cell, a category its label, and a date its ISO form."""
    table = _with_index(frame)
    columns = [_plain(column) for _, column in table.items()]
    plain = pandas.concat(columns, axis="columns") if columns else table
    plain.to_csv(path, index=False, encoding="utf-8", lineterminator="\n")


def stated_order(frame: pandas.DataFrame, document: Mapping[str, Any]) -> list[str] | None:
    """The grades in the order of their ordered categories; None where they have none, or pdval chose that order."""
    roles = document["inputs"][0]["columns"]
    column = next((values for name, values in _with_index(frame).items() if str(name) == roles.get("grade")), None)
    if column is None or not isinstance(column.dtype, pandas.CategoricalDtype) or not column.dtype.ordered:
        return None

    found: list[str] = document["grades"]
    labels = _plain(pandas.Series(column.dtype.categories)).astype(str).str.strip()
    stated = [label for label in labels if label in found]
    if len(stated) < len(found):
        return None

    # Categories may as well run from the worst to the best. The PDs tell which end is safe.
    if "pd" in roles and found.index(stated[0]) > found.index(stated[-1]):
        stated.reverse()
    return None if stated == found else stated


def _with_index(frame: pandas.DataFrame) -> pandas.DataFrame:
    """A named index holds data, as after a groupby."""
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return (frame.reset_index(named) if named else frame).reset_index(drop=True)


def _plain(column: pandas.Series) -> pandas.Series:
    if isinstance(column.dtype, pandas.CategoricalDtype):
        labels = _plain(pandas.Series(column.dtype.categories)).astype(str)
        return column.cat.rename_categories(list(labels))
    if isinstance(column.dtype, pandas.DatetimeTZDtype):
        # The day is the one that the frame shows, in its own zone.
        return column.dt.tz_localize(None)

    # One missing value turns pandas' whole numbers into floats, and grade 1 into "1.0".
    if pandas.api.types.is_float_dtype(column):
        present = column.dropna()
        if ((present == present.round()) & (present.abs() < _LARGEST_EXACT)).all():
            return column.astype("Int64")
    return column
