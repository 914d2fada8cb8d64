import pytest

from support.qgis import load_plugin


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_processing):
    return load_plugin()
