"""The text of the help on a name."""

import inspect
import textwrap

from interpreter import Interpreter
from interpreter.core.nodes import Lambda
from interpreter.data.values import UNBOUND
from interpreter.spans import Span
from lisp_kernel.names.entries import Entry, python_signature

WIDTH = 88
_VALUE_LENGTH = 2_000


def paragraphs(*paragraphs: str) -> str:
    return "\n\n".join(filter(None, paragraphs))


def describe(lisp: Interpreter, entry: Entry) -> str:
    heading = f"{entry.signature or entry.name}   {entry.kind}"
    example = entry.example and f"Example:\n{textwrap.indent(entry.example, '  ')}"
    if entry.node:
        return paragraphs(heading, entry.description, _source(entry.node))
    if entry.signature or entry.value is UNBOUND:
        return paragraphs(heading, entry.description, example)
    shown = lisp.show(entry.value, limit=_VALUE_LENGTH)
    return paragraphs(heading, shown, entry.description or _module_docstring(entry.value))


def _module_docstring(value: object) -> str:
    return (inspect.getdoc(value) or "") if inspect.ismodule(value) else ""


def _source(node: Lambda) -> str:
    """Whole lines, so that a definition shows its name too."""
    if not (span := node.span):
        return ""
    return f"Defined in {span.source.name}, line {span.line}:\n{_whole_lines(span)}"


def _whole_lines(span: Span) -> str:
    last, _ = span.source.locate(span.end)
    lines = [span.source.line_text(line) for line in range(span.line, last + 1)]
    text = "\n".join(lines)
    whole = text if len(text) < len(span.text) + WIDTH else span.text
    return textwrap.indent(textwrap.dedent(whole), "  ")


def describe_python(name: str, value: object) -> str:
    heading = f"{name}{python_signature(value)}   Python {type(value).__name__}"
    shown = "" if callable(value) else repr(value)[:_VALUE_LENGTH]
    documented = callable(value) or inspect.ismodule(value)
    return paragraphs(heading, shown, (inspect.getdoc(value) or "") if documented else "")
