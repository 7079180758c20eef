"""The forms and procedures by which a program reaches libraries, files and `eval`."""

import os
from dataclasses import dataclass
from typing import Any

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.pairs import make_pairs
from interpreter.data.values import NOTHING, Symbol
from interpreter.dialects.scheme.code import joined
from interpreter.dialects.scheme.forms.primitive import BEGIN
from interpreter.dialects.scheme.forms.variables import IMMUTABLE, standard_form
from interpreter.dialects.scheme.libraries import linking
from interpreter.dialects.scheme.libraries.sources import included, read_file
from interpreter.dialects.scheme.libraries.standard import FEATURES, R5RS_KEYWORDS, STANDARD
from interpreter.errors import ReadError
from interpreter.language.evaluator import active_evaluator
from interpreter.language.expander import Expander, rewriting
from interpreter.language.lowering import Lowering, special_form
from interpreter.limits import counted_as_call
from interpreter.runtime.builtins import Library, primitive
from interpreter.runtime.calls import tail_call
from interpreter.runtime.checks import as_string, wrong_type
from interpreter.runtime.environment import Environment
from interpreter.syntax.tree import CONSTANT, Form

BUILTINS = Library()


@dataclass(frozen=True, eq=False, repr=False)
class Globals:
    """An environment, as `eval` takes it. With none of its own, it stands for the program's."""

    environment: Environment | None = None

    def __repr__(self) -> str:
        return "#<environment>"


_PROGRAMS = Globals()


def _define_library(_hops: int, form: Form) -> None:
    linking.define_library(form)


def _import(_hops: int, form: Form, environment: Environment) -> None:
    for exports in [linking.imported(each) for each in form.children[1:]]:
        linking.import_into(environment, exports)


_DEFINE_LIBRARY = primitive("define-library", _define_library)
_IMPORT = primitive("import", _import)


def _at_top_level(form: Form, lowering: Lowering) -> Node:
    if len(form.children) < 2:
        raise lowering.malformed(form)
    if lowering.current_scope:
        raise ReadError(f"{form.head} may stand only at the top level", form.span)
    return nodes.Constant(form)


@special_form(
    "(define-library name declaration ...)",
    "Defines a library. The declarations are `export`, `import`, `begin`, `cond-expand` and the "
    "`include`s.",
    "(define-library (one) (export n) (import (scheme base)) (begin (define n 1))) "
    "(import (one)) n → 1",
)
def define_library(form: Form, lowering: Lowering) -> Node:
    return lowering.call(_DEFINE_LIBRARY, [_at_top_level(form, lowering)])


@special_form(
    "(import set ...)",
    "Binds what libraries export. A set is a library's name, or `only`, `except`, `prefix` or "
    "`rename` of a set.",
    "(import (prefix (only (scheme base) car) my-)) (my-car '(1)) → 1",
)
def import_(form: Form, lowering: Lowering) -> Node:
    return lowering.call(
        _IMPORT, [_at_top_level(form, lowering), nodes.Constant(lowering.environment)]
    )


@rewriting(
    "(cond-expand (requirement form ...) ...)",
    "The forms of the first clause whose features or libraries are there.",
    "(cond-expand ((and r7rs (library (scheme base))) 'yes) (else 'no)) → yes",
)
def cond_expand(form: Form, _: Expander) -> Form:
    return standard_form(form, BEGIN, *linking.chosen_clause(form))


@rewriting("(include file ...)", "The forms in the files.", '(include "shapes.scm")')
def include(form: Form, _: Expander) -> Form:
    return standard_form(form, BEGIN, *included(form, fold_case=False))


@rewriting(
    "(include-ci file ...)",
    "The forms in the files, with names in small letters.",
    '(include-ci "OLD.scm")',
)
def include_folded(form: Form, _: Expander) -> Form:
    return standard_form(form, BEGIN, *included(form, fold_case=True))


@rewriting(
    "(#%require module ...)",
    "As in Racket's `sicp` language. A string is a file to include. Any other module is passed "
    "over, since all that there is of it here is imported already.",
    "(#%require sicp-pict) (xcor-vect (make-vect 1 2)) → 1",
)
def require(form: Form, _: Expander) -> Form:
    files = [each for each in form.children if each.kind == CONSTANT]
    forms = included(joined(form, [form.children[0], *files]), fold_case=False) if files else ()
    return standard_form(form, BEGIN, *forms)


@rewriting(
    "(#%provide name ...)",
    "As in Racket's `sicp` language. It does nothing, since `#%require` takes in a whole file.",
    "(#%provide n) (define n 1) n → 1",
)
def provide(form: Form, _: Expander) -> Form:
    return standard_form(form, BEGIN)


@BUILTINS.add("(features)", "The features that `cond-expand` knows.", "(car (features)) → r7rs")
def features() -> Any:
    return make_pairs([Symbol(each) for each in FEATURES])


def _environment_in(who: str, value: object) -> Environment:
    if type(value) is not Globals:
        raise wrong_type(who, "an environment", value)
    return value.environment or active_evaluator().environment


@BUILTINS.add(
    "(eval expression environment?)",
    "The value of some data, taken as code. By default that is among the program's globals.",
    "(eval '(* 7 3) (environment '(scheme base))) → 21",
)
def evaluate(_hops: int, code: object, where: object = _PROGRAMS) -> object:
    evaluator, environment = active_evaluator(), _environment_in("eval", where)
    return tail_call(_hops, *evaluator.as_call(code, environment))


@BUILTINS.add(
    "(load file environment?)", "Runs a file, and gives its last value.", '(load "shapes.scm")'
)
def load(_hops: int, file: object, where: object = _PROGRAMS) -> object:
    path, evaluator = as_string("load", file), active_evaluator()
    if evaluator.files and not os.path.isfile(path) and os.path.isfile(f"{path}.scm"):
        path += ".scm"
    lowering = evaluator.lowering(_environment_in("load", where))
    with counted_as_call():
        value = evaluator.run(read_file("load", path), lowering=lowering)
    return None if value is NOTHING else value


def _with(*sets: linking.Exports) -> Globals:
    environment = active_evaluator().new_environment({})
    for exports in sets:
        linking.import_into(environment, exports)
    return Globals(environment)


@BUILTINS.add(
    "(environment set ...)",
    "An environment with just these imports, in which nothing can be defined.",
    "(eval '(p:car '(1)) (environment '(prefix (scheme base) p:) '(only (scheme base) quote))) → 1",
)
def environment(_hops: int, *sets: object) -> Globals:
    quoter = active_evaluator().dialect.quoter()
    made = _with(*[linking.imported(quoter.to_form(each)) for each in sets])
    IMMUTABLE.add(_environment_in("environment", made))
    return made


def _of_version_5(name: str, names: str, description: str, example: str) -> None:
    @BUILTINS.add(f"({name} version?)", description, example)
    def make(_hops: int, version: object = 5) -> Globals:
        if type(version) is not int or version != 5:
            raise wrong_type(name, "the version 5", version)
        return _with(linking.standard_exports(names.split()))


_of_version_5(
    "scheme-report-environment",
    STANDARD["scheme r5rs"],
    "An environment with all that R5RS has.",
    "(eval '(+ 1 2) (scheme-report-environment 5)) → 3",
)
_of_version_5(
    "null-environment",
    R5RS_KEYWORDS,
    "An environment with only the special forms of R5RS.",
    "(eval '(if #f 1 2) (null-environment 5)) → 2",
)


@BUILTINS.add(
    "(interaction-environment)",
    "The program's own globals.",
    "(define n 1) (eval 'n (interaction-environment)) → 1",
)
def interaction_environment() -> Globals:
    return _PROGRAMS


@special_form(
    "(the-environment)",
    "The globals, for `eval`. It may not stand in a procedure or a `let`.",
    "(define n 1) (eval 'n (the-environment)) → 1",
)
def the_environment(form: Form, lowering: Lowering) -> Node:
    if len(form.children) != 1 or lowering.current_scope:
        raise lowering.malformed(form, "it stands alone, where there are no local variables")
    return nodes.Constant(Globals(lowering.environment))


FORMS = [define_library, import_, the_environment]
MACROS = [cond_expand, include, include_folded, require, provide]
VALUES = {"system-global-environment": _PROGRAMS, "user-initial-environment": _PROGRAMS}
