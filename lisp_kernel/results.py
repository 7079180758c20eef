"""How a value is shown."""

from collections.abc import Iterable

from interpreter import Interpreter, LispError
from interpreter.data.trees import fold
from interpreter.library.display import Screen
from interpreter.runtime.functions import shown_as
from interpreter.runtime.printer import ELLIPSIS
from lisp_kernel.frontend import Frontend, Output

MAX_RESULT_LENGTH = 50_000


def output_for(lisp: Interpreter, value: object, frontend: Frontend) -> Output:
    shown = shown_as(value)
    is_foreign = is_python_object(shown) and type(shown) not in lisp.dialect.printer.layouts
    if is_foreign and (own := frontend.format_python(shown)):
        return own
    text = result_text(lisp, value)
    if not frontend.rich:
        return Output({"text/plain": text})
    from lisp_kernel import views

    return Output({**views.result_bundle(lisp, value), "text/plain": text})


def is_python_object(value: object) -> bool:
    return type(value).__module__.partition(".")[0] not in ("builtins", "interpreter")


def is_nil(lisp: Interpreter, value: object) -> bool:
    with lisp.evaluator.activated():
        nil = lisp.dialect.bridge.to_lisp(None)
    return type(value) is type(nil) and value == nil


def result_text(lisp: Interpreter, value: object) -> str:
    """The value as printed, with a note if that is not the whole of it."""
    limit = None if type(value) is int else MAX_RESULT_LENGTH
    with lisp.evaluator.activated():
        text = lisp.dialect.printer.show(value, limit=limit)
        if limit and len(text) > limit:
            return f"{text}\n(cut short: only the first {limit:,} characters are shown)"
        if ELLIPSIS in text and _contains_itself(lisp, value):
            return f"{text}\n(cut short at {ELLIPSIS}, where the value contains itself)"
    return text


def _contains_itself(lisp: Interpreter, value: object) -> bool:
    def parts(part: object) -> Iterable[object] | None:
        layout = lisp.dialect.printer.layout(part)
        return None if isinstance(layout, str) else layout.parts

    try:
        fold(value, parts, lambda _: None, lambda _, __: None)
    except LispError:
        return True
    return False


class FrontendScreen(Screen):
    """Takes what Lisp's `display` shows to a frontend."""

    def __init__(self, lisp: Interpreter, frontend: Frontend) -> None:
        self._lisp, self._frontend = lisp, frontend

    def show_value(self, value: object) -> None:
        self._frontend.show(output_for(self._lisp, value, self._frontend))

    def show_data(self, data: dict[str, str]) -> None:
        self._frontend.show(Output(data))

    def clear(self, wait: bool) -> None:
        self._frontend.clear(wait)

    def expect_python(self) -> None:
        self._frontend.expect_python()
