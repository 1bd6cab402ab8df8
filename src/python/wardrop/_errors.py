"""The package's exceptions and warnings."""

import sys
import warnings
from types import FrameType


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


def warn(message: str, category: type[Warning] = WardropWarning) -> None:
    """Issue a warning at the user's line that called into the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
