from interpreter import Interpreter
from interpreter.core.events import Began, Called, Failed, Finished
from interpreter.core.frames import closure_of
from interpreter.core.stepper import stop_entering
from interpreter.runtime.functions import definition_site, name_of


def watch(lisp, code, limit=None):
    events = []

    def observe(event):
        events.append(event)
        if len(events) == limit:
            stop_entering()

    with lisp.evaluator.activated():
        return lisp.evaluator.run(lisp.parse(code), observe), events


def test_events_describe_a_stack():
    lisp = Interpreter()
    _, events = watch(lisp, "(try (map (fn (x) (/ 1 x)) [1 0]) (catch e e))")
    pushes = sum(isinstance(event, Began) and not event.tail for event in events)
    assert pushes == sum(isinstance(event, Finished | Failed) for event in events)


def test_compiled_functions_are_entered_also_through_builtins():
    lisp = Interpreter()
    lisp.run("(defn b (x) x) (defn a (x) (b x))")
    _, events = watch(lisp, "(map a [7])")
    calls = [(name_of(e.function), e.tail) for e in events if isinstance(e, Called) and e.frame]
    assert calls == [("a", False), ("b", True)]


def test_frames_are_rebuilt_from_a_compiled_closure():
    closure = closure_of(Interpreter().run("((fn (a unused) (let (b 2) (fn () (+ a b)))) 1 0)"))
    assert (closure.frame.bindings(), closure.frame.parent.bindings()) == ({"b": 2}, {"a": 1})


def test_a_closure_keeps_what_the_compiler_had_no_use_for():
    lisp = Interpreter()
    lisp.run("(def f (let (y 1 z 2) (fn () y (fn () (if (number? 1) 3 z)))))")
    assert watch(lisp, "((f))")[0] == 3


def test_a_function_defined_while_watched_is_compiled():
    assert definition_site(watch(Interpreter(), "(defn f (x) x)")[0])


def test_an_observer_can_stop_watching():
    lisp = Interpreter()
    lisp.run("(defn fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))")
    value, events = watch(lisp, "(fib 20)", limit=50)
    assert value == 6765
    assert len(events) < 200


def test_a_busy_closure_is_compiled_and_keeps_its_frame():
    lisp = Interpreter()
    code = """(let (n 1 lp (fn (i t) (if (= i 0) t (lp (- i 1) (+ t n late)))) late 1)
                [(lp 50000 0) lp])"""
    result, events = watch(lisp, code, limit=30)
    total, function = result
    assert total == 100000
    assert len(events) < 2_000
    assert set(closure_of(function).frame.bindings()) == {"n", "lp", "late"}


def test_a_busy_loop_is_compiled_half_way():
    code = (
        "=(f FN([] =(t 0) FORI({{ {idx i} {from 0} {before 50000} }} =(t (+ t i))) t)) (LAST (f))"
    )
    value, events = watch(Interpreter("losp"), code, limit=60)
    assert value == sum(range(50000))
    assert len(events) < 5_000
