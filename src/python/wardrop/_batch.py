"""Files with sweeps and periods: their variants as models, and `run`, which stores them."""

import json
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from ._comparison import PrivateFolder, ranking_table, text_array
from ._errors import ConvergenceWarning, InputError, warn
from ._library import Pointer, StrPath, create, decode, encode, encode_path, ffi, lib, own, texts
from ._model import Model
from ._progress import Progress, open_bar, watching
from ._result import describe_early_stop
from ._settings import apply_settings, make_settings, read_settings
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
        periods = texts(lib.wd_scenario_period_name, first)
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
    """The content of summary.json for any base, each run with a folder and each daily total."""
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
class _Reports:
    """What the library tells of each run, perhaps on its own threads. So warnings wait here."""

    bar: Any = None
    summaries: dict[str, dict[str, Any]] = field(default_factory=dict)
    refusals: list[str] = field(default_factory=list)
    early_stops: list[str] = field(default_factory=list)

    def __call__(self, report: Pointer) -> None:
        name = decode(report.name)
        if report.error:
            self.refusals.append(f"{name} has no result: {decode(report.error)}")
        if report.json:
            self.summaries[name] = json.loads(decode(report.json))
        if report.summary and (message := describe_early_stop(report.summary)):
            self.early_stops.append(f"{name}: {message}")
        if report.totals and not report.totals.converged:
            gap = report.totals.relative_gap
            self.early_stops.append(f"{name} has not converged: its relative gap is {gap:.3g}")
        if self.bar is not None and report.count > 1:
            if self.bar.total != report.count or self.bar.n == report.count:  # the next file
                self.bar.reset(report.count)
            self.bar.update()

    def warn(self) -> None:
        for message in self.refusals:
            warn(message)
        for message in self.early_stops:
            warn(message, ConvergenceWarning)


@contextmanager
def _watching_runs(
    progress: Progress, scenario: StrPath, settings: Mapping[str, Any]
) -> Iterator[_Reports]:
    """Show progress as `run` is asked to: a bar counts several runs, or follows the only one."""
    if progress is not True:
        with watching(progress, make_settings(settings)):
            yield _Reports()
        return
    file = _Variants(scenario, settings)
    if len(file) > 1:
        with open_bar(desc=file.name) as bar:
            yield _Reports(bar)
        return
    only = file.make(next(iter(file)))
    with watching(progress, lib.wd_scenario_settings(only)):
        yield _Reports()


def run(
    scenario: StrPath,
    directory: StrPath | None = None,
    *,
    report: bool = True,
    geopackage: bool = False,
    redo: bool = False,
    ranking_only: bool = False,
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
        ranking_only: Give the variants of a sweep no folders, and so no summaries.
        warm_start: True starts from the base's stored routes, False from none, and the folder of a
            result from its routes.
        progress: As for `Model.solve`. The bar counts the runs, if there are several. A function
            hears nothing of the variants that run side by side; `threads=1` leaves none.
        **settings: Override the file's, such as `gap=1e-6`.
    """
    private = PrivateFolder() if directory is None else None
    folder = Path(private.path if private else directory or "")
    chosen = {
        lib.WD_WRITE_NO_REPORT: not report or private,
        lib.WD_WRITE_GEOPACKAGE: geopackage,
        lib.WD_BATCH_REDO: redo,
        lib.WD_BATCH_COLD: warm_start is False,
        lib.WD_BATCH_RANKING_ONLY: ranking_only,
    }
    output = ffi.new("char[]", encode_path(folder))
    start = ffi.NULL if isinstance(warm_start, bool) else ffi.new("char[]", encode_path(warm_start))
    given = make_settings(settings)
    overrides = text_array([encode(k) for k, v in settings.items() if v is not None] + [None])
    batch = own(lib.wd_batch_settings_create(), lib.wd_batch_settings_destroy)
    batch.directory, batch.warm_start = output, start
    batch.flags = sum(flag for flag, is_set in chosen.items() if is_set)
    batch.settings, batch.overrides = given, overrides
    with _watching_runs(progress, scenario, settings) as reports:
        batch.report = lib.py_note_run
        batch.report_state = handle = ffi.new_handle(reports)
        ranking = create("ranking", lib.wd_batch_run, batch, encode_path(scenario))
        del handle  # which had to last until here
    reports.warn()
    return Batch(folder, reports.summaries, ranking_table(ranking) if ranking else None, private)
