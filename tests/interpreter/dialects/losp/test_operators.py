import asyncio

import pytest

from interpreter import Interpreter, Limits, LispError
from interpreter.dialects.losp import Host, emit
from tests.support.agreement import stepped


@pytest.fixture(params=[Interpreter.run, stepped])
def run(request, host):
    """Code's result as it prints, by the compiler and by the stepper."""
    return lambda code: host.interpreter.show(request.param(host.interpreter, code))


def test_an_operator_sees_all_keyed_and_unkeyed_arguments(host, run):
    calls = []
    host.operator("SEE")(calls.append)
    run('(SEE {delim " "} "first" (RUN "second" [1]) (RUN) {flag} {o {a 1} })')
    [call] = calls
    assert call.arguments == [" ", "first", "second", [1], True, {"a": 1}]
    assert call.unkeyed == ["first", "second", [1]]
    assert call.keyed == {"delim": " ", "flag": True, "o": {"a": 1}}
    assert (call.name, call.node.name, len(call.node.children)) == ("SEE", "SEE", 6)


@pytest.mark.parametrize(
    ("returned", "shown"),
    [
        (None, "[]"),
        (emit(), "[]"),
        (emit(None), "[null]"),
        (emit(1, [2]), "[1 [2]]"),
        ((1, 2), "[[1 2]]"),
        (False, "[false]"),
    ],
)
def test_what_an_operator_returns_is_emitted(host, run, returned, shown):
    host.operator("GIVE")(lambda call: returned)
    assert run("[(GIVE)]") == shown


def test_one_handler_may_serve_several_names(host, run):
    for name in ("LEFT", "RIGHT", "1"):
        host.operator(name)(lambda call: call.name)
    assert run("[(LEFT) (RIGHT) (1)]") == '["LEFT" "RIGHT" "1"]'


def test_an_exception_is_an_error_at_the_call(host, run):
    host.operator("FAIL")(lambda call: int("x"))
    with pytest.raises(LispError, match="1:6: ValueError") as caught:
        run("(+ 1 (FAIL))")
    assert isinstance(caught.value.__cause__, ValueError)


def test_replacing_a_standard_operator_reaches_earlier_lambdas_and_no_other_host(host, run):
    assert run("=(add FN([a b] (+ a b))) (add 1 2)") == "3"
    host.operator("+")(lambda call: emit(*call.unkeyed))
    assert run("[(add 1 2) (+ 3 4)]") == "[1 2 3 4]"
    assert Host().evaluate("(+ 1 2)").values == (3,)


def test_only_a_lambda_outranks_the_hosts_operator(host, run):
    run("=(EARLY FN([] 0))")
    for name in ("EARLY", "OP"):
        host.operator(name)(lambda call: "host")
    assert run("[(EARLY) =(OP 5) (OP) OP =(OP FN([] 1)) (OP)]") == '[0 5 "host" 5 <lambda> 1]'


@pytest.mark.parametrize("name", ["IF", "=", "#", "$X", "two words", "", "5", "true", "a(b"])
def test_names_that_no_operator_may_have(host, name):
    with pytest.raises(ValueError, match="operator"):
        host.operator(name)


def test_an_operator_may_be_a_coroutine(host, run):
    @host.operator("FETCH")
    async def fetch(call):
        await asyncio.sleep(0)
        call.variables["fetched"] = call.unkeyed[0]
        return emit(1, 2)

    assert run('=(f FN([] [(FETCH "page") fetched])) (f)') == '[1 2 "page"]'


def test_help_shows_the_docstring(host):
    @host.operator("ROLL")
    def roll(call):
        """Throws a die."""

    assert host.interpreter.environment.get("ROLL").builtin.description == "Throws a die."


class TestVariables:
    @pytest.fixture(autouse=True)
    def operators(self, host):
        host.operator("GET")(lambda call: emit(call.variables.get(call.unkeyed[0], "unset")))
        host.operator("SET")(lambda call: call.variables.__setitem__(*call.unkeyed))

    @pytest.mark.parametrize(
        ("code", "shown"),
        [
            ('(SET "g" 2) [g (GET "g") (GET "other") (GET "+")]', '[2 2 "unset" "unset"]'),
            ('=(f FN([p q] [(GET "p") (GET "q") (GET "g")])) (f 5)', '[5 "unset" 1]'),
            ('=(f FN([g] (GET "g"))) (f)', '"unset"'),
            ('=(f FN([] [(GET "g") =(g null) (GET "g")])) (f)', "[1 null null]"),
            ('=(f FN([p] (SET "p" "text") (CONCAT p "!"))) (f 1)', '"text!"'),
            ('=(f FN([p] (+ p (SET "p" 10) p))) (f 1)', "11"),
            ('=(f FN([] g (SET "g" 2) g)) [(f) g]', "[1 2 1]"),
            ('=(f FN([] (SET "u" 2) (GET "u"))) [(f) (GET "u")]', '[2 "unset"]'),
            ('=(f FN([p] FN([] (GET "p")))) =(a (f 1)) =(b (f 2)) [(a) (b)]', "[1 2]"),
            ('=(f FN([] (MUTE =(in FN([] (GET "late"))) =(late 3)) (in))) (f)', "3"),
            ('=(f FN([p] (MUTE =(in FN([] (SET "p" 2) p))) (in) p)) (f 1)', "2 1"),
            ('=(f FN([n] IF((> n 0) (f (- n 1))) (GET "n"))) (f 2)', "0 1 2"),
            ('=(f FN([p] (ANY-IN ["g" "p"] #(GET)))) [(f true) (f 1)]', "[true false]"),
            ('=(f FN([] FORI({{ {idx i} {from 0} {before 3} {emit} }} (GET "i")))) (f)', "2"),
        ],
    )
    def test_they_are_the_callers(self, run, code, shown):
        assert run(f"=(g 1) {code}") == shown

    def test_a_lambda_from_before_the_operator_says_why_it_is_closed(self, host, run):
        run('=(f FN([p] (LATE "p")))')
        host.operator("LATE")(lambda call: call.variables[call.unkeyed[0]])
        with pytest.raises(LispError, match="run the caller's definition again"):
            run("(f 1)")
        assert run('=(f FN([p] (LATE "p"))) (f 1)') == "1"

    def test_a_variable_holds_one_value(self, host, run):
        host.operator("BAD")(lambda call: call.variables.__setitem__("x", emit(1, 2)))
        with pytest.raises(LispError, match="only one value"):
            run("(BAD)")


def repeat(call):
    count, *body = call.node.children
    [rounds] = call.evaluate(count)
    return emit(*[value for _ in range(rounds) for each in body for value in call.evaluate(each)])


class TestSpecialOperators:
    def test_the_children_are_not_evaluated(self, host, run):
        host.special_operator("$USER-DEFINED-SP-OP")(lambda call: "lol numbers")
        assert run("$USER-DEFINED-SP-OP(5 6 7)") == '"lol numbers"'
        assert run("$USER-DEFINED-SP-OP(nowhere {key 1})") == '"lol numbers"'

    @pytest.mark.parametrize(
        ("code", "shown"),
        [
            ("[$REPEAT(0 nowhere)]", "[]"),
            ("[$REPEAT(3 ++(n)) n]", "[1 2 3 3]"),
            ("$REPEAT(2 $REPEAT(2 ++(n)))", "1 2 3 4"),
            ("=(f FN([k] $REPEAT(k ++(n)) n)) [(f 2) n]", "[1 2 2 0]"),
            ("=(f FN([k] (MUTE $REPEAT(k $REPEAT(k --(k)))) k)) (f 2)", "0"),
            ("=(f FN([k] $REPEAT(1 FN([] $REPEAT(2 k))))) =(g (f 7)) (g)", "7 7"),
            ("=(f FN([k] IF((> k 0) $REPEAT(2 k (f (- k 1)))))) (f 2)", "2 1 1 2 1 1"),
            ("$REPEAT({times 2} WAIT(1 {{ {a n} }}))", "{{ { a 0 } }} {{ { a 0 } }}"),
            ("=($REPEAT FN([] 0)) $REPEAT(1 5)", "5"),
        ],
    )
    def test_it_chooses_what_to_evaluate_and_how_often(self, host, run, code, shown):
        host.special_operator("$REPEAT")(repeat)
        assert run(f"=(n 0) {code}") == shown

    @pytest.mark.parametrize(
        ("code", "message"),
        [
            ("$REPEAT(1 nowhere)", "1:11: 'nowhere' not found"),
            ("=(f FN([p] $REPEAT(1 p))) (f)", "'p' has no value"),
            ("($REPEAT 1 1)", r"write \$REPEAT\(...\)"),
            ("=(f FN([] $REPEAT(1 (f)))) (f)", "too deep"),
        ],
    )
    def test_errors(self, host, run, code, message):
        host.special_operator("$REPEAT")(repeat)
        with pytest.raises(LispError, match=message):
            run(code)

    def test_it_rewrites_its_node_once_when_it_is_read(self, host, run):
        prepared = []

        def prepare(node):
            prepared.append(node.span.text)
            test, *body = node.children
            return [host.node("IF((! test) (RUN body) other)", test=test, body=body, other="no")]

        host.special_operator("$UNLESS", prepare)(
            lambda call: emit(*call.evaluate(call.node.children[0]))
        )
        tree = host.parse("$UNLESS(flag 1 2)")
        assert prepared == ["$UNLESS(flag 1 2)"]
        for flag, values in [(False, (1, 2)), (True, ("no",))]:
            host.interpreter["flag"] = flag
            assert host.evaluate(tree).values == values
        assert len(prepared) == 1
        assert run("=(f FN([c] $UNLESS(c =(x 1) x))) (f false)") == "1 1"

    @pytest.mark.parametrize(
        ("prepare", "reason"),
        [(lambda node: int(node.name), "invalid literal"), (lambda node: [1], "new children")],
    )
    def test_what_it_refuses_is_a_syntax_error_and_nothing_runs(self, host, prepare, reason):
        host.special_operator("$PICKY", prepare)(repeat)
        error = host.evaluate("=(ran true) $PICKY()").error
        assert (error.kind, error.span.text) == ("SyntaxError", "$PICKY()")
        assert reason in error.message
        assert "ran" not in host.interpreter

    def test_a_template_is_checked_once_it_is_filled(self, host):
        with pytest.raises(LispError, match="must be a symbol"):
            host.node("=(name 1)", name=5)
        with pytest.raises(ValueError, match="one expression"):
            host.node("1 2")

    def test_a_coroutine_evaluates_children_without_blocking_its_loop(self, host):
        @host.special_operator("$TOGETHER")
        async def together(call):
            results = await asyncio.gather(*map(call.evaluate_async, call.node.children))
            return emit(*[value for values in results for value in values])

        async def main():
            inbox = asyncio.Queue()
            host.operator("RECEIVE")(lambda call: inbox.get())
            host.operator("SEND")(lambda call: inbox.put(call.unkeyed[0]))
            code = "=(f FN([p] $TOGETHER((RECEIVE) (MUTE (SEND p))))) (f 4)"
            return await asyncio.wait_for(host.evaluate_async(code), 30)

        assert asyncio.run(main()).values == (4,)

    def test_limits_hold_in_the_children(self):
        host = Host(Interpreter("losp", limits=Limits(steps=1_000)))
        host.special_operator("$REPEAT")(repeat)
        assert host.evaluate("$REPEAT(1000000000 1)").error.kind == "LimitError"

    @pytest.mark.parametrize("name", ["$", "IF", "PLAIN", "$two words"])
    def test_its_name_is_a_dollar_and_more(self, host, name):
        with pytest.raises(ValueError, match="cannot name a special operator"):
            host.special_operator(name)
