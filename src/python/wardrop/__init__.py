"""Static traffic assignment.

>>> result = wardrop.assign("net.tntp", "trips.tntp", gap=1e-10)
>>> result.links["flow"], result.summary["relative_gap"]

`Model` keeps a network and its routes, to change and to solve many times.
"""

from . import _library
from ._errors import (
    ConvergenceWarning,
    InputError,
    OutputError,
    SolverError,
    WardropError,
    WardropWarning,
)
from ._gradient import Gradient
from ._model import Checkpoint, Model, assign
from ._result import Result

__version__: str = _library.decode(_library.lib.wd_version())

__all__ = [
    "Checkpoint",
    "ConvergenceWarning",
    "Gradient",
    "InputError",
    "Model",
    "OutputError",
    "Result",
    "SolverError",
    "WardropError",
    "WardropWarning",
    "assign",
]
