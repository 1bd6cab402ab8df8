"""Ids, which are text in C, and the order of zones in Python's matrices."""

import re
from functools import cached_property
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._arrays import Floats, as_floats
from ._errors import InputError
from ._library import Pointer, ffi

_NOT_A_WHOLE_NUMBER = re.compile(r"\0(?!(?:0|-?[1-9][0-9]{0,17})\0|\Z)")


def parse_ids(text: str) -> npt.NDArray[Any]:
    """Split ids that each end in a NUL. They become integers if all can without loss."""
    ids = np.array(text.split("\0")[:-1], dtype=object)
    return ids if not text or _NOT_A_WHOLE_NUMBER.search("\0" + text) else ids.astype(np.int64)


def read_labels(labels: Pointer) -> npt.NDArray[Any]:
    """Return a wd_labels as `parse_ids` does."""
    return parse_ids(
        str(ffi.buffer(labels.text, labels.size), errors="replace") if labels.size else ""
    )


def join_ids(pointers: Any) -> npt.NDArray[Any]:
    """Return C strings as `parse_ids` does."""
    return parse_ids(str(b"\0".join([*map(ffi.string, pointers), b""]), errors="replace"))


def as_texts(labels: "pd.Index[Any]") -> "pd.Index[str]":
    """Return a user's labels as the ids that they stand for, so that 7, 7.0 and "7" are one."""
    if labels.dtype.kind == "f" and (labels.to_numpy() % 1 == 0).all():
        labels = labels.astype(np.int64)
    return labels.astype(str)


def find_labels(labels: "pd.Index[Any]", ids: "pd.Index[Any]", kind: str) -> npt.NDArray[np.intp]:
    """Return the position of each label among the ids. Refuses one that is unknown or repeats."""
    if labels.dtype != ids.dtype or labels.dtype.kind != "i":
        labels, ids = as_texts(labels), as_texts(ids)
    positions = ids.get_indexer(labels)
    if (positions < 0).any():
        raise InputError(
            f"there is no {kind} {labels[positions < 0][0]}; label by id, or give an array"
        )
    if labels.has_duplicates:
        raise InputError(f"the {kind} {labels[labels.duplicated()][0]} is given twice")
    return positions


class Zones:
    """The zones of a matrix. Numbered ones are sorted, whatever order the network has them in."""

    def __init__(self, ids: npt.NDArray[Any]) -> None:
        """Take the ids in the library's order."""
        self.shape = (len(ids), len(ids))
        self._ids = ids
        self._order = None
        if ids.dtype.kind == "i" and (np.diff(ids) < 0).any():
            self._order = np.argsort(ids)
            self._inverse = np.argsort(self._order)

    @cached_property
    def index(self) -> "pd.Index[Any]":
        """The ids in Python's order."""
        ids = self._ids if self._order is None else self._ids[self._order]
        index: pd.Index[Any] = pd.Index(ids, name="zone", copy=True)
        return index

    def from_library(self, cells: Floats) -> Floats:
        """Return a matrix of the library's in Python's order."""
        return cells if self._order is None else cells.take(self._order, 0).take(self._order, 1)

    def to_library(self, matrix: Any) -> Floats:
        """Return trips in the library's order. A DataFrame goes by labels, and may omit zones."""
        if isinstance(matrix, pd.DataFrame):
            rows, columns = (find_labels(axis, self.index, "zone") for axis in matrix.axes)
            given = matrix.to_numpy(dtype=np.float64, na_value=np.nan)
            matrix = np.zeros(self.shape)
            matrix[np.ix_(rows, columns)] = given
        cells = as_floats(matrix, self.shape, "the trips between the network's zones")
        return cells if self._order is None else cells.take(self._inverse, 0).take(self._inverse, 1)
