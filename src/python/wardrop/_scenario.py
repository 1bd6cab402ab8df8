"""Makes a wd_scenario of a scenario file, or of a network and its trips in any of their forms."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ._errors import InputError
from ._ids import as_texts
from ._inputs import Inputs, Source, is_path, staged_inputs
from ._library import Pointer, call, create, encode, encode_path, hand_over, lib, own
from ._settings import apply_settings, split_options
from ._workspace import SOLE_CLASS, Workspace

Trips: TypeAlias = Any
"""A file, a table of OD pairs, or a matrix: dense, sparse or a labelled DataFrame."""


def trips_as_source(trips: Trips) -> Source | None:
    """Return trips as a reader takes them, or None if they are a matrix."""
    if type(trips) is np.ndarray:
        return None
    if isinstance(trips, pd.Series) and trips.index.nlevels == 2:
        return trips.rename_axis(["origin", "destination"]).rename("trips").reset_index()
    if isinstance(trips, pd.DataFrame):
        columns = as_texts(trips.columns)
        rows = trips.index
        names_rows = rows.nlevels == 1 and not isinstance(rows, pd.RangeIndex)
        is_numbered = len(columns) > 0 and columns.str.fullmatch(r"\d+").all()
        is_matrix = is_numbered or (names_rows and columns.isin(as_texts(rows)).any())
        return None if is_matrix else trips
    return trips if is_path(trips) else None


def _demand_of_zones(matrix: Trips) -> Pointer:
    """Return a demand without trips that names a matrix's zones: its labels, or else 1 to n."""
    if isinstance(matrix, pd.DataFrame):
        zones = list(as_texts(matrix.index).union(as_texts(matrix.columns), sort=False))
    else:
        shape = np.shape(matrix)
        if len(shape) != 2 or shape[0] != shape[1]:
            raise InputError(f"the trips have the shape {shape}; they must be a square matrix")
        zones = [str(number + 1) for number in range(shape[0])]
    demand = own(lib.wd_demand_create(), lib.wd_demand_destroy)
    for zone in map(encode, zones):
        call(lib.wd_demand_set_trips, demand, zone, zone, 0)
    return demand


def _apply_options_to_matrices(scenario: Pointer, options: Mapping[str, Any]) -> None:
    """Apply or refuse the options that would change a file's trips, as no reader sees a matrix."""
    for name in ("sample", "window", "demand_ids"):
        if options.get(name) is not None:
            raise InputError(f"{name} is for trips in a file or a table, and not in a matrix")
    if options.get("hours") is not None:
        call(lib.wd_scenario_edit, scenario, encode(f"<period hours='{float(options['hours'])}'/>"))


def _assemble(
    inputs: Inputs, source: Source, classes: Mapping[str, Trips], options: Mapping[str, Any]
) -> Workspace:
    reading = inputs.reading(options)
    network = create("network", lib.wd_network_read, inputs.path(source, "network"), reading)
    demands, matrices = {}, {}
    for name, trips in classes.items():
        table = trips_as_source(trips)
        if table is None:
            demands[name], matrices[name] = _demand_of_zones(trips), trips
        else:
            demands[name] = create(
                "demand", lib.wd_demand_read, inputs.path(table, "trips"), network, reading
            )
    scenario = create("scenario", lib.wd_scenario_create, b"model", hand_over(network))
    for name, demand in demands.items():
        call(lib.wd_scenario_add_class, scenario, encode(name), hand_over(demand))
    if matrices:
        _apply_options_to_matrices(scenario, options)
    workspace = Workspace(scenario)
    for name, matrix in matrices.items():
        workspace.set_trips(name, matrix)
    return workspace


def open_workspace(source: Source, demand: Trips | None, options: Mapping[str, Any]) -> Workspace:
    """Return a workspace for the arguments of `Model`."""
    settings, reading = split_options(options)
    if demand is not None:
        with staged_inputs() as inputs:
            classes = (
                demand
                if isinstance(demand, Mapping) and not hasattr(demand, "toarray")
                else {SOLE_CLASS: demand}
            )
            workspace = _assemble(inputs, source, classes, reading)
    elif isinstance(source, pd.DataFrame):
        raise TypeError("a table of links needs its demand")
    else:
        apply_settings(
            own(lib.wd_settings_create(), lib.wd_settings_destroy), reading
        )  # refuses any
        workspace = Workspace(create("scenario", lib.wd_scenario_read, encode_path(source)))
        if lib.wd_scenario_variant_count(workspace.scenario):
            raise InputError(
                f"{source} has a sweep or named periods, and a model is of one scenario; "
                "use wardrop.run or wardrop.variants"
            )
    apply_settings(workspace.settings, settings)
    return workspace
