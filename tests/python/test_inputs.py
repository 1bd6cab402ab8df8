"""Networks and trips in each of their forms."""

import tempfile

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from numpy.testing import assert_allclose, assert_array_equal

import wardrop

TRIPS = np.array([[0.0, 300.0], [7.0, 0.0]])
FLOWS = [7, 200, 100]
LIST = pd.DataFrame({"origin": [1, 2], "destination": [2, 1], "trips": [300, 7]})

FORMS = {
    "array": TRIPS,
    "lists": TRIPS.tolist(),
    "integers": TRIPS.astype(np.uint16),
    "single precision": TRIPS.astype(np.float32),
    "other byte order": TRIPS.astype(TRIPS.dtype.newbyteorder()),
    "by columns": np.asfortranarray(TRIPS),
    "with gaps": np.kron(TRIPS, np.ones((2, 2)))[::2, ::2],
    "backwards": TRIPS[::-1, ::-1].copy()[::-1, ::-1],
    "unaligned": np.frombuffer(b"\0" + TRIPS.tobytes(), offset=1).reshape(2, 2),
    "csr": scipy.sparse.csr_array(TRIPS),
    "dok": scipy.sparse.dok_matrix(TRIPS),
    "coo with repeats": scipy.sparse.coo_array(([100, 200, 7], ([0, 0, 1], [1, 1, 0]))),
    "labelled": pd.DataFrame([[7, 0], [0, 300]], index=[2, 1], columns=["1", "2"]),
    "zones in a column": pd.DataFrame({"zone": [1, 2], 1: [0, 7], 2: [300, 0]}),
    "list": LIST,
    "list of floats": LIST.astype(float),
    "series": LIST.set_index(["origin", "destination"])["trips"],
    "indexed list": LIST.set_index(["origin", "destination"]),
}


@pytest.mark.parametrize("zones", [{}, {"last_zone": 2}], ids=["undeclared", "declared"])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_trips_gives_the_known_answer(roads, form, zones):
    result = wardrop.assign(roads, FORMS[form], gap=1e-12, **zones)
    assert_allclose(result.links["flow"], FLOWS)
    assert list(result.zones) == [1, 2]
    assert_allclose(result.skim(), [[0, 30], [5, 0]])

    model = wardrop.Model(roads, np.ones((2, 2)), **zones)
    model.set_trips("car", FORMS[form])
    assert_array_equal(model.get_trips(), TRIPS)


def test_a_labelled_matrix_may_omit_zones(roads):
    model = wardrop.Model(roads, TRIPS)
    model.set_trips(None, pd.DataFrame([[9]], index=[2], columns=[1]))
    assert_array_equal(model.get_trips(), [[0, 0], [9, 0]])


def test_named_zones_go_by_their_labels(city):
    trips = pd.DataFrame(city.get_trips("car"), index=city.zones, columns=city.zones)
    city.set_trips("truck", trips.iloc[::-1, 5:])
    assert_array_equal(city.get_trips("truck")[:, 5:], trips.iloc[:, 5:])
    assert not city.get_trips("truck")[:, :5].any()


def test_all_matrices_have_ascending_zones_whatever_the_order_of_nodes():
    ring = [3, 1, 4, 2, 5]
    links = pd.DataFrame({"from": ring, "to": np.roll(ring, -1), "time": 1, "capacity": 1e9})
    trips = np.zeros((5, 5))
    trips[0, 1] = 10
    model = wardrop.Model(links, trips)
    model.edit("skims")
    result = model.solve()
    place = np.argsort(ring)
    steps = (place[None, :] - place[:, None]) % 5
    assert_allclose(result.links["flow"], [0, 10, 10, 0, 0])
    assert_allclose(result.skim(), steps)
    assert_allclose(result.matrices["skims/all_time"], steps)
    assert_allclose(result.gradient().per_trip(), steps)
    assert_array_equal(result.trips(), trips)
    assert list(result.matrices.zones("skims/all_time")) == [1, 2, 3, 4, 5]


@pytest.mark.parametrize("trips", [TRIPS, LIST], ids=["matrix", "list"])
def test_the_period_holds_for_any_trips(roads, trips):
    result = wardrop.assign(roads, trips, hours=2, gap=1e-12)
    assert_allclose(result.links["flow"], [7, 250, 50])


def test_no_option_is_silently_ignored(roads, networks):
    with pytest.raises(wardrop.InputError, match="sample"):
        wardrop.Model(roads, TRIPS, sample=0.5)
    with pytest.raises(wardrop.InputError, match="last-zone"):
        wardrop.Model(roads, TRIPS, lastzone=2)
    with pytest.raises(TypeError, match="max_iterations"):
        wardrop.Model(roads, TRIPS, max_iteration=2)
    with pytest.raises(TypeError, match="last_zone"):
        wardrop.Model(networks / "braess" / "base.xml", last_zone=2)


def test_a_dict_gives_classes(roads):
    result = wardrop.assign(roads, {"car": TRIPS / 3, "van": LIST.eval("trips = trips * 2 / 3")})
    assert_allclose(result.links["flow"], FLOWS, rtol=1e-6)
    assert_allclose(result.links["flow_van"], 2 * result.links["flow_car"], rtol=1e-6)


def test_a_table_keeps_every_bit(roads):
    roads["time"] = np.random.default_rng(1).random(3) * [1e-7, 1, 1e3]
    assert_array_equal(wardrop.Model(roads, TRIPS).get_links()["time"], roads["time"])


@pytest.mark.parametrize("dtype", ["float32", "Float64", "Int64", "category", "object", "string"])
def test_columns_may_have_any_type(roads, dtype):
    assert_allclose(wardrop.assign(roads.astype(dtype), TRIPS).links["flow"], FLOWS, rtol=1e-6)


@pytest.mark.parametrize("ids", [["#1", 'a,"b";', "Total"], ["007", "7", "é"], ["NA", "1", "2"]])
def test_ids_stay_as_they_are(roads, ids):
    result = wardrop.assign(roads.set_axis(pd.Index(ids, name="id")), TRIPS)
    assert list(result.links["link_id"]) == ids


def test_formulas_joins_and_filters_work_as_for_files(roads):
    table = pd.concat([roads, roads.tail(1)]).rename(columns={"time": "T"})
    table = table.assign(KIND=["x", "x", "y", "y"], OPEN=[True, True, True, False])
    result = wardrop.assign(
        table.drop(columns="capacity"),
        TRIPS,
        columns={"time": "T", "capacity": "PER_LANE * 2"},
        join=(pd.DataFrame({"KIND": ["x", "y"], "PER_LANE": [50, 100]}), "KIND"),
        where="OPEN == 1",
    )
    assert_allclose(result.links["flow"], FLOWS, rtol=1e-6)


def test_lines_meet_at_the_points_of_a_table_of_nodes(roads):
    geopandas = pytest.importorskip("geopandas")
    lines = ["LINESTRING (900 0, 0 0)", "LINESTRING (0 0, 900 0)", "LINESTRING (0 0, 5 70, 900 0)"]
    shapes = geopandas.GeoSeries.from_wkt(lines, crs=27700)
    links = geopandas.GeoDataFrame(roads.drop(columns=["from", "to"]), geometry=shapes)
    links = links.drop(columns=["a", "b"]).rename_geometry("route")
    nodes = geopandas.GeoDataFrame(
        {"node_id": [1, 2]}, geometry=geopandas.points_from_xy([0, 900], [0, 0])
    )
    result = wardrop.assign(links, TRIPS, nodes=nodes, last_zone=2)
    assert list(result.links["from_node_id"]) == [2, 1, 1]
    assert result.links["flow"].sum() == pytest.approx(307)


def test_messages_name_the_table_and_its_row(roads):
    with pytest.raises(wardrop.InputError, match=r"^the network table, row 2: time is '-1'"):
        wardrop.Model(roads.assign(time=[5, 10, -1]), TRIPS)
    with pytest.raises(wardrop.InputError, match=r"^the trips table, row 1: .*no route"):
        wardrop.assign(roads.tail(2).drop(columns=["a", "b"]), LIST)


def test_no_temporary_file_is_left(roads, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    wardrop.Model(roads, LIST)
    with pytest.raises(wardrop.InputError):
        wardrop.Model(roads, LIST.assign(trips=-1))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "change",
    [
        lambda roads: roads.iloc[:0],
        lambda roads: roads[[]],
        lambda roads: roads.assign(time=[1, np.nan, 1]),
        lambda roads: roads.assign(time=[1, np.inf, 1]),
        lambda roads: roads.assign(time=1j),
        lambda roads: roads.assign(to=[1, None, 2]),
        lambda roads: roads.assign(name="a\0b"),
        lambda roads: roads.assign(name="\ud800"),
        lambda roads: pd.concat([roads, roads["time"] * 2], axis=1),
        lambda roads: pd.concat({"level": roads}, axis=1),
    ],
)
@pytest.mark.filterwarnings("ignore::wardrop.WardropWarning")
def test_a_bad_table_of_links_is_refused(roads, change):
    with pytest.raises(ValueError, match=r"table|utf-8"):
        wardrop.Model(change(roads), TRIPS)
