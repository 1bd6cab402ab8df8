"""A result's links as a GeoDataFrame. Only this needs GeoPandas, and imports it when it is used."""

from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError, warn
from ._tables import Tables


def links_with_lines(links: pd.DataFrame, tables: Tables, crs: object) -> Any:
    """Return the links with a line each: its shape, or else straight between its nodes, or None."""
    try:
        import geopandas
        import pyproj
        import shapely
    except ImportError as error:
        raise ImportError("to_geopandas needs GeoPandas: pip install geopandas") from error
    if "nodes" not in tables:
        raise InputError("the network has no coordinates; give them with the option nodes")

    nodes = tables["nodes"].set_index("node_id")[["x_coord", "y_coord"]]
    ends = np.stack([nodes.loc[links[end]] for end in ("from_node_id", "to_node_id")], axis=1)
    placed = np.isfinite(ends).all(axis=(1, 2))
    lines = np.full(len(links), None, dtype=object)
    lines[placed] = shapely.linestrings(ends[placed])
    if "shapes" in tables:
        starts, points = tables._lines("shapes")
        owners = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        rows = pd.Index(links["link_id"]).get_indexer(pd.Index(tables["shapes"]["link_id"]))
        lines[rows] = shapely.linestrings(points, indices=owners)

    try:
        system = None if crs is None else pyproj.CRS.from_user_input(crs)
    except pyproj.exceptions.CRSError:
        warn(f"PROJ does not know the coordinate system {crs!r}; give one with set_crs")
        system = None
    return geopandas.GeoDataFrame(links, geometry=lines, crs=system)
