import pytest

from interpreter.dialects.losp import Host


@pytest.fixture
def host():
    return Host()
