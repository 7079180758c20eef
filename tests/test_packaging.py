"""The wheel, as pip installs it in an environment that is never activated."""

import os
import re
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from interpreter import dialects
from lisp_kernel.commands.course import copy_course
from lisp_kernel.jupyter.kernelspec import write_kernelspec
from tests.support.homework import fences, write_checks, write_notebook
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


@pytest.fixture(scope="module", autouse=True)
def away_from_the_checkout():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONPATH", raising=False)
        yield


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


_NOT_RUN = ("pip ", "jupyter lab", "python -m http.server")


def shell(script, environment, folder):
    """Without the lines that need the network or a person."""
    lines = [line for line in script.splitlines() if not line.startswith(_NOT_RUN)]
    variables = {**os.environ, "PATH": f"{environment / 'bin'}{os.pathsep}{os.defpath}"}
    command = ["sh", "-ec", "\n".join(lines)]
    return subprocess.check_output(command, cwd=folder, env=variables, encoding="utf-8")


def test_the_wheel_has_the_course(environment, tmp_path):
    [script] = fences("teaching.md", "The course")["sh"]
    shell(script, environment, tmp_path)
    for source, copy in [("notebooks", "course"), ("solutions", "my-course/solutions")]:
        files = [*(PROJECT / source).glob("[!._]*.*"), *(PROJECT / source).glob("checks/*")]
        assert len(files) > 10
        for file in files:
            copied = tmp_path / copy / file.relative_to(PROJECT / source)
            assert copied.read_bytes() == file.read_bytes()
    assert not (tmp_path / "course/solutions").exists()

    (work := tmp_path / "course/01-tour.ipynb").write_text("my work")
    assert "Kept your course/01-tour.ipynb" in shell(script, environment, tmp_path)
    assert work.read_text() == "my work"


def test_the_wheel_builds_a_site_of_its_own_code(environment, tmp_path):
    script, _ = fences("site.md", "Building")["sh"]
    shell(script, environment, tmp_path)
    assert (tmp_path / "site/files/checks/01-tour.toml").is_file()
    extensions = {path.name for path in (tmp_path / "site/extensions").iterdir()}
    assert extensions == {"lisp-kernel-editor", "lisp-kernel-site"}
    [packages] = environment.glob("lib/*/site-packages")
    with zipfile.ZipFile(*(tmp_path / "site/kernels").glob("*.zip")) as archive:
        names = set(archive.namelist())
    installed = [*packages.glob("interpreter/**/*.scm"), *packages.glob("lisp_kernel/views/*/*.js")]
    assert len(installed) > 1
    assert {path.relative_to(packages).as_posix() for path in installed} <= names
    assert not [name for name in names if "solutions" in name]


#: For each student, what stands in place of each TODO.
ANSWERS = {
    "zlisp": {
        "first": ["(* x x x)", "{:area (* side side 1.0) :side side}"],
        "second": ["(* x x)", "TODO"],
        "third": ["(pow x 3)", "{:side side :area (* side side}"],
    },
    "scheme": {
        "first": ["(/ (apply + numbers) (length numbers))", "(cons (cdr pair) (car pair))"],
        "second": ["(quotient (apply + numbers) 2)", "(list (cdr pair) (car pair))"],
    },
}


@pytest.mark.parametrize(
    ("kernel", "section", "name"),
    [("zlisp", "Your first homework", "week-1"), ("scheme", "In another dialect", "week-2")],
)
def test_the_manuals_homework(environment, tmp_path, kernel, section, name):
    blocks = fences("teaching.md", section)
    *preparing, marking = blocks["sh"]
    cells, *_, table = blocks["text"]
    shell("".join(preparing), environment, tmp_path)
    write_checks(tmp_path / name, *blocks["toml"], name)
    write_notebook(tmp_path / name / f"{name}.ipynb", *cells.split("\n\n"), kernel=kernel)
    for student, answers in ANSWERS[kernel].items():
        answered = cells
        for answer in answers:
            answered = answered.replace("TODO", answer.replace("TODO", "\0"), 1)
        path = tmp_path / "handed-in" / f"{student}.ipynb"
        write_notebook(path, *answered.replace("\0", "TODO").split("\n\n"), kernel=kernel)
    shell(marking, environment, tmp_path)
    written = (tmp_path / "marks.csv").read_text("utf-8")
    assert re.fullmatch(re.escape(table).replace("…", ".*"), written), written
    assert {page.stem for page in (tmp_path / "feedback").iterdir()} == set(ANSWERS[kernel])


def test_an_editable_install_points_at_the_checkout(tmp_path):
    build = f"import hatchling.build as b; b.build_editable({str(tmp_path)!r})"
    subprocess.run([sys.executable, "-c", build], cwd=PROJECT, check=True)
    with zipfile.ZipFile(*tmp_path.glob("*.whl")) as wheel:
        [pointer] = [name for name in wheel.namelist() if name.endswith(".pth")]
        assert Path(wheel.read(pointer).decode().strip()) == PROJECT.resolve()
    assert copy_course(tmp_path / "course", solutions=False) == 0
    assert (tmp_path / "course/checks/01-tour.toml").exists()
