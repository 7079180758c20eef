import pytest

from tests.support.debugging import Debugging
from tests.support.kernels import TIMEOUT, started_kernel
from tests.support.phrases import PHRASES, every_dialect

TOP = "top level"
AREAS = """(defn square (x)
  (* x x))
(defn areas (a b)
  (let (first (square a)
        second (square b))
    (+ first second)))
●(def total (areas 3 4))
total"""


@pytest.fixture(scope="module")
def shared_kernel(tmp_path_factory):
    with started_kernel("zlisp", tmp_path_factory.mktemp("kernel")) as kernel:
        yield kernel


@pytest.fixture
def debug(shared_kernel):
    """`debug(dialect)` is the debugger, on a fresh interpreter."""
    made = []

    def start(dialect="zlisp", *earlier_cells, **options):
        shared_kernel.run(f"%dialect {dialect}\n%reset")
        for cell in earlier_cells:
            assert not shared_kernel.run(cell.replace("●", "")).error
        made.append(Debugging(shared_kernel, **options))
        for cell in earlier_cells:
            made[-1].mark(cell)
        return made[-1]

    yield start
    made[-1].ask("disconnect")
    shared_kernel.manager.interrupt_kernel()
    shared_kernel.ask("kernel_info")


@every_dialect
def test_a_breakpoint_in_a_function_from_an_earlier_cell(debug, dialect):
    say = PHRASES[dialect]
    inner = say.defun("inner", "x", "+ 1\n●(* x 2)" if dialect == "inky" else "(+ 1\n●(* x 2))")
    debugger = debug(dialect, inner, say.defun("outer", "y", "(+ 1 (inner (+ y 1)))"))
    assert debugger.run(say.define("z", "4") + "(+ 0 (outer z))") == ("inner", 2)
    assert debugger.stack() == [("inner", 2), ("outer", 1), (TOP, 2)]
    assert (debugger.variables(), debugger.variables(frame=1)) == ({"x": "5"}, {"y": "4"})
    assert debugger.variables(scope="Globals")["z"] == "4"
    assert (debugger.evaluate("(+ x z)"), debugger.evaluate("(+ y 1)", frame=1)) == ("9", "5")
    debugger.evaluate("= (x) 10" if dialect == "inky" else say.define("x", "10"))
    assert debugger.go("stepOut") == ("outer", 1)
    assert debugger.variables()["(returned)"] == "21"
    assert debugger.go().result == "22"


@every_dialect
def test_stopping_on_an_error(debug, dialect):
    say = PHRASES[dialect]
    debugger = debug(dialect, say.defun("bad", "x", '(+ x "one")'))
    debugger.ask("setExceptionBreakpoints", filters=["uncaught"])
    assert debugger.run("\n(+ 1 (bad 7))") == ("bad", 1)
    assert (debugger.stopped["reason"], debugger.stack()[1]) == ("exception", (TOP, 2))
    assert debugger.variables()["x"] == "7"
    assert '"one"' in debugger.variables()["(error)"]
    assert debugger.ask("exceptionInfo", threadId=1)["exceptionId"] == "TypeError"
    assert debugger.go().reply["ename"] == "TypeError"


@pytest.mark.parametrize(
    ("dialect", "code"),
    [("zlisp", "(try\n (/ 1 0) (catch e 5))"), ("scheme", "(guard (e (#t 5))\n (car 0))")],
)
def test_a_caught_error_stops_only_if_asked_to(debug, dialect, code):
    debugger = debug(dialect)
    debugger.ask("setExceptionBreakpoints", filters=["uncaught"])
    assert debugger.run(code).result == "5"
    debugger.ask("setExceptionBreakpoints", filters=["raised"])
    assert debugger.run(code)[1] == 2
    assert debugger.go().result == "5"


def test_stepping_in_goes_line_by_line(debug):
    debugger = debug()
    places, outcome = debugger.trail(debugger.run(AREAS), "stepIn")
    square = ("square", 2)
    assert places == [
        *[(TOP, 7), ("areas", 4), square, ("areas", 4), ("areas", 5), square, ("areas", 5)],
        *[("areas", 6), (TOP, 7), (TOP, 8)],
    ]
    assert outcome.result == "25"


def test_stepping_over_stays_out_of_calls(debug):
    debugger = debug()
    debugger.run(AREAS)
    places, _ = debugger.trail(debugger.go("stepIn"), "next")
    assert places == [("areas", 4), ("areas", 5), ("areas", 6), (TOP, 7), (TOP, 8)]


@pytest.mark.parametrize(
    ("dialect", "code", "lines"),
    [
        ("zlisp", "(defn f (n)\n (if (= n 0)\n :done\n (f (dec n))))\n●(f 1)", [5]),
        ("zlisp", "●(cond\n (= 1 2) :a\n (= 1 1)\n (inc 1))", [1, 2, 3, 4]),
        ("zlisp", "●(-> 1\n (+ 2)\n inc)", [1, 2, 3]),
        ("zlisp", "(defmacro twice (x) `(do ~x ~x))\n●(twice\n (inc 1))\n2", [3, 4]),
        ("zlisp", "(defmacro just (x) x)\n(inc\n●(just\n 1))\n2", [3, 5]),
        ("zlisp", "●1\n%who\n2", [1, 3]),
        ("scheme", "●(do ((i 0 (+ i 1)))\n ((= i 1))\n (display i))", [1, 2, 3, 1, 2, 1]),
        ("scheme", "●(let loop ((i 0))\n (if (< i 1)\n (loop (+ i 1))))", [1, 2, 3, 2, 1]),
        ("losp", "=(i 0)\n●FOR((? (< i 2)) {do\n ++(i)})", [2, 3, 2, 3, 2]),
    ],
)
def test_stepping_over_macros_and_loops(debug, dialect, code, lines):
    debugger = debug(dialect)
    places, outcome = debugger.trail(debugger.run(code), "next")
    assert ([line for _, line in places], outcome.error) == (lines, None)


def test_stepping_over_follows_a_function_that_loops(debug):
    debugger = debug("zlisp", "(defn f (n)\n (if (= n 0)\n (str n)\n (f (dec n))))")
    debugger.run("●(f 1)")
    places, _ = debugger.trail(debugger.go("stepIn"), "next")
    assert places == [("f", 2), ("f", 4), ("f", 2), ("f", 3), (TOP, 1)]


@pytest.mark.parametrize(
    ("dialect", "call"),
    [
        ("zlisp", "(map f [1 2])"),
        ("zlisp", "(def b (atom {:f [f]})) (defn go (n) ((first (get @b :f)) n)) (go 1) (go 2)"),
        ("zlisp", "(defn go (n) (eval (list 'f n))) (go 1) (go 2)"),
        ("zlisp", "(defn go (n) (later n)) (defmacro later (n) `(f ~n)) (go 1) (go 2)"),
        ("zlisp", '(py-method (py-import "builtins") "sorted" [1 2] :key f)'),
        ("zlisp", '%%python\nlisp["f"](1), lisp.eval("(f 2)")'),
        ("zlisp", "%%time\n(f 1) (f 2)"),
        ("inky", "map f [1 2]"),
        ("inky", "defun (go n) (eval [f n])\ngo 1\ngo 2"),
        ("lispish", "(go = (code => (eval code))) (go `(f 1)) (go `(f 2))"),
        ("scheme", "(for-each f '(1 2))"),
        ("scheme", "(define (go n) (eval (list 'f n) (interaction-environment))) (go 1) (go 2)"),
        ("scheme", "(put 'a 'b f) (define (go n) ((get 'a 'b) n)) (go 1) (go 2)"),
        ("scheme", "(define (go) (raise-continuable 2)) (f 1) (with-exception-handler f go)"),
        ("scheme", "(define (go p) (force p)) (go (delay (f 1))) (go (delay (f 2)))"),
    ],
)  # fmt: skip
def test_a_breakpoint_is_met_however_its_function_is_called(debug, dialect, call):
    body = "+ 0\n●(* x x)" if dialect == "inky" else "(+ 0\n●(* x x))"
    debugger = debug(dialect, PHRASES[dialect].defun("f", "x", body))
    assert (debugger.run(call), debugger.variables()) == (("f", 2), {"x": "1"})
    assert (debugger.go(), debugger.variables()) == (("f", 2), {"x": "2"})
    assert {name for name, _ in debugger.stack()} <= {"f", "go", TOP}
    assert debugger.go().error is None


@every_dialect
def test_what_cannot_reach_a_breakpoint_runs_compiled(debug, dialect):
    """The stepper's rule for entering a function is made to count its uses."""
    say = PHRASES[dialect]
    loop = say.defun("again", "n", say.if_zero("n", "0", "(again (- n 1))"))
    debugger = debug(dialect, loop)
    also = " (map (fn (x) x) (conj (vec (range 5000)) {:a 1}))" * (dialect == "zlisp")
    debugger.kernel.run(
        "%%python\nfrom interpreter.core import rules\nentered = []\nplain = rules.enter\n"
        "rules.enter = lambda *given: entered.append(1) or plain(*given)"
    )
    try:
        assert debugger.run(f"(again 5000){also}\n●(+ 1 2)") == (TOP, 2)
        debugger.go()
    finally:
        entered = debugger.kernel.run("%%python\nrules.enter = plain\nlen(entered)")
    assert int(entered.result) < 5


def test_a_continuation_brings_its_calls_back(debug):
    code = """(define k #f) (define n 0)
(define (f x)
  (call/cc (lambda (c) (set! k c)))
● (set! n (+ n x))
  n)
(define (g) (+ 100 (f 1)))
(g)"""
    debugger = debug("scheme")
    debugger.run(code)
    assert debugger.go().result == "101"
    assert debugger.run("(k 0)") == ("f", 4)
    assert debugger.stack() == [("f", 4), ("g", 6), (TOP, 1)]
    debugger.evaluate("(set! x 10)")
    assert debugger.go().result == "111"


def test_a_macros_own_variable_hides_nothing(debug):
    macro = "(define-syntax with-t (syntax-rules () ((_ e) (let ((t 1)) (+ t e)))))"
    debugger = debug("scheme", macro)
    debugger.run("(let ((t 5))\n (with-t\n● (* t 2)))")
    assert (debugger.variables(), debugger.evaluate("t")) == ({"t": "5"}, "5")
    assert debugger.go().result == "11"


def test_values_open_into_their_parts(debug):
    debugger = debug()
    debugger.run('(let (m {:a [1 "two"] :box (atom 3)} n 4 f (fn () n) long (range 250))\n●  (f))')
    assert debugger.variables()["m"] == '{:a [1 "two"] :box (atom 3)}'
    assert debugger.variables("m", ":a") == {"0": "1", "1": '"two"'}
    assert debugger.variables("m", ":box") == {"value": "3"}
    assert debugger.variables("f")["n"] == "4"
    assert debugger.variables("long")["…"] == "150 more"
    assert debugger.variables("long", "…", "…")["249"] == "249"
    shown = debugger.ask("richInspectVariables", variableName="m", frameId=1)["data"]
    assert shown["text/plain"] == debugger.variables()["m"]
    debugger.ask("copyToGlobals", srcVariableName="n", dstVariableName="n", srcFrameId=1)
    debugger.go()
    rows = debugger.ask("inspectVariables")["variables"]
    assert [(each["name"], each["value"]) for each in rows] == [("n", "4")]


def test_schemes_values_open_too(debug):
    debugger = debug("scheme", "(define-record-type point (make-point x y) point? (x x) (y y))")
    debugger.run(
        "(let ((p (make-point 1 (vector 2))) (ring (list 1 2)) (t (make-equal-hash-table)))\n"
        "(set-cdr! (cdr ring) ring) (hash-table-set! t 'k 3)\n●0)"
    )
    assert debugger.variables("p") == {"x": "1", "y": "#(2)"}
    assert debugger.variables("p", "y") == {"0": "2"}
    assert list(debugger.variables("ring")) == ["0", "1", "."]
    assert debugger.variables("t") == {"k": "3"}
    debugger.go()


def test_a_deep_stack_shows_its_ends(debug):
    debugger = debug("zlisp", "(defn down (n)\n (if (= n 0)\n● (* 0 0)\n (inc (down (dec n)))))")
    debugger.run("(down 5000)")
    stack = debugger.stack()
    assert (len(stack), stack[100][0], stack[-1]) == (121, "… 4,882 more calls", (TOP, 1))
    assert debugger.variables(frame=-2) == {"n": "5000"}
    assert debugger.go().result == "5000"


def test_a_breakpoint_moves_to_a_line_with_code(debug):
    debugger = debug()
    assert debugger.run("(+ 1\n● ; why\n\n (inc 2)\n)") == (TOP, 4)
    [cell] = debugger.ask("debugInfo")["breakpoints"]
    assert cell["breakpoints"] == [{"line": 4}]
    assert "; why" in debugger.ask("source", source={"path": cell["source"]})["content"]
    debugger.go()


def test_a_breakpoint_in_a_file(debug, tmp_path):
    (file := tmp_path / "shapes.zlisp").write_text("(defn area (r)\n  (* 3 r r))")
    debugger = debug("zlisp", f"%load {file}")
    debugger.ask("setBreakpoints", source={"path": str(file)}, breakpoints=[{"line": 2}])
    assert debugger.run("(area 2)") == ("area", 2)
    assert debugger.frames()[0]["source"]["path"] == str(file.resolve())
    debugger.go()


def test_output_arrives_while_stopped(debug):
    debugger = debug()
    debugger.run('(print "before")\n●(print "after")')
    assert debugger.printed == "before"
    debugger.evaluate('(print " asked ")')
    debugger.wait(until_output=True)
    assert debugger.printed == "before asked "
    assert debugger.go().stdout == "before asked after"


@pytest.mark.parametrize("client", ["jupyterlab", "another"])
def test_a_failed_evaluation_says_why_and_stays_stopped(debug, client):
    debugger = debug(client=client)
    debugger.run("●(+ 1 2)")
    reply = debugger.reply("evaluate", expression="(nope)", frameId=1)
    said = reply["body"]["result"] if client == "jupyterlab" else reply["message"]
    assert said == "NameError: 'nope' not found"
    assert not debugger.reply("scopes", frameId=9)["success"]
    assert debugger.go().result == "3"


def test_an_interrupt_ends_an_evaluation_and_then_the_cell(debug):
    debugger = debug("zlisp", "(def kept 7) (defn spin () (spin))")
    debugger.run("●(def kept 8)")
    debugger.send("evaluate", expression="(println 1) (spin)", frameId=1)
    debugger.wait(until_output=True)
    debugger.kernel.manager.interrupt_kernel()
    assert debugger.receive()["message"].startswith("KeyboardInterrupt")
    assert debugger.ask("debugInfo")["stoppedThreads"] == [1]
    debugger.kernel.manager.interrupt_kernel()
    assert debugger.wait().reply["ename"] == "KeyboardInterrupt"
    assert debugger.ask("debugInfo")["stoppedThreads"] == []
    assert debugger.run("kept").result == "7"


def test_turning_the_debugger_off_lets_the_cell_finish(debug):
    debugger = debug()
    debugger.run("●(def a 1)\n●(+ a 1)")
    assert debugger.go("disconnect").result == "2"
    assert not debugger.ask("debugInfo")["isStarted"]


@pytest.mark.parametrize("filters", [[], ["uncaught"]], ids=["compiled", "stepped"])
def test_pausing_an_endless_loop(debug, filters):
    debugger = debug("zlisp", "(def stop (atom false))\n(defn spin (n) (if @stop n (spin n)))")
    debugger.ask("setExceptionBreakpoints", filters=filters)
    before = debugger.ask("inspectVariables")
    debugger.start("(println 1) (def new 0) (inc (spin 7))")
    debugger.wait(until_output=True)
    assert debugger.ask("inspectVariables") == before  # it does not wait for the cell
    assert debugger.go("pause") == ("spin", 2)
    assert (debugger.stack()[1:], debugger.variables()) == ([(TOP, 1)], {"n": "7"})
    debugger.evaluate("(reset! stop true)")
    assert debugger.go().result == "8"


def test_a_widgets_callback_stops_too(debug):
    debugger = debug("zlisp", "(defn f (n)\n  (when (> n 1)\n●   (println n)))")
    opened = debugger.run("(interact f 1 9)").contents("comm_open")
    [key] = [each["comm_id"] for each in opened if "max" in each["data"]["state"]]
    client, moved = debugger.kernel.client, {"method": "update", "state": {"value": 4}}
    client.shell_channel.send(
        move := client.session.msg("comm_msg", {"comm_id": key, "data": moved})
    )
    debugger.request = move["msg_id"]
    assert (debugger.wait(), debugger.variables()) == (("f", 3), {"n": "4"})
    debugger.ask("continue", threadId=1)
    debugger.wait(until_output=True)
    assert debugger.printed == "4\n"


def test_shutting_down_while_stopped(kernel, tmp_path):
    running = kernel()
    Debugging(running).run('●(py-method (py-import "os") "mkdir" "went-on")')
    running.client.shutdown(restart=True)
    assert running.manager.provisioner.process.wait(TIMEOUT) == 0
    assert not (tmp_path / "went-on").exists()
