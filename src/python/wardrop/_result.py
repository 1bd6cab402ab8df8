"""The result of a run, which is read from the library as it is asked for."""

import json
import threading
from functools import cached_property
from typing import Any, Literal

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._arrays import Floats
from ._errors import ConvergenceWarning, InputError, name_tables, warn
from ._geometry import links_with_lines
from ._gradient import Gradient
from ._library import (
    Pointer,
    StrPath,
    call,
    call_for_text,
    create,
    decode,
    each,
    encode_path,
    lib,
    texts,
)
from ._notebook import figures_html, report_html
from ._settings import choose
from ._tables import Matrices, Tables
from ._workspace import Solution

_MEASURES = ["cost", "time", "distance", "toll", "logsum"]  # in the order of wd_skim


def describe_early_stop(summary: Pointer) -> str | None:
    """Return the warning for a wd_summary of a run that stopped early, or else None."""
    if summary.outcome == lib.WD_OUTCOME_CONVERGED:
        return None
    return (
        f"the run has not converged ({decode(lib.wd_outcome_name(summary.outcome))}): its relative "
        f"gap is {summary.relative_gap:.3g} after {summary.iterations} iterations"
    )


def warn_unless_converged(summary: Pointer) -> None:
    """Warn if a wd_summary is of a run that stopped early."""
    if message := describe_early_stop(summary):
        warn(message, ConvergenceWarning)


class Result:
    """Flows, the figures that judge them, and the answers to the scenario's questions.

    It stays as it is whatever becomes of its model. Its DataFrames and arrays are copies, which are
    yours to change and to keep.
    """

    def __init__(self, source: "Solution | Pointer", crs: object = None) -> None:
        """Wrap a solved workspace, or an owned wd_result whose scenario never changes."""
        self._solution = source if isinstance(source, Solution) else None
        self._made = None if self._solution else source
        self._lock = self._solution.lock if self._solution else threading.RLock()
        self._crs = crs  # of the GeoDataFrame that the network came from

    @property
    def _pointer(self) -> Pointer:
        """The wd_result. Making it runs the scenario's analyses."""
        with self._lock:
            if self._made is None:
                solution = self._solved("tables")
                self._made = create(
                    "result", lib.wd_workspace_result, solution.workspace.pointer, borrows=solution
                )
            return self._made

    def _solved(self, wanted: str) -> Solution:
        if self._solution is None:
            raise InputError(
                f"this result has no routes to give {wanted}; those of Model.solve and assign do"
            )
        return self._solution

    def _new_tables(self) -> Pointer:
        with self._lock:
            return create("tables", lib.wd_result_tables, self._pointer, borrows=self._pointer)

    def _figures(self) -> Pointer:
        """Return the wd_summary, which takes no analysis."""
        if self._solution:
            return lib.wd_workspace_summary(self._solution.workspace.pointer)
        return lib.wd_result_summary(self._made)

    @property
    def converged(self) -> bool:
        """Whether the run reached its gap."""
        return bool(self._figures().outcome == lib.WD_OUTCOME_CONVERGED)

    @property
    def relative_gap(self) -> float:
        """The total cost less that of all trips by shortest paths, as a share of the total."""
        return float(self._figures().relative_gap)

    @property
    def residuals(self) -> dict[str, float]:
        """How far each demand model, logit or give-way is from its equilibrium, by name."""
        if self._solution:
            found = each(lib.wd_workspace_residual, self._solution.workspace.pointer)
        else:
            found = each(lib.wd_result_residual, self._made)
        return {decode(residual.name): residual.value for residual in found}

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        with self._lock:
            return dict(json.loads(call_for_text(lib.wd_result_json, self._pointer) or ""))

    @property
    def warnings(self) -> list[str]:
        """The warnings that reading and solving gave."""
        return [name_tables(text) for text in texts(lib.wd_result_warning, self._pointer)]

    @cached_property
    def tables(self) -> Tables:
        """Every table that `write` would write, by name, such as "links" and "convergence"."""
        return Tables(self._new_tables())

    @cached_property
    def matrices(self) -> Matrices:
        """Every matrix that `write` would write, by file and name, such as "skims/car_cost"."""
        return Matrices(self._new_tables())

    @cached_property
    def links(self) -> pd.DataFrame:
        """The content of links.csv, with a row for each link in the network's order."""
        return self.tables["links"]

    @property
    def zones(self) -> "pd.Index[Any]":
        """The zones, in the order of every matrix's rows and columns."""
        solution = self._solved("zones")
        with solution.lock:
            return solution.workspace.names.zones.index.copy()

    def skim(
        self,
        class_name: str | None = None,
        measure: Literal["cost", "time", "distance", "toll", "logsum"] = "cost",
    ) -> Floats:
        """Return a class's mean cost, or another measure, from each zone to each.

        It is infinite where there is no route. The scenario need not ask for skims, and the only
        class need not be named.
        """
        solution = self._solved("skims")
        with solution.lock:
            return solution.workspace.read_matrix(
                lib.wd_workspace_get_skim, class_name, choose("measure", measure, _MEASURES)
            )

    def trips(self, class_name: str | None = None) -> Floats:
        """Return the trips that a class's demand models gave, or else those it was given."""
        solution = self._solved("trips")
        with solution.lock:
            return solution.workspace.read_matrix(lib.wd_workspace_get_resulting_trips, class_name)

    def gradient(self, per_flow: npt.ArrayLike | None = None) -> Gradient:
        """Differentiate the total time, or any function of the flows, with drivers rerouting.

        `per_flow` has that function's partial derivative by each link's flow. With a row for each
        class, it is by the classes' own flows in vehicles.
        """
        return Gradient(
            self._solved("gradients"), None if per_flow is None else np.asanyarray(per_flow)
        )

    def to_geopandas(self) -> Any:
        """Return `links` as a GeoDataFrame, with each link's line and the network's CRS."""
        crs = self._crs or self.summary["units"]["crs"]
        return links_with_lines(self.tables["links"], self.tables, crs)

    def write(self, directory: StrPath, *, report: bool = True, geopackage: bool = False) -> None:
        """Write the folder that the command line would, whole or not at all."""
        flags = (0 if report else lib.WD_WRITE_NO_REPORT) | (
            lib.WD_WRITE_GEOPACKAGE if geopackage else 0
        )
        with self._lock:
            call(lib.wd_result_write_directory, self._pointer, encode_path(directory), flags)

    def write_flows(self, path: StrPath) -> None:
        """Write a TNTP flow file."""
        with self._lock:
            call(lib.wd_result_write_flows, self._pointer, encode_path(path))

    def __reduce__(self) -> str:
        raise TypeError("a Result cannot be copied or pickled; take its tables, or write it")

    def _repr_html_(self) -> str:
        summary = self.summary
        names = ["status", "iterations", "relative_gap", "total_time", "vehicle_distance"]
        figures = {name: summary[name] for name in names if name in summary} | self.residuals
        figures["warnings"] = len(self.warnings)
        title = summary.get("scenario") or "Result"
        return figures_html(title, figures) + report_html(self.write, len(self.links))

    def __repr__(self) -> str:
        figures = self._figures()
        outcome = decode(lib.wd_outcome_name(figures.outcome))
        return (
            f"<wardrop.Result: {outcome}, relative gap {figures.relative_gap:.3g}, "
            f"total time {figures.total_time:.10g}>"
        )
