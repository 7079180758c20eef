"""The line editor of `lisp-kernel repl`."""

from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path

from jupyter_core.paths import jupyter_data_dir
from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_focus
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.layout.processors import HighlightMatchingBracketProcessor
from prompt_toolkit.lexers import DynamicLexer, PygmentsLexer
from prompt_toolkit.styles import Style
from pygments.lexer import Lexer

from interpreter.language.dialect import Dialect
from lisp_kernel.editing.colours import colour_cell
from lisp_kernel.editing.completion import complete
from lisp_kernel.editing.indentation import readiness
from lisp_kernel.session import Session

#: The terminal's own colours, which suit its background.
_STYLE = Style.from_dict(
    {
        "pygments.keyword": "ansigreen bold",
        "pygments.name.builtin": "ansicyan",
        "pygments.name.decorator": "ansimagenta",
        "pygments.literal.string": "ansiyellow",
        "pygments.literal.string.symbol": "ansimagenta",
        "pygments.literal.number": "ansigreen",
        "pygments.comment": "ansibrightblack",
    }
)


def typed_entries(session: Session) -> Iterator[str]:
    editor: PromptSession[str] = PromptSession(
        lambda: f"{session.lisp.dialect.name}> ",
        multiline=True,
        prompt_continuation=lambda width, *_: "... ".rjust(width),
        history=_history(session.lisp.dialect.name),
        completer=_Completer(session),
        complete_while_typing=False,
        key_bindings=_key_bindings(session),
        lexer=DynamicLexer(lambda: _lexer(session.lisp.dialect)),
        style=_STYLE,
        input_processors=[HighlightMatchingBracketProcessor()],
    )
    while True:
        try:
            yield editor.prompt()
        except KeyboardInterrupt:
            continue
        except EOFError:
            return


def _history(name: str) -> History:
    path = Path(jupyter_data_dir(), "lisp-kernel", f"{name}.history")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)
    except OSError:
        return InMemoryHistory()
    return FileHistory(path)


@cache
def _lexer(dialect: Dialect) -> PygmentsLexer:
    colouring = {"get_tokens_unprocessed": lambda _, text: colour_cell(text, dialect)}
    return PygmentsLexer(type("CellLexer", (Lexer,), colouring))


class _Completer(Completer):
    def __init__(self, session: Session) -> None:
        self._session = session

    def get_completions(self, document: Document, _: CompleteEvent) -> Iterator[Completion]:
        prefix, matches, describe = complete(self._session, document.text, document.cursor_position)

        def label(match: str) -> str:
            return " ".join(describe(match))

        for match in matches:
            yield Completion(match, -len(prefix), display_meta=partial(label, match))


def _key_bindings(session: Session) -> KeyBindings:
    bindings = KeyBindings()

    @bindings.add("enter", filter=has_focus(DEFAULT_BUFFER))
    def run_or_continue(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if buffer.complete_state and buffer.complete_state.current_completion:
            buffer.complete_state = None
        elif readiness(session, buffer.text).status == "incomplete":
            indent = readiness(session, buffer.document.text_before_cursor).indent
            buffer.insert_text("\n" + indent)
        else:
            buffer.validate_and_handle()

    return bindings
