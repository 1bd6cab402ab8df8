"""Files with sweeps and periods: their variants as models, and `run`, which stores them."""

import json
import threading
from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from ._comparison import PrivateFolder, add_up_folders, load_json, rank_folders, ranking_table
from ._errors import InputError, warn
from ._library import (
    Pointer,
    StrPath,
    call,
    create,
    decode,
    encode_path,
    ffi,
    hand_over,
    lib,
    texts,
)
from ._model import Model
from ._progress import Progress, open_bar, watching
from ._result import warn_unless_converged
from ._settings import apply_settings, read_settings
from ._workspace import Workspace


class _Variants(Mapping[str, Model]):
    """A scenario file in memory. Each look-up makes a new model of one of its variants."""

    def __init__(self, path: StrPath, settings: Mapping[str, Any]) -> None:
        self.path = path
        self._pointer = create("variants", lib.wd_variants_read, encode_path(path))
        self._lock = threading.Lock()
        self._settings = settings
        first = create("scenario", lib.wd_variants_make, self._pointer, 0)
        self.name = decode(lib.wd_scenario_name(first))
        self.base: tuple[str, str] | None = None  # its name and its path
        if lib.wd_scenario_base_path(first):
            name, path = lib.wd_scenario_base_name(first), lib.wd_scenario_base_path(first)
            self.base = decode(name), ffi.string(path).decode(errors="surrogateescape")
        periods = texts(lib.wd_scenario_period_name, first)
        self.factors = {p: lib.wd_scenario_period_factor(first, i) for i, p in enumerate(periods)}
        names = texts(lib.wd_scenario_variant_name, first)
        self.sweeps = bool(names) and names != periods
        self._numbers = {name: number for number, name in enumerate(names or [self.name])}
        self._first_settings = read_settings(lib.wd_scenario_settings(first))
        apply_settings(lib.wd_scenario_settings(first), settings)  # refuses a mistake at once

    def make(self, name: str) -> Pointer:
        """Return a variant as an owned wd_scenario, with the settings applied."""
        number = self._numbers[name]
        with self._lock:
            scenario = create("scenario", lib.wd_variants_make, self._pointer, number)
        if self.sweeps:
            self._check_variant(scenario, name)
        apply_settings(lib.wd_scenario_settings(scenario), self._settings)
        return scenario

    def _check_variant(self, scenario: Pointer, name: str) -> None:
        """Refuse a variant that would not be what its name says."""
        own_name = lib.wd_scenario_variant_name(scenario, self._numbers[name])
        if lib.wd_scenario_variant_count(scenario) != len(self) or decode(own_name) != name:
            raise InputError(
                f"{self.path}: a sweep lists other links in one period than in another; choose "
                "them by columns that are the same all day"
            )
        for key, value in read_settings(lib.wd_scenario_settings(scenario)).items():
            if self._settings.get(key) is not None and value != self._first_settings[key]:
                raise InputError(f"{self.path}: this sweeps {key}; leave that setting out")

    def __getitem__(self, name: str) -> Model:
        return Model._of(Workspace(self.make(name)))

    def __contains__(self, name: object) -> bool:
        return name in self._numbers

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def __repr__(self) -> str:
        return f"<{len(self)} variants of {self.name}>"


def variants(scenario: StrPath, **settings: Any) -> Mapping[str, Model]:
    """Read a file with sweeps or periods, and give its models by name, such as "toll=2" or "AM".

    The files are read once, and each look-up makes a new `Model`. `settings` override the file's.
    """
    return _Variants(scenario, settings)


@dataclass(frozen=True, eq=False)
class Batch:
    """What `run` stored. A key is a folder's path within the directory, as "tolls/toll=2"."""

    directory: Path
    """Where the results are. If `run` was given none, it lasts as long as this object."""
    summaries: dict[str, dict[str, Any]] = field(repr=False)
    """The content of each summary.json: of any base, of each run, and of each daily total."""
    ranking: pd.DataFrame | None = field(repr=False)
    """The content of a sweep's ranking.csv."""
    _private: PrivateFolder | None = field(repr=False)

    def _repr_html_(self) -> str:
        table = self.ranking
        if table is None:
            columns = ["status", "relative_gap", "total_time"]
            table = pd.DataFrame.from_dict(self.summaries, orient="index", columns=columns)
        return table.to_html(max_rows=60, index=self.ranking is None)


@dataclass
class _Runner:
    """Takes files to their folders, in the order and from the routes that `wardrop run` does."""

    directory: Path
    flags: int
    redo: bool
    warm_start: StrPath | bool
    progress: Progress
    summaries: dict[str, dict[str, Any]] = field(default_factory=dict)
    workspace: Workspace | None = None
    start: tuple[Path | None, Pointer] = (None, None)  # the routes last read, and their folder

    def holds(self, key: StrPath, kind: int) -> bool:
        return bool(lib.wd_directory_holds(encode_path(self.directory / key)) & kind)

    def prepare(self, file: _Variants) -> None:
        folder = self.directory / file.name
        if self.holds(file.name, lib.WD_STORED_RESULT if file.sweeps else lib.WD_STORED_RANKING):
            kind = "single scenario" if file.sweeps else "sweep"
            raise InputError(
                f"{folder} holds the results of a {kind}; move that folder away, or give "
                f"{file.path} another name"
            )
        if file.sweeps:
            call(lib.wd_ranking_remove, encode_path(folder))

    def run_file(self, file: _Variants) -> None:
        """Store each run of a file, period by period, and then the daily totals."""
        periods = list(file.factors) or [""]
        names = list(file)
        runs = [(name, p) for i, p in enumerate(periods) for name in names[i :: len(periods)]]
        counts_runs = self.progress is True and len(runs) > 1
        with open_bar(iterable=runs, desc=file.name) if counts_runs else nullcontext(runs) as steps:
            for name, period in steps:
                try:
                    self.run_variant(file, name, period, None if counts_runs else self.progress)
                except InputError as error:
                    if not file.sweeps:
                        raise
                    warn(f"{file.name}/{name} has no result: {error}")
        for key in _result_keys(file) if file.factors else []:
            if all(f"{key}/{period}" in self.summaries for period in periods):
                daily = add_up_folders(self.directory / key, file.factors)
                path = encode_path(self.directory / key)
                self.summaries[key] = load_json(lib.wd_daily_write_directory, daily, path)

    def run_variant(self, file: _Variants, name: str, period: str, progress: Progress) -> None:
        key = f"{file.name}/{name}" if file.sweeps or period else file.name
        folder = self.directory / key
        scenario = file.make(name)
        lib.wd_scenario_settings(scenario).keep_state = True
        flags = self.flags | (lib.WD_FIND_COLD_ONLY if self.warm_start is False else 0)
        find = lib.wd_scenario_find_result
        summary = {} if self.redo else load_json(find, scenario, encode_path(folder), flags)
        if not summary:
            result = self.solve(scenario, file, period, progress)
            try:
                warn_unless_converged(lib.wd_result_summary(result))
                if period:
                    call(lib.wd_daily_remove, encode_path(folder.parent))
                call(lib.wd_result_write_directory, result, encode_path(folder), self.flags)
            finally:
                ffi.release(result)  # before its workspace changes
            summary = json.loads((folder / "summary.json").read_bytes())
        self.summaries[key] = summary

    def solve(self, scenario: Pointer, file: _Variants, period: str, progress: Progress) -> Pointer:
        """Return an owned wd_result. All runs share a workspace, and with it the graph."""
        if self.workspace is None:
            self.workspace = Workspace(scenario)
        else:
            lib.wd_workspace_start_from(self.workspace.pointer, ffi.NULL)
            call(lib.wd_workspace_set_scenario, self.workspace.pointer, hand_over(scenario))
            lib.py_set_callbacks(self.workspace.settings)
        workspace = self.workspace
        keeps_routes = workspace.settings.method == lib.WD_METHOD_BLOCK_PAIRWISE
        folder = self.start_folder(file.base[0] if file.base and keeps_routes else None, period)
        if folder and folder != self.start[0]:
            self.start = folder, create("warm_start", lib.wd_warm_start_read, encode_path(folder))
        lib.wd_workspace_start_from(workspace.pointer, self.start[1] if folder else ffi.NULL)
        with watching(progress, workspace.settings):
            call(lib.wd_workspace_solve, workspace.pointer)
        return create("result", lib.wd_workspace_result, workspace.pointer, borrows=workspace)

    def start_folder(self, base: str | None, period: str) -> Path | None:
        """Return the folder that the user named, or else the base's, or their like period's."""
        if not isinstance(self.warm_start, bool):
            folder = Path(self.warm_start).absolute()
        elif self.warm_start and base:
            folder = self.directory.absolute() / base
        else:
            return None
        if self.holds(folder / period, lib.WD_STORED_ROUTES):
            return folder / period
        is_usable = self.warm_start is not True or self.holds(folder, lib.WD_STORED_ROUTES)
        return folder if is_usable else None

    def rank(self, file: _Variants, base: _Variants | None) -> pd.DataFrame:
        def stored(key: str) -> bytes | None:
            return encode_path(self.directory / key) if key in self.summaries else None

        folders = {key.removeprefix(f"{file.name}/"): stored(key) for key in _result_keys(file)}
        # A day is not set against a base of a single period.
        against = stored(base.name) if base and bool(base.factors) == bool(file.factors) else None
        ranking = rank_folders(against, folders)
        path, flags = encode_path(self.directory / file.name), self.flags & lib.WD_WRITE_NO_REPORT
        call(lib.wd_ranking_write_directory, ranking, path, flags)
        return ranking_table(ranking)


def _result_keys(file: _Variants) -> list[str]:
    """Return the key of each variant's result, which with periods is its daily total."""
    if not file.sweeps:
        return [file.name]
    return list(dict.fromkeys(f"{file.name}/{name.partition('/')[0]}" for name in file))


def run(
    scenario: StrPath,
    directory: StrPath | None = None,
    *,
    report: bool = True,
    geopackage: bool = False,
    redo: bool = False,
    warm_start: StrPath | bool = True,
    progress: Progress = None,
    **settings: Any,
) -> Batch:
    """Solve and store a scenario file as `wardrop run` does, with any ranking or daily total.

    A sweep's base is solved first. A variant that is refused, such as a closure that leaves trips
    without a route, gives a warning and has no result.

    Args:
        scenario: The file, with or without sweeps and periods.
        directory: Gets a folder with the scenario's name. What it holds is not solved again if that
            is up to date, so the same call resumes after Ctrl-C. None uses a temporary one.
        report: Whether each run gets its report.html. Those in a temporary folder do not.
        geopackage: Whether each gets links.gpkg.
        redo: Solve even what is up to date.
        warm_start: True starts from the base's stored routes, False from none, and the folder of a
            result from its routes.
        progress: As for `Model.solve`. The bar counts the runs, if there are several.
        **settings: Override the file's, such as `gap=1e-6`.
    """
    private = PrivateFolder() if directory is None else None
    folder = Path(private.path if private else directory or "")
    call(lib.wd_check_output_directory, encode_path(folder))
    flags = 0 if report and not private else lib.WD_WRITE_NO_REPORT
    flags |= lib.WD_WRITE_GEOPACKAGE if geopackage else 0
    runner = _Runner(folder, flags, redo, warm_start, progress)

    file = _Variants(scenario, settings)
    base = _Variants(file.base[1], settings) if file.sweeps and file.base else None
    if base and base.name == file.name:
        raise InputError(f"{scenario} and its base are both named {file.name!r}; rename one")
    runner.prepare(file)
    if base:
        runner.prepare(base)
        runner.run_file(base)
    runner.run_file(file)
    ranking = runner.rank(file, base) if file.sweeps else None
    return Batch(folder, runner.summaries, ranking, private)
