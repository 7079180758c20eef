"""`interact`, which puts sliders on a Lisp function. ipywidgets is loaded when it is called."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from numbers import Real
from types import FunctionType
from typing import Any

from interpreter import Interpreter, LispError
from interpreter.core.frames import lambda_of
from interpreter.data.values import NOTHING
from interpreter.library.display import current_screen, display
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.calls import call, check_call
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.failures import explain
from lisp_kernel.frontend import Frontend
from lisp_kernel.results import FrontendScreen, is_nil

_NAME = "interact"
_FLOAT_STEPS = 100


def install(lisp: Interpreter, frontend: Frontend) -> None:
    def interact(_hops: int, function: object, control: object, *controls: object) -> object:
        _Panel(lisp, frontend, function, [control, *controls]).show()
        return lisp.dialect.bridge.to_lisp(None)

    builtin = Builtin(
        _NAME,
        "(interact function low high step?)",
        "Shows a slider, and the function's result for wherever the slider stands. For several "
        "parameters, give each a list of those numbers, a list of strings, or any widget.",
        "(interact f 1 10)",
        interact,
    )
    if _NAME not in lisp.environment:
        lisp.environment.define(_NAME, builtin.function)


class _Panel:
    """A control for each of a function's parameters, and its result under them."""

    def __init__(
        self, lisp: Interpreter, frontend: Frontend, function: object, controls: Sequence[object]
    ) -> None:
        if type(function) is not FunctionType:
            raise wrong_type(_NAME, "a function", function)
        self._lisp, self._frontend, self._function = lisp, frontend, function
        given = [lisp.dialect.bridge.to_python(each) for each in controls]
        given = [given] if all(map(_is_number, given)) else given
        check_call(function, len(given))
        node = lambda_of(function)
        names = [*(node.parameters.names if node else ()), *[""] * len(given)]
        frontend.expect_widgets()
        try:
            self._widgets = import_module("ipywidgets")
        except ImportError:
            raise LispError(f"{_NAME} needs ipywidgets: pip install ipywidgets") from None
        self._controls = [self._control(str(n), g) for n, g in zip(names, given, strict=False)]

    def _control(self, name: str, given: Any) -> Any:
        widgets = self._widgets
        if isinstance(given, widgets.Widget) and given.has_trait("value"):
            return given
        items = list(given) if isinstance(given, list | tuple) else []
        if items and all(isinstance(each, str) for each in items):
            return widgets.Dropdown(options=items, description=name)
        if len(items) not in (2, 3) or not all(map(_is_number, items)):
            expected = "a low and a high number, a list of strings, or a widget"
            raise wrong_type(_NAME, expected, self._lisp.dialect.bridge.to_lisp(given))
        low, high, *step = items
        if not low < high or (step and not step[0] > 0):
            raise LispError(f"{_NAME}: a slider must go up, from low to high, in steps above 0")
        if all(type(each) is int for each in items):
            return widgets.IntSlider(low, low, high, step[0] if step else 1, description=name)
        size = float(step[0] if step else (high - low) / _FLOAT_STEPS)
        ends = {"min": float(low), "max": float(high)}
        return widgets.FloatSlider(float(low), **ends, step=size, description=name)

    def show(self) -> None:
        """A terminal has no sliders, and shows the first result."""
        if not self._frontend.rich:
            self._show_result()
            return
        output = self._widgets.Output()

        def update(_: object = None) -> None:
            with output:  # it shows an error, and goes on
                output.clear_output(wait=True)
                self._show_result()

        for control in self._controls:
            control.observe(update, "value")
        current_screen.get().show_value(self._widgets.VBox([*self._controls, output]))
        update()

    def _show_result(self) -> None:
        lisp, frontend = self._lisp, self._frontend
        to_lisp, before = lisp.dialect.bridge.to_lisp, frontend.output_count()
        token = current_screen.set(FrontendScreen(lisp, frontend))
        try:
            with lisp.evaluator.activated():
                try:
                    value = call(self._function, [to_lisp(each.value) for each in self._controls])
                except Exception as exception:
                    error = explain(exception)
                    raise error from error.__cause__
                has_shown = frontend.output_count() != before
                if value is not NOTHING and not (has_shown and is_nil(lisp, value)):
                    display(0, value)
        finally:
            current_screen.reset(token)


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)
