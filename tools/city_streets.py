"""The roads of an invented city: a street grid, a river with bridges, a ring road and zones."""

import math
import random
from dataclasses import dataclass
from typing import NamedTuple

Cell = tuple[int, int]  # column and row of the street grid

BLOCKS_PER_ARTERIAL = 4
LINKS_PER_CELL = 3.7
MISSING_STREETS = 0.25  # the share of those that no junction depends on


class Road(NamedTuple):
    speed: float  # km/h
    lanes: int
    lane_capacity: int  # passenger cars per hour


ROADS = {
    "local": Road(30, 1, 500),
    "arterial": Road(50, 2, 700),
    "ring": Road(80, 2, 1500),
    "ramp": Road(40, 1, 1400),
    "bridge": Road(50, 2, 1200),
    "connector": Road(25, 1, 9000),
}


class Node(NamedTuple):
    name: str
    x: float  # km
    y: float
    north: bool  # of the river


@dataclass
class Link:
    name: str
    tail: int
    head: int
    kind: str
    length: float  # km
    capacity: int

    @property
    def lanes(self) -> int:
        return max(1, round(self.capacity / ROADS[self.kind].lane_capacity))

    @property
    def minutes(self) -> float:
        return 60 * self.length / ROADS[self.kind].speed


def distance(a: Node, b: Node) -> float:
    return math.hypot(a.x - b.x, a.y - b.y)


def is_arterial(line: int) -> bool:
    return line % BLOCKS_PER_ARTERIAL == BLOCKS_PER_ARTERIAL // 2


def find_root(parents: list[int], node: int) -> int:
    while parents[node] != node:
        parents[node] = parents[parents[node]]
        node = parents[node]
    return node


class City:
    """Nodes are numbered with the grid first, row by row. Every road runs both ways."""

    def __init__(self, links: int, zones: int, chance: random.Random) -> None:
        self.chance = chance
        self.side = max(12, round(math.sqrt(links / LINKS_PER_CELL)))
        self.block = 0.5 * math.sqrt(20 / self.side)  # km; a larger city is also mapped finer
        self.width = self.side * self.block
        self.phase = chance.uniform(0, math.tau)
        self.nodes: list[Node] = []
        self.links: list[Link] = []
        self.zones: list[int] = []
        self.bridges: list[tuple[Link, Link]] = []  # west to east, each northbound first
        self.add_junctions()
        self.add_streets()
        self.add_bridges()
        self.add_ring()
        self.add_zones(zones)

    def at(self, cell: Cell) -> int:
        return cell[1] * self.side + cell[0]

    def cells(self) -> list[Cell]:
        return [(column, row) for row in range(self.side) for column in range(self.side)]

    def arterial_near(self, share: float) -> int:
        """The arterial row or column nearest to a share of the way across the city."""
        lines = filter(is_arterial, range(self.side))
        return min(lines, key=lambda line: abs(line - share * self.side))

    def crossroads_near(self, east: float, north: float) -> int:
        return self.at((self.arterial_near(east), self.arterial_near(north)))

    def north_bank(self, column: int) -> int:
        """The first row north of the river."""
        angle = math.tau * column / self.side + self.phase
        return round(self.side * (0.5 + 0.07 * math.sin(angle) + 0.03 * math.sin(2.7 * angle)))

    def crosses_river(self, tail: int, head: int) -> bool:
        return self.nodes[tail].north != self.nodes[head].north

    def add_node(self, name: str, x: float, y: float, north: bool) -> int:
        self.nodes.append(Node(name, x, y, north))
        return len(self.nodes) - 1

    def add_road(self, a: int, b: int, kind: str) -> tuple[Link, Link]:
        length = distance(self.nodes[a], self.nodes[b]) * self.chance.uniform(1, 1.12)
        capacity = ROADS[kind].lanes * ROADS[kind].lane_capacity
        for tail, head in (a, b), (b, a):
            self.links.append(Link(str(len(self.links) + 1), tail, head, kind, length, capacity))
        return self.links[-2], self.links[-1]

    def add_junctions(self) -> None:
        """Bends the grid as a whole, and moves each junction a little."""
        for column, row in self.cells():
            x = column + 0.04 * self.side * math.sin(5 * row / self.side + self.phase)
            y = row + 0.03 * self.side * math.cos(4 * column / self.side - self.phase)
            x, y = (self.block * (each + self.chance.uniform(-0.22, 0.22)) for each in (x, y))
            self.add_node(f"n{len(self.nodes) + 1}", x, y, row >= self.north_bank(column))

    def possible_streets(self) -> list[tuple[int, int, str]]:
        streets = []
        for column, row in self.cells():
            here = self.at((column, row))
            for neighbour, line in ((column + 1, row), row), ((column, row + 1), column):
                if max(neighbour) < self.side and not self.crosses_river(here, self.at(neighbour)):
                    kind = "arterial" if is_arterial(line) else "local"
                    streets.append((here, self.at(neighbour), kind))
        return streets

    def add_streets(self) -> None:
        """Leaves out some local streets, but none of a random spanning tree of each bank."""
        streets = self.possible_streets()
        parents = list(range(len(self.nodes)))
        tree = set()
        for a, b, _ in self.chance.sample(streets, len(streets)):
            root_a, root_b = find_root(parents, a), find_root(parents, b)
            if root_a != root_b:
                parents[root_a] = root_b
                tree.add((a, b))
        for a, b, kind in streets:
            if kind == "arterial" or (a, b) in tree or self.chance.random() > MISSING_STREETS:
                self.add_road(a, b, kind)

    def add_bridges(self) -> None:
        count = max(3, self.side // 16)
        columns = {self.arterial_near((index + 1) / (count + 1)) for index in range(count)}
        for number, column in enumerate(sorted(columns), 1):
            row = self.north_bank(column)
            ways = self.add_road(self.at((column, row - 1)), self.at((column, row)), "bridge")
            ways[0].name, ways[1].name = f"bridge{number}-north", f"bridge{number}-south"
            self.bridges.append(ways)

    def add_ring(self) -> None:
        """Runs a fast road past outer crossroads, with a ramp to each."""
        count = max(12, self.side // 2)
        angles = [math.tau * index / count for index in range(count)]
        exits = [self.crossroads_near(0.5 + 0.41 * math.cos(angle), 0.5 + 0.41 * math.sin(angle))
                 for angle in angles]
        ring = []
        for number, (crossroads, angle) in enumerate(dict(zip(exits, angles)).items(), 1):
            _, x, y, north = self.nodes[crossroads]
            x, y = x + 0.4 * self.block * math.cos(angle), y + 0.4 * self.block * math.sin(angle)
            ring.append(self.add_node(f"r{number}", x, y, north))
            self.add_road(ring[-1], crossroads, "ramp")
        for a, b in zip(ring, ring[1:] + ring[:1]):
            self.add_road(a, b, "ring")

    def add_zones(self, count: int) -> None:
        """Spreads zones in a sunflower pattern, closer together towards the centre."""
        golden_angle = math.pi * (3 - math.sqrt(5))
        middle = (self.side - 2) / 2
        for index in range(count):
            radius = middle * ((index + 0.5) / count) ** 0.58
            angle = index * golden_angle + self.phase
            self.add_zone(round(middle + radius * math.cos(angle)),
                          round(middle + radius * math.sin(angle)))

    def add_zone(self, column: int, row: int) -> None:
        """Puts a zone in a block, and joins it to the block's corners on its own bank."""
        corners = [self.at((column + east, row + north)) for east in (0, 1) for north in (0, 1)]
        x = sum(self.nodes[corner].x for corner in corners) / 4
        y = sum(self.nodes[corner].y for corner in corners) / 4
        zone = self.add_node(f"z{len(self.zones) + 1}", x, y, self.nodes[corners[0]].north)
        self.zones.append(zone)
        for corner in [each for each in corners if not self.crosses_river(zone, each)][:3]:
            self.add_road(zone, corner, "connector")
