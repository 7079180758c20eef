"""What users' code and installed kernelspecs hold on to. Add to these lists; change nothing."""

import json
import pickle
import tomllib
from pathlib import Path
from pkgutil import resolve_name

import pytest

#: Where each documented class is imported from, and what a traceback or `type` calls it.
CLASSES = {
    "interpreter": {
        "Interpreter": "interpreter.api.Interpreter",
        "Keyword": "interpreter.runtime.values.Keyword",
        "LimitExceeded": "interpreter.errors.LimitExceeded",
        "Limits": "interpreter.limits.Limits",
        "LispError": "interpreter.errors.LispError",
        "Program": "interpreter.program.Program",
        "ReadError": "interpreter.errors.ReadError",
        "Symbol": "interpreter.runtime.values.Symbol",
    },
    "interpreter.errors": {
        "LimitExceeded": "interpreter.errors.LimitExceeded",
        "LispError": "interpreter.errors.LispError",
        "WrongType": "interpreter.errors.WrongType",
    },
    "interpreter.kit": {
        "Bracket": "interpreter.syntax.table.Bracket",
        "Category": "interpreter.syntax.tokens.Category",
        "Dialect": "interpreter.language.dialect.Dialect",
        "Form": "interpreter.syntax.tree.Form",
        "Layout": "interpreter.runtime.printer.Layout",
        "Library": "interpreter.runtime.builtins.Library",
        "List": "interpreter.runtime.sequences.List",
        "Literal": "interpreter.syntax.table.Literal",
        "Lowering": "interpreter.language.lowering.Lowering",
        "Meaning": "interpreter.syntax.tokens.Meaning",
        "Prefix": "interpreter.syntax.table.Prefix",
        "Printer": "interpreter.runtime.printer.Printer",
        "ReadError": "interpreter.errors.ReadError",
        "Source": "interpreter.syntax.spans.Source",
        "Symbol": "interpreter.runtime.values.Symbol",
        "Syntax": "interpreter.syntax.table.Syntax",
        "UnfinishedInput": "interpreter.errors.UnfinishedInput",
        "nodes.Assign": "interpreter.core.nodes.Assign",
        "nodes.Call": "interpreter.core.nodes.Call",
        "nodes.Constant": "interpreter.core.nodes.Constant",
        "nodes.Define": "interpreter.core.nodes.Define",
        "nodes.If": "interpreter.core.nodes.If",
        "nodes.Lambda": "interpreter.core.nodes.Lambda",
        "nodes.Let": "interpreter.core.nodes.Let",
        "nodes.Loop": "interpreter.core.nodes.Loop",
        "nodes.Parameters": "interpreter.core.nodes.Parameters",
        "nodes.Reference": "interpreter.core.nodes.Reference",
        "nodes.Sequence": "interpreter.core.nodes.Sequence",
        "nodes.Try": "interpreter.core.nodes.Try",
    },
    "interpreter.dialects.lispish": {
        "Core": "interpreter.dialects.lispish.symbols.Core",
        "Environment": "interpreter.dialects.lispish.environments.Environment",
        "Evaluator": "interpreter.dialects.lispish.framework.Evaluator",
        "Symbol": "interpreter.dialects.lispish.symbols.Symbol",
        "SymbolTable": "interpreter.dialects.lispish.symbols.SymbolTable",
    },
    "interpreter.dialects.losp": {
        "AsyncResult": "interpreter.dialects.losp.host.results.AsyncResult",
        "ErrorResult": "interpreter.dialects.losp.host.results.ErrorResult",
        "Host": "interpreter.dialects.losp.host.api.Host",
        "MappingObject": "interpreter.dialects.losp.host.objects.MappingObject",
        "ObjectLiteral": "interpreter.dialects.losp.conversion.ObjectLiteral",
        "Opaque": "interpreter.dialects.losp.values.Opaque",
        "OperatorCall": "interpreter.dialects.losp.host.calls.OperatorCall",
        "OperatorNode": "interpreter.dialects.losp.operator_table.OperatorNode",
        "PropertyObject": "interpreter.dialects.losp.host.objects.PropertyObject",
        "ReflectedObject": "interpreter.dialects.losp.host.objects.ReflectedObject",
        "ScriptObject": "interpreter.dialects.losp.values.ScriptObject",
        "ValueResult": "interpreter.dialects.losp.host.results.ValueResult",
    },
    "interpreter.dialects.sexpr": {
        "Node": "interpreter.dialects.sexpr.toolkit.Node",
        "Syntax": "interpreter.dialects.sexpr.syntax.Syntax",
        "Token": "interpreter.dialects.sexpr.toolkit.Token",
    },
    "lisp_kernel.views": {
        "Picture": "lisp_kernel.views.picture.Picture",
    },
}

#: The documented functions, constants and modules.
OTHERS = {
    "interpreter": "allow_deep_recursion public_attribute",
    "interpreter.dialects": "register",
    "interpreter.kit": (
        "CONSTANT FLOAT INTEGER LIST SYMBOL call load make_list nodes register rules "
        "special_form standard tokenize truth wrong_type rules.items_of "
        "rules.lower_assign rules.lower_define rules.lower_do rules.lower_if "
        "rules.lower_lambda rules.lower_let rules.lower_quote rules.lower_while "
        "rules.name_of rules.parameters_of"
    ),
    "interpreter.dialects.losp": "emit",
    "interpreter.dialects.sexpr": "DIALECT parse runtime tokenize",
    "lisp_kernel.views": "ast boxes compiled env expand play step tokens trace value",
}

KERNELSPEC = {
    "argv": ["python", "-P", "-m", "lisp_kernel.jupyter", "zlisp", "-f", "{connection_file}"],
    "display_name": "zLisp",
    "language": "zlisp",
    "metadata": {"debugger": False, "lisp_kernel_dialect": "zlisp"},
}

PYPROJECT = Path(__file__).parent.parent / "pyproject.toml"
PROJECT = tomllib.loads(PYPROJECT.read_text("utf-8"))["project"]


def classes():
    for module, names in CLASSES.items():
        for name, printed in names.items():
            yield pytest.param(f"{module}:{name}", printed, id=f"{module}:{name}")


@pytest.mark.parametrize(("path", "printed"), list(classes()))
def test_a_class_keeps_its_path_and_its_printed_name(path, printed):
    found = resolve_name(path)
    assert f"{found.__module__}.{found.__qualname__}" == printed


def test_a_symbol_that_the_first_release_pickled_loads():
    stored = b"cinterpreter.runtime.values\nSymbol\np0\n(Vx\np1\ntp2\nRp3\n."
    symbol = resolve_name("interpreter:Symbol")("x")
    assert pickle.loads(stored) is pickle.loads(pickle.dumps(symbol)) is symbol


@pytest.mark.parametrize(
    "path", [f"{module}:{name}" for module, names in OTHERS.items() for name in names.split()]
)
def test_a_name_keeps_its_path(path):
    assert resolve_name(path) is not None


@pytest.mark.parametrize("command", ["run", "repl", "install", "course", "mark"])
def test_the_command_resolves(command, capsys):
    with pytest.raises(SystemExit):
        resolve_name(PROJECT["scripts"]["lisp-kernel"])([command, "--help"])
    assert capsys.readouterr().out.startswith(f"usage: lisp-kernel {command}")


@pytest.mark.parametrize(("name", "path"), PROJECT["entry-points"]["pygments.lexers"].items())
def test_a_lexer_resolves(name, path):
    assert resolve_name(path).name == name


def test_a_kernelspec_that_is_already_installed_starts_a_kernel(kernel, tmp_path, monkeypatch):
    folder = tmp_path / "kernels" / "installed-earlier"
    folder.mkdir(parents=True)
    (folder / "kernel.json").write_text(json.dumps(KERNELSPEC), "utf-8")
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    assert kernel(folder.name).run("(+ 1 2)").result == "3"
