"""Writes the C source of the module wardrop._binding: generate_binding.py OUTPUT.c.

The declarations are those of the public headers themselves, so nothing is listed twice, and the
compiler checks every call and every struct.
"""

import re
import sys
from pathlib import Path

import cffi

HERE = Path(__file__).resolve().parent

# What cffi cannot take from the headers: macros, and the functions that Python defines.
FURTHER_DECLARATIONS = """
static const size_t WD_ALL_CLASSES;
static const int32_t WD_NO_LABEL;
static const int64_t WD_NO_INTEGER;
void free(void *memory);
extern "Python" void py_warn(void *state, const char *message);
extern "Python" void py_note_run(void *state, const wd_batch_report *report);
extern "Python+C" void py_check_signals(void);
extern "Python+C" void py_report(const char *type, const void *progress);
"""


def declarations(header: Path, seen: set[Path]) -> str:
    """Return a header's declarations, after those of the unseen headers that it includes."""
    if header in seen:
        return ""
    seen.add(header)
    text = re.sub(r"/\*.*?\*/", "", header.read_text(encoding="utf-8"), flags=re.DOTALL)
    included = [header.parent / name for name in re.findall(r'#include "(.+)"', text)]
    earlier = "".join(declarations(path, seen) for path in included if path.exists())
    return earlier + re.sub(r"^#.*|\bWD_API\b|^extern .*", "", text, flags=re.MULTILINE)


def main(output: str) -> None:
    """Write the source to a file."""
    ffi = cffi.FFI()
    for header in (HERE.parent / "include" / "wardrop.h", HERE / "callbacks.h"):
        ffi.cdef(declarations(header, set()))
    ffi.cdef(FURTHER_DECLARATIONS)
    ffi.set_source("wardrop._binding", '#include "python/callbacks.h"')
    ffi.emit_c_code(output)


if __name__ == "__main__":
    main(sys.argv[1])
