"""Fixtures for real kernels, a real Jupyter server and a real browser."""

import os
import re
from contextlib import ExitStack

import pytest

#: What starts another process, or spends seconds on generated, deep or huge programs.
_SLOW_FIXTURES = {"kernel", "browser", "lab_server"}
_SLOW_TESTS = re.compile(
    r"/(commands|jupyter|notebooks|examples|against_mit|editor|site)/"
    r"|test_(agreement\w*|packaging|sizes|runaways|isolation)\b"
    r"|test_(deep_code|tail_calls|properties|any_arguments|every_view|balance)\b"
    r"|test_(late_macros|inline_rules|its_kernel|an_entry_point|nbconvert|a_chain_of_loops)"
    r"|test_(in_browser|export|fit|recording)\b"
    r"|deep|depth|huge|large|: calls]"
)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests")


def pytest_ignore_collect(collection_path, config):
    """Merely importing the slow tests takes seconds."""
    path = collection_path.as_posix().removeprefix(config.rootpath.as_posix())
    return bool(config.getoption("--quick") and _SLOW_TESTS.search(path)) or None


def pytest_collection_modifyitems(config, items):
    def is_slow(item):
        return (
            _SLOW_FIXTURES.intersection(item.fixturenames)
            or _SLOW_TESTS.search(item.nodeid)
            or hasattr(item.function, "hypothesis")
        )

    if config.getoption("--quick"):
        config.hook.pytest_deselected(items=[item for item in items if is_slow(item)])
        items[:] = [item for item in items if not is_slow(item)]


@pytest.fixture(scope="session", autouse=True)
def private_jupyter(tmp_path_factory):
    """Keep the tests away from the developer's own kernels, settings and history."""
    home = tmp_path_factory.mktemp("jupyter")
    with pytest.MonkeyPatch.context() as patch:
        for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(home / name.lower()))
        patch.delenv("JUPYTER_PATH", raising=False)
        yield


@pytest.fixture(scope="session", autouse=True)
def repeatable_examples():
    """Hypothesis draws on the constants of whatever modules earlier tests happened to import."""
    from hypothesis.internal.conjecture import providers

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(providers, "_get_local_constants", lambda: providers._local_constants)
        yield


@pytest.fixture
def kernel(tmp_path):
    """`kernel(name)` starts a kernel in the test's temporary folder."""
    from tests.support.kernels import started_kernel

    with ExitStack() as stack:
        yield lambda name="zlisp": stack.enter_context(started_kernel(name, tmp_path))


@pytest.fixture
def notebook():
    """`notebook(name)` is a session in this process, for tests that need no socket."""
    from tests.support.sessions import Notebook

    return Notebook


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    from tests.support.lab import find_chromium, launch

    if not find_chromium():
        give_up = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        give_up("no Chromium or Chrome is on the PATH, and $CHROMIUM does not name one")
    with sync_playwright() as playwright, launch(playwright) as browser:
        yield browser


@pytest.fixture(scope="module")
def pyodide():
    """npm's copy. `make test` does not install it, because that needs Node."""
    from tests.support.sites import PYODIDE

    if not PYODIDE.is_dir():
        give_up = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        give_up("Pyodide is not installed: run `make browser`")
    return PYODIDE


@pytest.fixture(scope="module")
def lab_server(tmp_path_factory):
    from tests.support.servers import jupyter_server

    with jupyter_server("jupyterlab", tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture
def lab(browser, lab_server):
    """JupyterLab in a browser, showing its launcher."""
    from tests.support.lab import opened_lab

    with opened_lab(browser, lab_server) as lab:
        yield lab
