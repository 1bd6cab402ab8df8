"""Paths, tables and reading options on their way to the library's readers.

A table goes there as a CSV file in a private folder, so it is read by the very rules of a file.
"""

import csv
import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ._errors import TABLE_FOLDER_PREFIX, InputError
from ._library import Pointer, StrPath, call, encode, encode_path, lib, own

Source: TypeAlias = StrPath | pd.DataFrame
"""A file in any format that Wardrop reads, or a table."""

_LARGEST_EXACT_INTEGER = 2**53


def is_path(value: object) -> bool:
    """Return whether a value names a file."""
    return isinstance(value, str | bytes | os.PathLike)


def _plain_column(column: "pd.Series[Any]") -> "pd.Series[Any]":
    """Return a column whose text means to a reader what it should: 7.0 is 7, and True is 1."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        column = pd.Series(np.asarray(column))
    if column.dtype.name == "geometry":
        shapes: Any = column  # a GeoSeries
        return pd.Series(shapes.to_wkt(rounding_precision=-1))
    if column.dtype == object:
        column = column.infer_objects()
    if column.dtype.kind == "b":
        return column.astype("Int64")
    if column.dtype.kind == "f":
        values = column.to_numpy(dtype=np.float64, na_value=np.nan)
        given = values[~np.isnan(values)]
        is_whole = ((np.abs(given) < _LARGEST_EXACT_INTEGER) & (given == np.trunc(given))).all()
        return pd.Series(values, dtype="Int64" if is_whole else np.float64)
    return column


def _csv_text(table: pd.DataFrame) -> str:
    """Return a table as CSV. A named index gives columns too, and points are x and y."""
    if table.columns.nlevels > 1:
        raise InputError("the table has several levels of column names; give it one")
    levels = [name for name in table.index.names if name is not None and name not in table.columns]
    table = (table.reset_index(levels) if levels else table).reset_index(drop=True)
    active = (
        getattr(table, "active_geometry_name", None)
        if "geometry" in map(str, table.dtypes)
        else None
    )
    columns = []
    for name, column in table.items():
        if (
            name == active
            and len(table) > 0
            and (table.geometry.geom_type.dropna() == "Point").all()
        ):
            axes = [axis for axis in "xy" if axis not in table.columns.astype(str).str.lower()]
            columns += [getattr(table.geometry, axis).rename(axis) for axis in axes]
        else:
            columns.append(
                _plain_column(column).rename("geometry" if name == active else str(name))
            )
    if not columns:
        raise InputError("the table has no columns")
    # In quotes, no text can pass for a comment or a separator.
    plain = pd.concat(columns, axis=1)
    text: str = plain.to_csv(index=False, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    if "\0" in text:
        raise InputError("the table has a NUL character")
    return text


class Inputs:
    """Gives the library a path for each input. Get one from `staged_inputs`."""

    def __init__(self, stack: ExitStack) -> None:
        self._stack = stack

    def path(self, source: Source, role: str) -> bytes:
        """Return the path of a file, or of a table's copy, which messages name by its role."""
        if not isinstance(source, pd.DataFrame):
            if not is_path(source):
                raise TypeError(
                    f"the {role} must be a path or a DataFrame, not {type(source).__name__}"
                )
            return encode_path(source)
        # Each has a folder of its own, since readers look for files beside the one that they read.
        folder = self._stack.enter_context(tempfile.TemporaryDirectory(prefix=TABLE_FOLDER_PREFIX))
        path = os.path.join(folder, f"{role}.csv")
        with open(path, "w", encoding="utf-8", newline="") as file:
            file.write(_csv_text(source))
        return encode_path(path)

    def option_values(self, name: str, value: Any) -> list[bytes]:
        """Return a reading option as the command line has it: a text for each time it is given."""
        if value is None:
            return []
        if isinstance(value, bool | np.bool_):
            return [b"true" if value else b"false"]
        if isinstance(value, pd.DataFrame) or is_path(value):
            return [self.path(value, name)]
        if isinstance(value, Mapping):
            return [encode(f"{column}={formula}") for column, formula in value.items()]
        if name.endswith("join") and isinstance(value, tuple):
            table, keys = value
            return [
                self.path(table, name)
                + b":"
                + encode(keys if isinstance(keys, str) else ",".join(keys))
            ]
        if isinstance(value, list | tuple):
            values = [text for item in value for text in self.option_values(name, item)]
            return values if name.endswith(("join", "column", "part")) else [b",".join(values)]
        if isinstance(value, float | np.floating) and float(value).is_integer():
            value = int(value)  # an id becomes a float in a row of numbers
        return [encode(str(value))]

    def reading(self, options: Mapping[str, Any]) -> Pointer:
        """Return an owned wd_reading with these keyword arguments."""
        reading = own(lib.wd_reading_create(), lib.wd_reading_destroy)
        for keyword, value in options.items():
            name = keyword.replace("_", "-").replace("columns", "column")
            for text in self.option_values(name, value):
                call(lib.wd_reading_set, reading, encode(name), text)
        return reading


@contextmanager
def staged_inputs() -> Iterator[Inputs]:
    """Give an `Inputs`, whose copies of tables last until the block ends."""
    with ExitStack() as stack:
        yield Inputs(stack)
