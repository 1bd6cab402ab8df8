"""The package's exceptions and warnings."""

import re
import sys
import tempfile
import warnings
from types import FrameType

TABLE_FOLDER_PREFIX = "wardrop-table-"
"""Begins the name of each temporary folder in which a DataFrame goes to a reader."""


class WardropError(Exception):
    """A failure in the library. The message says where, why and what to do."""


class InputError(WardropError, ValueError):
    """A file, table, array or option that must be corrected."""


class OutputError(WardropError, OSError):
    """A result could not be written."""


class SolverError(WardropError, RuntimeError):
    """Arithmetic or a dependency failed."""


class WardropWarning(UserWarning):
    """Something in the input or the answer that may be a mistake."""


class ConvergenceWarning(WardropWarning):
    """A run stopped before it reached its gap."""


def name_tables(message: str) -> str:
    """Replace the path and line of each DataFrame's copy by its role, and its row for `iloc`."""

    def name(match: re.Match[str]) -> str:
        row = int(match[2] or 0) - 2
        return f"the {match[1]} table" + (f", row {row}" if row >= 0 else "")

    if TABLE_FOLDER_PREFIX not in message:
        return message
    folder = re.escape(f"{tempfile.gettempdir()}/{TABLE_FOLDER_PREFIX}")
    return re.sub(folder + r"\w+/([\w-]+)\.csv(?::(\d+))?", name, message)


def warn(message: str, category: type[Warning] = WardropWarning) -> None:
    """Issue a warning at the user's line that called into the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
