"""The public networks that the benchmarks use, and their targets."""

from pathlib import Path
from typing import NamedTuple

from measuring import DATA


class Network(NamedTuple):
    name: str
    stem: str
    targets: dict[str, float]  # by method: in R, on two threads and the hierarchy oracle
    toll_factor: str = "0"
    distance_factor: str = "0"

    def file(self, kind: str) -> Path:
        return DATA / "tntp" / self.name / f"{self.stem}_{kind}.tntp"

    def files(self) -> list[str]:
        return [str(self.file("net")), str(self.file("trips"))]

    def factor_options(self) -> list[str]:
        return ["--toll-factor", self.toll_factor, "--distance-factor", self.distance_factor]


NETWORKS = {network.name: network for network in [
    Network("Winnipeg", "Winnipeg", {"block-pairwise": 4}),
    Network("Chicago-Sketch", "ChicagoSketch", {"block-pairwise": 1.2, "biconjugate": 3},
            "0.02", "0.04"),
    Network("Terrassa-Asymmetric", "Terrassa-Asym", {}),
    Network("Hessen-Asymmetric", "Hessen-Asym", {}),
    Network("Berlin-Center", "berlin-center", {"block-pairwise": 0.25, "biconjugate": 1.5}),
    Network("Austin-SDB", "Austin_sdb", {"block-pairwise": 2.5}),
    Network("Philadelphia", "Philadelphia", {"block-pairwise": 3}, "0.055"),
]}
