"""The wheel, as pip installs it in an environment that is never activated."""

import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from interpreter import dialects
from lisp_kernel.jupyter.kernelspec import write_kernelspec
from tests.support.phrases import every_dialect

PROJECT = Path(__file__).parent.parent

RUN_IN_EVERY_KERNEL = """
import sys
from jupyter_client.manager import start_new_kernel
for name in sys.argv[1:]:
    manager, client = start_new_kernel(kernel_name=name, startup_timeout=120)
    client.execute_interactive('(py-get (py-import "interpreter") "__file__")', timeout=120)
    print()
    client.stop_channels()
    manager.shutdown_kernel(now=True)
"""


@every_dialect
def test_the_shipped_kernelspec_is_current(tmp_path, dialect):
    """If it is not, run `python -m tools.make_kernelspecs`."""
    write_kernelspec(tmp_path, dialects.load(dialect), dialect, "python")
    for written in tmp_path.iterdir():
        assert written.read_text() == (PROJECT / "kernelspec" / dialect / written.name).read_text()


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """It borrows the dependencies from this one, so that no network is needed."""
    folder = tmp_path_factory.mktemp("packaging")
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, PROJECT]
    subprocess.run(build, check=True)  # the wheel is built from the source distribution
    venv.create(prefix := folder / "environment", symlinks=True)
    install = ["install", "--no-deps", "--no-index", *folder.glob("*.whl")]
    subprocess.run([sys.executable, "-m", "pip", "--python", prefix, *install], check=True)
    [packages] = prefix.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return prefix


def test_the_wheel_registers_kernels_that_start_its_own_python(environment, tmp_path):
    command = [environment / "bin/python", "-c", RUN_IN_EVERY_KERNEL, *dialects.BUILT_IN]
    places = subprocess.check_output(command, cwd=tmp_path, text=True).split()
    assert len(places) == len(dialects.BUILT_IN)
    assert all(str(environment) in place for place in places)
    assert list(environment.glob("lib/*/site-packages/interpreter/py.typed"))


def test_the_wheel_has_the_command(environment, tmp_path):
    (tmp_path / "a.inky").write_text("print (len [1 2])")
    command = [environment / "bin/lisp-kernel", "run", "a.inky"]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == "2\n"
