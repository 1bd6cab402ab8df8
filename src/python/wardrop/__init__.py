"""Static traffic assignment.

>>> result = wardrop.assign("net.tntp", "trips.tntp", gap=1e-10)
>>> result.links["flow"], result.summary["relative_gap"]

`Model` keeps a network and its routes, to change and to solve many times.
"""

from . import _library
from ._batch import Batch, run, variants
from ._checks import baseline, verify
from ._comparison import Comparison, Daily, add_periods, compare, rank
from ._errors import (
    ConvergenceWarning,
    InputError,
    OutputError,
    SolverError,
    WardropError,
    WardropWarning,
)
from ._files import check, convert, init, report
from ._gradient import Gradient
from ._model import Checkpoint, Model, assign
from ._result import Result
from ._search import SearchResult, estimate, optimise

optimize = optimise

__version__: str = _library.decode(_library.lib.wd_version())

__all__ = [
    "Batch",
    "Checkpoint",
    "Comparison",
    "ConvergenceWarning",
    "Daily",
    "Gradient",
    "InputError",
    "Model",
    "OutputError",
    "Result",
    "SearchResult",
    "SolverError",
    "WardropError",
    "WardropWarning",
    "add_periods",
    "assign",
    "baseline",
    "check",
    "compare",
    "convert",
    "estimate",
    "init",
    "optimise",
    "optimize",
    "rank",
    "report",
    "run",
    "variants",
    "verify",
]
