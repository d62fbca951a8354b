from pathlib import Path

import pandas
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def loans():
    return pandas.read_csv(ROOT / "examples/loans-generated.csv")


@pytest.fixture
def counts():
    return pandas.DataFrame({"grade": ["A", "B"], "pd": [0.001, 0.05], "obligors": [500, 500], "defaults": [3, 30]})
