"""Keyword arguments as the fields of a wd_settings, which is the only list of them."""

import difflib
import math
import numbers
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from ._errors import InputError
from ._library import Pointer, ffi, lib, own, texts

_TYPES = {
    name: field.type
    for name, field in ffi.typeof("wd_settings").fields
    if field.type.kind in ("primitive", "enum")
}
_CHOICES = {
    name: texts(getattr(lib, f"{ctype.cname}_name"))
    for name, ctype in _TYPES.items()
    if ctype.kind == "enum"
}
_UNITS = {"memory_limit": 1e6}  # megabytes, as on the command line


def suggestion(name: object, known: Collection[str]) -> str:
    """Return the end of a message about an unknown name."""
    nearest = difflib.get_close_matches(str(name), known, n=1)
    return f"did you mean {nearest[0]!r}?" if nearest else f"choose from {', '.join(known)}"


def choose(what: str, name: object, known: list[str]) -> int:
    """Return the position of a name among the known ones, or refuse it."""
    if not isinstance(name, str) or name not in known:
        raise InputError(f"there is no {what} {name!r}; {suggestion(name, known)}")
    return known.index(name)


def _field_value(name: str, value: Any, types: Mapping[str, Any] = _TYPES) -> float:
    if name not in types:
        raise TypeError(f"there is no setting {name!r}; {suggestion(name, types)}")
    if name in _CHOICES:
        return choose(name, value, _CHOICES[name])
    is_flag = isinstance(value, bool | np.bool_)
    if types[name].cname == "double":
        if is_flag or not isinstance(value, numbers.Real):
            raise TypeError(f"{name} must be a number, not {value!r}")
        if not float(value) >= 0:
            raise InputError(f"{name} is {value}; it must be 0 or more")
        return float(value) * _UNITS.get(name, 1)
    if types[name].cname == "size_t":
        if is_flag or not isinstance(value, numbers.Integral):
            raise TypeError(f"{name} must be a whole number, not {value!r}")
        if not 0 <= int(value) < 2**63:
            raise InputError(f"{name} is {value}, which is out of range")
        return int(value)
    if not is_flag:
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def apply_settings(settings: Pointer, values: Mapping[str, Any]) -> None:
    """Set all of the values or, if one is refused, none. None leaves a setting as it is."""
    checked = {
        name: _field_value(name, value)
        for name, value in values.items()
        if value is not None or name not in _TYPES
    }
    for name, value in checked.items():
        setattr(settings, name, value)


def set_fields(
    struct: Pointer, options: Mapping[str, Any], names: Collection[str] | None = None
) -> dict[str, Any]:
    """Set the fields of another struct of settings, or those named. Return the other options."""
    fields = ffi.typeof(struct).item.fields
    types = {name: field.type for name, field in fields if names is None or name in names}
    for name, value in options.items():
        if name in types and value is not None:
            setattr(struct, name, _field_value(name, value, types))
    return {name: value for name, value in options.items() if name not in types}


def make_settings(values: Mapping[str, Any]) -> Pointer:
    """Return an owned wd_settings with these values, and the callbacks for Ctrl-C and progress."""
    settings = own(lib.wd_settings_create(), lib.wd_settings_destroy)
    lib.py_set_callbacks(settings)
    apply_settings(settings, values)
    return settings


def read_settings(settings: Pointer) -> dict[str, Any]:
    """Return the values as `apply_settings` takes them, with None for those left open."""
    values = {}
    for name in _TYPES:
        value = getattr(settings, name)
        if name in _CHOICES:
            value = _CHOICES[name][value]
        elif isinstance(value, float):
            value = None if math.isnan(value) else value / _UNITS.get(name, 1)
        values[name] = value
    return values


def split_options(options: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the settings among keyword arguments, and the rest, which are for reading."""
    for name in options.keys() - _TYPES.keys():
        if difflib.get_close_matches(name, _TYPES, cutoff=0.85):
            raise TypeError(f"there is no setting {name!r}; {suggestion(name, _TYPES)}")
    settings = {name: value for name, value in options.items() if name in _TYPES}
    return settings, {name: value for name, value in options.items() if name not in _TYPES}
