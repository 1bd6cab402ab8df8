"""Makes the inputs of tools/benchmark-jobs. Every choice is seeded."""

import heapq
import math
import random
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import h5py
import numpy as np

import tntp_files as tntp
from city_streets import City, distance
from generated_cities import invent_city, invent_pairs, trips_per_pair
from public_networks import Network
from tntp_files import Array, Roads

DETERRENCE = 0.1  # per minute
DRAWS_PER_TRIP = 4

# Minutes per cent of toll and per mile, and passenger-car equivalents.
CLASSES = [(toll, miles * toll, 1) for miles in (5, 2.5) for toll in (0.02, 0.04, 0.08)]
CLASSES += [(0.03, 0.3, 2), (0.01, 0.5, 2)]


def minutes_between_zones(roads: Roads) -> Iterator[Array]:
    """At free flow, origin by origin."""
    leaving: list[list[tuple[int, float]]] = [[] for _ in range(roads.nodes + 1)]
    for tail, head, time in roads.links[:, [tntp.TAIL, tntp.HEAD, tntp.TIME]].tolist():
        leaving[int(tail)].append((int(head), time))
    for origin in range(1, roads.zones + 1):
        minutes = [math.inf] * len(leaving)
        minutes[origin] = 0
        queue = [(0.0, origin)]
        while queue:
            reached, node = heapq.heappop(queue)
            if reached == minutes[node] and (node >= roads.first_through or node == origin):
                for head, time in leaving[node]:
                    if reached + time < minutes[head]:
                        minutes[head] = reached + time
                        heapq.heappush(queue, (reached + time, head))
        minutes[origin] = math.inf
        yield np.array(minutes[1:roads.zones + 1])


def write_gravity_trips(path: Path, network: Path, total: int) -> None:
    """Each zone sends trips by its size. They are drawn in parts, so far OD pairs get none."""
    roads = tntp.read_network(network)
    chance = np.random.default_rng(1)
    sizes = chance.lognormal(sigma=0.7, size=roads.zones)

    def row(size: float, minutes: Array) -> tntp.Row:
        pull = sizes * np.exp(-DETERRENCE * minutes)
        draws = DRAWS_PER_TRIP * total * size / sizes.sum()
        return tntp.row_of(chance.poisson(draws * pull / (pull.sum() or 1)) / DRAWS_PER_TRIP)

    tntp.write_trips(path, roads.zones, map(row, sizes, minutes_between_zones(roads)))


def create_omx(path: Path, zones: int) -> h5py.File:
    file = h5py.File(path, "w")
    file.attrs.update(OMX_VERSION=np.bytes_("0.2"), SHAPE=np.array([zones, zones], np.int32))
    file.create_dataset("lookup/zone", data=1 + np.arange(zones))
    return file


def add_matrix(file: h5py.File, name: str, cells: Array, kind: str) -> None:
    file.create_dataset(f"data/{name}", data=cells, dtype=kind, chunks=(16, len(cells)),
                        compression="gzip", compression_opts=1, shuffle=True)


def write_classes(folder: Path, network: Network) -> None:
    """Divides each origin's trips among the classes at random, in demand.omx and flows.xml."""
    folder.mkdir()
    trips = tntp.read_trips(network.file("trips"))
    weights = np.random.default_rng(1).gamma(3, size=(len(CLASSES), len(trips), 1))
    scenario = ElementTree.Element("scenario")
    ElementTree.SubElement(scenario, "network", file=str(network.file("net").resolve()))
    with create_omx(folder / "demand.omx", len(trips)) as file:
        for number, (toll, miles, pce) in enumerate(CLASSES):
            name = f"class{number}"
            add_matrix(file, name, trips * weights[number] / weights.sum(axis=0), "float32")
            ElementTree.SubElement(scenario, "class", {
                "name": name, "demand": "demand.omx", "matrix": name, "pce": str(pce),
                "scale": str(1 / pce), "toll-factor": str(toll), "distance-factor": f"{miles:g}"})
    ElementTree.SubElement(scenario, "solver", gap="1e-6", proportional="false")
    ElementTree.ElementTree(scenario).write(folder / "flows.xml")


def write_roads(path: Path, city: City) -> None:
    """The zones are the city's last nodes, and become the file's first."""
    zones = len(city.zones)
    links = [[(link.tail + zones) % len(city.nodes) + 1, (link.head + zones) % len(city.nodes) + 1,
              link.capacity, link.length, round(link.minutes, 5), 0.15, 4, 0, 0]
             for link in city.links]
    tntp.write_network(path, Roads(zones, zones + 1, np.array(links)))


def write_city(folder: Path, links: int, zones: int) -> None:
    """Writes net.tntp and trips.tntp."""
    folder.mkdir()
    chance = random.Random(1)
    city = invent_city(links, zones, chance)
    pairs = invent_pairs(city, chance)
    trips = round(trips_per_pair(city, sum(distance(*pair) for pair in pairs)), 3)
    numbers = {city.nodes[zone]: number for number, zone in enumerate(city.zones)}
    rows: list[list[tuple[int, object]]] = [[] for _ in city.zones]
    for origin, destination in pairs:
        rows[numbers[origin]].append((numbers[destination] + 1, trips))
    write_roads(folder / "net.tntp", city)
    tntp.write_trips(folder / "trips.tntp", zones, rows)


def write_dense_city(folder: Path, links: int, zones: int) -> None:
    """Writes net.tntp, and the same trips for every OD pair in trips.omx, .csv and .tntp."""
    folder.mkdir()
    chance = random.Random(1)
    city = invent_city(links, zones, chance)
    write_roads(folder / "net.tntp", city)
    places = [city.nodes[zone] for zone in city.zones]
    mean_distance = np.mean([distance(place, chance.choice(places)) for place in places])
    mean_trips = trips_per_pair(city, zones ** 2 * float(mean_distance))
    texts = np.array([f"{mean_trips * step / 500:.3g}" for step in range(1, 1000)], dtype=object)
    choices = np.random.default_rng(1).integers(len(texts), size=(zones, zones), dtype=np.int16)
    with create_omx(folder / "trips.omx", zones) as omx:
        add_matrix(omx, "trips", texts.astype(float)[choices], "float64")
    with open(folder / "trips.csv", "w", encoding="utf-8") as file:
        file.write(",".join(["", *map(str, range(1, zones + 1))]) + "\n")
        file.writelines(f"{zone},{','.join(texts[row])}\n" for zone, row in enumerate(choices, 1))
    tntp.write_trips(folder / "trips.tntp", zones, (enumerate(texts[row], 1) for row in choices))
