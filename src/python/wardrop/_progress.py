"""Progress bars, by tqdm, which draws them in terminals and in notebooks."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

from ._library import Pointer, ProgressFunction, lib, reporting

Progress: TypeAlias = ProgressFunction | bool | None
"""True for a bar, or a function that takes each report as a dict."""


def open_bar(**options: Any) -> Any:
    """Return a tqdm bar of the kind that suits where Python runs."""
    from tqdm.auto import tqdm  # here, as it is slow to import

    return tqdm(**options)


class _Bar:
    """Shows a solve by the share of the gap's digits that it has, and a search by its steps."""

    def __init__(self, target: float) -> None:
        self._target = max(target, 1e-16)
        self._residuals: dict[str, float] = {}
        self._bar: Any = None

    def __call__(self, report: dict[str, Any]) -> None:
        if "solves" in report:
            self._show(report["step"], None, f"best objective {report['objective']:.8g}")
            return
        if "relative_gap" in report:
            self._residuals["gap"] = report["relative_gap"]
        else:
            self._residuals[report["name"]] = report["value"]
        worst = max(self._residuals.values())
        share = float(worst <= self._target)
        if self._target < worst < 1:
            share = math.log(worst) / math.log(self._target)
        text = ", ".join(f"{name} {value:.1e}" for name, value in self._residuals.items())
        self._show(math.floor(100 * share), 100, text)

    def _show(self, position: int, total: int | None, text: str) -> None:
        if self._bar is None:
            layout = "{percentage:3.0f}%|{bar}|" if total else "step {n}"
            self._bar = open_bar(
                total=total, miniters=0, bar_format=layout + " [{elapsed}{postfix}]"
            )
        self._bar.set_postfix_str(text, refresh=False)
        # It goes back when an update of the demand widens the gap.
        self._bar.update(position - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


@contextmanager
def watching(progress: Progress, settings: Pointer, gap: float | None = None) -> Iterator[None]:
    """Report this thread's runs, which have these settings, as a `progress` argument asks.

    A bar is full at `gap`, or else at that of the settings.
    """
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise TypeError(f"progress must be True, False or a function, not {progress!r}")
    gap = settings.gap if gap is None else gap
    if math.isnan(gap):
        gap = 1e-8 if settings.method == lib.WD_METHOD_BLOCK_PAIRWISE else 1e-4
    bar = _Bar(gap)
    try:
        with reporting(progress if callable(progress) else bar if progress else None):
            yield
    finally:
        bar.close()
