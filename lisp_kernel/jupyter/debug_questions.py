"""The debug requests that look at a program's calls and values. They run on the main thread."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from interpreter import Interpreter, LispError
from interpreter.core.frames import Frame
from interpreter.data.values import NOTHING, UNBOUND, Marker
from lisp_kernel.debugger.control import Debugger, Stop
from lisp_kernel.debugger.evaluation import evaluate_in, local_values
from lisp_kernel.debugger.variables import Group, Named, Variable, Variables
from lisp_kernel.jupyter.cell_paths import CellPaths
from lisp_kernel.jupyter.frontend import JupyterFrontend
from lisp_kernel.protocol.client import sendable
from lisp_kernel.results import output_for, result_text
from lisp_kernel.session import Session
from lisp_kernel.tracebacks import report

Content = dict[str, Any]

#: Of a deep stack, a client that does not ask for it in pages gets so many calls at each end.
_INNERMOST, _OUTERMOST = 100, 20


def summary(exception: BaseException) -> str:
    kind, message, _ = report(exception, colour=False)
    return sendable(f"{kind}: {message}")


class Questions:
    """A frame's id is its call's place in the stack, from 1 for the innermost.

    JupyterLab blanks the variables after an evaluation, and asks again only if the frame's id has
    changed. So the innermost has a second id, one past the outermost's, and takes them in turn.
    """

    def __init__(
        self, session: Session, frontend: JupyterFrontend, debugger: Debugger, paths: CellPaths
    ) -> None:
        self._session, self._frontend = session, frontend
        self._debugger, self._paths = debugger, paths
        self._variables = Variables()
        self._cells_seen = 0
        self._uses_second_id = False
        #: JupyterLab would not show why an evaluation failed, so it is told that as the result.
        self.hides_failures = False
        self.by_command: dict[str, Callable[[Content], Content]] = {
            "stackTrace": self._stack_trace,
            "scopes": self._scopes,
            "variables": lambda arguments: self._rows(arguments["variablesReference"]),
            "evaluate": self._evaluate,
            "exceptionInfo": self._exception_info,
            "richInspectVariables": self._render,
            "copyToGlobals": self._copy_to_globals,
        }

    def forget(self) -> None:
        self._variables.forget()
        self._uses_second_id = False

    def global_variables(self) -> Content:
        if self._cells_seen != self._frontend.cells_begun and not self._debugger.stop:
            self._cells_seen = self._frontend.cells_begun
            self.forget()
        return self._rows(self._reference(self._globals()))

    def _stack_trace(self, arguments: Content) -> Content:
        calls = self._debugger.stop.calls if self._debugger.stop else []
        start, levels = arguments.get("startFrame") or 0, arguments.get("levels")
        numbers = range(len(calls))[start : start + levels if levels else None]
        if levels or (left_out := len(numbers) - _INNERMOST - _OUTERMOST) <= 1:
            frames = list(map(self._frame_at, numbers))
        else:
            gap = self._frame_at(numbers[_INNERMOST]) | {"name": f"… {left_out:,} more calls"}
            inner, outer = numbers[:_INNERMOST], numbers[-_OUTERMOST:]
            frames = [*map(self._frame_at, inner), gap, *map(self._frame_at, outer)]
        return {"stackFrames": frames, "totalFrames": len(calls)}

    def _frame_at(self, index: int) -> Content:
        calls = self._stop().calls
        call, number = calls[index], index or (len(calls) if self._uses_second_id else 0)
        assert call.span is not None
        source = {"name": call.span.source.name, "path": self._paths.path_of(call.span.source)}
        place = {"source": source, "line": call.span.line, "column": call.span.column}
        return {"id": number + 1, "name": sendable(call.name), **place}

    def _scopes(self, arguments: Content) -> Content:
        stop, frame = self._stop(), self._frame(arguments["frameId"])
        rows: list[Named] = list(local_values(frame).items())
        is_innermost = self._index(arguments["frameId"]) == 0
        if is_innermost and stop.returned is not NOTHING:
            rows.insert(0, ("(returned)", stop.returned))
        if is_innermost and stop.error:
            rows.insert(0, ("(error)", Marker(summary(stop.error))))
        scopes = [("Locals", rows)] if rows or frame.parent else []
        return {
            "scopes": [
                {"name": name, "variablesReference": self._reference(each), "expensive": False}
                for name, each in [*scopes, ("Globals", self._globals())]
            ]
        }

    def _evaluate(self, arguments: Content) -> Content:
        frame_id = arguments.get("frameId") or 1
        lisp, frame = self._stop().lisp, self._frame(frame_id)
        self._uses_second_id ^= self._index(frame_id) == 0
        try:
            value = evaluate_in(lisp, frame, arguments["expression"])
        except (LispError, KeyboardInterrupt) as error:
            if self.hides_failures:
                return {"result": summary(error), "variablesReference": 0}
            raise
        if value is NOTHING:
            return {"result": "", "variablesReference": 0}
        reference = self._variables.describe(lisp, "", value).reference
        return {"result": sendable(result_text(lisp, value)), "variablesReference": reference}

    def _exception_info(self, _: Content) -> Content:
        if not (error := self._stop().error):
            raise LispError("the program did not stop at an error")
        description = sendable(error.message)
        return {"exceptionId": error.kind, "description": description, "breakMode": "always"}

    def _render(self, arguments: Content) -> Content:
        value = self._value(arguments["variableName"], arguments.get("frameId"))
        return self._frontend.content_of(output_for(self._lisp(), value, self._frontend))

    def _copy_to_globals(self, arguments: Content) -> Content:
        value = self._value(arguments["srcVariableName"], arguments["srcFrameId"])
        self._lisp().environment.define(arguments["dstVariableName"], value)
        return {}

    def _value(self, name: str, frame_id: int | None) -> object:
        stop = self._debugger.stop
        own = local_values(self._frame(frame_id or 1)) if stop else {}
        if stop and stop.returned is not NOTHING:
            own["(returned)"] = stop.returned
        if (value := own.get(name, self._lisp().environment.get(name, UNBOUND))) is UNBOUND:
            raise LispError(f"there is no variable named {name}")
        return value

    def _stop(self) -> Stop:
        if not self._debugger.stop:
            raise LispError("the program has not stopped")
        return self._debugger.stop

    def _lisp(self) -> Interpreter:
        return self._debugger.stop.lisp if self._debugger.stop else self._session.lisp

    def _index(self, frame_id: int) -> int:
        depth = len(self._stop().calls)
        if not 1 <= frame_id <= depth + 1:
            raise LispError(f"there is no frame {frame_id}")
        return (frame_id - 1) % depth

    def _frame(self, frame_id: int) -> Frame:
        return self._stop().calls[self._index(frame_id)].frame or Frame(self._lisp().environment)

    def _globals(self) -> list[Named]:
        lisp = self._lisp()
        return [(n, lisp.environment.get(n)) for n in sorted(self._session.user_names(lisp))]

    def _reference(self, rows: list[Named]) -> int:
        return self._variables.refer_to(self._lisp(), Group(rows))

    def _rows(self, reference: int) -> Content:
        return {"variables": list(map(_row, self._variables.parts(reference)))}


def _row(variable: Variable) -> Content:
    """It has no type, which JupyterLab would show in place of the value."""
    name, text = sendable(variable.name), sendable(variable.text)
    return {
        "name": name,
        "evaluateName": name,
        "value": text,
        "variablesReference": variable.reference,
    }
