"""What lowering says of code that is wrong, or that does not mean what it seems to."""

from collections.abc import Mapping
from weakref import WeakKeyDictionary

from interpreter.data.values import Macro
from interpreter.errors import ReadError
from interpreter.runtime.builtins import Declaration
from interpreter.runtime.context import Context, active
from interpreter.runtime.environment import Environment
from interpreter.spans import Span
from interpreter.syntax.tree import Expansion, Form

_WARNED: WeakKeyDictionary[Context, set[int]] = WeakKeyDictionary()


def malformed(
    form: Form,
    reason: str | None,
    at: Form | None,
    special_forms: Mapping[str, Declaration],
    environment: Environment,
) -> ReadError:
    """It names the form that the user wrote, which may be a macro's call."""
    special = special_forms.get(form.head or "")
    name, usage = form.head or form.kind, special and f"expected {special.signature}"
    if isinstance(form, Expansion):
        macro = environment.get(form.macro)
        declared = getattr(macro.function, "builtin", None) if type(macro) is Macro else None
        if declared and reason:  # what a library's macro expands into is not the user's concern
            usage = f"expected {declared.signature}"
        else:
            reason = f"it expands into a malformed {name}" + (f": {reason}" if reason else "")
        name = form.macro
    detail = "; ".join(part for part in (reason, usage) if part)
    return ReadError(f"malformed {name}: {detail}", (at or form).span)


def warn(message: str, span: Span | None) -> None:
    """Once for each place, however often the code there is lowered."""
    if span and span.source.library:
        return
    context = active()
    text = f"warning: {span}: {message}\n" if span else f"warning: {message}\n"
    warned, place = _WARNED.setdefault(context, set()), hash((text, span and span.source.text))
    if place not in warned:
        warned.add(place)
        context.warnings(text)


def warn_of_ignored_binding(call: Form) -> None:
    """For a special form whose name is also a variable's, unless a macro or a mark made it."""
    name, span = call.children[0].value, call.children[0].span
    if not isinstance(call, Expansion) and (not span or span.text == name):
        warn(
            f"'{name}' is a special form, so this does not call the {name} that you defined; "
            "give yours another name",
            span,
        )
