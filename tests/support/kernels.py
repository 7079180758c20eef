"""Real kernel processes, driven through Jupyter's protocol."""

import os
import re
from contextlib import contextmanager
from dataclasses import dataclass

from jupyter_client.manager import start_new_kernel

TIMEOUT = 120


def uncoloured(text):
    return re.sub(r"\x1b\[[0-9;]*m", "", text)


@dataclass
class Outcome:
    """A request's reply, and what it published apart from its status and its input."""

    reply: dict
    messages: list

    def contents(self, *types):
        return [each["content"] for each in self.messages if each["msg_type"] in types]

    def stream(self, name):
        return "".join(each["text"] for each in self.contents("stream") if each["name"] == name)

    @property
    def types(self):
        return [each["msg_type"] for each in self.messages]

    @property
    def stdout(self):
        return self.stream("stdout")

    @property
    def bundles(self):
        return [each["data"] for each in self.contents("display_data", "execute_result")]

    @property
    def result(self):
        return next((each["data"]["text/plain"] for each in self.contents("execute_result")), None)

    @property
    def error(self):
        """The whole report, or None."""
        lines = self.reply.get("traceback")
        return uncoloured("\n".join(lines)) if lines else None


@dataclass
class RunningKernel:
    manager: object
    client: object

    def run(self, code, **options):
        return self.finish(self.start(code, **options))

    def start(self, code, allow_stdin=False, stop_on_error=False, **options):
        options |= {"allow_stdin": allow_stdin, "stop_on_error": stop_on_error}
        return self.client.execute(code, **options)

    def published(self, request):
        """Each message that a request publishes, as it comes."""
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return
            if message["msg_type"] not in ("status", "execute_input"):
                yield message

    def finish(self, request):
        messages = list(self.published(request))
        while True:
            reply = self.client.get_shell_msg(timeout=TIMEOUT)
            if reply["parent_header"]["msg_id"] == request:
                return Outcome(reply["content"], messages)

    def ask(self, request, *arguments, **options):
        """The reply to `complete`, `inspect`, `is_complete`, `history` or `kernel_info`."""
        return self.finish(getattr(self.client, request)(*arguments, **options)).reply


@contextmanager
def started_kernel(name, folder):
    # ipykernel captures less output when it finds itself under pytest.
    environment = {key: value for key, value in os.environ.items() if key != "PYTEST_CURRENT_TEST"}
    manager, client = start_new_kernel(
        startup_timeout=TIMEOUT, kernel_name=name, cwd=str(folder), env=environment
    )
    try:
        yield RunningKernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
