"""NumPy arrays on their way to and from C. Both ways copy, so no array depends on C's memory."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._errors import InputError
from ._library import Pointer, call, ffi

Floats: TypeAlias = npt.NDArray[np.float64]

_DOUBLE = np.dtype(np.float64)
_C_TYPES = {
    np.dtype(dtype): ffi.typeof(name + "[]")
    for dtype, name in [
        (np.float64, "double"),
        (np.bool_, "bool"),
        (np.int32, "int32_t"),
        (np.int64, "int64_t"),
        (np.uintc, "unsigned"),
    ]
}


def pointer_to(array: npt.NDArray[Any]) -> Pointer:
    """Return a pointer to a contiguous array, which it keeps alive."""
    return ffi.from_buffer(_C_TYPES[array.dtype], array)


def as_floats(values: Any, shape: tuple[int, ...], what: str) -> Floats:
    """Return real numbers of exactly this shape as a contiguous array, or refuse them."""
    if type(values) is np.ndarray:
        if values.dtype is _DOUBLE and values.shape == shape and values.flags.carray:
            return values
    else:
        if hasattr(values, "toarray"):  # SciPy's sparse arrays
            _check_shape(values.shape, shape, what)
            values = values.toarray()
        elif np.ma.is_masked(values):
            raise InputError(f"{what} have masked entries; fill them")
        elif isinstance(values, pd.Series) and values.dtype.kind in "fiub":
            values = values.to_numpy(dtype=np.float64, na_value=np.nan)
        values = np.asarray(values)
    if values.dtype.kind not in "fiub":
        raise TypeError(f"{what} must be real numbers, not {values.dtype}")
    _check_shape(values.shape, shape, what)
    array = np.ascontiguousarray(values, dtype=np.float64)
    return array if array.flags.aligned else array.copy()


def _check_shape(given: tuple[int, ...], needed: tuple[int, ...], what: str) -> None:
    if given != needed:
        raise InputError(f"{what} have the shape {given}, and need {needed}")


def read_array(
    function: Callable[..., int],
    *arguments: object,
    shape: tuple[int, ...],
    dtype: type = np.float64,
) -> npt.NDArray[Any]:
    """Return what a function writes that ends in an array, its count and the log."""
    array: npt.NDArray[Any] = np.empty(shape, dtype)
    call(function, *arguments, pointer_to(array), array.size)
    return array
