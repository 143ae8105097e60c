import pytest

import trendlib as tl
from trendlib.explore import own_data
from trendlib.explore.own_data import results


@pytest.fixture(scope="module")
def any_picture():
    return own_data.comparison_picture(tl.compare_trends([1, 2]))


@pytest.fixture
def bench(monkeypatch, any_picture):
    """A workbench that skips the drawing, which has its own tests."""
    monkeypatch.setattr(results, "comparison_picture", lambda _: any_picture)
    png = any_picture.png()
    monkeypatch.setattr(results, "encode", lambda *_, **__: png)
    return own_data.workbench()
