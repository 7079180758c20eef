"""Reading one datum from a port, with the lexer and reader that programs are read by."""

from collections.abc import Iterator

from interpreter.data.text import MutableString
from interpreter.dialects.scheme.labels import without_labels
from interpreter.dialects.scheme.library.ports.port import ConsoleInput, InputPort
from interpreter.dialects.scheme.quoting import SchemeQuoter
from interpreter.dialects.scheme.syntax import SYNTAX, check_not_dot, has_labels
from interpreter.dialects.scheme.values import EOF
from interpreter.errors import ReadError, UnfinishedInput
from interpreter.limits import BYTES_PER_STEP, check_text, running_meter
from interpreter.spans import Source
from interpreter.syntax.lexer import FOLD_CASE, UNCLOSED, Lexeme, lexemes, lexemes_from
from interpreter.syntax.reader import read_first
from interpreter.syntax.tokens import Category
from interpreter.syntax.tree import CONSTANT, Form


class _FreshData(SchemeQuoter):
    """Unlike a program's literals, the strings that `read` gives can be changed."""

    def atom_to_data(self, form: Form) -> object:
        if form.kind == CONSTANT and type(form.value) is str:
            return MutableString(form.value)
        return super().atom_to_data(form)


def read_datum(port: InputPort) -> object:
    try:
        if not (form := _next_form(port)):
            return EOF
        check_not_dot(form)
        to_data = _FreshData().to_data
        return to_data(without_labels(form, to_data, is_code=False) if has_labels(form) else form)
    except ReadError as error:  # its own place will be the call of `read`
        message = f"read: {error.message}"
        if isinstance(port, ConsoleInput):
            port.position = len(port.data)  # the rest of a bad entry would only mislead
        elif span := error.span:
            message += f" (line {span.line}, column {span.column} of {port.name or 'the string'})"
        raise ReadError(message) from None


def _next_form(port: InputPort) -> Form | None:
    while True:
        start, folding = port.position, port.folding
        try:
            form = read_first(_consumed(port), Source(port.data), SYNTAX)
        except UnfinishedInput:
            if not (lines := _lines_to_finish(port, port.data[start:])):
                raise
            port.position, port.folding = start, folding
        else:
            if form or not (lines := _lines_to_finish(port, "")):
                return form
        port.extend(lines)


def _consumed(port: InputPort) -> Iterator[Lexeme]:
    """The port moves past each one that is taken."""
    meter = running_meter.get()
    for lexeme in lexemes_from(port.position, port.data, SYNTAX, True, port.folding):
        meaning, start, port.position = lexeme
        if meaning.kind == FOLD_CASE:
            port.folding = bool(meaning.datum)
        if meter:
            meter.charge(0.5 + (port.position - start) // BYTES_PER_STEP)
        yield lexeme


def _lines_to_finish(port: InputPort, begun: str) -> list[str]:
    """Lines until the brackets balance. To try the reader on each would take quadratic time."""
    lines: list[str] = []
    depth, length, unscanned = 0, 0, begun
    while line := port.next_line("read"):
        lines.append(line)
        check_text(length := length + len(line))
        is_inside_token = len(lines) > 1 and bool(unscanned)
        unscanned += line
        if is_inside_token and '"' not in line and "|" not in line:
            continue
        text, unscanned = unscanned, ""
        for meaning, start, _ in lexemes(text, SYNTAX):
            if meaning.category is Category.GROUPING:
                depth += 1 if meaning.kind.startswith("Left") else -1
            elif meaning.kind in UNCLOSED:
                unscanned = text[start:]
        if depth <= 0 and not unscanned:
            break
    return lines
