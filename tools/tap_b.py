"""Runs tap-b (github.com/spartalab/tap-b), a peer that solves by Algorithm B."""

import re
from pathlib import Path

from gap_plot import Curve
from measuring import Run, measure
from public_networks import Network


def solve(program: Path, network: Network, limits: dict[str, object], flows: Path) -> Run:
    """Times one run in the flow file's folder, and then rewrites its flows as TNTP."""
    folder = flows.parent
    factors = f"<TOLL FACTOR> {network.toll_factor}\n<DISTANCE FACTOR> {network.distance_factor}\n"
    (folder / "net.txt").write_bytes(factors.encode() + network.file("net").read_bytes())
    (folder / "trips.txt").write_bytes(network.file("trips").read_bytes())
    files = {"NETWORK FILE": "net.txt", "TRIPS FILE": "trips.txt", "FILE PATH": "./",
             "DATA PATH": "./", "FLOWS FILE": "tap-b.txt"}
    lines = (f"<{key}> {value}\n" for key, value in [*files.items(), *limits.items()])
    (folder / "parameters.txt").write_text("".join(lines), encoding="utf-8")
    run = measure([str(program.resolve()), "parameters.txt"], folder=folder)
    rows = re.findall(r"^\((\d+),(\d+)\) (\S+)", (folder / "tap-b.txt").read_text("utf-8"), re.M)
    text = "".join(f"{tail} {head} {abs(float(flow))}\n" for tail, head, flow in rows)
    flows.write_text(f"From To Volume\n{text}", encoding="utf-8")
    return run


def curve_of(run: Run) -> Curve:
    """By its own clock and its own measure of the gap."""
    rows = re.findall(r"Iteration \d+: gap (\S+), .*?time (\S+),", run.output)
    return [(float(seconds), float(gap)) for gap, seconds in rows]
