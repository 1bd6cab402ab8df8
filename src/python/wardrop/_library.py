"""The rules for calling libwardrop: errors, warnings, Ctrl-C, progress, text and ownership.

cffi releases the GIL for every call. An exception cannot pass through C, so one that is raised in a
callback is kept, stops the run, and is raised again when the library has returned.
"""

import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any, TypeAlias

from ._binding import ffi as ffi
from ._binding import lib as lib
from ._errors import InputError, OutputError, SolverError, name_tables, warn

Pointer: TypeAlias = Any
"""A cffi pointer to one of the library's objects."""

StrPath: TypeAlias = str | os.PathLike[str]

ProgressFunction: TypeAlias = Callable[[dict[str, Any]], object]
"""Takes the fields of a wd_progress, a wd_residual or a wd_search_progress."""

_ERRORS: dict[int, type[Exception]] = {
    lib.WD_ERROR_INPUT: InputError,
    lib.WD_ERROR_MEMORY: MemoryError,
    lib.WD_ERROR_OUTPUT: OutputError,
    lib.WD_ERROR_SOLVER: SolverError,
}


class _Caller(threading.local):
    """What each thread has for its calls of the library."""

    def __init__(self) -> None:
        self.warnings: list[str] = []
        self.exception: BaseException | None = None
        self.progress: ProgressFunction | None = None
        self.reword: Callable[[str], str] = str
        self.flags = lib.py_this_caller()
        self.flags.takes_signals = threading.current_thread() is threading.main_thread()
        self.log_state = ffi.new_handle(self.warnings)
        self.log = own(lib.wd_log_create(lib.py_warn, self.log_state), lib.wd_log_destroy)


def own(pointer: Pointer, destroy: Callable[[Pointer], None], *borrowed: object) -> Pointer:
    """Return a pointer that destroys its object when collected, and keeps `borrowed` until then."""
    if not pointer:
        raise MemoryError

    def release(pointer: Pointer, _borrowed: object = borrowed) -> None:
        destroy(pointer)

    return ffi.gc(pointer, release)


def hand_over(pointer: Pointer) -> Pointer:
    """Give up an owned pointer, for a function that takes it over even if it fails."""
    ffi.gc(pointer, None)
    return pointer


def _keep_exception(_type: object, exception: BaseException, _traceback: object) -> None:
    _caller.flags.stopped = True
    _caller.exception = _caller.exception or exception


def _callback(function: Callable[..., None]) -> None:
    ffi.def_extern(name=function.__name__, onerror=_keep_exception)(function)


@_callback
def py_warn(state: Pointer, message: Pointer) -> None:
    """Keep a warning until the call returns, since a filter may make an exception of it."""
    ffi.from_handle(state).append(decode(message))


@_callback
def py_note_run(state: Pointer, report: Pointer) -> None:
    """Pass a wd_batch_report on to the function that the state is a handle of."""
    ffi.from_handle(state)(report)


@_callback
def py_check_signals() -> None:
    """Do nothing: the interpreter runs the pending signal handlers on its way in."""


@_callback
def py_report(type_name: Pointer, progress: Pointer) -> None:
    """Pass one report on to the thread's progress function."""
    function = _caller.progress
    if function:
        with reporting(None):  # the function may itself solve another model
            function(fields(ffi.cast(decode(type_name), progress)))


_caller = _Caller()


def _reworded(message: str) -> str:
    return _caller.reword(name_tables(message))


def _conclude(status: int) -> None:
    """Issue the warnings of the call that has just returned, and raise its exception."""
    exception, _caller.exception = _caller.exception, None
    _caller.flags.stopped = False
    messages = [] if exception else _caller.warnings.copy()  # those of a stopped run say only that
    _caller.warnings.clear()
    if status and not exception:
        exception = _ERRORS[status](_reworded(decode(lib.wd_log_error(_caller.log))))
    try:
        for message in messages:
            warn(_reworded(message))
    finally:
        if exception:
            try:
                raise exception
            finally:
                del exception  # a cycle through this frame would keep the callers' objects alive


def call(function: Callable[..., int], *arguments: object) -> None:
    """Call a function whose last parameter is the log, and which returns a status."""
    caller = _caller
    status = function(*arguments, caller.log)
    if status or caller.warnings or caller.exception:
        _conclude(status)


def create(
    kind: str, function: Callable[..., int], *arguments: object, borrows: object = None
) -> Pointer:
    """Call a function that ends in `wd_<kind> **, wd_log *`, and return its object, owned."""
    made = ffi.new(f"wd_{kind} **")
    try:
        status = function(*arguments, made, _caller.log)
    finally:
        pointer = own(made[0], getattr(lib, f"wd_{kind}_destroy"), borrows) if made[0] else ffi.NULL
    _conclude(status)
    return pointer


def call_for_text(function: Callable[..., int], *arguments: object) -> str | None:
    """Call a function that ends in `char **, wd_log *`, and return its text, or None for NULL."""
    made = ffi.new("char **")
    try:
        call(function, *arguments, made)
        return decode(made[0]) if made[0] else None
    finally:
        lib.free(made[0])


@contextmanager
def reporting(progress: ProgressFunction | None) -> Iterator[None]:
    """Send the progress of this thread's runs to a function, or nowhere."""
    earlier = _caller.progress
    try:
        _caller.progress, _caller.flags.wants_progress = progress, progress is not None
        yield
    finally:
        _caller.progress, _caller.flags.wants_progress = earlier, earlier is not None


@contextmanager
def rewording(reword: Callable[[str], str]) -> Iterator[None]:
    """Pass this thread's errors and warnings through a function."""
    earlier = _caller.reword
    try:
        _caller.reword = reword
        yield
    finally:
        _caller.reword = earlier


def encode(text: str) -> bytes:
    """Return text as C takes it. A NUL, which would cut it short, is refused."""
    if not isinstance(text, str):
        raise TypeError(f"expected text, not {type(text).__name__}")
    if "\0" in text:
        raise InputError(f"{text[:60]!r} has a NUL character")
    return text.encode(errors="surrogateescape")


def encode_path(path: StrPath) -> bytes:
    """Return a path as C takes it."""
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise InputError(f"the path {path!r} has a NUL character")
    return encoded


def decode(text: Pointer) -> str:
    """Return a copy of a C string."""
    return str(ffi.string(text), errors="replace")


def each(function: Callable[..., Pointer], *arguments: object) -> Iterator[Pointer]:
    """Yield what a function gives for each index, its last argument, until it gives NULL."""
    for index in count():
        item = function(*arguments, index)
        if not item:
            return
        yield item


def texts(function: Callable[..., Pointer], *arguments: object) -> list[str]:
    """Return the strings that `each` yields."""
    return [decode(text) for text in each(function, *arguments)]


def fields(struct: Pointer) -> dict[str, Any]:
    """Return a copy of the numbers and strings in a struct."""
    copy = {}
    for name, field in ffi.typeof(struct).item.fields:
        value = getattr(struct, name)
        if field.type.cname == "char *":
            copy[name] = decode(value) if value else None
        elif field.type.kind in ("primitive", "enum"):
            copy[name] = value
    return copy
