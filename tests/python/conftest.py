"""What the tests of the Python package share."""

from pathlib import Path

import pandas as pd
import pytest

import wardrop


@pytest.fixture(scope="session")
def networks():
    """The folder of example networks."""
    return Path(__file__).resolve().parents[2] / "networks"


@pytest.fixture
def city(networks):
    """A model with two classes, turns and counts, whose zones have names."""
    return wardrop.Model(networks / "city" / "base.xml")


@pytest.fixture
def grid(networks):
    """A small model with one class, whose zones are numbered."""
    folder = networks / "grid"
    return wardrop.Model(folder / "grid_net.tntp", folder / "grid_trips.tntp", gap=1e-12)


@pytest.fixture
def roads():
    """Links that name zone 2 before zone 1.

    From 1 to 2, the times are 10 + flow / 10 and 20 + flow / 10. So 300 trips divide into 200 and
    100, and take 30 minutes. The way back takes 5.
    """
    return pd.DataFrame(
        {
            "from": [2, 1, 1],
            "to": [1, 2, 2],
            "time": [5.0, 10.0, 20.0],
            "capacity": [100.0, 100.0, 200.0],
            "a": [0.0, 1.0, 1.0],
            "b": [1.0, 1.0, 1.0],
        }
    )
