"""The commands beyond one assignment, against the command line wherever it does the same."""

import gc
import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import wardrop

NETWORKS = Path(__file__).resolve().parents[2] / "networks"
CITY, TOLL = NETWORKS / "city", NETWORKS / "toll"
GRID = NETWORKS / "grid" / "grid_net.tntp", NETWORKS / "grid" / "grid_trips.tntp"
SWEEP = '<sweep name="toll" values="0 2 5"/><set link="motorway" toll="{toll}"/>'
PERIODS = (
    '<period name="AM" hours="1"/><period name="midday" hours="1" factor="6"/>'
    '<during period="midday"><scale-demand factor="0.5"/></during>'
)

needs_program = pytest.mark.skipif(not shutil.which("wardrop"), reason="wardrop is not on PATH")


def command(*arguments):
    """Return what the command line prints."""
    words = ["wardrop", *map(str, arguments)]
    return subprocess.run(words, capture_output=True, text=True, check=True).stdout


def scenario(folder, elements, name="study", base=TOLL / "base.xml"):
    path = folder / f"{name}.xml"
    path.write_text(f'<scenario base="{base}">{elements}</scenario>')
    return path


def csv_files(folder):
    paths = (path for path in folder.rglob("*.csv") if path.name != "convergence.csv")
    return {path.relative_to(folder): path.read_text() for path in paths}


@needs_program
@pytest.mark.parametrize("elements", ["", SWEEP, PERIODS, PERIODS + SWEEP])
def test_run_writes_what_the_command_does(tmp_path, elements):
    path = scenario(tmp_path, elements)
    batch = wardrop.run(path, tmp_path / "ours")
    command("run", path, "-o", tmp_path / "theirs")
    assert csv_files(batch.directory) == csv_files(tmp_path / "theirs") != {}
    stored = {str(p.parent.relative_to(batch.directory)) for p in batch.directory.rglob("summ*")}
    assert set(batch.summaries) == stored
    assert (batch.ranking is not None) == (SWEEP in elements)
    assert "converged" in batch._repr_html_()
    assert "is up to date" in command("run", path, "-o", batch.directory)


def test_run_resumes_after_an_interruption(tmp_path):
    path, starts = scenario(tmp_path, SWEEP), []

    def stop_the_third(report):
        starts.extend([report] if report["iteration"] == 0 else [])
        if len(starts) == 3:
            starts.append(None)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        wardrop.run(path, tmp_path, threads=1, progress=stop_the_third)
    assert not (tmp_path / "study" / "ranking.csv").exists()
    batch = wardrop.run(path, tmp_path, threads=1, progress=stop_the_third)
    assert len(starts) == 4 + 2  # the base and the first variant were kept
    assert sorted(batch.ranking["variant"]) == ["toll=0", "toll=2", "toll=5"]
    wardrop.run(path, tmp_path, threads=1, progress=stop_the_third, redo=True)
    assert len(starts) == 6 + 4


@pytest.mark.parametrize("elements", [SWEEP, PERIODS + SWEEP])
def test_ranking_only_gives_the_same_ranking(tmp_path, elements):
    path = scenario(tmp_path, elements)
    batch = wardrop.run(path, tmp_path / "lean", ranking_only=True, threads=2, progress=True)
    pd.testing.assert_frame_equal(batch.ranking, wardrop.run(path).ranking, check_exact=True)
    assert {p.name for p in (batch.directory / "study").iterdir()} == {"ranking.csv", "rows.bin"}
    assert not any(key.startswith("study") for key in batch.summaries)


def test_a_base_that_stores_nothing_is_refused_before_any_solve(tmp_path):
    base = scenario(tmp_path, '<solver store="none"/>', name="lean")
    path = scenario(tmp_path, '<solver store="all"/>' + SWEEP, base=base)
    with pytest.raises(wardrop.InputError, match="store=none there leaves out"):
        wardrop.run(path, tmp_path / "out")
    assert not (tmp_path / "out" / "lean").exists()
    assert len(wardrop.run(path, store="comparison").ranking) == 3


def test_a_refused_variant_has_no_result(tmp_path):
    path = scenario(tmp_path, '<sweep name="l" values="motorway x"/><close link="{l}"/>')
    with pytest.warns(wardrop.WardropWarning, match="study/l=x has no result"):
        batch = wardrop.run(path)
    assert list(batch.ranking["status"]) == ["converged", "no_result"]
    assert batch.ranking["reason"][1] == "bad_input"
    folder = batch.directory
    del batch
    gc.collect()
    assert not folder.exists()


def test_what_would_mislead_in_a_sweep_is_refused(tmp_path):
    path = scenario(tmp_path, '<sweep name="g" values="1e-4 1e-6"/><solver gap="{g}"/>')
    with pytest.raises(wardrop.InputError, match="has a sweep"):
        wardrop.Model(path)
    with pytest.raises(wardrop.InputError, match="sweeps gap"):
        wardrop.variants(path, gap=1e-3)["g=1e-6"]
    with pytest.raises(TypeError, match="did you mean 'gap'"):
        wardrop.run(path, gaps=1)
    wardrop.run(path, tmp_path)
    with pytest.raises(wardrop.InputError, match="holds the results of a sweep"):
        wardrop.run(scenario(tmp_path, ""), tmp_path)


def test_results_in_memory_rank_as_a_sweep_does(tmp_path):
    path = scenario(tmp_path, SWEEP)
    results = {name: model.solve() for name, model in wardrop.variants(path).items()}
    ranking = wardrop.rank(results, base=wardrop.Model(TOLL / "base.xml").solve())
    columns = ["variant", "vehicle_hours", "user_benefit_hours"]
    pd.testing.assert_frame_equal(ranking[columns], wardrop.run(path).ranking[columns], atol=1e-4)
    assert set(wardrop.rank({0.5: results["toll=0"], 2: results["toll=2"]})["variant"]) == {0.5, 2}


def test_periods_in_memory_add_up(tmp_path):
    path = scenario(tmp_path, PERIODS)
    periods = {name: model.solve() for name, model in wardrop.variants(path).items()}
    day = wardrop.add_periods(periods, {"midday": 6})
    expected = periods["AM"].links["flow"] + 6 * periods["midday"].links["flow"]
    np.testing.assert_allclose(day.links["flow"], expected, equal_nan=False)
    batch = wardrop.run(path)
    assert day.summary["total_time"] == pytest.approx(batch.summaries["study"]["total_time"])
    change = wardrop.compare(day, batch.directory / "study")
    assert change.summary["user_benefit_hours"] == pytest.approx(0, abs=1e-3)
    assert "<iframe" not in change._repr_html_()
    with pytest.raises(wardrop.InputError, match="no such period"):
        wardrop.add_periods(periods, {"PM": 2})
    with pytest.raises(wardrop.InputError, match="needs a name"):
        wardrop.add_periods({"../AM": periods["AM"]})


@needs_program
def test_compare_takes_results_and_folders(tmp_path):
    model = wardrop.Model(TOLL / "base.xml")
    before = model.solve()
    model.edit("set", link="motorway", toll=3)
    after = model.solve()
    before.write(tmp_path / "before")
    after.write(tmp_path / "after")
    expected = json.loads(command("compare", tmp_path / "before", tmp_path / "after", "--json"))
    assert expected["user_benefit_hours"] < 0
    assert wardrop.compare(tmp_path / "before", after).summary == expected
    change = wardrop.compare(before, after)
    del model, before, after
    gc.collect()
    assert change.summary == expected
    assert len(change.links) == len(pd.read_csv(tmp_path / "after" / "links.csv"))
    change.write(tmp_path / "change")
    (tmp_path / "change" / "report.html").unlink()
    assert wardrop.report(tmp_path / "change").stat().st_size > 10_000
    with pytest.raises(wardrop.InputError, match="nowhere"):
        wardrop.compare(tmp_path / "nowhere", tmp_path / "after")


def test_the_users_of_a_selected_link_make_its_flow():
    model = wardrop.Model(*GRID)
    link = model.solve().links.nlargest(1, "flow").iloc[0]
    model.edit("select", link=link["link_id"])
    result = model.solve()
    trips = result.matrices[f"select_link_trips/all_{link['link_id']:.0f}"]
    assert trips.sum() == pytest.approx(link["flow"], rel=1e-5)
    assert result.tables["select_link_flows"]["flow"].max() == pytest.approx(trips.sum())


def test_estimate_fits_a_count_and_leaves_its_model():
    model = wardrop.Model(*GRID)
    prior = model.get_trips()
    link = model.solve().links.nlargest(1, "flow").iloc[0]
    count = 1.1 * link["flow"]
    model.edit("counts", file=pd.DataFrame({"link_id": [link["link_id"]], "count": [count]}))
    result = wardrop.estimate(model, fit=1000, max_cell=1.5)
    assert result.converged
    assert result.summary["estimation"]
    np.testing.assert_array_equal(model.get_trips(), prior)
    assert (result.trips() <= 1.5 * prior * (1 + 1e-9)).all()
    assert result.zones.equals(model.zones)
    model.set_trips(None, result.trips())
    assert model.solve().links["flow"][link.name] == pytest.approx(count, rel=0.01)
    with pytest.raises(wardrop.InputError, match="holdout"):
        wardrop.estimate(model, holdout=2)
    with pytest.raises(TypeError, match="did you mean 'holdout'"):
        wardrop.estimate(model, holdot=0.2)


@needs_program
def test_optimise_decides_what_the_command_does(tmp_path):
    path = scenario(tmp_path, '<decide link="motorway" what="capacity" max="2000" cost="5"/>')
    expected = json.loads(command("optimise", path, "--starts", 2, "--seed", 3, "--json"))
    model, steps = wardrop.Model(path), []
    best = wardrop.optimize(model, starts=2, seed=3, progress=steps.append)
    assert best.summary["optimisation"]["objective"] == expected["optimisation"]["objective"]
    assert steps[-1]["solves"] > 0
    assert len(best.tables["decisions"]) == 1
    best.write(tmp_path / "best")
    model.edit(best.edits)
    for again in (model, wardrop.Model(tmp_path / "best" / "scenario.xml")):
        assert again.solve().summary["total_time"] == pytest.approx(best.summary["total_time"])
    with pytest.warns(wardrop.ConvergenceWarning, match="search stopped early"):
        assert not wardrop.optimise(path, time_limit=0).converged
    with pytest.raises(TypeError, match="whole number"):
        wardrop.optimise(path, starts=1.5)


def test_verify_judges_arrays_series_and_files(tmp_path):
    result = wardrop.assign(*GRID, gap=1e-10)
    result.write_flows(tmp_path / "flows.tntp")
    flows = result.links.set_index("link_id")["flow"]
    shuffled = flows.sample(frac=1, random_state=1)
    for given in (result.links["flow"], shuffled.rename_axis(None), tmp_path / "flows.tntp"):
        assert wardrop.verify(*GRID, given, gap=1e-9).converged
    assert wardrop.verify(*GRID, shuffled.to_numpy()).summary["status"] == "infeasible"
    assert "infeasible" in wardrop.verify(*GRID, flows / 2)._repr_html_()
    for wrong in (flows[:-1], flows * np.nan):
        with pytest.raises(wardrop.InputError):
            wardrop.verify(*GRID, wrong)


def test_the_baseline_brackets_the_equilibrium(tmp_path):
    model = wardrop.Model(TOLL / "base.xml")
    optimum = model.solve().summary["objective"]
    result = wardrop.baseline(model, capacities=False, export=tmp_path / "model.mps")
    model.set_links(capacity=1)
    bounds = result.summary["beckmann"]
    assert bounds["lower_bound"] * (1 - 1e-9) <= optimum <= bounds["upper_bound"] * (1 + 1e-9)
    assert len(result.tables["baseline"]) == len(result.links)
    assert "COLUMNS" in (tmp_path / "model.mps").read_text()


@needs_program
def test_check_init_and_convert_do_what_the_commands_do(tmp_path):
    assert wardrop.check(*GRID) == json.loads(command("check", *GRID, "--json"))["files"]
    assert wardrop.check(tmp_path / "missing.tntp")[0]["error"]
    assert wardrop.init(*GRID) == command("init", *GRID)
    text = wardrop.init(*GRID, output=tmp_path / "base.xml")
    assert (tmp_path / "base.xml").read_text() == text
    with pytest.raises(wardrop.WardropError):
        wardrop.init(*GRID, output=tmp_path / "base.xml")

    written = wardrop.convert(GRID[0], tmp_path / "grid.xml", demand=GRID[1])
    command("convert", *GRID, tmp_path / "theirs.xml")
    assert written[0].read_text() == (tmp_path / "theirs.xml").read_text()
    with pytest.raises(wardrop.InputError, match="tells no format"):
        wardrop.convert(GRID[0], tmp_path / "grid.unknown")
