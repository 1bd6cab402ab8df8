# The module that generate_binding.py makes. The C compiler checks its types.
from typing import Any

ffi: Any
lib: Any
