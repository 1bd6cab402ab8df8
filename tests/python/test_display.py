"""Notebooks, progress bars and GeoDataFrames."""

from html.parser import HTMLParser
from pathlib import Path

import pandas as pd
import pytest

import wardrop

NETWORKS = Path(__file__).resolve().parents[2] / "networks"
MARKUP = "\"></iframe><b id='x'>&amp;"
LINKS = pd.DataFrame({"from": [1, 2, 1], "to": [2, 3, 3], "time": [1, 1, 3], "capacity": 900})
TRIPS = pd.DataFrame({"origin": [1], "destination": [3], "trips": [1000]})

pytestmark = pytest.mark.filterwarnings("ignore::wardrop.WardropWarning")


def elements(html):
    """Return the attributes of each kind of element in a page."""
    found = {}
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.update({tag: dict(attributes)})
    parser.feed(html)
    return found


def test_a_notebook_shows_the_report_and_text_stays_text():
    links = LINKS.assign(id=[MARKUP, "b", "c"])
    result = wardrop.assign(links, {"car": TRIPS})
    for shown in (result, wardrop.compare(result, result)):
        found = elements(shown._repr_html_())
        assert set(found) == {"table", "caption", "tr", "th", "td", "iframe"}
        assert "allow-same-origin" not in found["iframe"]["sandbox"]
        assert found["iframe"]["srcdoc"].startswith("<!DOCTYPE html>")
        assert MARKUP not in found["iframe"]["srcdoc"]


def test_the_bar_fills_for_a_solve_and_counts_a_sweep(capsys):
    model = wardrop.Model(NETWORKS / "toll" / "base.xml")
    model.solve(progress=False)
    assert capsys.readouterr().err == ""
    model.solve(progress=True, warm_start=False)
    assert "100%" in capsys.readouterr().err
    model.edit("decide", link="motorway", what="toll", max=5)
    wardrop.optimise(model, progress=True)
    assert "best objective" in capsys.readouterr().err
    wardrop.run(NETWORKS / "city" / "toll-sweep.xml", progress=True, gap=1e-3, proportional=False)
    assert "5/5" in capsys.readouterr().err
    with pytest.raises(TypeError, match="progress"):
        model.solve(progress="yes")


def test_lines_come_back_with_their_crs():
    geopandas = pytest.importorskip("geopandas")
    lines = ["LINESTRING (0 0, 1 0)", "LINESTRING (1 0, 1 1)", "LINESTRING (0 0, 0 1, 1 1)"]
    links = geopandas.GeoDataFrame(LINKS, geometry=geopandas.GeoSeries.from_wkt(lines), crs=32633)
    result = wardrop.assign(links, TRIPS)
    frame = result.to_geopandas()
    assert list(frame.geometry.to_wkt()) == lines
    assert frame.crs.to_epsg() == 32633
    assert frame["flow"].equals(result.links["flow"])
    assert "geometry" not in result.links


def test_a_file_gives_its_crs_and_unplaced_links_have_no_line(tmp_path):
    pytest.importorskip("geopandas")
    (tmp_path / "net.xml").write_text(
        '<network crs="EPSG:27700"><node id="1" x="5" y="6"/><node id="2" x="7" y="8"/>'
        '<node id="3"/><link id="a" from="1" to="2" time="1" capacity="900"/>'
        '<link id="b" from="2" to="3" time="1" capacity="900"/></network>'
    )
    frame = wardrop.assign(tmp_path / "net.xml", TRIPS).to_geopandas()
    assert frame.crs.to_epsg() == 27700
    assert frame.geometry[0].wkt == "LINESTRING (5 6, 7 8)"
    assert frame.geometry[1] is None
    with pytest.raises(wardrop.InputError, match="no coordinates"):
        wardrop.assign(LINKS, TRIPS).to_geopandas()
