"""Second opinions on an equilibrium: `verify`, and the linear programs of `baseline`."""

from typing import Any, Literal

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._arrays import Floats, as_floats, pointer_to, read_array
from ._errors import InputError
from ._ids import find_labels
from ._inputs import Source, is_path
from ._library import StrPath, call, create, encode_path, lib, own, texts
from ._model import Model
from ._progress import Progress, watching
from ._result import Result, warn_unless_converged
from ._scenario import Trips
from ._settings import choose, set_fields
from ._workspace import Workspace


def _flows_in_order(workspace: Workspace, flows: Any) -> Floats:
    shape = (workspace.names.link_count,)
    if is_path(flows):
        return read_array(lib.wd_flows_read, encode_path(flows), workspace.network, shape=shape)
    values = as_floats(flows, shape, "the flows")
    if isinstance(flows, pd.Series) and (
        flows.index.name or not flows.index.equals(pd.RangeIndex(len(flows)))
    ):
        return values[np.argsort(find_labels(flows.index, workspace.link_ids(), "link"))]
    return values


def verify(
    network: Source, demand: Trips, flows: StrPath | npt.ArrayLike, **options: Any
) -> Result:
    """Measure the gap and the conservation of any tool's link flows, as `wardrop verify` does.

    The verdict is `summary["status"]`: "converged", "not_converged" or "infeasible".

    Args:
        network: As for `Model`.
        demand: The trips of one class, as for `Model`.
        flows: A TNTP flow file, an array in the links' order, or a Series by link id. One with
            the default index, such as `result.links["flow"]`, counts as an array.
        **options: Settings, such as `gap` (1e-4) and `rounding`, and options for reading.
    """
    if demand is None:
        raise TypeError("verify needs a demand")
    model = Model(network, demand, **options)
    if len(model.classes) != 1:
        raise InputError("link flows can be verified for only one class; add up the trips")
    workspace = model._to_read()
    values = _flows_in_order(workspace, flows)
    inputs = workspace.network, lib.wd_scenario_demand(workspace.scenario, 0)
    arguments = *inputs, pointer_to(values), values.size, workspace.settings
    return Result(create("result", lib.wd_verify, *arguments, borrows=workspace), model._crs)


def baseline(
    source: Model | Source,
    demand: Trips | None = None,
    *,
    export: StrPath | None = None,
    export_model: Literal["beckmann", "subproblem", "capacities"] = "beckmann",
    progress: Progress = None,
    **options: Any,
) -> Result:
    """Solve linear programs beside the equilibrium, as `wardrop baseline` does.

    The result has the Beckmann program's flows, the table "baseline", and each part in `summary`.

    Args:
        source: A `Model`, which stays as it is, or with `demand` the arguments for one.
        demand: As for `Model`.
        export: A file for a node-arc model: free MPS if it ends in .mps, and else CPLEX LP.
        export_model: Which model that is.
        progress: As for `Model.solve`, but of the Beckmann program's bounds.
        **options: `tolerance` (1e-4), `subproblem` and `capacities` (both True), and those of
            `Model`.
    """
    models = own(lib.wd_baseline_settings_create(), lib.wd_baseline_settings_destroy)
    options = set_fields(models, options, ("tolerance", "subproblem", "capacities"))
    models.exported = choose("model", export_model, texts(lib.wd_model_name))
    models.exports = export is not None
    if export is not None:
        call(lib.wd_check_output_file, encode_path(export))
    if not isinstance(source, Model):
        model = Model(source, demand, **options)
    elif demand is None:
        model = source.copy()
        model.configure(**options)
    else:
        raise TypeError("a Model has its own demand")
    workspace = model._to_read()
    with watching(progress, workspace.settings, gap=models.tolerance):
        function = lib.wd_scenario_baseline
        pointer = create("result", function, workspace.scenario, models, borrows=workspace)
    if export is not None:
        call(lib.wd_result_write_model, pointer, encode_path(export))
    warn_unless_converged(lib.wd_result_summary(pointer))
    return Result(pointer, model._crs)
