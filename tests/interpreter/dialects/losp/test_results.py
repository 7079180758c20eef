import asyncio
import threading

import pytest

from interpreter import Interpreter, Limits, LispError
from interpreter.dialects.losp import AsyncResult, ErrorResult, Host, ValueResult

PATIENCE = 30


@pytest.mark.parametrize(
    ("code", "values"),
    [
        ("(+ 3 5)", (8,)),
        ("[6]", ([6],)),
        ("{{ {num 6} }}", ({"num": 6},)),
        ("(RUN 27 (+ 1 5) (/ 6.0 3.0))", (27, 6, 2.0)),
        ("(RUN)", ()),
        ("", ()),
        ("null", (None,)),
        ("IF(false WAIT(1 1) 2)", (2,)),
    ],
)
def test_a_value_result_has_all_that_was_emitted(host, code, values):
    assert host.evaluate(code) == ValueResult(values)
    assert asyncio.run(host.evaluate_async(code)) == ValueResult(values)


def test_a_tree_is_parsed_once_and_evaluated_later(host):
    tree = host.parse("++(n)")
    host.interpreter["n"] = 7
    assert [host.evaluate(tree).values for _ in range(2)] == [(8,), (9,)]


def test_parsing_raises_but_evaluating_returns_the_error(host):
    with pytest.raises(LispError, match="never closed"):
        host.parse("(+ 3")
    assert host.evaluate("(+ 3").error.kind == "SyntaxError"
    assert str(host.evaluate("\n nowhere", "rules").error) == "rules:2:2: 'nowhere' not found"


def test_a_mistake_of_the_host_is_raised(host):
    with pytest.raises(TypeError, match="not int"):
        host.evaluate(5)
    with pytest.raises(ValueError, match="not Losp"):
        Host(Interpreter("zlisp"))


def gate_in(host):
    """An operator that waits until the test lets it go on."""
    opened = threading.Event()
    host.operator("GATE")(lambda call: asyncio.to_thread(opened.wait, PATIENCE))
    return opened


def test_many_waits_make_one_completion(host):
    opened, seen, called = gate_in(host), [], threading.Event()
    result = host.evaluate("=(before 1) [(GATE) WAIT(1 2) WAIT(1 WAIT(1 (+ x 1)))]")
    assert isinstance(result, AsyncResult)
    result.on_completed(lambda outcome: (seen.append(outcome), called.set()))
    assert not result.done()
    with pytest.raises(TimeoutError):
        result.wait(0.01)
    assert host.evaluate("=(x (+ before 1))") == ValueResult((2,))
    opened.set()
    assert result.wait(PATIENCE) == ValueResult(([True, 2, 3],))
    assert called.wait(PATIENCE)
    result.on_completed(seen.append)
    assert seen == [result.wait(), result.wait()]


def test_even_the_shortest_wait_is_asynchronous_and_may_fail(host):
    outcome = host.evaluate("WAIT(0 nowhere)").wait(PATIENCE)
    assert isinstance(outcome, ErrorResult)
    assert "nowhere" in outcome.error.message


def test_cancelling_completes_with_an_error_and_keeps_definitions(host):
    result = host.evaluate("=(kept 1) WAIT(100000 =(kept 2))")
    result.cancel()
    assert "cancelled" in result.wait(PATIENCE).error.message
    assert host.evaluate("kept").values == (1,)


def test_in_an_event_loop_operators_and_callbacks_run_on_that_loop(host):
    async def main():
        inbox, threads = asyncio.Queue(), []
        host.operator("RECEIVE")(lambda call: inbox.get())
        result = host.evaluate("(+ (RECEIVE) (RECEIVE))")
        result.on_completed(lambda _: threads.append(threading.current_thread()))
        with pytest.raises(RuntimeError, match="await the result"):
            result.wait()
        for number in (1, 2):
            await inbox.put(number)
        assert await asyncio.wait_for(result, PATIENCE) == ValueResult((3,))
        assert threads == [threading.current_thread()]

    asyncio.run(main())


def test_giving_up_on_a_result_stops_its_evaluation(host):
    async def main():
        result = host.evaluate("WAIT(100000 1)")
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(result, 0.01)
        return await asyncio.wait_for(result, PATIENCE)

    assert "cancelled" in asyncio.run(main()).error.message


def test_evaluate_async_hides_the_waiting(host):
    assert asyncio.run(host.evaluate_async("(+ 1 WAIT(1 2))")) == ValueResult((3,))
    assert isinstance(asyncio.run(host.evaluate_async("WAIT(1 (/ 1 0))")), ErrorResult)


def test_a_time_limit_ends_a_wait():
    host = Host(Interpreter("losp", limits=Limits(seconds=0.05)))
    assert asyncio.run(host.evaluate_async("WAIT(100000 1)")).error.kind == "LimitError"
