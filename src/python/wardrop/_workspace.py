"""A wd_workspace, and how a model shares it with the result of its last solve.

A result is read from the workspace that solved it, and only when it is asked. So a workspace must
not change while its `Solution` lives. A model that is changed meanwhile moves on to a copy.
It takes back the one before when that is free, so a loop alternates between two
workspaces, and both keep their graphs.
"""

import threading
import weakref
from functools import cached_property
from itertools import repeat
from typing import Any

import pandas as pd

from ._arrays import Floats, pointer_to, read_array
from ._errors import InputError
from ._ids import Zones, join_ids
from ._library import Pointer, call, create, ffi, hand_over, lib, own, texts
from ._settings import choose

SOLE_CLASS = "all"
"""The name of the class of trips that were given without one, as in `wardrop assign`."""

_UNNAMED_CARS = ("car", SOLE_CLASS)


class Names:
    """The ids in a workspace. They change only by an edit, so workspaces pass them on."""

    def __init__(self, workspace: "Workspace") -> None:
        self.classes = texts(lib.wd_scenario_class_name, workspace.scenario)
        self.link_count: int = lib.wd_network_link_count(workspace.network)
        ids = ffi.new("const char *[]", lib.wd_workspace_zone_count(workspace.pointer))
        call(lib.wd_workspace_get_zone_ids, workspace.pointer, ids, len(ids))
        self.zones = Zones(join_ids(ids))
        self.links: pd.Index[Any] | None = None

    def class_index(self, name: str | None) -> int:
        """Return a class's index. None stands for the only one, as "car" does for an unnamed."""
        if name in self.classes:
            return self.classes.index(name)
        if len(self.classes) == 1 and (name is None or (name, self.classes[0]) == _UNNAMED_CARS):
            return 0
        if name is None:
            raise InputError(f"name one of the classes: {', '.join(self.classes)}")
        return choose("class", name, self.classes)

    def class_or_all(self, name: str | None) -> int:
        """Return the index of a class, or WD_ALL_CLASSES for None."""
        return int(lib.WD_ALL_CLASSES) if name is None else self.class_index(name)


class Workspace:
    """Owns a wd_workspace. Whoever uses it holds the lock of its model."""

    def __init__(self, scenario: Pointer | None = None) -> None:
        """Take over an owned scenario, or begin empty, to be restored."""
        if scenario is None:
            network = own(lib.wd_network_create(), lib.wd_network_destroy)
            scenario = create("scenario", lib.wd_scenario_create, b"model", hand_over(network))
        self.pointer = create("workspace", lib.wd_workspace_create, hand_over(scenario))
        # These three keep their addresses for as long as the workspace lives.
        self.scenario = lib.wd_workspace_scenario(self.pointer)
        self.network = lib.wd_scenario_network(self.scenario)
        self.settings = lib.wd_scenario_settings(self.scenario)
        lib.py_set_callbacks(self.settings)
        self.solution: weakref.ref[Solution] | None = None

    @cached_property
    def names(self) -> Names:
        """Its classes, zones and links."""
        return Names(self)

    def forget_names(self) -> None:
        """Have the names read anew, after a change that may have added some."""
        vars(self).pop("names", None)

    def link_ids(self) -> "pd.Index[Any]":
        """Return the ids of the links, in their order."""
        names = self.names
        if names.links is None:
            ids = join_ids(
                map(lib.wd_network_link_id, repeat(self.network), range(names.link_count))
            )
            names.links = pd.Index(ids, name="link_id")
        return names.links.copy()

    def is_lent(self) -> bool:
        """Return whether anything still reads its last solve."""
        return self.solution is not None and self.solution() is not None

    def save(self) -> Pointer:
        """Return an owned wd_checkpoint."""
        return create("checkpoint", lib.wd_workspace_save, self.pointer)

    def restore(self, checkpoint: Pointer) -> None:
        """Continue from a wd_checkpoint."""
        self.forget_names()
        call(lib.wd_workspace_restore, self.pointer, checkpoint)

    def copy_from(self, original: "Workspace") -> None:
        """Continue from where another workspace is."""
        self.names = original.names
        call(lib.wd_workspace_copy_from, self.pointer, original.pointer)

    def set_trips(self, class_name: str | None, matrix: Any) -> None:
        """Replace a class's trips by a matrix."""
        names = self.names
        index, cells = names.class_index(class_name), names.zones.to_library(matrix)
        call(lib.wd_workspace_set_trips, self.pointer, index, pointer_to(cells), cells.size)

    def read_matrix(self, function: Any, class_name: str | None, *arguments: object) -> Floats:
        """Return the matrix that a function of the workspace gives for a class."""
        names = self.names
        index = names.class_index(class_name)
        return names.zones.from_library(
            read_array(function, self.pointer, index, *arguments, shape=names.zones.shape)
        )


class Solution:
    """A loan of a solved workspace. All that reads it or borrows from it keeps this alive."""

    __slots__ = ("__weakref__", "lock", "workspace")

    def __init__(self, workspace: Workspace, lock: "threading.RLock") -> None:
        self.workspace = workspace
        self.lock = lock
        workspace.solution = weakref.ref(self)
