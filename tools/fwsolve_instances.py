"""Random instances for benchmark-fwsolve. Each function returns the lines of a file."""

import itertools
import math
from collections.abc import Iterable, Iterator
from random import Random


def layered_network(random: Random, side: int = 12, layers: int = 12) -> Iterator[str]:
    """Square grids with wide arcs, each joined to the next by a random matching of narrow ones."""
    area = side * side
    arcs = []
    for layer in range(layers):
        first = layer * area + 1
        for y, x in itertools.product(range(side), repeat=2):
            for to_y, to_x in ((y - 1, x), (y + 1, x), (y, x - 1), (y, x + 1)):
                if 0 <= to_y < side and 0 <= to_x < side:
                    arcs.append((first + y * side + x, first + to_y * side + to_x, 100 * area))
        if layer + 1 < layers:
            for tail, head in enumerate(random.sample(range(area), area)):
                arcs.append((first + tail, first + area + head, random.randint(1, 100)))
    yield from (f"p max {layers * area} {len(arcs)}", "n 1 s", f"n {layers * area} t")
    yield from (f"a {tail} {head} {capacity}" for tail, head, capacity in arcs)


def noisy_image(random: Random, side: int = 256) -> Iterator[str]:
    """Bright discs on a dark ground, under noise about as strong as their difference."""
    discs = [
        (random.uniform(0, side), random.uniform(0, side), random.uniform(side / 20, side / 6))
        for _ in range(8)
    ]
    yield from ("P2", f"{side} {side}", "255")
    for y, x in itertools.product(range(side), repeat=2):
        inside = any(math.hypot(x - a, y - b) < radius for a, b, radius in discs)
        yield str(min(255, max(0, round(random.gauss(156 if inside else 100, 50)))))


def labelled_samples(
    random: Random, width: int, samples: Iterable[dict[int, float]]
) -> Iterator[str]:
    """Scales samples to length 1, and labels them by a hyperplane, with noise."""
    normal = [random.gauss(0, 1) for _ in range(width)]
    for sample in samples:
        length = math.hypot(*sample.values())
        score = sum(normal[j] * value for j, value in sample.items()) / length
        pairs = " ".join(f"{j + 1}:{sample[j] / length:.4f}" for j in sorted(sample))
        yield f"{1 if score + random.gauss(0, 0.2) > 0 else -1} {pairs}"


def sparse_samples(random: Random, count: int = 20_000, width: int = 20_000) -> Iterator[str]:
    """Documents of about 40 different words. Words follow Zipf's law, and rare ones weigh more."""
    shares = list(itertools.accumulate(1 / rank for rank in range(1, width + 1)))
    documents = (random.choices(range(width), cum_weights=shares, k=50) for _ in range(count))
    samples = ({word: math.log(word + 2) for word in words} for words in documents)
    return labelled_samples(random, width, samples)


def dense_samples(random: Random, count: int = 10_000, width: int = 100) -> Iterator[str]:
    samples = ({j: random.gauss(0, 1) for j in range(width)} for _ in range(count))
    return labelled_samples(random, width, samples)


def regression(
    random: Random, count: int, width: int, support: int, correlation: float
) -> Iterator[str]:
    """Normal features, each correlated with its neighbour, and a noisy sum of a few of them."""
    truth = {
        j: random.choice((-1, 1)) * random.uniform(0.5, 2)
        for j in random.sample(range(width), support)
    }
    fresh = math.sqrt(1 - correlation**2)
    yield ",".join([*(f"x{j + 1}" for j in range(width)), "y"])
    for _ in range(count):
        row = [random.gauss(0, 1)]
        while len(row) < width:
            row.append(correlation * row[-1] + random.gauss(0, fresh))
        row.append(sum(weight * row[j] for j, weight in truth.items()) + random.gauss(0, 1))
        yield ",".join(f"{value:.4f}" for value in row)


def wide_regression(random: Random) -> Iterator[str]:
    return regression(random, count=500, width=5000, support=50, correlation=0)


def tall_regression(random: Random) -> Iterator[str]:
    return regression(random, count=5000, width=600, support=80, correlation=0.95)


def planted_clique(
    random: Random, order: int = 2000, density: float = 0.1, size: int = 12
) -> Iterator[str]:
    """A random graph with a clique, whose members have fewer other edges, so that their degree
    does not give them away."""
    members = set(random.sample(range(1, order + 1), size))
    thinned = (density * (order - 1) - (size - 1)) / (order - size)
    chances = (density, thinned, 1)  # of an edge, by how many of its ends are members
    edges = [
        (one, other)
        for one, other in itertools.combinations(range(1, order + 1), 2)
        if random.random() < chances[(one in members) + (other in members)]
    ]
    yield f"p edge {order} {len(edges)}"
    yield from (f"e {one} {other}" for one, other in edges)
