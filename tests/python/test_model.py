"""Models, their results and their gradients."""

import gc
import json
import subprocess
import warnings

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pandas.testing import assert_frame_equal

import wardrop

TRIPS = np.array([[0.0, 300.0], [7.0, 0.0]])


def flows(model):
    return model.solve().links["flow"].to_numpy()


def check_as_file(table, path):
    texts = {name: str for name in table.select_dtypes(exclude="number")}
    written = pd.read_csv(path, dtype=texts)
    assert_frame_equal(table, written, check_dtype=False, rtol=1e-11, atol=0)


def test_assign_gives_what_the_command_writes(networks, tmp_path):
    files = [networks / "grid" / "grid_net.tntp", networks / "grid" / "grid_trips.tntp"]
    subprocess.run(["wardrop", "assign", *files, "--gap", "1e-10", "-o", tmp_path], check=True)
    result = wardrop.assign(*files, gap=1e-10)
    check_as_file(result.links, tmp_path / "links.csv")
    written = json.loads((tmp_path / "summary.json").read_text())
    for key in ("relative_gap", "total_time", "iterations"):
        assert result.summary[key] == written[key]


def test_every_table_is_as_its_file(city, tmp_path):
    city.edit("<skims/><select link='bridge1-north'/><paths from='z1' to='z2'/><sensitivity/>")
    city.set_links(closed={"12": True})
    result = city.solve()
    result.write(tmp_path, report=False)
    assert set(result.tables) == {path.stem for path in tmp_path.glob("*.csv")}
    for name, table in result.tables.items():
        check_as_file(table, tmp_path / f"{name}.csv")
    assert_array_equal(result.matrices["skims/truck_time"], result.skim("truck", "time"))
    for measure in ("cost", "distance", "toll"):
        assert_array_equal(result.matrices[f"skims/car_{measure}"], result.skim("car", measure))


def test_the_gap_follows_from_flows_and_skims(grid):
    grid.set_trips(None, grid.get_trips() * 3)
    result = grid.solve()
    total = result.links["flow"] @ result.links["cost"]
    assert (grid.get_trips() * result.skim()).sum() == pytest.approx(total, rel=1e-11)
    assert result.converged
    assert result.relative_gap == result.summary["relative_gap"] <= 1e-12


def test_results_stay_as_they_were_whatever_becomes_of_the_model(grid):
    """One twin's results are read at once, and the other's at random later times."""
    random = np.random.default_rng(1)
    twin, start, trips = grid.copy(), grid.save(), grid.get_trips()
    changes = [
        lambda model, x: model.set_trips(None, trips * x),
        lambda model, x: model.set_links(time={3: x}),
        lambda model, x: model.edit("scale", link=5, capacity=x),
        lambda model, x: model.edit("node", id=f"n{x}"),
        lambda model, x: model.configure(distance_factor=x),
        lambda model, _: model.restore(start),
        lambda _model, _: None,
    ]

    def read(result):
        return result.links.to_numpy(), result.skim(), result.trips(), result.gradient().per_cost()

    def check(result, expected):
        for found, wanted in zip(read(result), expected, strict=True):
            assert_array_equal(found, wanted)

    waiting = []
    for _ in range(60):
        change, amount = random.choice(changes), random.uniform(0.5, 2)
        change(grid, amount)
        change(twin, amount)
        waiting.append((grid.solve(), read(twin.solve())))
        while waiting and random.random() < 0.45:
            check(*waiting.pop(random.integers(len(waiting))))
    assert waiting
    for pair in waiting:
        check(*pair)


def test_what_a_result_hands_out_outlives_it(roads):
    model = wardrop.Model(roads, TRIPS, gap=1e-12)
    result = model.solve()
    skim, tables, gradient = result.skim(), result.tables, result.gradient()
    del result
    for _ in range(3):
        model.set_links(time=1)
        model.solve()
    del model
    gc.collect()
    assert_allclose(skim, [[0, 30], [5, 0]])
    assert_allclose(tables["links"]["flow"], [7, 200, 100])
    assert gradient.per_trip()[0, 1] == pytest.approx(45)


def test_a_loop_needs_only_two_workspaces(grid):
    trips, seen = grid.get_trips(), set()
    gc.disable()
    try:
        for factor in range(1, 7):
            grid.set_trips(None, trips / factor)
            result = grid.solve()
            assert result.summary["warm_started"] == (factor > 1)
            assert result.links["flow"].sum() > 0
            seen.add(grid._workspace)
    finally:
        gc.enable()
    assert len(seen) == 2


def test_links_take_values_in_every_form(roads):
    model = wardrop.Model(roads, TRIPS, gap=1e-12)
    for time in (
        [5, 10, 40],
        {3: 40},
        {"3": 40},
        pd.Series([5, 10, 40]),
        pd.Series([40, 5], index=pd.Index([3, 1], name="link_id")),
    ):
        changed = model.copy()
        changed.set_links(time=time)
        assert list(changed.get_links()["time"]) == [5, 10, 40]
    model.set_links(closed={2: True}, toll=2, length=3, preload=4, capacity=500)
    assert list(model.get_links().loc[2]) == [10, 500, 3, 2, 4, True]
    assert_allclose(flows(model), [7, 0, 300])


def test_a_class_has_its_own_tolls_and_closures(roads):
    model = wardrop.Model(roads, {"car": TRIPS, "van": TRIPS * 0.1}, toll_factor=1, gap=1e-12)
    model.set_links("van", closed={3: True})
    model.set_links("car", toll={2: 4})
    assert_allclose(model.solve().links[["flow_car", "flow_van"]][1:], [[165, 30], [135, 0]])
    assert_array_equal(model.get_links("car")["toll"], [np.nan, 4, np.nan])


@pytest.mark.parametrize(
    "change",
    [
        lambda model: model.edit("<close link='2'/><close link='99'/>"),
        lambda model: model.edit("<close link='2'/><"),
        lambda model: model.edit("close", link="2' class='all"),
        lambda model: model.set_links(time=1, capacity=-1),
        lambda model: model.set_links(time=1, closed=0.5),
        lambda model: model.set_links(time=1, tol=1),
        lambda model: model.set_links(time={99: 1}),
        lambda model: model.set_links(time={1: 1, "1": 2}),
        lambda model: model.set_links(time=pd.Series([1, 1], index=[1, 2])),
        lambda model: model.set_trips(None, "missing.csv"),
        lambda model: model.configure(objective="system", gap=-1),
        lambda model: model.solve(objective="system", method="none"),
    ],
)
def test_a_refused_change_leaves_the_model_as_it_was(roads, change):
    model = wardrop.Model(roads, TRIPS, gap=1e-12)
    with pytest.raises(wardrop.InputError):
        change(model)
    assert_allclose(flows(model), [7, 200, 100])


def test_an_edit_may_add_zones_and_links(roads):
    model = wardrop.Model(roads, TRIPS, last_zone=2)
    before = model.solve()
    model.edit("node", id=3, zone=True)
    model.edit("link", id="new", from_=1, to=3, time=2, capacity="none")
    assert list(model.zones) == [1, 2, 3]
    assert list(model.get_links().index) == ["1", "2", "3", "new"]
    assert model.solve().skim()[0, 2] == 2
    assert before.skim().shape == (2, 2)


def test_settings_of_a_solve_last_for_that_solve(roads):
    model = wardrop.Model(roads, TRIPS, gap=1e-12)
    settings = model.settings
    optimum = model.solve(objective="system", sensitivity=False)
    assert model.settings == settings
    assert_allclose(flows(model), [7, 200, 100])
    assert_allclose(optimum.links["flow"], [7, 175, 125])
    model.configure(**settings)
    assert model.settings == settings


def test_a_result_of_other_settings_is_not_taken_for_the_files(networks, tmp_path):
    path = networks / "braess" / "shortcut.xml"
    model = wardrop.Model(path)
    command = ["wardrop", "run", path, "-o", tmp_path]
    for settings in ({}, {"objective": "system"}):
        model.solve(**settings).write(tmp_path / "shortcut")
        printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        assert ("up to date" in printed) == (not settings)


def test_a_solve_starts_from_the_routes_that_it_is_told_to(grid, tmp_path):
    grid.solve().write(tmp_path, report=False)
    assert not grid.solve(warm_start=False).summary["warm_started"]
    assert grid.solve(warm_start=tmp_path).summary["warm_started"]
    with pytest.warns(wardrop.WardropWarning, match="cold"):
        assert not grid.solve(warm_start=tmp_path / "missing").summary["warm_started"]


def test_gradients_match_finite_differences(roads):
    model = wardrop.Model(roads, TRIPS, gap=1e-14, toll_factor=1)
    base = model.solve()
    total, second = base.gradient().links, base.gradient([0, 1, 0]).links
    assert_frame_equal(base.gradient([[0, 1, 0]]).links, second)
    step = 1e-5
    columns = {
        "time": "free_flow_time",
        "capacity": "capacity",
        "toll": "toll",
        "preload": "preload",
    }
    for value, column in columns.items():
        changed = model.copy()
        changed.set_links(**{value: model.get_links()[value] + [0, step, 0]})
        after = changed.solve()
        slope = (after.summary["total_time"] - base.summary["total_time"]) / step
        assert total[f"per_{column}"][1] == pytest.approx(slope, rel=1e-4, abs=1e-4)
        slope = (after.links["flow"][1] - 200) / step
        assert second[f"per_{column}"][1] == pytest.approx(slope, rel=1e-4)


def test_demand_models_give_their_trips_and_residuals(roads):
    model = wardrop.Model(roads, TRIPS, gap=1e-10)
    other = pd.DataFrame({"origin": [1, 2], "destination": [2, 1], "cost": [25, 5]})
    model.edit("mode_choice", costs=other, beta=0.1)
    result = model.solve()
    model.set_trips(None, TRIPS * 2)
    share = 1 / (1 + np.exp(0.1 * (result.skim()[0, 1] - 25)))
    assert_allclose(result.trips(), [[0, 300 * share], [3.5, 0]], rtol=1e-8)
    assert 0 <= max(result.residuals.values()) <= 1e-10


def test_stopping_early_warns_at_the_callers_line(city):
    with pytest.warns(wardrop.ConvergenceWarning, match="iteration_limit") as caught:
        result = city.solve(max_iterations=1, proportional=False)
    assert not result.converged
    assert {warning.filename for warning in caught} == {__file__}


def test_the_librarys_warnings_are_pythons(roads):
    roads["toll_am"] = 1
    with pytest.warns(wardrop.WardropWarning, match="the network table.*toll_am") as caught:
        result = wardrop.assign(roads, TRIPS)
    assert [str(warning.message) for warning in caught] == result.warnings
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(wardrop.WardropWarning):
            wardrop.Model(roads, TRIPS)


def test_a_folder_that_cannot_be_written_is_an_os_error(grid, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(wardrop.OutputError, match="file"):
        grid.solve().write(tmp_path / "file" / "folder")
