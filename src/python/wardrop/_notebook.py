"""HTML for notebooks: a few figures, and below them the report with its map."""

import tempfile
from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path

from ._errors import WardropError

MAX_LINKS = 50_000
"""A notebook stores the report in its own file, at some 60 bytes a link."""

_NO_MATHS = "tex2jax_ignore mathjax_ignore"  # or Jupyter would typeset text between dollar signs


def figures_html(title: str, figures: Mapping[str, object]) -> str:
    """Return a table of named figures."""
    rows = "".join(
        f"<tr><th>{escape(name.replace('_', ' '))}</th>"
        f"<td>{escape(f'{value:.8g}' if isinstance(value, float) else str(value))}</td></tr>"
        for name, value in figures.items()
    )
    return f'<table class="{_NO_MATHS}"><caption>{escape(title)}</caption>{rows}</table>'


def report_html(write: Callable[[str], None], link_count: int) -> str:
    """Return a frame with the report that a function writes to a folder, if it writes one.

    The frame's sandbox keeps the report's script and style apart from the notebook's.
    """
    if link_count > MAX_LINKS:
        return "<p>The map is too large for a notebook. Use write(), and open report.html.</p>"
    with tempfile.TemporaryDirectory(prefix="wardrop-") as folder:
        try:
            write(folder)
        except WardropError as error:
            return f"<p>There is no map: {escape(str(error))}</p>"
        path = Path(folder, "report.html")
        if not path.exists():
            return ""
        page = path.read_text(encoding="utf-8")
    return (
        '<iframe title="Wardrop report" sandbox="allow-scripts allow-downloads" '
        f'style="width: 100%; height: 720px; border: 0" srcdoc="{escape(page)}"></iframe>'
    )
