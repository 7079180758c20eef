"""Jupyter's own test suite for kernels, on each dialect."""

from unittest.mock import patch

import ipykernel
import jupyter_kernel_test
import pytest

from interpreter import dialects
from tests.support.kernels import TIMEOUT
from tests.support.phrases import PHRASES


class _Patient:
    def execute_helper(self, *arguments, **options):
        """The suite waits 0.1 s for each message, which a busy machine can miss."""
        channel = self.kc.iopub_channel
        receive = channel.get_msg
        with patch.object(channel, "get_msg", lambda timeout: receive(timeout=TIMEOUT)):
            return super().execute_helper(*arguments, **options)


def _suite(name):
    say = PHRASES[name]
    samples = {
        "kernel_name": name,
        "language_name": name,
        "file_extension": dialects.load(name).extensions[0],
        "code_hello_world": say.greeting.replace('"hi"', '"hello, world"'),
        "code_stderr": '(py-method (py-import "sys") "stderr.write" "oops")',
        "completion_samples": [{"text": "(py-imp", "matches": {"py-import"}}],
        "complete_code_samples": ["1", "(+ 1 2)", '"("'],
        "incomplete_code_samples": ["(+ 1", '"abc'],
        "invalid_code_samples": [")", "(+ 1 2))"],
        "code_page_something": "?display",
        "code_generate_error": '(+ 1 "a")',
        "code_execute_result": [
            {"code": "(+ 1 2)", "result": "3"},
            {"code": '"a"', "result": '"a"'},
        ],
        "code_display_data": [{"code": '(display-html "<b>a</b>")', "mime": "text/html"}],
        "code_history_pattern": "(+ 1 2*",
        "supported_history_operations": ("tail", "range", "search"),
        "code_inspect_sample": "display",
        "code_clear_output": "(clear-output (> 1 0))",
    }
    return type(name, (_Patient, jupyter_kernel_test.KernelTests), samples)


TestZlisp, TestMal, TestInky, TestLosp, TestSexpr, TestLispish, TestScheme = map(
    _suite, dialects.BUILT_IN
)


@pytest.mark.skipif(ipykernel.version_info < (7, 2), reason="this ipykernel sends no welcome")
class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "zlisp"
    support_iopub_welcome = True
