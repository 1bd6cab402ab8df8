"""Wrong arguments, Ctrl-C and threads, none of which may crash the interpreter or spoil a model."""

import copy
import os
import pickle
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from numpy.testing import assert_allclose, assert_array_equal

import wardrop

TRIPS = np.array([[0.0, 300.0], [7.0, 0.0]])

# Settings with which a solve would take far longer than any test waits.
ENDLESS = {"method": "msa", "gap": 0, "max_iterations": 10**9, "time_limit": 60}


@pytest.mark.parametrize(
    "trips",
    [
        None,
        5,
        np.ones(4),
        np.ones((1, 4)),
        np.ones((2, 2, 1)),
        np.ones((3, 3)),
        np.ones((0, 0)),
        [[1, 2], [3]],
        -TRIPS,
        TRIPS * np.nan,
        TRIPS + np.inf,
        TRIPS + 1e308,
        TRIPS + 1j,
        TRIPS.astype(str),
        TRIPS.astype(object),
        np.ma.masked_equal(TRIPS, 7),
        scipy.sparse.coo_array((10**6, 10**6)),
        pd.DataFrame(TRIPS),
        pd.DataFrame(TRIPS, index=[1, 1], columns=[1, 2]),
        pd.DataFrame([[0, None], [1, 0]], index=[1, 2], columns=[1, 2]),
        pd.DataFrame({"origin": [1], "destination": [2], "trips": [np.inf]}),
        pd.DataFrame(),
        "trips\0.csv",
    ],
    ids=lambda trips: type(trips).__name__,
)
def test_bad_trips_are_refused(roads, trips):
    model = wardrop.Model(roads, TRIPS, last_zone=2)
    with pytest.raises((TypeError, ValueError)):
        model.set_trips(None, trips)
    assert_array_equal(model.get_trips(), TRIPS)
    with pytest.raises((TypeError, ValueError)):
        wardrop.assign(roads, trips, last_zone=2)


@pytest.mark.filterwarnings("ignore")
def test_no_argument_of_any_function_does_harm(roads, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    model = wardrop.Model(roads, TRIPS)
    result = model.solve()
    gradient = result.gradient()
    functions = [
        wardrop.Model,
        lambda x: wardrop.Model(x, TRIPS),
        lambda x: wardrop.Model(roads, {x: TRIPS}),
        lambda x: wardrop.Model(roads, TRIPS, where=x),
        lambda x: wardrop.Model(roads, TRIPS, join=x),
        model.get_trips,
        model.get_links,
        model.restore,
        model.edit,
        lambda x: model.copy().edit("close", link=x),
        lambda x: model.solve(progress=x),
        lambda x: model.solve(warm_start=x),
        *(lambda x, name=name: model.solve(**{name: x}) for name in model.settings),
        *(lambda x, name=name: model.copy().set_links(**{name: x}) for name in model.get_links()),
        result.skim,
        lambda x: result.skim(None, x),
        result.trips,
        result.gradient,
        result.write_flows,
        result.tables.get,
        gradient.per_cost,
        gradient.per_trip,
    ]
    values = [None, -1, 2**70, np.nan, "", "a\0b", "\udcff", b"x", [], {}, object(), model]
    values += [np.full(3, np.nan), np.ones((3, 3)), pd.DataFrame(), pd.Series([1.0])]
    refusals = 0
    for function in functions:
        for value in values:
            try:
                function(value)
            except (TypeError, ValueError, wardrop.WardropError):
                refusals += 1
    assert refusals > 0.75 * len(functions) * len(values)
    assert_allclose(model.solve().links["flow"], [7, 200, 100], rtol=1e-6)


def test_objects_cannot_share_memory_by_accident(grid):
    for shared in (grid, grid.solve(), grid.save()):
        with pytest.raises(TypeError):
            pickle.dumps(shared)
    total = grid.get_trips().sum()
    for twin in (copy.copy(grid), copy.deepcopy(grid)):
        twin.set_trips(None, grid.get_trips() * 2)
    assert grid.get_trips().sum() == total


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_ends_a_solve_and_leaves_the_model_usable(city, threads):
    """The signal comes from a Python thread, which could not run if the solve held the GIL."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    began = time.monotonic()
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            city.solve(threads=threads, **ENDLESS)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, earlier)
    assert time.monotonic() - began < ENDLESS["time_limit"] / 2
    assert city.solve().converged


def test_progress_reports_every_iteration(city, grid):
    reports = []

    def note(report):
        reports.append(report)
        grid.solve()

    result = city.solve(progress=note)
    gaps = result.tables["convergence"]["relative_gap"]
    assert [report["relative_gap"] for report in reports] == list(gaps)


def test_an_exception_in_progress_ends_the_solve(city):
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(city.solve, progress=lambda _: 1 / 0, **ENDLESS)
        with pytest.raises(ZeroDivisionError):
            solving.result(ENDLESS["time_limit"] / 2)
    with pytest.raises(RuntimeError, match="within its own solve"):
        city.solve(progress=lambda _: city.edit("close", link=12))
    assert city.solve().converged


def test_threads_may_share_a_model_and_its_results(grid):
    grid.configure(threads=1)
    trips, start = grid.get_trips(), grid.save()
    results = [grid.solve()]

    def work(seed):
        random = np.random.default_rng(seed)
        for step in range(25):
            grid.set_trips(None, trips * random.uniform(0.5, 2))
            grid.edit("node", id=f"n{seed}-{step}")
            results[0] = grid.solve()
            result = results[0]
            total = result.links["flow"] @ result.links["cost"]
            assert (result.trips() * result.skim()).sum() == pytest.approx(total, rel=1e-10)
            if step % 10 == 0:
                grid.restore(start)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))


def test_copies_solve_in_parallel_to_the_same_answer(city):
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda _: city.copy().solve(threads=1), range(3)))
    for result in results:
        assert_array_equal(result.skim("car"), city.copy().solve().skim("car"))
