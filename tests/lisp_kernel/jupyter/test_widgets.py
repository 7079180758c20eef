import pytest

from tests.support.commands import lisp_kernel
from tests.support.kernels import Outcome, started_kernel
from tests.support.phrases import PHRASES, every_dialect

WIDGET = "application/vnd.jupyter.widget-view+json"


@pytest.fixture(scope="module")
def zlisp(tmp_path_factory):
    with started_kernel("zlisp", tmp_path_factory.mktemp("kernel")) as kernel:
        kernel.run('(def widgets (py-import "ipywidgets"))')
        yield kernel


def opened(outcome, model):
    """The id and state of each widget of this kind that a cell made."""
    states = [(each["comm_id"], each["data"]["state"]) for each in outcome.contents("comm_open")]
    return [(key, state) for key, state in states if state["_model_name"] == f"{model}Model"]


def send(kernel, message_type, **content):
    request = kernel.client.session.msg(message_type, content)
    kernel.client.shell_channel.send(request)
    return Outcome({}, list(kernel.published(request["msg_id"])))


def move(kernel, key, **state):
    return send(kernel, "comm_msg", comm_id=key, data={"method": "update", "state": state})


def texts(outcome):
    return [each["text/plain"] for each in outcome.bundles if WIDGET not in each]


def test_a_slider_calls_lisp(zlisp):
    shown = zlisp.run("""
        (def slider (py-method widgets "IntSlider"))
        (py-method slider "observe"
          (fn (change) (println (get change "new")) (display (/ 10 (py-get change "new")))) "value")
        slider""")
    [(key, _)] = opened(shown, "IntSlider")
    assert shown.bundles[0][WIDGET]["model_id"] == key
    assert zlisp.ask("comm_info")["comms"][key] == {"target_name": "jupyter.widget"}
    moved = move(zlisp, key, value=5)
    assert (moved.stdout, texts(moved)) == ("5\n", ["2"])
    assert "division by zero" in move(zlisp, key, value=0).stream("stderr")
    assert zlisp.run('(py-get slider "value")').result == "0"
    send(zlisp, "comm_close", comm_id=key, data={})
    assert key not in zlisp.ask("comm_info")["comms"]


def test_a_reloaded_page_can_ask_for_its_widgets(zlisp):
    [(key, _)] = opened(zlisp.run('(py-method widgets "Button")'), "Button")
    request = zlisp.client.session.msg(
        "comm_open",
        {"comm_id": "control", "target_name": "jupyter.widget.control", "data": {}},
        metadata={"version": "1.0.0"},
    )
    zlisp.client.shell_channel.send(request)
    answer = send(zlisp, "comm_msg", comm_id="control", data={"method": "request_states"})
    assert key in answer.contents("comm_msg")[0]["data"]["states"]


def test_a_callback_cannot_end_the_kernel(zlisp):
    code = """(py-method (py-method widgets "Button") "on_click"
                (fn (_) (py-method (py-import "sys") "exit")))"""
    [(key, _)] = opened(zlisp.run(code), "Button")
    click = {"method": "custom", "content": {"event": "click"}}
    [error] = send(zlisp, "comm_msg", comm_id=key, data=click).contents("error")
    assert (error["ename"], zlisp.run("1").result) == ("SystemExit", "1")


def test_tqdm_draws_a_bar(zlisp):
    outcome = zlisp.run('(count (py-list (py-method (py-import "tqdm.auto") "trange" 3)))')
    [(key, _)] = opened(outcome, "FloatProgress")
    updates = [m["data"]["state"] for m in outcome.contents("comm_msg") if m["comm_id"] == key]
    assert {"value": 3.0} in updates
    assert (outcome.result, outcome.stream("stderr")) == ("3", "")


def test_pythons_interact_takes_a_lisp_function(zlisp):
    code = '(py-method widgets "interact" (fn (n) (* n n)) (py-keywords "n" (py-tuple 0 9)))'
    [(key, _)] = opened(zlisp.run(code), "IntSlider")
    assert texts(move(zlisp, key, value=7)) == ["49"]


@every_dialect
def test_interact(zlisp, dialect):
    square = PHRASES[dialect].function("n", "(* n n)")
    outcome = zlisp.run(f"%%{dialect}\n(interact {square} 2 9)")
    [(key, state)] = opened(outcome, "IntSlider")
    assert (state["description"], state["min"], state["max"]) == ("n", 2, 9)
    assert texts(outcome) == ["4"]
    moved = move(zlisp, key, value=7)
    assert (texts(moved), moved.contents("clear_output")) == (["49"], [{"wait": True}])


def test_interact_with_several_controls_and_a_view(zlisp):
    code = '(interact (fn (x op) (view-step (str "(" op " " x " 2)"))) [0 1.0 0.5] ["+" "*"])'
    outcome = zlisp.run(code)
    [(slider, state)], [(menu, _)] = opened(outcome, "FloatSlider"), opened(outcome, "Dropdown")
    assert state["step"] == 0.5
    move(zlisp, slider, value=0.5)
    [picture] = move(zlisp, menu, index=1).bundles
    assert "(* 0.5 2)" in picture["text/plain"]
    assert "text/html" in picture


def test_an_error_under_a_slider_has_its_place(zlisp):
    [(key, _)] = opened(zlisp.run("(interact (fn (n)\n (/ 6 n)) -1 1)"), "IntSlider")
    assert "line 2, column 2" in move(zlisp, key, value=0).stream("stderr")
    assert texts(move(zlisp, key, value=1)) == ["6"]


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("(interact 1 2 3)", "expected a function, got 1"),
        ("(interact inc 5)", "expected a low and a high number"),
        ("(interact inc 5 1)", "must go up"),
        ("(interact inc 1 5 0)", "must go up"),
        ("(interact (fn (a b) a) 1 5)", "too few arguments"),
    ],
)
def test_mistakes_in_interact(zlisp, code, message):
    assert message in zlisp.run(code).error


def test_the_command_line_shows_the_first_result():
    assert lisp_kernel("run", "-", input="(interact inc 4 9)") == (0, "5\n", "")
