"""What every view gives."""

from __future__ import annotations

from dataclasses import dataclass, field

from interpreter import LispError


@dataclass(frozen=True, repr=False)
class Picture:
    """A notebook shows the HTML, and a terminal the text."""

    text: str
    html: str
    #: What stopped the code, if anything did. The picture goes up to that point.
    error: LispError | None = None
    #: The same without the line that gives the error, for whoever goes on to report that.
    before_error: Picture | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        return self.text

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {"text/plain": self.text, "text/html": self.html}


class Interrupted(KeyboardInterrupt):
    """An interrupt that carries the picture so far, which is what explains an endless loop."""

    def __init__(self, picture: Picture) -> None:
        super().__init__()
        self.picture = picture
