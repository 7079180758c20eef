"""A student's own Jupyter, whose kernels run on the class's shared server."""

import json
from contextlib import closing

import pytest
import websocket
from jupyter_client.session import Session

from interpreter.dialects import BUILT_IN
from tests.support.servers import TIMEOUT, jupyter_server

NOTEBOOK = ["(defn twice (x) (* 2 x))", "(twice 21)", '(slurp "handout.txt")', "%%inky\n+ 1 2"]


@pytest.fixture
def servers(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with jupyter_server("jupyter_server", tmp_path_factory.mktemp("class")) as shared:
        options = [f"--gateway-url={shared.url}", f"--GatewayClient.auth_token={shared.token}"]
        with jupyter_server("jupyter_server", tmp_path_factory.mktemp("student"), *options) as own:
            yield shared, own


def result_of(code, socket):
    request = Session().msg("execute_request", {"code": code, "silent": False})
    socket.send(json.dumps({**request, "channel": "shell"}, default=str))
    while True:
        message = json.loads(socket.recv())
        if message["parent_header"].get("msg_id") == request["msg_id"]:
            assert message["msg_type"] != "error", message["content"]
            if message["msg_type"] == "execute_result":
                return message["content"]["data"]["text/plain"]


def test_a_notebook_runs_through_a_gateway(servers):
    shared, own = servers
    (shared.root / "handout.txt").write_text("from the teacher")
    assert set(BUILT_IN) <= set(own.request("GET", "/api/kernelspecs").json()["kernelspecs"])
    kernel = own.request("POST", "/api/kernels", json={"name": "zlisp"}).json()["id"]
    assert [each["id"] for each in shared.request("GET", "/api/kernels").json()] == [kernel]
    address = f"{own.url.replace('http', 'ws')}/api/kernels/{kernel}/channels?token={own.token}"
    with closing(websocket.create_connection(address, timeout=TIMEOUT)) as socket:
        results = [result_of(cell, socket) for cell in NOTEBOOK]
    assert results == ["#<function twice>", "42", '"from the teacher"', "3"]
