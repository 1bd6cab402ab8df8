"""Runs side by side: comparisons, rankings and daily totals.

The library makes these of result folders, so a result in memory is first written to a private one.
"""

import json
import os
import re
import shutil
import tempfile
import weakref
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import pandas as pd

from ._errors import InputError
from ._inputs import is_path
from ._library import (
    Pointer,
    StrPath,
    call,
    call_for_text,
    create,
    encode,
    encode_path,
    ffi,
    lib,
    rewording,
)
from ._notebook import figures_html, report_html
from ._result import Result
from ._tables import Tables

Run: TypeAlias = "Result | Daily | StrPath"
"""A result, in memory or as its folder."""


class PrivateFolder:
    """A temporary folder that lasts as long as this object."""

    def __init__(self) -> None:
        self.path = tempfile.mkdtemp(prefix="wardrop-")
        weakref.finalize(self, _remove_folder, self.path, os.getpid())

    def store(self, run: Run, name: str) -> bytes:
        """Return the folder of a run. One in memory is written here, under a name."""
        if not isinstance(run, Result | Daily):
            if not is_path(run):
                raise TypeError(f"expected a result or its folder, not {type(run).__name__}")
            return encode_path(run)
        path = os.path.join(self.path, name)
        if isinstance(run, Result):
            run.write(path, report=False)
        else:
            run.write(path)
        return encode_path(path)

    def hide(self, message: str) -> str:
        """Return a message in which the runs here have only their names."""
        return message.replace(self.path + os.sep, "")


def _remove_folder(path: str, owner: int) -> None:
    if os.getpid() == owner:  # and not a forked child
        shutil.rmtree(path, ignore_errors=True)


def text_array(texts: Sequence[bytes | None]) -> Pointer:
    """Return an array of C strings, which it keeps alive. None becomes NULL."""
    items = [ffi.NULL if text is None else ffi.new("char[]", text) for text in texts]
    return ffi.gc(ffi.new("const char *[]", items), lambda _array: items.clear())


def load_json(function: Callable[..., int], *arguments: object) -> dict[str, Any]:
    """Return the JSON object that a function gives as text, or an empty one for NULL."""
    return dict(json.loads(call_for_text(function, *arguments) or "{}"))


class Comparison:
    """What changes from one run to another, from `compare`."""

    def __init__(self, pointer: Pointer, folder: PrivateFolder) -> None:
        self._pointer = pointer
        self._folder = folder

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of comparison.json: both runs' totals, and the benefit."""
        return load_json(lib.wd_comparison_json, self._pointer)

    @cached_property
    def tables(self) -> Tables:
        """The table "link_changes", and any of changes by group, class and zone."""
        pointer = self._pointer
        return Tables(create("tables", lib.wd_comparison_tables, pointer, borrows=pointer))

    @cached_property
    def links(self) -> pd.DataFrame:
        """The content of link_changes.csv."""
        return self.tables["link_changes"]

    def write(self, directory: StrPath, *, report: bool = True) -> None:
        """Write the folder that `wardrop compare` would, whole or not at all."""
        flags = 0 if report else lib.WD_WRITE_NO_REPORT
        with rewording(self._folder.hide):
            call(lib.wd_comparison_write_directory, self._pointer, encode_path(directory), flags)

    def __reduce__(self) -> str:
        raise TypeError("a Comparison cannot be copied or pickled; take its tables, or write it")

    def __repr__(self) -> str:
        benefit = self.summary["user_benefit_hours"]
        return f"<wardrop.Comparison: a user benefit of {benefit} hours>"

    def _repr_html_(self) -> str:
        summary = self.summary
        figures = {
            "vehicle_hours_before": summary["before"]["vehicle_hours"],
            "vehicle_hours_after": summary["after"]["vehicle_hours"],
        }
        for name in ("user_benefit_hours", "net_benefit_hours", "noise_hours", "unmatched_trips"):
            figures[name] = summary[name]
        return figures_html("Comparison", figures) + report_html(self.write, len(self.links))


def compare(before: Run, after: Run) -> Comparison:
    """Find what changes between two runs, each a `Result`, a `Daily` or the folder of one."""
    folder = PrivateFolder()
    paths = folder.store(before, "before"), folder.store(after, "after")
    with rewording(folder.hide):
        return Comparison(create("comparison", lib.wd_compare, *paths, borrows=folder), folder)


def rank_folders(base: bytes | None, folders: Mapping[str, bytes | None]) -> Pointer:
    """Return the owned wd_ranking of named folders. None stands for a run without a result."""
    names = text_array([encode(name) for name in folders])
    paths = text_array(list(folders.values()))
    return create("ranking", lib.wd_rank, base or ffi.NULL, names, paths, len(folders))


def ranking_table(ranking: Pointer) -> pd.DataFrame:
    """Return the content of a wd_ranking's file."""
    table = Tables(create("tables", lib.wd_ranking_tables, ranking, borrows=ranking))["ranking"]
    return table.astype({"variant": str})


def rank(runs: Mapping[Any, Run], base: "Run | None" = None) -> pd.DataFrame:
    """Rank runs as a sweep's ranking.csv does, with the best first.

    Args:
        runs: Results, daily totals or their folders. The column "variant" has these keys.
        base: The run that changes and benefits are measured against.
    """
    folder = PrivateFolder()
    keys = list(runs.keys())
    paths = {str(i): folder.store(runs[key], f"run {i}") for i, key in enumerate(keys)}
    with rewording(folder.hide):
        ranking = rank_folders(None if base is None else folder.store(base, "base"), paths)
    table = ranking_table(ranking)
    return table.assign(variant=pd.Series([keys[int(i)] for i in table["variant"]]))


def add_up_folders(directory: StrPath, factors: Mapping[str, float]) -> Pointer:
    """Return the owned wd_daily of the periods whose folders are in a directory."""
    names = text_array([encode(name) for name in factors])
    values = [float(factor) for factor in factors.values()]
    return create(
        "daily", lib.wd_add_up_periods, encode_path(directory), names, values, len(values)
    )


class Daily:
    """The sum of several periods, from `add_periods`. `compare` and `rank` take it."""

    def __init__(self, pointer: Pointer, periods: Mapping[str, Result], summary: dict[str, Any]):
        self._pointer = pointer
        self._periods = dict(periods)
        self.summary = summary
        """The content of the daily summary.json."""

    @cached_property
    def tables(self) -> Tables:
        """The table "links", and any "groups"."""
        return Tables(create("tables", lib.wd_daily_tables, self._pointer, borrows=self._pointer))

    @cached_property
    def links(self) -> pd.DataFrame:
        """Each link's daily flow and mean time, and those of each period."""
        return self.tables["links"]

    def write(self, directory: StrPath) -> None:
        """Write the daily result, with each period's, but for its report, in a folder within."""
        call(lib.wd_daily_remove, encode_path(directory))
        for name, result in self._periods.items():
            result.write(os.path.join(directory, name), report=False)
        call(lib.wd_daily_write_directory, self._pointer, encode_path(directory), ffi.NULL)

    def __reduce__(self) -> str:
        raise TypeError("a Daily cannot be copied or pickled; take its tables, or write it")

    def __repr__(self) -> str:
        return f"<wardrop.Daily: {', '.join(self._periods)}>"


def add_periods(periods: Mapping[str, Result], factors: Mapping[str, float] | None = None) -> Daily:
    """Add up the results of a day's periods.

    Args:
        periods: Results by the period's name, of letters, digits, `_` and `-`.
        factors: How many times a period counts, where that is not once.
    """
    counted = dict.fromkeys(periods, 1.0) | dict(factors or {})
    folder = PrivateFolder()
    for name in counted:
        if name not in periods:
            raise InputError(f"there is a factor for {name!r}, but no such period")
        if not re.fullmatch(r"[\w-]+", name, re.ASCII):
            raise InputError(f"the period {name!r} needs a name of letters, digits, _ and -")
        if not isinstance(periods[name], Result):
            raise TypeError(f"the period {name} is a {type(periods[name]).__name__}, not a Result")
        folder.store(periods[name], name)
    with rewording(folder.hide):
        daily = add_up_folders(folder.path, counted)
        summary = load_json(lib.wd_daily_write_directory, daily, encode_path(folder.path))
    return Daily(daily, periods, summary)
