"""The answers to a client's requests. A `Session` does the work.

The editing aids are imported on first use, to keep the start quick.
"""

import re
from collections.abc import Mapping
from typing import Any

from interpreter.data.values import NOTHING
from lisp_kernel.cells import Code
from lisp_kernel.dispatch import execute
from lisp_kernel.frontend import Output, Page, plain
from lisp_kernel.magics.console_words import Farewell
from lisp_kernel.protocol.client import Client, Content, error_content, sendable
from lisp_kernel.protocol.history import SESSION, History
from lisp_kernel.protocol.language import language_info
from lisp_kernel.session import Session
from lisp_kernel.version import __version__

#: No one reads further down a list of completions than this, so the rest go undescribed.
_MAX_DESCRIBED = 250
_MAX_LABEL_LENGTH = 60
_BREAKS = re.compile(r"(?<=[-?!/|}\]%+\\])(?=[^ )])")


class Replies:
    def __init__(self, session: Session, client: Client) -> None:
        self._session, self._client = session, client
        self.history = History()
        #: Those that have run a cell.
        self.client_ids: set[str] = set()
        #: What every kernel says of itself. It stays the same when a cell changes the dialect.
        self.about: Content = {
            "implementation": "lisp-kernel",
            "implementation_version": __version__,
            "language_info": language_info(session.lisp.dialect),
            "banner": session.banner,
            "help_links": [],
        }

    def execute(
        self,
        code: str,
        count: int,
        *,
        silent: bool,
        store_history: bool,
        user_expressions: Mapping[str, str] | None,
    ) -> Content:
        record = self.history.add(count, code) if store_history and not silent else None
        reply: Content = {"execution_count": count, "user_expressions": {}, "payload": []}
        try:
            self._client.begin_cell(silent=silent)
            try:
                cell = Code(code, record.name if record else "<input>")
                result = execute(self._session, cell)
                reply["payload"] = self._present(result, count)
            finally:
                self._client.end_cell()
        except BaseException as exception:  # not even sys.exit() may cost the user's definitions
            error = error_content(exception)
            if not silent:
                self._client.publish("error", error)
            return {**reply, "status": "error", **error}
        if record and result:
            record.result = sendable(result.text)
        for key, text in (user_expressions or {}).items():
            reply["user_expressions"][key] = self._evaluate(text, silent=silent)
        return {**reply, "status": "ok"}

    def _present(self, result: Output | None, count: int) -> list[Content]:
        """Publish a cell's result, and give the reply's payload."""
        if result and result.data:
            content = self._client.content_of(result)
            if isinstance(result, Page):
                return [{"source": "page", "data": content["data"], "start": 0}]
            content["execution_count"] = count
            self._client.publish("execute_result", content)
        if isinstance(result, Farewell):  # a console that has joined a notebook leaves it running
            return [{"source": "ask_exit", "keepkernel": len(self.client_ids) > 1}]
        return []

    def _evaluate(self, expression: str, *, silent: bool) -> Content:
        session = self._session
        try:
            self._client.begin_cell(silent=silent)
            try:
                value = session.evaluate(Code(expression))
                output = plain("") if value is NOTHING else session.output_for(value)
            finally:
                self._client.end_cell()
            return {"status": "ok", **self._client.content_of(output)}
        except BaseException as exception:
            return {"status": "error", **error_content(exception)}

    def complete(self, code: str, cursor_pos: int | None) -> Content:
        from lisp_kernel.editing.completion import complete

        cursor = _within(code, cursor_pos)
        prefix, matches, describe = complete(self._session, code, cursor)
        start, types = cursor - len(prefix), []
        for match in matches[:_MAX_DESCRIBED]:
            kind, signature = describe(match)
            about = {"text": match, "type": _label(kind, signature), "signature": signature}
            types.append({"start": start, "end": cursor, **about})
        return {
            "status": "ok",
            "matches": matches,
            "cursor_start": start,
            "cursor_end": cursor,
            "metadata": {"_jupyter_types_experimental": types},
        }

    def inspect(self, code: str, cursor_pos: int | None) -> Content:
        from lisp_kernel.editing.inspection import help_at

        found = help_at(self._session, code, _within(code, cursor_pos))
        content = self._client.content_of(found or Output({}))
        return {"status": "ok", "found": found is not None, **content}

    def is_complete(self, code: str) -> Content:
        from lisp_kernel.editing.indentation import readiness

        status, indent = readiness(self._session, code)
        return {"status": status, **({"indent": indent} if status == "incomplete" else {})}

    def recall(self, hist_access_type: str, output: bool = False, **query: Any) -> Content:
        get = query.get
        if hist_access_type == "range":
            records = self.history.range(get("session"), get("start"), get("stop"))
        elif hist_access_type == "search":
            records = self.history.search(get("pattern"), get("n"), bool(get("unique")))
        else:
            records = self.history.tail(get("n"))
        rows = [(SESSION, r.number, (r.code, r.result) if output else r.code) for r in records]
        return {"status": "ok", "history": rows}


def _label(kind: str, signature: str) -> str:
    """Clients show a match's type but not its signature, so the type holds both.

    JupyterLab would wrap it over the rows below, were there any place to break it.
    """
    label = f"{kind} {signature}".strip()
    label = label if len(label) <= _MAX_LABEL_LENGTH else f"{label[:_MAX_LABEL_LENGTH]}…"
    return _BREAKS.sub("\N{WORD JOINER}", label).replace(" ", "\N{FIGURE SPACE}")


def _within(code: str, cursor: int | None) -> int:
    return len(code) if cursor is None else min(max(cursor, 0), len(code))
