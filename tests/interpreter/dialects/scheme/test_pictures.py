"""The picture language, alone and mixed with a reader's own definitions."""

import re
from xml.etree import ElementTree

import pytest

from interpreter import Interpreter, LispError
from interpreter.library.display import Screen, current_screen

VECTORS = {
    "the library's": "",
    "pairs": "(define make-vect cons) (define xcor-vect car) (define ycor-vect cdr)",
    "lists": "(define make-vect list) (define xcor-vect car) (define ycor-vect cadr)",
    "records": "(define-record-type vect (make-vect x y) vect? (x xcor-vect) (y ycor-vect))",
    "procedures": """(define (make-vect x y) (lambda (pick) (pick x y)))
        (define (xcor-vect v) (v (lambda (x y) x))) (define (ycor-vect v) (v (lambda (x y) y)))""",
}
FRAMES = {
    "the library's": "",
    "lists": """(define (make-frame o a b) (list o a b))
        (define origin-frame car) (define edge1-frame cadr) (define edge2-frame caddr)
        (define make-segment list) (define start-segment car) (define end-segment cadr)""",
    "pairs": """(define (make-frame o a b) (cons o (cons a b)))
        (define origin-frame car) (define edge1-frame cadr) (define edge2-frame cddr)
        (define make-segment cons) (define start-segment car) (define end-segment cdr)""",
}
OWN_PAINTERS = """
(define (along from edge by)
  (make-vect (+ (xcor-vect from) (* by (xcor-vect edge)))
             (+ (ycor-vect from) (* by (ycor-vect edge)))))
(define (first-edge frame)
  (draw-line (origin-frame frame) (along (origin-frame frame) (edge1-frame frame) 1)))
(define (left-half painter)
  (lambda (frame)
    (painter (make-frame (origin-frame frame)
                         (scale-vect 1/2 (edge1-frame frame))
                         (edge2-frame frame)))))
(define slash (segments->painter (list (make-segment (make-vect 0 0) (make-vect 1 1)))))
"""


class Gallery(Screen):
    def show_data(self, data):
        self.shown = data


def painted(code):
    gallery = Gallery()
    token = current_screen.set(gallery)
    try:
        Interpreter("scheme").run(code)
    finally:
        current_screen.reset(token)
    return gallery.shown


def path(code):
    [element] = ElementTree.fromstring(painted(code)["image/svg+xml"])
    return element.get("d")


@pytest.mark.parametrize("frames", FRAMES)
@pytest.mark.parametrize("vectors", VECTORS)
def test_a_readers_representations_mix_with_the_librarys(vectors, frames):
    code = VECTORS[vectors] + FRAMES[frames] + OWN_PAINTERS
    drawn = path(code + "(paint (beside (left-half slash) (flip-vert first-edge)))")
    assert drawn == "M0 1200l300-1200M600 0l600 0"


@pytest.mark.parametrize(
    ("painter", "expected"),
    [
        ("(rotate90 first-edge)", "M1200 1200l0-1200"),
        ("(rotate180 first-edge)", "M1200 0l-1200 0"),
        ("(rotate270 first-edge)", "M0 0l0 1200"),
        ("(flip-horiz slash)", "M1200 1200l-1200-1200"),
        ("(below slash first-edge)", "M0 1200l1200-600M0 600l1200 0"),
    ],
)
def test_transformations(painter, expected):
    assert path(f"{OWN_PAINTERS} (paint {painter})") == expected


def test_a_painter_that_keeps_its_continuation_goes_on():
    keeper = "(lambda (frame) (call/cc (lambda (k) (set! kept k))))"
    assert path(f"{OWN_PAINTERS} (define kept 0) (paint (superpose {keeper} slash))") == path(
        f"{OWN_PAINTERS} (paint slash)"
    )


def test_hundreds_of_figures_make_a_small_file():
    svg = painted("""
        (define (tiles p n) (if (= n 0) p (tiles (below (beside p p) (beside p p)) (- n 1))))
        (paint (tiles wave 4))""")["image/svg+xml"]
    assert svg.count("M") == 256 * 5
    assert len(svg) < 80_000


def test_a_console_gets_a_picture_in_text():
    rows = painted(f"{OWN_PAINTERS} (paint slash)")["text/plain"].splitlines()
    assert [len(row) for row in rows] == list(range(40, 0, -2))
    assert all(re.fullmatch(" *[\u2801-\u28ff]{2}", row) for row in rows)


def test_there_is_no_canvas_after_a_painter_has_failed():
    lisp = Interpreter("scheme")
    with pytest.raises(LispError, match="paint: expected a painter"):
        lisp.run("(paint 3)")
    with pytest.raises(LispError, match="far outside the picture"):
        lisp.run("(paint (lambda (frame) (draw-line (make-vect 0 0) (make-vect +nan.0 0))))")
    with pytest.raises(LispError, match="give the painter to paint"):
        lisp.run("(draw-line (make-vect 0 0) (make-vect 1 1))")
