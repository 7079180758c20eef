"""A program reaches only what the host has handed it."""

import math
from dataclasses import dataclass, field

import pytest

from interpreter import Interpreter, LispError, public_attribute
from tests.support.phrases import every_dialect


@dataclass
class Account:
    owner: str = "guest"
    _pin: int = 4321
    history: object = field(default_factory=lambda: (n for n in [1]), repr=False)
    library = math
    text_type = str

    def greet(self, word):
        return f"{word}, {self.owner}"


@pytest.mark.parametrize(
    ("dialect", "name"),
    [("zlisp", "slurp"), ("zlisp", "load-file"), ("mal", "load-file"), ("inky", "load")],
)
def test_files_must_be_granted(dialect, name, tmp_path):
    path = tmp_path / "one"
    path.write_text("1")
    closed, opened = Interpreter(dialect), Interpreter(dialect, files=True)
    closed["path"] = opened["path"] = str(path)
    with pytest.raises(LispError, match="not granted access to files"):
        closed.eval(f"({name} path)")
    assert opened.eval(f"({name} path)") == ("1" if name == "slurp" else None)


def test_input_must_be_granted():
    def ended(_):
        raise EOFError

    with pytest.raises(LispError, match="not granted access to input"):
        Interpreter("zlisp").eval("(readline)")
    assert Interpreter("zlisp", input=str.upper).eval('(readline "a")') == "A"
    assert Interpreter("zlisp", input=ended).eval("(readline)") is None


@every_dialect
def test_python_must_be_granted(dialect):
    closed, opened = Interpreter(dialect), Interpreter(dialect, python=True)
    assert opened.eval('(py-get (py-import "math") "pi")') == math.pi
    assert not [name for name in closed.environment.names() if name.startswith("py-")]


@pytest.mark.parametrize("name", ["__builtins__", "__lisp__", "__import__", "open", "_hops"])
def test_pythons_names_are_not_lisps(name):
    with pytest.raises(LispError, match="not found"):
        Interpreter("zlisp").eval(f"((fn () {name}))")


@every_dialect
def test_printing_an_object_does_not_show_its_private_fields(dialect):
    assert Interpreter(dialect).show(Account()) == "#<Account>"


@pytest.fixture
def bank():
    def make(dialect="zlisp"):
        lisp = Interpreter(dialect)
        lisp["attr"], lisp["account"], lisp["Account"] = public_attribute, Account(), Account
        return lisp

    return make


@every_dialect
def test_a_host_may_let_public_attributes_be_read(dialect, bank):
    lisp = bank(dialect)
    assert lisp.eval('(attr account "owner")') == "guest"
    assert lisp.eval('(attr account "greet")')("hello") == "hello, guest"
    with pytest.raises(LispError, match="'_pin' is private"):
        lisp.eval('(attr account "_pin")')


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("(attr account :__class__)", "is private"),
        ("(attr account :library)", "is a module"),
        ("(attr Account :mro)", "is private"),
        ("(attr account :balance)", "this Account has no attribute 'balance'"),
        ('(attr account "owner.upper")', "has no attribute"),
        ("(attr account 1)", "name must be a string"),
        ("(attr (attr account :history) :gi_frame)", "only the host's objects"),
        ("(attr (attr account :text_type) :format)", "only the host's objects"),
        ('(attr "{0._pin}" :format)', "only the host's objects"),
        ("(attr inc :call_async)", "only the host's objects"),
    ],
)
def test_attributes_lead_no_further(bank, code, message):
    with pytest.raises(LispError, match=message):
        bank().eval(code)
