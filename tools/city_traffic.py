"""The peak hour of an invented city: gravity-model trips, and a rough loading of them."""

import heapq
import math
import random
from typing import NamedTuple

from city_streets import City, Link, distance

Matrix = list[list[float]]  # trips, by the places of origin and destination in City.zones

TRUCK_PCE = 2
TRUCK_SHARE = 0.06
TRIPS_PER_ZONE = 1000
STREET_LOAD = 0.18  # at most this much straight-line travel per unit of capacity and length
BRIDGE_LOAD = 0.95
LOADING_EFFORT = 5_000_000  # links scanned


class Demand(NamedTuple):
    cars: Matrix
    trucks: Matrix

    def equivalents(self) -> Matrix:
        return [[cars + TRUCK_PCE * trucks for cars, trucks in zip(*rows)]
                for rows in zip(self.cars, self.trucks)]


def land_use(city: City, chance: random.Random, centre: float, edge: float) -> list[float]:
    """A weight for each zone, which goes from one value in the centre to another at the edge."""
    weights = []
    for zone in city.zones:
        node = city.nodes[zone]
        out = min(1, 2 * math.hypot(node.x / city.width - 0.5, node.y / city.width - 0.5))
        weights.append(centre * (edge / centre) ** out * chance.lognormvariate(0, 0.3))
    return weights


def gravity(lengths: Matrix, sources: list[float], sinks: list[float], reach: float) -> Matrix:
    """Shares of all trips. Each origin's part is fixed, and is divided by pull and distance."""
    shares = []
    total = sum(sources)
    for origin, row in enumerate(lengths):
        pulls = [sink * math.exp(-length / reach) for sink, length in zip(sinks, row)]
        pulls[origin] = 0
        factor = sources[origin] / total / sum(pulls)
        shares.append([pull * factor for pull in pulls])
    return shares


def scaled(shares: Matrix, total: float) -> Matrix:
    return [[round(share * total, 2) for share in row] for row in shares]


def invent_demand(city: City, chance: random.Random) -> Demand:
    """Cars go from homes to central jobs, and trucks between works on the outskirts."""
    places = [city.nodes[zone] for zone in city.zones]
    lengths = [[distance(a, b) for b in places] for a in places]
    reach = 1.5 * math.sqrt(city.width)
    cars = gravity(lengths, land_use(city, chance, 1, 1.3), land_use(city, chance, 3, 1), reach)
    works = land_use(city, chance, 1, 3)
    trucks = gravity(lengths, works, works, 2 * reach)
    mean_length = sum(a * b for rows in zip(cars, lengths) for a, b in zip(*rows))
    room = sum(link.capacity * link.length for link in city.links if link.kind != "connector")
    total = min(TRIPS_PER_ZONE * len(places), STREET_LOAD * room / mean_length)
    return Demand(scaled(cars, total), scaled(trucks, total * TRUCK_SHARE))


def river_crossings(city: City) -> list[Link]:
    return [link for link in city.links if city.crosses_river(link.tail, link.head)]


def size_bridges(city: City, trips: Matrix) -> None:
    """Gives the bridges just enough capacity for their part of the busier direction."""
    banks = [city.nodes[zone].north for zone in city.zones]
    leaving = [0.0, 0.0]
    for bank, row in zip(banks, trips):
        leaving[bank] += sum(count for other, count in zip(banks, row) if other != bank)
    # The ring road's two crossings lie far out, and take about as much as 1.5 more bridges.
    capacity = max(leaving) / (len(city.bridges) + 1.5) / BRIDGE_LOAD
    for ways in city.bridges:
        for link in ways:
            link.capacity = max(300, 100 * round(capacity / 100))


class Loader:
    """Puts trips on shortest paths. It knows nothing of turns, classes or tolls."""

    def __init__(self, city: City) -> None:
        self.city = city
        self.exits: list[list[tuple[int, int]]] = [[] for _ in city.nodes]
        for index, link in enumerate(city.links):
            self.exits[link.tail].append((index, link.head))

    def tree(self, origin: int, times: list[float]) -> list[int]:
        """The links of a shortest-path tree, nearest first."""
        best = [math.inf] * len(self.exits)
        best[origin] = 0
        queue = [(0.0, origin, -1)]
        tree = []
        while queue:
            time, node, arrival = heapq.heappop(queue)
            if time > best[node]:
                continue
            if node != origin:
                tree.append(arrival)
                if node >= self.city.zones[0]:  # zones come last, and carry no through traffic
                    continue
            for link, head in self.exits[node]:
                if time + times[link] < best[head]:
                    best[head] = time + times[link]
                    heapq.heappush(queue, (best[head], head, link))
        return tree

    def load(self, rows: dict[int, list[float]], times: list[float]) -> list[float]:
        flows = [0.0] * len(times)
        for origin, row in rows.items():
            arriving = [0.0] * self.city.zones[0] + row
            for index in reversed(self.tree(origin, times)):
                link = self.city.links[index]
                flows[index] += arriving[link.head]
                arriving[link.tail] += arriving[link.head]
        return flows


def rough_flows(city: City, trips: Matrix) -> list[float]:
    """Successive averages, in passenger cars. A large city gets one pass from some origins."""
    searches = max(16, LOADING_EFFORT // len(city.links))
    step = math.ceil(len(trips) / searches)
    rows = {zone: [step * count for count in row]
            for zone, row in zip(city.zones[::step], trips[::step])}
    loader = Loader(city)
    flows = [0.0] * len(city.links)
    for done in range(min(20, searches // len(rows))):
        times = [link.minutes * (1 + 0.15 * (flow / link.capacity) ** 4)
                 for link, flow in zip(city.links, flows)]
        flows = [old + (new - old) / (done + 1)
                 for old, new in zip(flows, loader.load(rows, times))]
    return flows
