"""A model that is changed and solved many times, and `assign`, which solves one once."""

import os
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from xml.sax.saxutils import quoteattr

import numpy as np
import pandas as pd

from ._arrays import Floats, as_floats, pointer_to, read_array
from ._errors import InputError
from ._ids import find_labels
from ._inputs import Inputs, Source, staged_inputs
from ._library import (
    Pointer,
    StrPath,
    call,
    create,
    encode,
    encode_path,
    ffi,
    lib,
)
from ._progress import Progress, watching
from ._result import Result, warn_unless_converged
from ._scenario import Trips, open_workspace, trips_as_source
from ._settings import apply_settings, choose, read_settings
from ._workspace import Solution, Workspace

# In the order of wd_link_property, and then the one value that is none.
_LINK_VALUES = ["time", "capacity", "length", "toll", "preload", "closed"]


class Checkpoint:
    """A copy of a model's inputs, settings and routes, from `Model.save`."""

    def __init__(self, pointer: Pointer, crs: object) -> None:
        self._pointer = pointer
        self._crs = crs


class Model:
    """A network with its trips and settings. Each solve starts from the routes of the last.

    Threads may share a model, and then take turns. To solve in parallel, give each a `copy`.
    """

    def __init__(self, source: Source, demand: Trips | None = None, **options: Any) -> None:
        """Read a scenario file or, with `demand`, a network.

        Args:
            source: A scenario file; or a network in any format, or as a table of links.
            demand: Trips as `set_trips` takes them, or a dict of them by the name of their class.
            **options: Settings and options for reading, named as on the command line but with
                underscores: `gap=1e-10`, `last_zone=24`, `columns={"capacity": "LANES * 900"}`.
        """
        has_geometry = isinstance(source, pd.DataFrame) and getattr(
            source, "active_geometry_name", None
        )
        self._begin(
            open_workspace(source, demand, options),
            getattr(source, "crs", None) if has_geometry else None,
        )

    def _begin(self, workspace: Workspace, crs: object) -> None:
        self._workspace = workspace
        self._spare: Workspace | None = None
        self._crs = crs
        self._lock = threading.RLock()
        self._is_running = False

    @classmethod
    def _of(cls, workspace: Workspace, crs: object = None) -> "Model":
        model = cls.__new__(cls)
        model._begin(workspace, crs)
        return model

    def _to_read(self) -> Workspace:
        """Return the workspace. Hold the lock."""
        if self._is_running:
            raise RuntimeError("a model cannot be used from within its own solve")
        return self._workspace

    def _to_change(self) -> Workspace:
        """Return the workspace, moving to a copy if a result reads it. Hold the lock."""
        current = self._to_read()
        if current.is_lent():
            spare = self._spare if self._spare and not self._spare.is_lent() else Workspace()
            spare.copy_from(current)
            self._workspace, self._spare = spare, current
        return self._workspace

    @contextmanager
    def _undone_on_failure(self) -> Iterator[Workspace]:
        """Give the workspace for changes that are made together or not at all."""
        with self._lock:
            workspace = self._to_change()
            before = workspace.save()
            try:
                yield workspace
            except BaseException:
                workspace.restore(before)
                raise

    @property
    def classes(self) -> list[str]:
        """The names of the classes of traffic."""
        with self._lock:
            return list(self._to_read().names.classes)

    @property
    def zones(self) -> "pd.Index[Any]":
        """The zones, in the order of every matrix's rows and columns. Numbered ones ascend."""
        with self._lock:
            return self._to_read().names.zones.index.copy()

    @property
    def settings(self) -> dict[str, Any]:
        """A copy of the settings. None is a default that depends on the network or the method."""
        with self._lock:
            return read_settings(self._to_read().settings)

    def configure(self, **settings: Any) -> None:
        """Change settings, such as `gap` or `threads`, for all later solves."""
        with self._lock:
            apply_settings(self._to_change().settings, settings)

    def get_trips(self, class_name: str | None = None) -> Floats:
        """Return a class's trips as a matrix. The only class need not be named."""
        with self._lock:
            return self._to_read().read_matrix(lib.wd_workspace_get_trips, class_name)

    def set_trips(self, class_name: str | None, trips: Trips, **options: Any) -> None:
        """Replace the trips of a class, in vehicles over the period.

        Args:
            class_name: One of `classes`, or None for the only one.
            trips: A NumPy or SciPy sparse matrix in the order of `zones`, a DataFrame with zones as
                its index and columns, a table of origin, destination and trips, or a file.
            **options: How to read a table or a file, such as `matrix="am"`.
        """
        source = trips_as_source(trips)
        if source is None:
            if options:
                raise TypeError(
                    f"{', '.join(options)} is for a table or a file, and not for a matrix"
                )
            with self._lock:
                self._to_change().set_trips(class_name, trips)
            return
        with self._lock:
            names = self._to_read().names
            name = names.classes[names.class_index(class_name)]
            self.edit("class", name=name, demand=source, **options)

    def get_links(self, class_name: str | None = None) -> pd.DataFrame:
        """Return the values that `set_links` takes, by link id: the links' own, or a class's."""
        with self._lock:
            workspace = self._to_read()
            index = workspace.names.class_or_all(class_name)
            names = _LINK_VALUES if class_name is None else ["toll", "closed"]
            columns = {name: _get_link_values(workspace, name, index) for name in names}
            return pd.DataFrame(columns, index=workspace.link_ids())

    def set_links(self, class_name: str | None = None, **values: Any) -> None:
        """Change `time` at free flow, `capacity` per hour, `length`, `toll`, `preload` or `closed`.

        Each is an array in the links' order, one value for all, or else a dict by link id or a
        Series with a named index of ids, which leave the other links alone. A class has its own
        `closed` and `toll`, where NaN is the link's toll. If any value is refused, nothing changes.
        """
        with self._undone_on_failure() as workspace:
            index = workspace.names.class_or_all(class_name)
            for name, given in values.items():
                choose(
                    "link value", name, _LINK_VALUES if class_name is None else ["toll", "closed"]
                )
                _set_link_values(workspace, name, index, given)

    def edit(self, element: str, /, **attributes: Any) -> None:
        """Apply elements of a scenario file. If one is refused, nothing changes.

        Give them as XML, or give one by its name and attributes: `edit("close", link=7)`. An
        attribute has `_` for `-`, and may end in one, as `from_` and `class_` must. A DataFrame may
        stand for a file.
        """
        with staged_inputs() as inputs, self._undone_on_failure() as workspace:
            text = encode(element)
            if b"<" not in text:
                text = _element_text(inputs, element, attributes)
            elif attributes:
                raise TypeError("give either XML, or an element's name and its attributes")
            workspace.forget_names()
            call(lib.wd_scenario_edit, workspace.scenario, text)

    def solve(
        self,
        *,
        progress: Progress = None,
        warm_start: StrPath | bool = True,
        **settings: Any,
    ) -> Result:
        """Find the equilibrium. One that stops short of its gap gives a `ConvergenceWarning`.

        Args:
            progress: True shows a bar. A function is called with a dict after each iteration, and
                an exception in it ends the solve.
            warm_start: True starts from the last solve's routes, False from none, and the folder of
                a result from its routes.
            **settings: For this solve only, such as `gap=1e-4`.
        """
        with self._lock:
            if not settings:
                return self._solve(progress, warm_start)
            current = self._to_change().settings
            lasting = ffi.new("wd_settings *", current[0])
            try:
                apply_settings(current, settings)
                result = self._solve(progress, warm_start)
            finally:
                # By now the result has borrowed the workspace, which keeps this solve's settings.
                self._to_change().settings[0] = lasting[0]
            return result

    def _solve(self, progress: Progress, warm_start: StrPath | bool) -> Result:
        workspace = self._to_change()
        try:
            self._is_running = True
            if progress is None and warm_start is True:
                call(lib.wd_workspace_solve, workspace.pointer)
            else:
                _solve_with(workspace, progress, warm_start)
        finally:
            self._is_running = False
        warn_unless_converged(lib.wd_workspace_summary(workspace.pointer))
        return Result(Solution(workspace, self._lock), self._crs)

    def save(self) -> Checkpoint:
        """Return a checkpoint, which any model may restore any number of times."""
        with self._lock:
            return Checkpoint(self._to_read().save(), self._crs)

    def restore(self, checkpoint: Checkpoint) -> None:
        """Go back to a checkpoint, and continue to the bit as the saved model would have."""
        if not isinstance(checkpoint, Checkpoint):
            raise TypeError(f"expected a Checkpoint, not {type(checkpoint).__name__}")
        with self._lock:
            self._to_change().restore(checkpoint._pointer)
            self._crs = checkpoint._crs

    def copy(self) -> "Model":
        """Return an independent model with the same inputs, settings and routes."""
        workspace = Workspace()
        with self._lock:
            workspace.copy_from(self._to_read())
            return self._of(workspace, self._crs)

    __copy__ = copy

    def __deepcopy__(self, _memo: object) -> "Model":
        return self.copy()

    def __reduce__(self) -> str:
        raise TypeError("a Model cannot be pickled; make one in each process, or use threads")

    def __repr__(self) -> str:
        with self._lock:
            names = self._workspace.names
        size = f"{names.link_count} links, {names.zones.shape[0]} zones"
        return f"<wardrop.Model: {size}, classes {names.classes}>"


def _solve_with(
    workspace: Workspace,
    progress: Progress,
    warm_start: StrPath | bool,
) -> None:
    start = ffi.NULL
    try:
        if not isinstance(warm_start, bool):
            start = create("warm_start", lib.wd_warm_start_read, encode_path(warm_start))
        with watching(progress, workspace.settings):
            if warm_start is not True:
                lib.wd_workspace_start_from(workspace.pointer, start)
            call(lib.wd_workspace_solve, workspace.pointer)
    except BaseException:
        if start:  # it is only lent, and the solve that gives it back may not have begun
            lib.wd_workspace_start_from(workspace.pointer, ffi.NULL)
        raise


def _get_link_values(workspace: Workspace, name: str, class_index: int) -> Any:
    pointer, shape = workspace.pointer, (workspace.names.link_count,)
    if name == "closed":
        return read_array(
            lib.wd_workspace_get_closed, pointer, class_index, shape=shape, dtype=np.bool_
        )
    if class_index != lib.WD_ALL_CLASSES:
        return read_array(lib.wd_workspace_get_class_tolls, pointer, class_index, shape=shape)
    return read_array(
        lib.wd_workspace_get_link_values, pointer, _LINK_VALUES.index(name), shape=shape
    )


def _set_link_values(workspace: Workspace, name: str, class_index: int, given: Any) -> None:
    count, what = workspace.names.link_count, f"the values of {name}"
    if isinstance(given, pd.Series) and given.index.name is None:
        # Such an index holds positions, as that of Result.links does, which could pass for ids.
        if not given.index.equals(pd.RangeIndex(count)):
            raise InputError(f"{what} are not of all links in order; index them by link_id")
        values = as_floats(given, (count,), what)
    elif isinstance(given, Mapping | pd.Series):
        by_id = pd.Series(given, dtype=None if len(given) else float)
        values = _get_link_values(workspace, name, class_index).astype(np.float64)
        values[find_labels(by_id.index, workspace.link_ids(), "link")] = as_floats(
            by_id, by_id.shape, what
        )
    else:
        values = as_floats(np.full(count, given) if np.ndim(given) == 0 else given, (count,), what)
    if name == "closed":
        if not np.isin(values, (0, 1)).all():
            raise InputError(f"{what} must be True or False")
        call(
            lib.wd_workspace_set_closed,
            workspace.pointer,
            class_index,
            pointer_to(values != 0),
            count,
        )
    elif class_index != lib.WD_ALL_CLASSES:
        call(
            lib.wd_workspace_set_class_tolls,
            workspace.pointer,
            class_index,
            pointer_to(values),
            count,
        )
    else:
        call(
            lib.wd_workspace_set_link_values,
            workspace.pointer,
            _LINK_VALUES.index(name),
            pointer_to(values),
            count,
        )


def _element_text(inputs: Inputs, element: str, attributes: Mapping[str, Any]) -> bytes:
    """Return the XML of an empty element."""
    text = f"<{element.replace('_', '-')}"
    for keyword, value in attributes.items():
        name = keyword.rstrip("_").replace("_", "-")
        for encoded in inputs.option_values(element if name == "file" else name, value):
            text += f" {name}={quoteattr(os.fsdecode(encoded))}"
    return encode(text + "/>")


def assign(network: Source, demand: Trips, *, progress: Progress = None, **options: Any) -> Result:
    """Find the equilibrium of trips on a network, as `wardrop assign` does.

    The arguments are those of `Model`, and `progress` that of `Model.solve`.
    """
    if demand is None:
        raise TypeError("assign needs a demand; for a scenario file, use Model(path).solve()")
    return Model(network, demand, **options).solve(progress=progress)
