"""Running code on the stepper while a view watches."""

from collections.abc import Sequence

from interpreter import Interpreter, LispError
from interpreter.core.events import Called, Event
from interpreter.core.frames import Frame
from interpreter.core.stepper import stop_entering
from interpreter.data.values import NOTHING
from interpreter.syntax.tree import Form
from lisp_kernel.views.shared.drawing.text import unstyled
from lisp_kernel.views.shared.framing import Stop
from lisp_kernel.views.shared.notation.values import brief_line

#: Past its limit, a view counts what it leaves out for this many events. Then it stops looking,
#: and the rest of the program runs compiled.
_PATIENCE = 100_000
#: It also stops after this many events for each thing that it may draw, in a long run that gives
#: it nothing to draw, such as a loop inside the library.
_EVENTS_EACH = 2_500
_LEAST_EVENTS = 200_000


class Watcher:
    def __init__(self, lisp: Interpreter, limit: int) -> None:
        self.lisp = lisp
        #: A view sets this once it has all that it will draw.
        self.full = False
        #: Whether every event was seen, so that counts are exact.
        self.saw_all = True
        self.result: object = NOTHING
        self.stop: Stop | None = None
        self._patience = _PATIENCE
        self._events_left = max(limit * _EVENTS_EACH, _LEAST_EVENTS)

    def begin_form(self, form: Form) -> None:
        """A top-level form is about to run."""

    def end_form(self) -> None:
        """It has given `result`."""

    def see(self, event: Event) -> None:
        raise NotImplementedError

    def glimpse(self, event: Event) -> None:
        """Takes the place of `see` for the evaluations still under way when patience ends."""

    def run(self, forms: Sequence[Form]) -> None:
        try:
            for form in forms:
                self.begin_form(form)
                self.result = self.lisp.evaluator.run(form, self._observe if self.saw_all else None)
                self.end_form()
        except (LispError, KeyboardInterrupt) as stop:
            self.stop = stop

    def unwatched_note(self) -> str:
        if self.saw_all or self.full:
            return ""
        return "The rest of the run was too long to watch; a higher --limit watches for longer."

    def result_note(self) -> str:
        """For a picture that was cut before it reached the result."""
        if self.stop or self.result is NOTHING:
            return ""
        with self.lisp.evaluator.activated():
            return f"The value is {unstyled(brief_line(self.lisp, self.result, 200))}"

    def enters_program(self, call: Called) -> bool:
        """Whether the function is the program's, as against the library's or a lowering's own."""
        return self.is_programs(call.frame)

    def is_programs(self, frame: Frame | None) -> bool:
        if not frame or frame.environment is not self.lisp.environment:
            return False
        return bool(frame.scope and frame.scope.form)

    def _observe(self, event: Event) -> None:
        if not self.saw_all:
            self.glimpse(event)
            return
        self.see(event)
        self._patience -= self.full
        self._events_left -= 1
        if not (self._patience and self._events_left):
            self.saw_all = False
            stop_entering()
