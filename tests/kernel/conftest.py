import pytest

import springline as sl
from tests.kernel import sample


@pytest.fixture(scope="session")
def plugins():
    return sl.Plugins([sample])


@pytest.fixture
def girder(plugins, tmp_path, monkeypatch):
    """Loads a sample girder with these fields. Records files are looked for in `tmp_path`."""
    monkeypatch.chdir(tmp_path)

    def load(factors=None, **fields):
        element = {"type": "sample.girder", "spans": ["10 m"]} | fields
        return sl.load({"format": 1, "factors": factors or {}, "elements": {"g": element}}, plugins=plugins)

    return load
