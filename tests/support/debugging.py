"""A real kernel's debugger, driven as JupyterLab drives it. `●` marks a line with a breakpoint."""

from itertools import count

from tests.support.kernels import TIMEOUT, Outcome


class Debugging:
    def __init__(self, kernel, client="tests"):
        self.kernel, self._numbers = kernel, count(1)
        #: The cell that is running, what it has published, and the event of its last stop.
        self.request, self.messages, self.stopped = None, [], None
        self.ask("initialize", clientID=client)
        self.ask("attach")

    def send(self, command, **arguments):
        content = {"type": "request", "seq": next(self._numbers), "command": command}
        client = self.kernel.client
        message = client.session.msg("debug_request", {**content, "arguments": arguments})
        client.control_channel.send(message)

    def receive(self):
        return self.kernel.client.get_control_msg(timeout=TIMEOUT)["content"]

    def reply(self, command, **arguments):
        self.send(command, **arguments)
        return self.receive()

    def ask(self, command, **arguments):
        reply = self.reply(command, **arguments)
        assert reply["success"], reply["message"]
        return reply["body"]

    def mark(self, marked):
        """Set the cell's breakpoints, and give its code."""
        code = marked.replace("●", "")
        lines = [{"line": n} for n, line in enumerate(marked.split("\n"), 1) if "●" in line]
        path = self.ask("dumpCell", code=code)["sourcePath"]
        self.ask("setBreakpoints", source={"path": path}, breakpoints=lines)
        return code

    def start(self, marked):
        self.request, self.messages = self.kernel.start(self.mark(marked)), []

    def run(self, marked):
        self.start(marked)
        return self.wait()

    def go(self, command="continue"):
        self.ask(command, threadId=1)
        return self.wait()

    def wait(self, *, until_output=False):
        """The name and line of the call that stops next, or else the cell's outcome."""
        for message in self.kernel.published(self.request):
            self.messages.append(message)
            if message["content"].get("event") == "stopped":
                self.stopped = message["content"]["body"]
                return self.stack()[0]
            if until_output and message["msg_type"] == "stream":
                return None
        return Outcome(self.kernel.client.get_shell_msg(timeout=TIMEOUT)["content"], self.messages)

    def trail(self, place, command):
        """All the stops from this one on, and the outcome."""
        places = []
        while not isinstance(place, Outcome):
            places.append(place)
            place = self.go(command)
        return places, place

    @property
    def printed(self):
        return Outcome({}, self.messages).stdout

    def frames(self):
        return self.ask("stackTrace", threadId=1)["stackFrames"]

    def stack(self):
        return [(each["name"], each["line"]) for each in self.frames()]

    def rows(self, reference):
        rows = self.ask("variables", variablesReference=reference)["variables"]
        return {each["name"]: each for each in rows}

    def variables(self, *path, scope="Locals", frame=0):
        """A scope's variables as text, or the parts of the one at the end of a path of names."""
        scopes = self.ask("scopes", frameId=self.frames()[frame]["id"])["scopes"]
        rows = self.rows(next(s["variablesReference"] for s in scopes if s["name"] == scope))
        for name in path:
            rows = self.rows(rows[name]["variablesReference"])
        return {name: row["value"] for name, row in rows.items()}

    def evaluate(self, code, frame=0):
        frame_id = self.frames()[frame]["id"]
        return self.ask("evaluate", expression=code, frameId=frame_id, context="repl")["result"]
