"""Which names an answer uses. Its text is read, so a branch that no case takes counts too."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from types import CellType, FunctionType

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.core.frames import Frame, closure_of
from interpreter.data.values import UNBOUND, Macro, Symbol

#: A function that is further into a collection than this is not found.
_MOST_PARTS = 10_000


def first_use(lisp: Interpreter, code: str, exercise: str, names: Iterable[str]) -> str | None:
    """What the case's own code uses does not count, nor what the dialect's library does."""
    environment = lisp.environment
    builtins, own = environment.builtins, set(environment.user_names())
    library = set(map(id, builtins.values()))
    banned = [name for name in names if not (name in own and name in builtins)]
    functions = {id(builtins.get(name, environment.get(name))): name for name in names}
    used: set[str] = set()

    def values_of(words: Iterable[str]) -> list[object]:
        return [environment.get(word) for word in words if word in own]

    def leads_to(value: object) -> list[object]:
        if id(value) in library:
            return []
        function = value.function if isinstance(value, Macro) else value
        if not isinstance(function, FunctionType):
            return []
        if not (closure := closure_of(function)):  # a partial application, or the like
            return _contents(function.__closure__ or ())
        captured = _captured(closure.frame)
        words = _words_in(lisp, closure.node, quoted_too=function is not value) - captured.keys()
        used.update(words)
        return [*values_of(words), *_contents(captured.values())]

    roots = {token.value for token in lisp.tokenize(code)}
    # Other plain values may be the teacher's data, which may be made in any way.
    for answer in own & roots & {exercise, code.strip()}:
        origin = (lisp.evaluator.origins or {}).get(answer)
        if origin and not isinstance(origin, nodes.Lambda):
            words = _words_in(lisp, origin, quoted_too=False) - {answer}
            used.update(words)
            roots |= words
    for value in reachable_parts(lisp, values_of(roots), leads_to):
        if callable(value) and (name := functions.get(id(value))) and name in builtins:
            return name  # under another name
    return next((name for name in banned if name in used), None)


def reachable_parts(
    lisp: Interpreter,
    roots: Iterable[object],
    leads_to: Callable[[object], Iterable[object]] = lambda _: (),
) -> Iterator[object]:
    pending, seen = list(roots), dict[int, object]()
    while pending:
        if id(value := pending.pop()) not in seen:
            seen[id(value)] = value
            yield value
            pending += leads_to(value)
            if len(seen) < _MOST_PARTS and not callable(value):
                layout = lisp.dialect.printer.layout(value)
                pending += () if isinstance(layout, str) else islice(layout.parts, _MOST_PARTS)


def _words_in(lisp: Interpreter, code: nodes.Node, *, quoted_too: bool) -> set[str]:
    """The global names, special forms and macros that the user wrote in the code."""
    if not (span := code.span) or span.source.library:
        return set()
    inside = list(nodes.walk(code))
    quoted = [
        range(place.start - span.start, place.end - span.start)
        for node in inside
        if isinstance(node, nodes.Constant) and not quoted_too
        if (place := node.span) and place.source is span.source and _is_quoted(node, place.text)
    ]
    written = {
        span.text[token.start : token.end]
        for token in lisp.tokenize(span.text)
        if not any(token.start in each for each in quoted)
    }
    referred = {node.name for node in inside if isinstance(node, nodes.Reference)}
    own = written.intersection(lisp.environment.user_names())
    if any(isinstance(lisp.environment.get(word), Macro) for word in own):
        written |= referred  # the user's macro may have brought them in
    local = {name for node in inside for name in _bound_by(node)}
    name = code.name if isinstance(code, nodes.Lambda) else None
    return written - local - ({name} - referred)


def _is_quoted(constant: nodes.Constant, text: str) -> bool:
    """A constant that a lowering supplies, such as a missing branch, stands at the whole form."""
    value = constant.value
    return text.startswith(("'", "(quote ")) or (isinstance(value, Symbol) and value.name == text)


def _bound_by(node: nodes.Node) -> Iterable[str | None]:
    match node:
        case nodes.Lambda(parameters):
            return [*parameters.names, parameters.rest]
        case nodes.Let(bindings):
            return [name for name, _ in bindings]
        case nodes.Define(name, globally=False) | nodes.Try(name=name):
            return [name]
    return []


def _captured(frame: Frame | None) -> dict[str, CellType]:
    cells: dict[str, CellType] = {}
    while frame:
        cells, frame = {**frame.cells, **cells}, frame.parent
    return cells


def _contents(cells: Iterable[CellType]) -> list[object]:
    found = []
    for cell in cells:
        with suppress(ValueError):  # it is empty
            found.append(cell.cell_contents)
    flat = [part for each in found for part in (each if type(each) is tuple else [each])]
    return [each for each in flat if each is not UNBOUND]
