"""A wd_tables as DataFrames and arrays. Each is copied out by whole columns, on demand."""

import threading
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._arrays import Floats, pointer_to, read_array
from ._ids import Zones, read_labels
from ._library import Pointer, call, decode, each, ffi, lib


def _read_cells(function: Any, column: Pointer, rows: int, dtype: type) -> npt.NDArray[Any]:
    cells: npt.NDArray[Any] = np.empty(rows, dtype)
    call(function, column, 0, rows, pointer_to(cells))
    return cells


def _read_column(column: Pointer, rows: int) -> Any:
    if column.type == lib.WD_DATA_REAL:
        return _read_cells(lib.wd_data_column_read_reals, column, rows, np.float64)
    if column.type == lib.WD_DATA_INTEGER:
        values = _read_cells(lib.wd_data_column_read_integers, column, rows, np.int64)
        empty = values == lib.WD_NO_INTEGER
    else:
        codes = _read_cells(lib.wd_data_column_read_codes, column, rows, np.int32)
        labels = read_labels(column.labels)
        values = np.append(labels, [np.nan if labels.dtype == object else 0])[codes]
        empty = codes == lib.WD_NO_LABEL
    return (
        pd.arrays.IntegerArray(values, empty) if values.dtype != object and empty.any() else values
    )


def read_lines(column: Pointer, rows: int) -> tuple[npt.NDArray[np.int64], Floats]:
    """Return where each line of a column begins among the points, and those as rows of x, y."""
    starts = np.empty(rows + 1, np.int64)
    call(lib.wd_data_column_read_lines, column, 0, rows, pointer_to(starts), ffi.NULL)
    points = np.empty((starts[-1], 2))
    call(lib.wd_data_column_read_lines, column, 0, rows, pointer_to(starts), pointer_to(points))
    return starts, points


class Tables(Mapping[str, pd.DataFrame]):
    """DataFrames by the names of their CSV files, less ".csv". Each look-up makes a new one."""

    def __init__(self, tables: Pointer) -> None:
        """Take an owned wd_tables, whose source never changes."""
        self._pointer = tables
        self._lock = threading.RLock()
        self._tables = {decode(table.name): table for table in each(lib.wd_tables_table, tables)}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._tables:
            raise KeyError(f"there is no table {name!r}, only {', '.join(self)}")
        table = self._tables[name]
        with self._lock:
            columns = [
                c for c in each(lib.wd_data_table_column, table) if c.type != lib.WD_DATA_LINE
            ]
            cells = {decode(c.name): _read_column(c, table.row_count) for c in columns}
        return pd.DataFrame(cells, copy=False)

    def _lines(self, name: str) -> tuple[npt.NDArray[np.int64], Floats]:
        """Return the column "geometry" of a table, as `read_lines` does."""
        table = self._tables[name]
        with self._lock:
            return read_lines(lib.wd_data_table_find_column(table, b"geometry"), table.row_count)

    def __contains__(self, name: object) -> bool:
        return name in self._tables

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)

    def __repr__(self) -> str:
        return f"<tables: {', '.join(self)}>"


class Matrices(Mapping[str, Floats]):
    """Arrays by their OMX file and name, such as "skims/car_cost". Each look-up makes a new one."""

    def __init__(self, tables: Pointer) -> None:
        """Take an owned wd_tables, whose source never changes."""
        self._pointer = tables
        self._lock = threading.RLock()
        self._matrices = {
            f"{decode(matrix.set)}/{decode(matrix.name)}": matrix
            for matrix in each(lib.wd_tables_matrix, tables)
        }

    def _find(self, name: str) -> tuple[Pointer, Zones]:
        if name not in self._matrices:
            raise KeyError(f"there is no matrix {name!r}; there are: {', '.join(self) or 'none'}")
        matrix = self._matrices[name]
        return matrix, Zones(read_labels(matrix.zones))

    def zones(self, name: str) -> "pd.Index[Any]":
        """Return the zones of a matrix's rows and columns. Only a subarea's are not the model's."""
        return self._find(name)[1].index

    def __getitem__(self, name: str) -> Floats:
        matrix, zones = self._find(name)
        with self._lock:
            return zones.from_library(
                read_array(lib.wd_data_matrix_read, matrix, shape=zones.shape)
            )

    def __contains__(self, name: object) -> bool:
        return name in self._matrices

    def __iter__(self) -> Iterator[str]:
        return iter(self._matrices)

    def __len__(self) -> int:
        return len(self._matrices)

    def __repr__(self) -> str:
        return f"<matrices: {', '.join(self)}>"
