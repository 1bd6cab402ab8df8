"""Derivatives of an equilibrium."""

from typing import Any

import numpy as np
import pandas as pd

from ._arrays import Floats, as_floats, pointer_to, read_array
from ._library import create, lib
from ._workspace import Solution

_PROPERTIES = {
    "per_capacity": lib.WD_LINK_CAPACITY,
    "per_toll": lib.WD_LINK_TOLL,
    "per_free_flow_time": lib.WD_LINK_TIME,
    "per_preload": lib.WD_LINK_PRELOAD,
}


class Gradient:
    """How a function of the flows responds to small changes, with drivers rerouting.

    `Result.gradient` makes one.
    """

    def __init__(self, solution: Solution, per_flow: Any) -> None:
        self._solution = solution
        workspace = solution.workspace
        with solution.lock:
            self._names = names = workspace.names
            if per_flow is None:
                function, arguments = lib.wd_workspace_differentiate_total_time, []
            else:
                by_class = np.ndim(per_flow) == 2
                shape = (len(names.classes), names.link_count) if by_class else (names.link_count,)
                values = as_floats(per_flow, shape, "the derivatives by flow")
                function = (
                    lib.wd_workspace_differentiate_by_class
                    if by_class
                    else lib.wd_workspace_differentiate
                )
                arguments = [pointer_to(values), values.size]
            self._pointer = create(
                "gradient", function, workspace.pointer, *arguments, borrows=solution
            )

    def _by_link(self, function: Any, *arguments: object, dtype: type = np.float64) -> Any:
        with self._solution.lock:
            return read_array(
                function, self._pointer, *arguments, shape=(self._names.link_count,), dtype=dtype
            )

    @property
    def links(self) -> pd.DataFrame:
        """The derivatives by each link's values, and whether they may be one-sided."""
        with self._solution.lock:
            columns = {"link_id": self._solution.workspace.link_ids()}
        for name, value in _PROPERTIES.items():
            columns[name] = self._by_link(lib.wd_gradient_get_link_values, value)
        columns["one_sided"] = self._by_link(lib.wd_gradient_get_one_sided, dtype=np.uintc) != 0
        return pd.DataFrame(columns)

    def per_cost(self, class_name: str | None = None) -> Floats:
        """Return the derivative by a cost in units of time on each link, for a class or for all."""
        values: Floats = self._by_link(
            lib.wd_gradient_get_costs, self._names.class_or_all(class_name)
        )
        return values

    def per_trip(self, class_name: str | None = None) -> Floats:
        """Return the derivative by each cell of a class's trips; NaN where there is no route."""
        index, zones = self._names.class_index(class_name), self._names.zones
        with self._solution.lock:
            return zones.from_library(
                read_array(lib.wd_gradient_get_trips, self._pointer, index, shape=zones.shape)
            )
