"""The searches: for trips that fit counts, and for the best tolls, capacities or projects."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ._arrays import Floats
from ._errors import ConvergenceWarning, InputError, warn
from ._library import Pointer, StrPath, create, decode, lib
from ._model import Model
from ._progress import Progress, watching
from ._result import Result, warn_unless_converged
from ._settings import apply_settings, read_settings, set_fields, suggestion
from ._workspace import Names


class SearchResult(Result):
    """The result of the best that a search found. It has tables and matrices, but no routes."""

    def __init__(self, pointer: Pointer, model: Model) -> None:
        """Take an owned wd_result, and the model that was searched."""
        super().__init__(pointer, model._crs)
        self._search = lib.wd_result_search(pointer)
        self._names: Names = model._to_read().names

    @property
    def converged(self) -> bool:
        """Whether the search came to its end, and its last solve reached the gap."""
        return super().converged and self._search.outcome == lib.WD_OUTCOME_CONVERGED

    @property
    def edits(self) -> str:
        """What `optimise` decided, as XML for `Model.edit`."""
        return decode(self._search.edits) if self._search.edits else ""

    @property
    def zones(self) -> "pd.Index[Any]":
        """The zones, in the order of every matrix's rows and columns."""
        for name in self.matrices:
            if name.startswith(("demand/", "skims/")):
                return self.matrices.zones(name)
        return self._names.zones.index.copy()

    def trips(self, class_name: str | None = None) -> Floats:
        """Return the trips of a class that `estimate` found, or that its demand models gave."""
        name = "demand/" + self._names.classes[self._names.class_index(class_name)]
        if name not in self.matrices:
            raise InputError("the search did not change these trips; Model.get_trips has them")
        return self.matrices[name]

    def __repr__(self) -> str:
        outcome = decode(lib.wd_outcome_name(self._search.outcome))
        figures = f"{self._search.solves} solves, total time {self._figures().total_time:.10g}"
        return f"<wardrop.SearchResult: {outcome}, {figures}>"


def _own_model(model: Model | StrPath) -> Model:
    """Return a model that nobody else has, so that no thread changes it."""
    return model.copy() if isinstance(model, Model) else Model(model)


def _apply_options(own_settings: Pointer, settings: Pointer, options: Mapping[str, Any]) -> None:
    known = [*dir(own_settings), *read_settings(settings)]
    for name in options:
        if name not in known:
            raise TypeError(f"there is no option {name!r}; {suggestion(name, known)}")
    apply_settings(settings, set_fields(own_settings, options))


def _search(function: Any, model: Model, progress: Progress) -> SearchResult:
    workspace = model._to_read()
    with watching(progress, workspace.settings):
        pointer = create("result", function, workspace.scenario)
    result = SearchResult(pointer, model)
    if result._search.outcome != lib.WD_OUTCOME_CONVERGED:
        outcome = decode(lib.wd_outcome_name(result._search.outcome))
        warn(f"the search stopped early ({outcome}); this is its best so far", ConvergenceWarning)
    warn_unless_converged(lib.wd_result_summary(pointer))
    return result


def estimate(model: Model | StrPath, *, progress: Progress = None, **options: Any) -> SearchResult:
    """Adjust a model's trips so that their equilibrium fits its counts, as `wardrop estimate` does.

    The result has the `trips`, and the fit before and after in `summary["estimation"]`.

    Args:
        model: A scenario file, or a `Model`, which stays as it is.
        progress: As for `Model.solve`, but for each step of the search.
        **options: `fit`, `holdout`, `seed`, `min_cell`, `max_cell`, `min_trip_end` and
            `max_trip_end`, and any settings. `time_limit` is for the whole search.
    """
    own = _own_model(model)
    workspace = own._to_read()
    _apply_options(
        lib.wd_scenario_estimate_settings(workspace.scenario), workspace.settings, options
    )
    return _search(lib.wd_scenario_estimate, own, progress)


def optimise(model: Model | StrPath, *, progress: Progress = None, **options: Any) -> SearchResult:
    """Find the best values of a model's <decide>, or its best projects, as `wardrop optimise` does.

    The result has the `edits`, the table "decisions" or "designs", and `summary["optimisation"]`.

    Args:
        model: A scenario file, or a `Model`, which stays as it is.
        progress: As for `Model.solve`, but for each step of the search.
        **options: `starts`, `seed` and `least_revenue`, and any settings. `time_limit` is for the
            whole search.
    """
    own = _own_model(model)
    workspace = own._to_read()
    _apply_options(
        lib.wd_scenario_optimise_settings(workspace.scenario), workspace.settings, options
    )
    return _search(lib.wd_scenario_optimise, own, progress)
