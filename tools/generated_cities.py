"""Invented cities of any size, with zones and trips, for the benchmarks."""

import math
import random

from city_streets import City, Node, distance
from city_traffic import STREET_LOAD

CITIES = [(6_250, 625), (25_000, 1_250), (100_000, 2_500), (400_000, 5_000)]  # links and zones
MANY_ZONES = (20_000, 7_500)
DESTINATIONS = 100  # of each origin
TRIPS_PER_PAIR = 3  # unless the streets are full before that


def invent_city(links: int, zones: int, chance: random.Random) -> City:
    """Each zone has one connector each way, which count among the links."""
    city = City(links - 2 * zones, 0, chance)
    for number in range(zones):
        junction = chance.randrange(city.side ** 2)
        _, x, y, north = city.nodes[junction]
        city.zones.append(city.add_node(f"z{number}", x + 0.1 * city.block, y, north))
        city.add_road(city.zones[-1], junction, "connector")
    return city


def invent_pairs(city: City, chance: random.Random) -> list[tuple[Node, Node]]:
    """Near destinations are likelier, as in a gravity model."""
    places = [city.nodes[zone] for zone in city.zones]
    reach = 1.5 * math.sqrt(city.width)
    pairs = []
    for origin in places:
        others = [place for place in chance.sample(places, 4 * DESTINATIONS) if place is not origin]
        others.sort(key=lambda to: chance.expovariate(math.exp(-distance(origin, to) / reach)))
        pairs += [(origin, destination) for destination in others[:DESTINATIONS]]
    return pairs


def trips_per_pair(city: City, total_distance: float) -> float:
    """For OD pairs whose straight distances add up to so many kilometres."""
    room = sum(link.capacity * link.length for link in city.links if link.kind != "connector")
    return min(TRIPS_PER_PAIR, STREET_LOAD * room / total_distance)
