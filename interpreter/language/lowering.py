"""From a syntax tree to core nodes, by a dialect's rules."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import count

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.values import Macro
from interpreter.errors import LispError, ReadError
from interpreter.language import mistakes
from interpreter.language.expander import Expander
from interpreter.language.hygiene import Scope
from interpreter.language.late_macros import MacroNotes
from interpreter.language.quoting import Quoter
from interpreter.language.truth import LISP_TRUTH
from interpreter.limits import charge
from interpreter.runtime.builtins import Builtin, Declaration, name_in
from interpreter.runtime.environment import Environment
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

#: Rules recurse. Below this many levels they stop, and the rest is lowered afresh from the top.
_LEVELS_AT_ONCE = 30

Rule = Callable[[Form, "Lowering"], Node]


@dataclass(frozen=True)
class SpecialForm(Declaration):
    """A list that starts with this name is lowered by its own rule, not as a call."""

    rule: Rule
    #: At the top level its operands are taken as top-level forms, one after another.
    splices: bool = False
    #: A global of the same name takes its place.
    redefinable: bool = False


def special_form(
    signature: str, description: str, example: str, *, name: str | None = None
) -> Callable[[Rule], SpecialForm]:
    """Declare a rule. The name is the signature's first word, unless it is given."""
    return lambda rule: SpecialForm(
        name or name_in(signature), signature, description, example, rule
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Semantics:
    """The part of a dialect that says what its forms mean, which is all that lowering reads."""

    forms: Sequence[SpecialForm] = ()
    truth: Builtin = LISP_TRUTH
    #: Asked first about every form. It gives None to leave the form to the usual rules.
    lower: Callable[[Form, Lowering], Node | None] | None = None
    #: Shown the forms of each source and body, so that it can warn of them.
    review: Callable[[Sequence[Form]], None] | None = None
    #: Whether special forms are values of globals, which may be shadowed, renamed or left out.
    hygienic: bool = False
    #: Turns code into data and back.
    quoter: Callable[[], Quoter] = Quoter

    @cached_property
    def special_forms(self) -> Mapping[str, SpecialForm]:
        return {form.name: form for form in self.forms}


class Lowering(Expander):
    """One top-level form's lowering. A rule is given this, to lower its operands with."""

    def __init__(self, dialect: Semantics, environment: Environment) -> None:
        super().__init__(environment, dialect.quoter())
        self.dialect = dialect
        self._levels = 0
        self._postponed: deque[tuple[Form, list[Node], Scope | None, frozenset[str], int]] = deque()
        self._temporaries = count(1)
        self._open_functions = 0

    @cached_property
    def notes(self) -> MacroNotes:
        return MacroNotes(self.environment)

    def top_level(self, form: Form) -> Node:
        return self.finished(self.lower(form))

    def finished(self, node: Node) -> Node:
        """The node, once the deep parts that were put off have been lowered too."""
        while self._postponed:
            form, steps, self._scope, self._being_defined, self._expansions = (
                self._postponed.popleft()
            )
            steps.append(self.lower(form))
        return node

    def lower(self, form: Form) -> Node:
        if form.children and self._levels >= _LEVELS_AT_ONCE:
            steps: list[Node] = []
            self._postponed.append(
                (form, steps, self._scope, self._being_defined, self._expansions)
            )
            return nodes.Sequence(steps, written=form)
        if form.children:
            charge(len(form.children))
        self._levels += 1
        node = (self.dialect.lower and self.dialect.lower(form, self)) or self.lower_as_usual(form)
        self._levels -= 1
        if not isinstance(node, Node):
            rule = f"the rule for {form.head or form.kind}"
            raise LispError(f"{rule} must give a core node, but gave {node!r}", form.span)
        node.form, node.written = node.form or form, form
        if isinstance(node, nodes.Define):  # the lambda of a `defun` has no form of its own
            node.value.form = node.value.form or form
        return node

    def lower_as_usual(self, form: Form) -> Node:
        if form.kind == CONSTANT:
            return nodes.Constant(form.value)
        if form.kind == SYMBOL:
            return nodes.Reference(form.value)
        if form.kind != LIST or not form.children:
            return self.collection(form)
        if special := self.special_form(form):
            return special.rule(form, self)
        if expansion := self.expand_once(form):
            self._expansions += 1
            node = self.lower(expansion)
            self._expansions -= 1
            if self._scope and (macro := self.macro(form.head or "")):
                self.notes.note_expansion(macro, node)
            return node
        function, *arguments = self.lower_all(form.children)
        node = nodes.Call(function, arguments)
        if self._scope and (name := form.head) and not self.is_local(name):
            relower = partial(_lower_if_macro, self.dialect, self.environment, self.notes)
            self.notes.note_call(str(name), node, partial(relower, form, self._scope))
        return node

    def lower_all(self, forms: Iterable[Form]) -> list[Node]:
        return [self.lower(form) for form in forms]

    # Making nodes

    def body(self, forms: Sequence[Form]) -> Node:
        """The forms in order, or nil if there are none."""
        if len(forms) == 1:
            return self.lower(forms[0])
        self.review(forms)
        return nodes.Sequence(self.lower_all(forms)) if forms else nodes.Constant(None)

    def review(self, forms: Sequence[Form]) -> None:
        if self.dialect.review:
            self.dialect.review(forms)

    def call(self, builtin: Builtin, arguments: Sequence[Node]) -> Node:
        """A call of this very builtin, whatever the program has done to its name."""
        return nodes.Call(nodes.Constant(builtin.function), arguments)

    def if_(self, test: Node, then: Node, otherwise: Node) -> Node:
        return nodes.If(test, then, otherwise, self.dialect.truth)

    def function(
        self, parameters: nodes.Parameters, body: Sequence[Form], name: str | None = None
    ) -> nodes.Lambda:
        """A string that starts a longer body is the docstring."""
        documented = len(body) > 1 and body[0].kind == CONSTANT and type(body[0].value) is str
        docstring = body[0].value if documented else None
        with self.scope(parameters.all_names):
            return self.lambda_(parameters, lambda: self.body(body[documented:]), name, docstring)

    def lambda_(
        self,
        parameters: nodes.Parameters,
        body: Callable[[], Node],
        name: str | None = None,
        docstring: str | None = None,
    ) -> nodes.Lambda:
        """For a rule that has opened the function's scope itself."""
        self._open_functions += 1
        code = body()
        self._open_functions -= 1
        node = nodes.Lambda(parameters, code, name, docstring, notes=self.notes)
        if not self._open_functions:
            self.notes.outermost.append(node)
        return node

    @contextmanager
    def defining(self, name: str) -> Iterator[None]:
        """A function may take a macro's name, and call itself by it."""
        outer = self._being_defined
        self._being_defined |= {name}
        yield
        self._being_defined = outer

    def let(self, bindings: Sequence[tuple[str, Form]], body: Sequence[Form]) -> Node:
        macros: dict[str, Macro | None] = {}
        for name, value in bindings:
            macros[name] = (
                macros.get(value.value, self.macro(value.value)) if value.kind == SYMBOL else None
            )
        with self.scope(name for name, _ in bindings):
            values = []
            for name, value in bindings:
                values.append((name, named(name, self.lower(value))))
                self.declare(name, macros[name])
            return nodes.Let(values, self.body(body))

    def define(self, name: str, value: Form, *, globally: bool = False) -> nodes.Define:
        with self.defining(name):
            node = named(name, self.lower(value))
        if not globally:
            self.declare(name, self.macro(value.value) if value.kind == SYMBOL else None)
        return nodes.Define(name, node, globally)

    def collection(self, form: Form, items: Sequence[Node] | None = None) -> Node:
        """A group that is data, such as a vector, with its items evaluated."""
        items = self.lower_all(form.children) if items is None else items
        builder = self.quoter.builder(form)
        constants = [item.value for item in items if isinstance(item, nodes.Constant)]
        if len(constants) == len(items):
            return nodes.Constant(builder.implementation(*constants))
        return self.call(builder, items)

    def temporary(self) -> str:
        """A name for a hidden `Let` that no program can write."""
        return f"temporary {next(self._temporaries)}"

    def malformed(self, form: Form, reason: str | None = None, at: Form | None = None) -> ReadError:
        """The error for a special form of the wrong shape. It shows the right one."""
        forms = self.dialect.special_forms
        if self.dialect.hygienic and form.head and (special := self.special_form(form)):
            forms = {form.head: special}
        return mistakes.malformed(form, reason, at, forms, self.environment)

    # Special forms and macros

    def special_form(self, form: Form) -> SpecialForm | None:
        """For whoever will follow its rule: it warns if that passes over a variable."""
        special = self._special_form(form)
        if special and not self.dialect.hygienic and self._is_variable(special.name):
            mistakes.warn_of_ignored_binding(form)
        return special

    def is_special(self, form: Form) -> bool:
        return self._special_form(form) is not None

    def spliced(self, form: Form) -> tuple[Form, ...]:
        """The top-level forms that it stands for, if it is a form such as `do`."""
        special = self._special_form(form)
        return form.children[1:] if special and special.splices and self.special_form(form) else ()

    def _special_form(self, form: Form) -> SpecialForm | None:
        if self.dialect.hygienic:
            value = self.meaning(form.head) if form.head else None
            return value if type(value) is SpecialForm else None
        special = self.dialect.special_forms.get(form.head or "")
        taken = special and special.redefinable and self._is_variable(special.name)
        return None if taken else special

    def _is_variable(self, name: str) -> bool:
        return name in self.environment or name in self._being_defined or self.is_local(name)


def _lower_if_macro(
    dialect: Semantics, environment: Environment, notes: MacroNotes, form: Form, scope: Scope
) -> Node | None:
    lowering = Lowering(dialect, environment)
    lowering.notes, lowering._open_functions = notes, 1
    lowering.enter(scope)
    return lowering.top_level(form) if lowering.macro(form.head or "") else None


def named(name: str, node: Node) -> Node:
    """A lambda takes the first name that it is bound to."""
    if isinstance(node, nodes.Lambda) and node.name is None:
        node.name = str(name)
    return node
