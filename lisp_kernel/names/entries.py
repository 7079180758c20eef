"""What is known of a global name."""

import inspect
from dataclasses import dataclass
from types import FunctionType, ModuleType

from interpreter import Interpreter
from interpreter.core.frames import lambda_of
from interpreter.core.nodes import Lambda
from interpreter.data.values import UNBOUND, Macro
from interpreter.language.definitions import Definition
from interpreter.language.lowering import SpecialForm
from interpreter.runtime.builtins import Declaration

SPECIAL_FORM = "special form"
MACRO = "macro"
FUNCTION = "function"
MODULE = "module"
VARIABLE = "variable"


@dataclass(frozen=True)
class Entry:
    name: str
    kind: str
    signature: str = ""
    description: str = ""
    example: str = ""
    value: object = UNBOUND
    #: Of a function that was written in Lisp.
    node: Lambda | None = None

    @property
    def is_operator(self) -> bool:
        return self.kind in (SPECIAL_FORM, MACRO, FUNCTION)


def global_names(lisp: Interpreter) -> list[str]:
    environment, dialect = lisp.environment, lisp.dialect
    others = {**dialect.special_forms, **dialect.syntax.constants}
    return environment.names() + [name for name in others if name not in environment]


def entry_for(lisp: Interpreter, name: str) -> Entry | None:
    dialect, environment = lisp.dialect, lisp.environment
    declaration = dialect.declarations.get(name)
    if isinstance(declaration, Definition) and environment.is_untouched(name):
        return _declared(name, FUNCTION, declaration, UNBOUND)  # its value would have to be read
    value = environment.get(name, UNBOUND)
    if isinstance(value, SpecialForm):
        return _declared(name, SPECIAL_FORM, value, value)
    special = None if dialect.hygienic else dialect.special_forms.get(name)
    if special and (value is UNBOUND or not special.redefinable):
        return _declared(name, SPECIAL_FORM, special, value)
    if value is UNBOUND:
        value = dialect.syntax.constants.get(name, UNBOUND)
    if value is UNBOUND:
        return None
    function = value.function if isinstance(value, Macro) else value
    if not isinstance(function, FunctionType):
        return Entry(name, MODULE if isinstance(value, ModuleType) else VARIABLE, value=value)
    kind = MACRO if isinstance(value, Macro) else FUNCTION
    if declaration and value is environment.builtins.get(name):
        return _declared(name, kind, declaration, value)
    return _function_entry(name, kind, function, value, dialect.syntax.dot or "&")


def _declared(name: str, kind: str, declaration: Declaration, value: object) -> Entry:
    signature, example = declaration.signature, declaration.example
    return Entry(name, kind, signature, declaration.description, example, value)


def _function_entry(
    name: str, kind: str, function: FunctionType, value: object, rest_mark: str
) -> Entry:
    if hasattr(function, "host"):
        signature = python_signature(function.host)
        description = inspect.getdoc(function.host) or ""
        return Entry(name, kind, signature and name + signature, description, value=value)
    if builtin := getattr(function, "builtin", None):
        return _declared(name, kind, builtin, value)
    if not (node := lambda_of(function)):
        return Entry(name, kind, value=value)
    words = [name, *node.parameters.words(rest_mark)]
    signature = f"({' '.join(word for word in words if ' ' not in word)})"  # not the temporaries
    return Entry(name, kind, signature, node.docstring or "", value=value, node=node)


def python_signature(function: object) -> str:
    try:
        return str(inspect.signature(function)) if callable(function) else ""
    except (TypeError, ValueError):  # many functions written in C have none
        return ""
