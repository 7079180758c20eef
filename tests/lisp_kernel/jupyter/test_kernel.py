import pytest

from tests.support.kernels import TIMEOUT, started_kernel
from tests.support.phrases import PHRASES, every_dialect


@pytest.fixture(scope="module")
def zlisp(tmp_path_factory):
    with started_kernel("zlisp", tmp_path_factory.mktemp("kernel")) as kernel:
        yield kernel


def interrupted(kernel, code, **options):
    """The code must first print something, to show that it has begun."""
    request = kernel.start(code, **options)
    next(kernel.published(request))
    if options.get("allow_stdin"):
        kernel.client.get_stdin_msg(timeout=TIMEOUT)
    kernel.manager.interrupt_kernel()
    return kernel.finish(request)


@every_dialect
def test_nothing_costs_the_user_their_definitions(kernel, dialect):
    say, running = PHRASES[dialect], kernel(dialect)
    running.run(say.define("kept", "7") + say.descend())
    assert running.run("(down 100000)").result == "100000"
    assert "Cell In[1], line 2" in running.run("(down -1)").error  # it never reaches 0
    assert "Cell In[4], line 1" in running.run("(+ 1").error
    report = interrupted(running, f"{say.greeting}\n{say.forever('0', 'x')}").error
    assert report.startswith("KeyboardInterrupt")
    assert "Cell In[5]" in report
    assert running.run('(py-method (py-import "sys") "exit")').reply["ename"] == "SystemExit"
    assert running.run("kept").result == "7"


@pytest.mark.parametrize(
    "code",
    [
        "(println 1) (defn spin () (try (count (range 1000)) (catch e 0)) (spin)) (spin)",
        '(println 1) (try (py-method (py-import "time") "sleep" 1000) (catch e 0))',
        '(defn spin () (println "again") (spin)) (spin)',
        "%%losp\n(PRINT 1) WAIT(1000000 1)",
        "%%python\nprint(1)\nwhile True: pass",
    ],
)
def test_interrupt(zlisp, code):
    assert interrupted(zlisp, code).reply["ename"] == "KeyboardInterrupt"
    assert zlisp.run("(+ 1 2)").result == "3"


def test_interrupt_at_a_prompt_and_at_rest(zlisp):
    outcome = interrupted(zlisp, "(println 1) (try (readline) (catch e 0))", allow_stdin=True)
    assert outcome.reply["ename"] == "KeyboardInterrupt"
    zlisp.manager.interrupt_kernel()
    zlisp.ask("kernel_info")
    assert zlisp.run("1").result == "1"


@pytest.mark.parametrize(
    ("code", "typed", "expected"),
    [
        ('(readline "name? ")', "Zoë", '"Zoë"'),
        ('(readline "name? ")', "\x04", "nil"),
        ("%%python\ninput('name? ')", "a", "'a'"),
    ],
)
def test_input(zlisp, code, typed, expected):
    request = zlisp.start(code, allow_stdin=True)
    assert zlisp.client.get_stdin_msg(timeout=TIMEOUT)["content"]["prompt"] == "name? "
    zlisp.client.input(typed)
    assert zlisp.finish(request).result == expected


def test_scheme_reads_from_the_input_box_and_outlives_exit(kernel):
    scheme = kernel("scheme")
    request = scheme.start("(define typed (read)) (exit 2)", allow_stdin=True)
    for line in ("(a", '"b")'):
        scheme.client.get_stdin_msg(timeout=TIMEOUT)
        scheme.client.input(line)
    assert scheme.finish(request).reply["status"] == "ok"
    assert scheme.run("typed").result == '(a "b")'


def test_input_with_no_channel(zlisp):
    assert "this client has no stdin channel" in zlisp.run("(readline)").error


def test_output_and_displays_keep_their_order(zlisp):
    warn = '(py-method (py-import "sys") "stderr.write" "2")'
    outcome = zlisp.run(f"(print 1) {warn} (print 3) (display 4) (clear-output) (print 5) 6")
    said = [
        each["content"].get("text") or each["content"].get("data", {}).get("text/plain")
        for each in outcome.messages
    ]
    assert said == ["1", "2", "3", "4", None, "5", "6"]


def test_clearing_waits_unless_told_not_to(zlisp):
    for code in ("(clear-output) (clear-output nil)", "%%inky\nclear-output 1\nclear-output 0"):
        assert zlisp.run(code).contents("clear_output") == [{"wait": True}, {"wait": False}]


def test_much_output_is_few_messages(zlisp):
    outcome = zlisp.run("(defn say (n) (when (< n 100000) (println n) (say (inc n)))) (say 0)")
    assert outcome.stdout == "".join(f"{n}\n" for n in range(100_000))
    assert set(outcome.types) == {"stream"}
    assert len(outcome.messages) < 100


def test_pythons_output_counts_as_the_cells(zlisp):
    outcome = zlisp.run('(py-method (py-import "builtins") "print" "hi")')
    assert (outcome.stdout, outcome.result) == ("hi\n", None)


def test_text_that_json_cannot_hold_still_arrives(zlisp):
    outcome = zlisp.run('(def s (py-method (py-import "builtins") "chr" 55296)) (print s) s')
    assert (outcome.stdout, outcome.result) == ("\\ud800", '"\\ud800"')


def test_silent_and_unstored_cells(zlisp):
    count = zlisp.run("1").reply["execution_count"]
    silent = zlisp.run("(println 1) (display 2) (def quiet 3)", silent=True)
    failed = zlisp.run("(nope)", silent=True)
    asked = zlisp.run("", silent=True, user_expressions={"it": "(println 1) (display 2) 3"})
    assert (asked.messages, asked.reply["user_expressions"]["it"]["data"]) == (
        [],
        {"text/plain": "3"},
    )
    unstored = zlisp.run("quiet", store_history=False)
    assert silent.messages == failed.messages == []
    assert failed.reply["status"] == "error"
    assert unstored.result == "3"
    assert zlisp.run("2").reply["execution_count"] == count + 1
    tail = zlisp.ask("history", hist_access_type="tail", n=2, output=True)["history"]
    assert tail == [[1, count, ["1", "1"]], [1, count + 1, ["2", "2"]]]


def test_history_search_takes_brackets_literally(zlisp):
    zlisp.run("[1 2]")
    found = zlisp.ask("history", hist_access_type="search", pattern="[1 ?]")["history"]
    assert [code for _, _, code in found] == ["[1 2]"]


def test_user_expressions(zlisp):
    asked = {"good": "(+ u 1)", "bad": "(nope)"}
    values = zlisp.run("(def u 1)", user_expressions=asked).reply["user_expressions"]
    assert values["good"] == {"status": "ok", "data": {"text/plain": "2"}, "metadata": {}}
    assert (values["bad"]["status"], values["bad"]["ename"]) == ("error", "NameError")


@pytest.mark.parametrize(("stop", "status"), [(True, "aborted"), (False, "ok")])
def test_stop_on_error(kernel, stop, status):
    running = kernel()
    running.start('(py-method (py-import "time") "sleep" 1) (nope)', stop_on_error=stop)
    assert running.run("1").reply["status"] == status


def test_restart_forgets(kernel):
    running = kernel()
    running.run("(def x 1)")
    running.manager.restart_kernel()
    running.client.wait_for_ready(timeout=TIMEOUT)
    outcome = running.run("x")
    assert (outcome.reply["ename"], outcome.reply["execution_count"]) == ("NameError", 1)


def test_only_what_works_is_advertised(zlisp):
    info = zlisp.ask("kernel_info")
    assert (info["supported_features"], info["debugger"]) == (["debugger"], True)


def test_a_comm_with_no_target_is_closed_at_once(zlisp):
    request = zlisp.client.session.msg("comm_open", {"comm_id": "c", "target_name": "t"})
    zlisp.client.shell_channel.send(request)
    assert [m["msg_type"] for m in zlisp.published(request["msg_id"])] == ["comm_close"]


def test_completion_counts_in_code_points(zlisp):
    reply = zlisp.ask("complete", '["😀" (empt 1)]', 10)
    assert (reply["matches"], reply["cursor_start"], reply["cursor_end"]) == (["empty?"], 6, 10)
    [described] = reply["metadata"]["_jupyter_types_experimental"]
    assert described["signature"] == "(empty? items)"
    assert described["type"].split() == ["function", "(empty?", "items)"]


def test_a_students_own_files_are_importable_and_hide_nothing(kernel, tmp_path):
    for name in ("interpreter", "lisp_kernel", "wcwidth", "random"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit")
    (tmp_path / "mine.py").write_text("x = 5")
    assert kernel().run('(py-get (py-import "mine") "x")').result == "5"


def test_runaway_recursion_in_python_is_only_an_error(zlisp):
    code = "%%python\nclass A:\n    def __getattr__(self, name): return self.other\nA().x"
    assert zlisp.run(code).reply["ename"] == "RecursionError"


def test_a_pandas_table(zlisp):
    [bundle] = zlisp.run('(py-method (py-import "pandas") "DataFrame" {:size [10 20]})').bundles
    assert "<th>size</th>" in bundle["text/html"]
    assert bundle["text/plain"].split() == ["size", "0", "10", "1", "20"]


def test_a_matplotlib_figure_appears_once(zlisp):
    plot = '(def plt (py-import "matplotlib.pyplot")) (py-method plt "plot" [1 4 9])'
    for code in (plot, f'{plot} (py-method plt "show")'):
        outcome = zlisp.run(code)
        [figure] = [each for each in outcome.bundles if "image/png" in each]
        assert figure["image/png"].startswith("iVBOR")
    assert zlisp.run("1").types == ["execute_result"]


def test_ipythons_display_works_in_a_python_cell(zlisp):
    outcome = zlisp.run("%%python\ndisplay(1, display_id=True).update(2)")
    assert outcome.types == ["display_data", "update_display_data"]


def test_exit_asks_a_console_to_close_and_loses_nothing(zlisp):
    zlisp.run("(def before-exit 7)")
    outcome = zlisp.run("exit")
    assert [each["source"] for each in outcome.reply["payload"]] == ["ask_exit"]
    assert "your definitions stay" in outcome.result
    assert zlisp.run("before-exit").result == "7"


def test_hints_and_warnings_arrive(zlisp):
    assert zlisp.run("(1 + 2)").error.endswith("The operator comes first: (+ 1 2)")
    assert "no dotted pairs" in zlisp.run("'(1 . 2)").stream("stderr")
