"""Reads and writes tidy TNTP files, such as the yardstick takes."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Row = Iterable[tuple[int, object]]  # destinations, from 1, with their trips

TAIL, HEAD, CAPACITY, LENGTH, TIME, B, POWER, SPEED, TOLL = range(9)


class Roads(NamedTuple):
    zones: int
    first_through: int
    links: Array  # a row for each, with the columns above

    @property
    def nodes(self) -> int:
        return int(self.links[:, [TAIL, HEAD]].max())


def metadata(text: str, key: str) -> int:
    return int(text.partition(f"<{key}>")[2].split(maxsplit=1)[0])


def read_network(path: Path) -> Roads:
    text = path.read_text("utf-8")
    rows = [row[:TOLL + 1] for row in map(str.split, text.splitlines()) if row and row[0].isdigit()]
    return Roads(metadata(text, "NUMBER OF ZONES"), metadata(text, "FIRST THRU NODE"),
                 np.array(rows, dtype=float))


def write_network(path: Path, roads: Roads) -> None:
    header = (f"<NUMBER OF ZONES> {roads.zones}\n<NUMBER OF NODES> {roads.nodes}\n"
              f"<FIRST THRU NODE> {roads.first_through}\n<NUMBER OF LINKS> {len(roads.links)}\n"
              "<END OF METADATA>")
    np.savetxt(path, roads.links, "%.17g", newline=" 1 ;\n")
    path.write_text(f"{header}\n{path.read_text('utf-8')}", "utf-8")


def write_flows(path: Path, roads: Roads, flows: Array) -> None:
    np.savetxt(path, np.column_stack([roads.links[:, [TAIL, HEAD]], flows]), "%.17g",
               header="From To Volume", comments="")


def read_trips(path: Path) -> Array:
    header, *blocks = path.read_text("utf-8").split("Origin")
    trips = np.zeros([metadata(header, "NUMBER OF ZONES")] * 2)
    for block in blocks:
        numbers = np.array(re.sub("[:;]", " ", block).split(), dtype=float)
        trips[int(numbers[0]) - 1, numbers[1::2].astype(int) - 1] = numbers[2::2]
    return trips


def write_trips(path: Path, zones: int, rows: Iterable[Row]) -> None:
    with open(path, "w", encoding="utf-8") as file:
        file.write(f"<NUMBER OF ZONES> {zones}\n<END OF METADATA>\n")
        for origin, row in enumerate(rows, 1):
            file.write(f"Origin {origin}\n{''.join([f'{to}:{trips};' for to, trips in row])}\n")


def row_of(trips: Array) -> Row:
    """The cells that have trips."""
    columns = np.flatnonzero(trips)
    return zip((columns + 1).tolist(), trips[columns].tolist())
