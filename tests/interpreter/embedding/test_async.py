import asyncio
import contextvars
import threading

import pytest

from interpreter import Interpreter, LimitExceeded, Limits, LispError
from tests.support.phrases import PHRASES, every_dialect
from tests.support.processes import run_python


async def doubled(x):
    await asyncio.sleep(0)
    return x * 2


async def until(event):
    while not event.is_set():
        await asyncio.sleep(0.001)


async def cancel(task):
    task.cancel()
    with pytest.raises(asyncio.CancelledError):
        await task


@every_dialect
def test_coroutines_run_on_the_callers_loop(dialect):
    async def main():
        async def fetch(x):
            loops.append(asyncio.get_running_loop())
            return await doubled(x)

        lisp, loops = Interpreter(dialect), []
        lisp["fetch"] = fetch
        assert await lisp.eval_async("(+ (fetch 1) (fetch 2))") == 6
        assert loops == [asyncio.get_running_loop()] * 2

    asyncio.run(main())


@every_dialect
def test_plain_eval_waits_too_even_inside_a_running_loop(dialect):
    lisp = Interpreter(dialect)
    lisp["fetch"] = doubled

    async def main():
        return lisp.eval("(fetch 2)")

    assert lisp.eval("(fetch 1)") == 2
    assert asyncio.run(main()) == 4


@every_dialect
def test_a_busy_loop_leaves_the_event_loop_free_and_can_be_cancelled(dialect):
    lisp, begun = Interpreter(dialect), threading.Event()
    lisp["begin"] = lambda _: begun.set() or 0

    async def main():
        task = asyncio.create_task(lisp.eval_async(PHRASES[dialect].forever("(begin 0)", "x")))
        await until(begun)
        await asyncio.sleep(0.02)
        await cancel(task)
        return await lisp.eval_async("(+ 1 2)")

    assert asyncio.run(main()) == 3
    assert "spin" in lisp


def test_cancelling_cancels_the_coroutine_and_catch_cannot_stop_it():
    lisp, begun, events = Interpreter("zlisp"), threading.Event(), []

    async def hang():
        begun.set()
        try:
            await asyncio.Event().wait()
        finally:
            events.append("tidied")

    lisp["hang"], lisp["note"] = hang, events.append

    async def main():
        task = asyncio.create_task(lisp.eval_async('(try (hang) (catch e (note "caught")))'))
        await until(begun)
        await cancel(task)
        assert events == ["tidied"]

    asyncio.run(main())


def test_cancelling_lets_a_host_function_finish_but_runs_no_more_lisp():
    lisp, begun, go_on, events = Interpreter("zlisp"), threading.Event(), threading.Event(), []

    def work():
        events.append(threading.current_thread())
        begun.set()
        go_on.wait()
        events.append("finished")

    lisp["work"] = work

    async def main():
        task = asyncio.create_task(lisp.eval_async("(work) (def after 1)"))
        await until(begun)
        await cancel(task)

    asyncio.run(main())
    go_on.set()
    events[0].join()
    assert events[1:] == ["finished"]
    assert "after" not in lisp


def test_a_busy_loop_can_be_cancelled_after_its_output_went_through_another_interpreter():
    other, begun = Interpreter("mal"), threading.Event()
    lisp = Interpreter("zlisp", output=lambda text: other.show(text) and begun.set())

    async def main():
        task = asyncio.create_task(lisp.eval_async("(defn spin () (spin)) (println 1) (spin)"))
        await until(begun)
        await cancel(task)
        return await lisp.eval_async("(+ 1 2)")

    assert asyncio.run(main()) == 3


# The moment may fall in a finaliser, where Python reports the exception and drops it.
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_cancelling_at_any_moment_leaves_the_interpreter_whole():
    lisp = Interpreter("zlisp")
    lisp["call"] = lambda f: f()
    lisp.eval("(defn spin () (call (fn () (eval '(+ x 1)))) (spin))")
    program = lisp.compile("(spin)")

    async def main():
        for round_ in range(40):
            task = asyncio.create_task(program.run_async(x=1))
            await asyncio.sleep(round_ / 10_000)
            await cancel(task)
            assert await lisp.eval_async("(+ 1 2)") == 3
            assert "x" not in lisp

    asyncio.run(main())


def test_evaluations_in_one_interpreter_wait_together():
    async def main():
        lisp = Interpreter("zlisp")
        lisp["meet"] = asyncio.Barrier(3).wait
        return await asyncio.gather(*(lisp.eval_async(f"(meet) {n}") for n in range(3)))

    assert asyncio.run(main()) == [0, 1, 2]


def test_a_coroutine_may_call_back_into_lisp():
    async def both(f):
        return [f(1), await f.call_async(2)]

    lisp = Interpreter("zlisp")
    lisp["both"], lisp["fetch"] = both, doubled
    assert asyncio.run(lisp.eval_async("(both (fn (x) (fetch x)))")) == [2, 4]


def test_a_callback_from_a_coroutine_shares_the_callers_limits():
    async def call(f):
        return f()

    lisp = Interpreter("zlisp", limits=Limits(steps=1000))
    lisp["call"] = call
    with pytest.raises(LimitExceeded):
        asyncio.run(lisp.eval_async("(map (fn (_) (call (fn () (count (range 300))))) (range 5))"))


@every_dialect
def test_a_coroutines_exception_is_the_errors_cause(dialect):
    async def fail(_):
        raise OSError("offline")

    lisp = Interpreter(dialect)
    lisp["fail"] = fail
    with pytest.raises(LispError, match="OSError: offline") as caught:
        asyncio.run(lisp.eval_async("(fail 1)"))
    assert isinstance(caught.value.__cause__, OSError)


def test_a_future_needs_its_loop_to_be_free():
    async def main():
        lisp, future = Interpreter("zlisp"), asyncio.get_running_loop().create_future()
        lisp["reply"] = lambda: future
        with pytest.raises(LispError, match="use eval_async"):
            lisp.eval("(reply)")
        asyncio.get_running_loop().call_later(0.01, future.set_result, 7)
        return await lisp.eval_async("(reply)")

    assert asyncio.run(main()) == 7


def test_the_time_limit_ends_a_wait():
    lisp = Interpreter("zlisp", limits=Limits(seconds=0.05))
    lisp["pause"] = asyncio.sleep
    with pytest.raises(LimitExceeded):
        lisp.eval("(pause 3600)")
    with pytest.raises(LimitExceeded):
        asyncio.run(lisp.eval_async("(pause 3600)"))


def test_host_functions_see_the_callers_context_variables():
    user, lisp = contextvars.ContextVar("user"), Interpreter("zlisp")
    lisp["user"] = user.get

    async def main():
        user.set("guest")
        return await lisp.eval_async("(user)")

    assert asyncio.run(main()) == "guest"


def test_ctrl_c_ends_a_wait():
    code = """
        import _thread, asyncio, signal
        from interpreter import Interpreter

        async def hang():
            _thread.interrupt_main()
            await asyncio.sleep(3600)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        lisp = Interpreter("zlisp")
        lisp["hang"] = hang
        try:
            lisp.eval("(try (hang) (catch e nil))")
        except KeyboardInterrupt:
            print(lisp.eval("(+ 1 2)"))
    """
    assert run_python(code) == "3\n"
