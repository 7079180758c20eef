import pytest

from interpreter.dialects.lispish import Core, Symbol, SymbolTable

CORE = ["UNKNOWN", "OPEN", "CLOSE", "QUOTE", "PARAMS", "THIS", "LET", "LAMBDA"]


def test_the_core_symbols_count_down_from_zero():
    symbols = [getattr(Symbol, name) for name in CORE]
    assert [each.index for each in symbols] == [0, -1, -2, -3, -4, -5, -6, -7]
    literals = [SymbolTable().name_of(each) for each in symbols]
    assert literals == ["<unknown>", "(", ")", "`", "params", "this", "let", "=>"]
    assert Symbol.EOF.index == 2**31 - 1


def test_builtins_go_down_and_names_go_up():
    table = SymbolTable()
    assert table.include("+", as_builtin=True).include("x").include("-", True) is table
    assert [table.symbol(each).index for each in ("+", "x", "-", "y")] == [-8, 9, -10, 11]
    assert len(table) == 12


def test_a_link_never_changes():
    table = SymbolTable()
    assert not table.contains("x")
    x = table.symbol("x")
    assert table.contains("x")
    assert table.symbol("x", as_builtin=True) is x
    assert table.name_of(x) == "x"
    assert table.symbol("let") is Symbol.LET


def test_another_tables_symbol_has_no_name_here():
    mine, theirs = SymbolTable().include("x"), SymbolTable()
    with pytest.raises(KeyError, match=r"Symbol\(8\) has no literal"):
        mine.name_of(theirs.symbol("x"))


def test_an_unspelt_core_symbol_keeps_its_index():
    table = SymbolTable(Core(params=None, this=None))
    assert Symbol.THIS not in table
    assert table.symbol("this").index == 8


@pytest.mark.parametrize(
    ("spelling", "message"),
    [
        ({"open": ")"}, "open and close are both spelt"),
        ({"let": "my let"}, "let must be spelt as one word"),
        ({"quote": None}, "quote must be spelt"),
    ],
)
def test_a_bad_spelling_is_refused(spelling, message):
    with pytest.raises(ValueError, match=message):
        Core(**spelling)
