import math
from dataclasses import dataclass

import pytest

from interpreter import Interpreter, LispError
from interpreter.dialects.losp import (
    MappingObject,
    ObjectLiteral,
    Opaque,
    PropertyObject,
    ReflectedObject,
    emit,
)


@pytest.fixture
def lisp(host):
    return host.interpreter


@dataclass
class Monster:
    name: str
    health: int = 10
    _secret: str = "hidden"
    maths = math

    @property
    def alive(self):
        return self.health > 0

    def hit(self, damage, *, twice=False):
        self.health -= damage * (1 + twice)
        return self.health


def test_an_object_keeps_its_tags_both_ways(lisp):
    value = lisp.eval("{{ #planet { moons [{{ #moon }}] } }}")
    assert value == {"moons": [{}]}
    assert (value.tags, value["moons"][0].tags) == (("planet",), ("moon",))
    assert lisp.show(value) == "{{ #planet { moons [{{ #moon }}] } }}"
    assert lisp.show(ObjectLiteral({"a b": None}, ["t"])) == '{{ #t { "a b" null } }}'
    assert lisp.show({"a": (1, 2)}) == "{{ { a [1 2] } }}"


def test_python_calls_a_lambda(lisp):
    pair = lisp.eval("FN([param1 the-other] param1 the-other)")
    assert pair(1, [2], "ignored") == (1, [2])
    assert pair(2, the_other=1) == (2, 1)
    assert lisp.eval("FN([] (RUN))")() is None
    assert lisp.eval('#(STARTS "Lo")')("Losp") is True
    with pytest.raises(LispError, match="'the-other' has no value"):
        pair(1)


def test_a_python_function_is_a_lambda_with_keyword_arguments(lisp):
    lisp["scale"] = lambda number, *, by_factor=2, _hidden=0: number * by_factor
    lisp["both"] = lambda: emit(1, 2)
    values = lisp.eval("[(scale 3) (scale {by-factor 5} 3) (+ (both)) (ANY-IN [1] scale)]")
    assert values == [6, 15, 3, False]
    with pytest.raises(LispError, match="unknown"):
        lisp.eval("(scale 3 {unknown 1})")
    with pytest.raises(LispError, match="private"):
        lisp.eval("(scale 3 {_hidden 1})")


def test_keyed_arguments_reach_python_where_that_is_granted():
    lisp = Interpreter("losp", python=True)
    assert lisp.eval('(py-method "{a}!" "format" {a "hi"})') == "hi!"


def test_a_mapping_object_is_live(lisp):
    state = {"score": 1}
    lisp["copy"], lisp["live"] = state, MappingObject(state, ["game"])
    state["score"] = 2
    assert lisp.eval('[(. copy "score") (. live "score") (COUNT live)]') == [1, 2, 1]
    assert lisp.show(lisp.eval("(MERGE live {{ {a 1} }})")) == "{{ #game { score 2 } { a 1 } }}"
    lisp["live"]["score"] = 3
    assert state == {"score": 3}
    with pytest.raises(LispError, match='no key "lives"'):
        lisp.eval('(. live "lives")')


def test_getters_run_only_when_read_and_setters_through_an_operator(host, lisp):
    log = []
    lisp["door"] = PropertyObject(
        {"open": lambda: len(log), "id": lambda: 1 / 0}, {"open": log.append}
    )
    host.operator("SET")(lambda call: call.unkeyed[0].__setitem__(*call.unkeyed[1:]))
    assert lisp.eval('[(. door "open") (SET door "open" "wide") (. door "open")]') == [0, 1]
    assert log == ["wide"]
    assert lisp.eval("[(COUNT door) (== door door) (TO-STR door)]") == [2, True, "<script object>"]
    with pytest.raises(LispError, match="read-only"):
        lisp.eval('(SET door "id" 2)')
    with pytest.raises(LispError, match="ZeroDivisionError"):
        lisp.eval('(. door "id")')


def test_reflection_shows_fields_properties_and_methods(lisp):
    monster = Monster("orc")
    lisp["m"] = reflected = ReflectedObject(monster)
    values = lisp.eval('=(hit (. m "hit")) [(. m "name") (hit 5 {twice}) (. m "alive")]')
    assert values == ["orc", 0, False]
    assert sorted(lisp.eval("(MERGE m)")) == ["alive", "health", "hit", "name"]
    reflected["health"] = 3
    assert monster.health == 3


@pytest.mark.parametrize("key", ["_secret", "__class__", "__dict__", "_target", "maths"])
def test_reflection_hides_what_is_private(lisp, key):
    lisp["m"] = reflected = ReflectedObject(Monster("orc"))
    with pytest.raises(LispError, match="no key") as caught:
        lisp.eval(f'(. m "{key}")')
    assert "hidden" not in caught.value.message
    with pytest.raises(KeyError):
        reflected[key] = 1


@pytest.mark.parametrize("value", [[1], {"a": 1}, len, Monster("orc")])
def test_an_opaque_value_comes_back_as_it_went(host, lisp, value):
    lisp["thing"], lisp["again"] = Opaque(value), Opaque(value)
    host.operator("SAME")(lambda call: call.unkeyed[0] is value)
    assert lisp.eval('(. {{ {k [thing]} }} "k")')[0] is value
    shown = f"<opaque {type(value).__name__}>"
    assert lisp.eval("[(SAME thing) (== thing again) (TO-STR thing)]") == [True, True, shown]
    with pytest.raises(LispError, match="expected"):
        lisp.eval("(COUNT thing)")


def test_any_other_object_is_passed_around_but_not_looked_into(lisp):
    lisp["m"] = monster = Monster("orc")
    assert lisp.eval("(LAST (EXPAND [m]))") is monster
    with pytest.raises(LispError, match="expected an object"):
        lisp.eval('(. m "name")')
