"""Draws the relative gap against time, both on log scales, as SVG."""

import math
from collections.abc import Iterator
from xml.sax.saxutils import escape

Curve = list[tuple[float, float]]  # seconds and gap

WIDTH, HEIGHT = 760, 420
LEFT, RIGHT, TOP, BOTTOM = 70, 590, 40, 370
FIRST_DECADE, LAST_DECADE = -2, 1  # of seconds
GAP_DECADES = 12
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#999933",
           "#000000"]


def x_of(seconds: float) -> float:
    share = (math.log10(max(seconds, 1e-9)) - FIRST_DECADE) / (LAST_DECADE - FIRST_DECADE)
    return LEFT + (RIGHT - LEFT) * min(max(share, 0), 1)


def y_of(gap: float) -> float:
    return TOP + (BOTTOM - TOP) * min(max(-math.log10(max(gap, 1e-99)) / GAP_DECADES, 0), 1)


def text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def axes(title: str) -> Iterator[str]:
    yield text(LEFT, 22, title, "start")
    yield text((LEFT + RIGHT) / 2, BOTTOM + 40, "Seconds of solving")
    for decade in range(FIRST_DECADE, LAST_DECADE + 1):
        x = x_of(10.0 ** decade)
        yield f'<path d="M{x:.0f} {TOP}V{BOTTOM}" stroke="#ddd"/>'
        yield text(x, BOTTOM + 18, f"{10.0 ** decade:g}")
    for decade in range(0, GAP_DECADES + 1, 2):
        y = y_of(10.0 ** -decade)
        yield f'<path d="M{LEFT} {y:.0f}H{RIGHT}" stroke="#ddd"/>'
        yield text(LEFT - 8, y + 4, f"1e-{decade}" if decade else "1", "end")


def line(index: int, name: str, curve: Curve) -> Iterator[str]:
    """Of the best gap so far, with one point a pixel."""
    best = math.inf
    points = {}
    for seconds, gap in curve:
        best = min(best, gap)
        if seconds <= 10.0 ** LAST_DECADE:
            points[round(x_of(seconds))] = round(y_of(best))
    path = "L".join(f"{x} {y}" for x, y in points.items())
    pen = f'fill="none" stroke="{COLOURS[index % len(COLOURS)]}" stroke-width="2"'
    yield f'<path d="M{path}" {pen}/>'
    yield f'<path d="M{RIGHT + 16} {TOP + 22 * index + 6}h24" {pen}/>'
    yield text(RIGHT + 48, TOP + 22 * index + 10, name, "start")


def draw(title: str, curves: dict[str, Curve]) -> str:
    lines = [part for index, item in enumerate(curves.items()) for part in line(index, *item)]
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" '
        'font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>', *axes(title), *lines, "</svg>\n"])
