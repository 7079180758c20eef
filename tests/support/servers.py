"""A Jupyter server on loopback."""

import secrets
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import requests

TIMEOUT = 120


@dataclass
class Server:
    url: str
    token: str
    #: The folder that it serves.
    root: Path

    def request(self, method, path, **options):
        with requests.Session() as session:
            session.trust_env = False  # no proxy stands between here and loopback
            headers = {"Authorization": f"token {self.token}"}
            return session.request(method, self.url + path, headers=headers, timeout=60, **options)


@contextmanager
def jupyter_server(module, folder, *options):
    """`module` is `jupyterlab` or `jupyter_server`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = Server(f"http://127.0.0.1:{port}", secrets.token_hex(16), folder / "root")
    server.root.mkdir(exist_ok=True)
    command = [
        *(sys.executable, "-m", module, "--no-browser", "--allow-root", "--ip=127.0.0.1"),
        *(f"--port={port}", "--ServerApp.port_retries=0", f"--ServerApp.root_dir={server.root}"),
        f"--IdentityProvider.token={server.token}",
        *(_OFFLINE_LAB if module == "jupyterlab" else ()),
        *options,
    ]
    settings = folder / "settings/@jupyterlab/apputils-extension/notification.jupyterlab-settings"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text('{"fetchNews": "false"}')  # or a question about that covers the page
    command += [f"--LabApp.user_settings_dir={folder / 'settings'}"] * (module == "jupyterlab")
    log = folder / "server.log"
    with (
        log.open("w") as output,
        subprocess.Popen(command, stdout=output, stderr=output, cwd=server.root) as child,
    ):
        try:
            _wait_until_ready(server, child, log)
            yield server
        finally:
            child.terminate()
            try:
                child.wait(30)
            except subprocess.TimeoutExpired:
                child.kill()


_OFFLINE_LAB = (
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.expose_app_in_browser=True",
)


def _wait_until_ready(server, child, log):
    deadline = time.monotonic() + TIMEOUT
    while child.poll() is None and time.monotonic() < deadline:
        try:
            server.request("GET", "/api/status").raise_for_status()
            return
        except requests.ConnectionError:
            time.sleep(0.2)
    raise AssertionError(f"the server did not start:\n{log.read_text()}")
