"""The view in which a reader goes forwards and back through a run."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from importlib.resources import files

from interpreter import Interpreter
from interpreter.syntax.tree import Form
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.player.diagrams import frame_labels
from lisp_kernel.views.player.listing import listings
from lisp_kernel.views.player.packing import Packer, compressed
from lisp_kernel.views.player.recorder import Recorder
from lisp_kernel.views.player.still import still_html
from lisp_kernel.views.player.transcript import transcript
from lisp_kernel.views.shared.drawing.html import note_html
from lisp_kernel.views.shared.drawing.text import Mark
from lisp_kernel.views.shared.framing import check_limit, left_out, picture, top_level_forms

_NO_SCRIPTS = (
    "This is a still picture, because scripts do not run here. "
    "For the player, run the cell or trust the notebook."
)


def play(lisp: Interpreter, code: str | Form, *, limit: int = 2000) -> Picture:
    """Runs the code, and gives a player that steps through the run with no kernel."""
    check_limit(limit)
    forms = top_level_forms(lisp, code)
    recorder = Recorder(lisp, forms, limit)
    moments = recorder.record()
    if not moments:
        return picture("", "", ["There is no code to run."] * (not forms), recorder.stop)
    is_reported = recorder.stop and moments[-1].mark is Mark.FAILED  # its message follows the text
    labels = frame_labels(moment.scene.diagram for moment in moments)
    with lisp.evaluator.activated():
        sources = listings(lisp, (span for moment in moments for span in moment.spans))
        recording = Packer(recorder.diagrams, labels, sources).recording(moments, recorder.output)
        still = still_html(lisp, moments, labels)
    html = (
        f'<div class="lisp-player" data-recording="{compressed(recording)}">'
        f'{note_html(_NO_SCRIPTS)}<div slot="still">{still}</div></div>'
        f"<script>{_script()}</script>"
    )
    log = recorder.log
    notes = [log.renaming.note(), left_out(log.left_out, "step", limit, exact=recorder.saw_all)]
    if log.left_out or not recorder.saw_all:
        notes += [recorder.unwatched_note(), recorder.result_note()]
    last = replace(moments[-1], note="error") if is_reported else moments[-1]
    return picture(transcript([*moments[:-1], last], labels), html, notes, recorder.stop)


@cache
def _script() -> str:
    """Each player has its own copy, since any other output may be cleared."""
    return files(__package__).joinpath("player.js").read_text(encoding="utf-8").strip()
