"""The commands that work on files and solve nothing: check, init, convert and report."""

import os
from pathlib import Path
from typing import Any, Literal

import pandas as pd

from ._comparison import load_json, text_array
from ._errors import InputError
from ._inputs import Source, staged_inputs
from ._library import StrPath, call, call_for_text, create, decode, encode_path, ffi, lib, texts
from ._settings import choose


def _path_arguments(paths: tuple[StrPath, ...]) -> tuple[object, int]:
    return text_array([encode_path(path) for path in paths]), len(paths)


def check(file: StrPath, /, *others: StrPath, **options: Any) -> list[dict[str, Any]]:
    """Tell what files hold, what is assumed and what looks wrong, as `wardrop check --json` does.

    Each file has a dict with its `figures`, `assumptions` and `warnings`. One that is refused
    raises nothing, but has an `error`. `options` are for reading.
    """
    with staged_inputs() as inputs:
        arguments = *_path_arguments((file, *others)), inputs.reading(options)
        inspection = create("inspection", lib.wd_inspect, *arguments)
    return list(load_json(lib.wd_inspection_json, inspection)["files"])


def init(file: StrPath, /, *others: StrPath, output: StrPath | None = None, **options: Any) -> str:
    """Return a first scenario for a set of files, as `wardrop init` does. ??? marks what is open.

    With `output` it is also written to that file, which must be new. `options` are for reading.
    """
    for name, value in options.items():
        if isinstance(value, pd.DataFrame):
            raise TypeError(f"a scenario can only name files; write the table of {name} to one")
    text = ffi.new("char **")
    with staged_inputs() as inputs:
        arguments = *_path_arguments((file, *others)), inputs.reading(options)
        path = ffi.NULL if output is None else encode_path(output)
        try:
            call(lib.wd_init_scenario, *arguments, path, text, ffi.new("size_t *"))
            return decode(text[0])
        finally:
            lib.free(text[0])


def convert(
    source: Source,
    output: StrPath,
    *,
    demand: Source | None = None,
    to: Literal["tntp", "gmns", "xml", "gpkg"] | None = None,
    **options: Any,
) -> list[Path]:
    """Write a network or a demand in another format, as `wardrop convert` does, and list the files.

    Args:
        source: A file or a table, of links or of trips.
        output: A file, or a folder for GMNS.
        demand: The network's trips, as a file or a table.
        to: The format, whatever `output` ends in.
        **options: For reading.
    """
    target = ffi.new("wd_target *")
    if to is not None:
        target[0] = choose("format", to, texts(lib.wd_target_name))
    elif not lib.wd_target_for_output(encode_path(output), target):
        raise InputError(f"the ending of {output} tells no format; say which with to=")
    with staged_inputs() as inputs:
        trips = ffi.NULL if demand is None else inputs.path(demand, "trips")
        arguments = inputs.path(source, "source"), trips, inputs.reading(options), target[0]
        written = call_for_text(lib.wd_convert, *arguments, encode_path(output))
    return [Path(line) for line in (written or "").split("\n") if line]


def report(directory: StrPath, /, *others: StrPath) -> Path:
    """Write a result folder's report.html anew, as `wardrop report` does, and return its path.

    The convergence of the runs in any other folders goes on the same charts.
    """
    call(lib.wd_report_rebuild, *_path_arguments((directory, *others)))
    return Path(os.fsdecode(directory), "report.html")
