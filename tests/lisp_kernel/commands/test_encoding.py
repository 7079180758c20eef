import pytest

from tests.support.commands import lisp_kernel


@pytest.fixture(autouse=True)
def ascii_locale(monkeypatch):
    for name, value in {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}.items():
        monkeypatch.setenv(name, value)


def test_run(tmp_path):
    program = tmp_path / "Zoë.zl"
    code = '(println "Zoë" (map count ARGV) (count (readline ""))) (slurp "Zoë.zl") (größe)'
    program.write_text(code, encoding="utf-8")
    status, output, errors = lisp_kernel("run", program.name, "é", input="ßß\n", cwd=tmp_path)
    assert (status, output) == (1, "Zoë (1) 2\n")
    assert "'größe' not found\nat Zoë.zl:1" in errors


def test_repl_with_ascii_streams(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    assert lisp_kernel("repl", input='["Zoë" (count "ë")]\nquit\n1\n') == (0, '["Zoë" 1]\n', "")
