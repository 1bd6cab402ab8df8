"""Usage: fwsolve_peers.py PEER FILE SUMMARY. Solves one problem of benchmark-fwsolve by a Python
library, with the settings in fwsolve's summary.json. Prints the value and the CPU seconds, which
cover loading the file and solving, but not Python's start or the imports."""

import json
import sys
import time
from pathlib import Path
from typing import Any

Summary = dict[str, Any]


def minimum_cut(path: str, summary: Summary) -> tuple[float, float]:
    import igraph

    igraph.Graph()  # the first graph sets off more imports
    start = time.process_time()
    graph = igraph.Graph.Read_DIMACS(path, directed=True)
    value = graph.st_mincut(graph["source"], graph["target"], "capacity").value
    return value, time.process_time() - start


def clique(path: str, summary: Summary) -> tuple[float, float]:
    import igraph

    igraph.Graph()  # the first graph sets off more imports
    start = time.process_time()
    lines = [line.split() for line in Path(path).read_text().splitlines()]
    edges = [(int(words[1]) - 1, int(words[2]) - 1) for words in lines if words[:1] == ["e"]]
    value = igraph.Graph(edges=edges).clique_number()
    return value, time.process_time() - start


def segmentation(path: str, summary: Summary) -> tuple[float, float]:
    """Reads a P2 image without comments. A cut pays for the rewards that it forgoes, so the
    objective is the flow less all rewards."""
    import maxflow
    import numpy

    start = time.process_time()
    _, width, height, _, pixels = Path(path).read_text().split(maxsplit=4)
    greys = numpy.array(pixels.split(), dtype=float).reshape(int(height), int(width))
    rewards = greys - summary["threshold"]
    graph = maxflow.GraphFloat()
    nodes = graph.add_grid_nodes(rewards.shape)
    graph.add_grid_edges(nodes, summary["smoothness"], [[0, 0, 0], [0, 0, 1], [0, 1, 0]], True)
    graph.add_grid_tedges(nodes, rewards.clip(min=0), (-rewards).clip(min=0))
    value = graph.maxflow() - rewards.clip(min=0).sum()
    return value, time.process_time() - start


def lasso(path: str, summary: Summary) -> tuple[float, float]:
    """scikit-learn takes a penalty and not a radius. It is given the multiplier that fwsolve's
    answer implies, at no cost in time. The value is the Lagrangian's minimum there: a lower bound
    on the objective, which meets it only if that answer is optimal."""
    import numpy
    from sklearn.linear_model import Lasso

    start = time.process_time()
    table = numpy.loadtxt(path, delimiter=",", skiprows=1)
    features, targets = table[:, :-1], table[:, -1]
    seconds = time.process_time() - start

    fitted = features[:, numpy.array(summary["support"]) - 1] @ summary["coefficients"]
    multiplier = fitted @ (targets - fitted) / summary["radius"]
    if multiplier <= 0:
        sys.exit(f"{path}: the radius does not bind, so no penalty matches it")

    start = time.process_time()
    model = Lasso(multiplier / len(targets), fit_intercept=False, tol=1e-9, max_iter=100_000)
    weights = model.fit(features, targets).coef_
    seconds += time.process_time() - start

    residuals = targets - features @ weights
    excess = numpy.abs(weights).sum() - summary["radius"]
    return residuals @ residuals / 2 + multiplier * excess, seconds


def main() -> None:
    peers = {peer.__name__: peer for peer in (minimum_cut, clique, segmentation, lasso)}
    name, path, summary = sys.argv[1:]
    print(*peers[name](path, json.loads(Path(summary).read_text())))


if __name__ == "__main__":
    main()
