"""One process with packages that bring their own HDF5 and GDAL, whichever is loaded first."""

import subprocess
import sys
from pathlib import Path

import pytest

GRID = Path(__file__).resolve().parents[2] / "networks" / "grid"
NEIGHBOURS = ["h5py", "tables", "geopandas", "pyogrio"]

ROUND_TRIPS = """
import numpy as np, shapely
network = sys.argv[1] + "/grid_net.tntp"
model = wardrop.Model(network, sys.argv[1] + "/grid_trips.tntp")
trips = model.get_trips()
model.edit("skims")

with h5py.File("h5py.omx", "w") as file:
    file.attrs.update(OMX_VERSION=np.bytes_("0.2"), SHAPE=np.int32(trips.shape))
    file.create_dataset("data/trips", data=2 * trips, compression="gzip")
    file["lookup/zone"] = model.zones.to_numpy()
with tables.open_file("tables.omx", "w") as file:
    file.root._v_attrs.OMX_VERSION = b"0.2"
    file.create_carray("/data", "trips", obj=trips / 2, createparents=True)
    file.create_array("/lookup", "zone", model.zones.to_numpy(), createparents=True)

for name, factor in ("h5py.omx", 2), ("tables.omx", 0.5):
    with h5py.File(name) as still_open:
        model.set_trips(None, name)
        assert (model.get_trips() == factor * trips).all()
        result = model.solve()
        result.write("out", report=False)
        assert (still_open["data/trips"][:] == factor * trips).all()
    costs = result.matrices["skims/all_cost"]
    with h5py.File("out/skims.omx") as file:
        np.testing.assert_array_equal(file["data/all_cost"][:], costs)
    with tables.open_file("out/skims.omx") as file:
        np.testing.assert_array_equal(file.root.data.all_cost[:], costs)

columns = {"from": [1], "to": [2], "time": [1.0], "capacity": [900.0]}
line = shapely.LineString([(0, 0), (5, 0), (5, 5)])
geopandas.GeoDataFrame(columns, geometry=[line], crs=32633).to_file("links.gpkg")
result = wardrop.assign(geopandas.read_file("links.gpkg"), np.array([[0, 7], [0, 0]]))
assert result.to_geopandas().geometry[0] == line
try:
    result = wardrop.assign("links.gpkg", np.array([[0, 7], [0, 0]]))
except wardrop.WardropError as error:
    assert "GDAL" in str(error)  # a wheel has none
else:
    result.write("map", geopackage=True)
    assert geopandas.read_file("map/links.gpkg")["flow"][0] == 7
"""


@pytest.mark.parametrize("order", [["wardrop", *NEIGHBOURS], [*NEIGHBOURS, "wardrop"]])
def test_omx_and_gis_files_go_both_ways(tmp_path, order):
    for name in NEIGHBOURS:
        pytest.importorskip(name)
    script = f"import os, sys, {', '.join(order)}\nos.chdir(sys.argv[2])\n{ROUND_TRIPS}"
    words = [sys.executable, "-c", script, GRID, tmp_path]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert "HDF5" not in done.stderr
