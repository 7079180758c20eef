"""Python in a real kernel."""

import sys

import pytest

from interpreter import dialects
from lisp_kernel.jupyter.kernelspec import write_kernelspec
from tests.support.kernels import started_kernel

PLOT = '(py-method (py-import "matplotlib.pyplot") "plot" [1 4 9])'
RUNAWAYS = """%%python
class Lost:
    def __getattr__(self, name): return self.other
class Mirror:
    def __repr__(self): return repr([Mirror()])
class Unhashed:
    def __hash__(self): return hash(self)
class Unequal:
    imag = 0  # Scheme compares only what may be a number
    def __hash__(self): return 1
    def __eq__(self, other): return other == self
for each in (Lost, Mirror, Unhashed, Unequal):
    lisp[each.__name__.lower()] = each
"""


@pytest.fixture(scope="module")
def zlisp(tmp_path_factory):
    """It has a stack as small as Windows gives."""
    resource = pytest.importorskip("resource")
    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (1953 * 1024, hard))
    try:
        with started_kernel("zlisp", tmp_path_factory.mktemp("kernel")) as kernel:
            resource.setrlimit(resource.RLIMIT_STACK, (soft, hard))
            kernel.run("(defn down (n) (if (= n 0) 0 (inc (down (dec n)))))")
            yield kernel
    finally:
        resource.setrlimit(resource.RLIMIT_STACK, (soft, hard))


def figures(outcome):
    return sum("image/png" in each for each in outcome.bundles)


@pytest.mark.parametrize(
    "code",
    [
        '(py-method (py-import "json") "loads" (py-method "[" "__mul__" 100000))',
        "%%python\nLost().anything",
        '(py-get (lost) "anything")',
        "(println (mirror))",
        "{(unhashed) 1}",
        "{[(unhashed)] 1}",
        "(get {1 2} (unhashed))",
        "(frequencies [(unhashed)])",
        "(assoc {(unequal) 1} (unequal) 2)",
        "(= [(unequal)] [(unequal)])",
        '%%scheme\n(define new (py-get (py-import "__main__") "Unequal")) (eqv? (new) (new))',
        '(defn again (x) (py-method (py-import "builtins") "sorted" [1] :key again)) (again 1)',
    ],
)
def test_recursion_through_c_is_an_error(zlisp, code):
    zlisp.run(RUNAWAYS)
    assert zlisp.run(code).reply["ename"] == "RecursionError"
    assert zlisp.run("(down 100000)").result == "100000"


def test_showing_an_object_that_recurses_is_an_error(zlisp):
    zlisp.run(RUNAWAYS)
    assert "RecursionError" in zlisp.run("(mirror)").stream("stderr")
    assert zlisp.run("(down 3)").result == "3"


@pytest.mark.parametrize(
    "code",
    [
        '(py-method (py-import "builtins") "max" [100000] (py-keywords "key" down))',
        '%%python\nlisp["down"](100000)',
        "%%python\nfrom concurrent.futures import ThreadPoolExecutor as Pool\n"
        'Pool().submit(lisp["down"], 100000).result()',
        "(defn sink (n) (if (= n 0) (py-item [0] 0) (inc (sink (dec n))))) (sink 100000)",
    ],
)
def test_lisp_keeps_its_depth_on_either_side_of_python(zlisp, code):
    assert zlisp.run(code).result == "100000"


def test_a_python_cell_is_main(zlisp):
    zlisp.run("%%python\nimport pickle\nclass Box: pass\nlisp['box'] = Box()")
    assert zlisp.run("%%python\ntype(pickle.loads(pickle.dumps(Box()))) is Box").result == "True"
    assert "Box" in zlisp.run('(py-method (py-import "pickle") "dumps" box)').result


@pytest.mark.parametrize(
    ("code", "result"), [("1 # ;", "1"), ("1; # quietly", None), ("1;\n\n", None), ("';'", "';'")]
)
def test_only_a_real_semicolon_hides_the_result(zlisp, code, result):
    outcome = zlisp.run(f"%%python\n{code}")
    assert (outcome.error, outcome.result) == (None, result)


def test_a_callable_object_keeps_its_rich_display(zlisp):
    line = '(py-method (py-import "numpy.polynomial") "Polynomial" [1 2])'
    bundles = zlisp.run(f"(display {line}) {line}").bundles
    assert ["text/latex" in each for each in bundles] == [True, True]


def test_matplotlib_inline_is_accepted(zlisp):
    assert figures(zlisp.run(f"%matplotlib inline\n{PLOT}")) == 1
    pasted = "%%python\n%matplotlib inline\nimport matplotlib.pyplot as plt\nplt.plot([1]);"
    assert figures(zlisp.run(pasted)) == 1
    assert "takes inline or widget, not qt" in zlisp.run("%matplotlib qt").error


@pytest.mark.parametrize(
    "loading",
    ["import matplotlib", "from matplotlib import pyplot; pyplot.ioff(); pyplot.get_backend()"],
)
def test_plots_appear_though_matplotlib_was_loaded_first(kernel, tmp_path, monkeypatch, loading):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    (tmp_path / "profile_default").mkdir()
    (tmp_path / "profile_default" / "ipython_kernel_config.py").write_text(loading)
    assert figures(kernel().run(PLOT)) == 1


def test_plots_appear_from_a_dialects_own_builtin(kernel, tmp_path, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    (file := tmp_path / "plotting.py").write_text(
        "from matplotlib import pyplot\n"
        "from interpreter import dialects\n"
        "DIALECT = dialects.load('zlisp').derive('plotting', values={'plot': pyplot.plot})\n"
    )
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    folder = tmp_path / "kernels" / "plotting"
    write_kernelspec(folder, dialects.load("zlisp"), f"{file}:DIALECT", sys.executable)
    assert figures(kernel("plotting").run("(count (plot [1 4 9]))")) == 1
