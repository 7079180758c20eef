"""Reading from ports."""

import re

from interpreter.data.text import Char, MutableString
from interpreter.data.types import BOOLEAN
from interpreter.data.values import UNBOUND
from interpreter.dialects.scheme.checks import as_bytevector, as_count, as_range
from interpreter.dialects.scheme.library.ports.current import source
from interpreter.dialects.scheme.library.ports.datum import read_datum
from interpreter.dialects.scheme.values import EOF
from interpreter.limits import charge_text
from interpreter.runtime.builtins import Library

BUILTINS = Library()

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n)?")


@BUILTINS.add(
    "(read port?)",
    "The next datum, or the end-of-file object. In a notebook, the console is an input box.",
    '(read (open-input-string "(a . 1) b")) → (a . 1)',
)
def read(port: object = UNBOUND) -> object:
    return read_datum(source("read", port))


@BUILTINS.add(
    "(read-char port?)",
    "The next character, or the end-of-file object.",
    '(read-char (open-input-string "ab")) → #\\a',
)
def read_char(port: object = UNBOUND) -> object:
    text = source("read-char", port).take("read-char", 1)
    return Char(text) if text else EOF


@BUILTINS.add(
    "(peek-char port?)",
    "What `read-char` would give, which is left to be read.",
    '(let ((port (open-input-string "ab"))) (peek-char port) (peek-char port)) → #\\a',
)
def peek_char(port: object = UNBOUND) -> object:
    text = source("peek-char", port).peek("peek-char", 1)
    return Char(text) if text else EOF


@BUILTINS.add(
    "(read-line port?)",
    "The rest of the line, without its end; or the end-of-file object.",
    '(read-line (open-input-string "one\\ntwo")) → "one"',
)
def read_line(port: object = UNBOUND) -> object:
    port = source("read-line", port)
    if not (port.peek("read-line", 1) and (line := _LINE.match(port.data, port.position))):
        return EOF
    charge_text(line.end() - port.position)
    port.position = line.end()
    return MutableString(line[1])


@BUILTINS.add(
    "(read-string count port?)",
    "So many characters, or all that are left. If none is, the end-of-file object.",
    '(read-string 2 (open-input-string "abc")) → "ab"',
)
def read_string(count: object, port: object = UNBOUND) -> object:
    text = source("read-string", port).take("read-string", as_count("read-string", count))
    return MutableString(text) if text or count == 0 else EOF


@BUILTINS.add(
    "(char-ready? port?)",
    "Whether `read-char` would answer without waiting.",
    '(char-ready? (open-input-string "a")) → #t',
    gives=BOOLEAN,
)
def is_char_ready(port: object = UNBOUND) -> bool:
    return source("char-ready?", port).is_ready()


@BUILTINS.add(
    "(read-u8 port?)",
    "The next byte, or the end-of-file object.",
    "(read-u8 (open-input-bytevector #u8(7 8))) → 7",
)
def read_u8(port: object = UNBOUND) -> object:
    data = source("read-u8", port, is_textual=False).take("read-u8", 1)
    return data[0] if data else EOF


@BUILTINS.add(
    "(peek-u8 port?)",
    "What `read-u8` would give, which is left to be read.",
    "(let ((port (open-input-bytevector #u8(7 8)))) (peek-u8 port) (peek-u8 port)) → 7",
)
def peek_u8(port: object = UNBOUND) -> object:
    data = source("peek-u8", port, is_textual=False).peek("peek-u8", 1)
    return data[0] if data else EOF


@BUILTINS.add(
    "(u8-ready? port?)",
    "Whether `read-u8` would answer without waiting.",
    "(u8-ready? (open-input-bytevector #u8(7))) → #t",
    gives=BOOLEAN,
)
def is_u8_ready(port: object = UNBOUND) -> bool:
    return source("u8-ready?", port, is_textual=False).is_ready()


@BUILTINS.add(
    "(read-bytevector count port?)",
    "So many bytes, or all that are left. If none is, the end-of-file object.",
    "(read-bytevector 2 (open-input-bytevector #u8(7 8 9))) → #u8(7 8)",
)
def read_bytevector(count: object, port: object = UNBOUND) -> object:
    who = "read-bytevector"
    data = source(who, port, is_textual=False).take(who, as_count(who, count))
    return bytearray(data) if data or count == 0 else EOF


@BUILTINS.add(
    "(read-bytevector! bytevector port? start? end?)",
    "Reads bytes into the bytevector, and gives their number, or the end-of-file object.",
    "(read-bytevector! (make-bytevector 5 0) (open-input-bytevector #u8(7 8))) → 2",
)
def read_into(
    bytevector: object, port: object = UNBOUND, start: object = None, end: object = None
) -> object:
    who = "read-bytevector!"
    target = as_bytevector(who, bytevector)
    room = as_range(who, target, start, end)
    data = source(who, port, is_textual=False).take(who, room.stop - room.start)
    target[room.start : room.start + len(data)] = data
    return len(data) if data or room.start == room.stop else EOF


@BUILTINS.add("(eof-object)", "What reading gives at the end of input.", "(eof-object) → #<eof>")
def eof_object() -> object:
    return EOF


@BUILTINS.add(
    "(eof-object? value)",
    "Whether it is what reading gives at the end of input.",
    '(eof-object? (read (open-input-string ""))) → #t',
    gives=BOOLEAN,
)
def is_eof_object(value: object) -> bool:
    return value is EOF
