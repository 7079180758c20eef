"""What the kernel and the commands do for Scheme that they need not do for the other dialects."""

import pytest

from lisp_kernel.cells import Code
from lisp_kernel.dispatch import execute
from lisp_kernel.editing.completion import complete
from lisp_kernel.magics.console_words import Farewell
from lisp_kernel.names.descriptions import describe
from lisp_kernel.names.entries import entry_for, global_names
from lisp_kernel.names.scope import locals_at
from tests.support.commands import lisp_kernel


@pytest.fixture
def book(notebook):
    return notebook("scheme")


def test_help_on_every_name_reads_no_definition(book):
    lisp = book.session.lisp
    for name in global_names(lisp):
        assert describe(lisp, entry_for(lisp, name))
    unread = [each.name for each in lisp.dialect.definitions if each.signature]
    assert unread and all(map(lisp.environment.is_untouched, unread))


def test_a_keyword_is_whatever_it_is_bound_to(book):
    lisp = book.session.lisp
    assert entry_for(lisp, "delay").kind == "special form"
    book.run("(define (delay gate . more) 1) (define-syntax maybe if)")
    assert (entry_for(lisp, "delay").kind, entry_for(lisp, "maybe").kind) == (
        "function",
        "special form",
    )
    assert entry_for(lisp, "delay").signature == "(delay gate . more)"
    assert book.session.user_names() == ["delay", "maybe"]


@pytest.mark.parametrize(
    ("before", "names"),
    [
        ("(define (f apple . pears) (+ ", "apple pears"),
        ("(define (f) (define inner 1) (list ", "inner"),
        ("(let loop ((index 0)) (cond ((= ", "index loop"),
        ("(do ((index 0 (+ index 1))) ((= ", "index"),
        ("(let-values (((low high) (values 1 2))) ", "high low"),
        ("(guard (problem (#t ", "problem"),
        ("(with-it (answer 'hidden) (list ", "answer"),
        ("(lambda (apple) (endless ", "apple"),
    ],
)
def test_locals(book, before, names):
    book.run("""
      (define-syntax with-it (syntax-rules () ((_ (n v) e) (let ((hidden v) (n v)) e))))
      (define-syntax endless (syntax-rules () ((_ e) (list (endless e) (endless e)))))""")
    assert sorted(locals_at(book.session.lisp, before)) == names.split()


@pytest.mark.parametrize(
    ("code", "matches"),
    [("(call-with-va", ["call-with-values"]), ("#tr", ["#true"]), ("#| ca", [])],
)
def test_completion(book, code, matches):
    assert complete(book.session, code, len(code)).matches == matches


@pytest.mark.parametrize(("code", "status"), [("exit", 0), ("(define a 1) (exit #f) (car 1)", 1)])
def test_exit_takes_leave_and_the_session_stays(book, code, status):
    answer = execute(book.session, Code(code))
    assert isinstance(answer, Farewell) and answer.status == status
    assert book.run("(+ 1 2)") == "3"


def test_a_program_has_its_arguments_input_files_and_status(tmp_path):
    (tmp_path / "sum.scm").write_text("""
      (write (command-line))
      (define log (open-output-file "log"))
      (define (total) (let ((n (read))) (if (eof-object? n) 0 (+ n (total)))))
      (display "oh" (current-error-port))
      (dynamic-wind list (lambda () (exit (total))) (lambda () (write 'left log)))
      (display "not reached")""")
    outcome = lisp_kernel("run", "sum.scm", "a b", cwd=tmp_path, input="1 2\n\n4")
    assert outcome == (7, '("sum.scm" "a b")', "oh")
    assert (tmp_path / "log").read_text() == "left"


def test_a_kernel_shows_numbers_as_scheme_writes_them_and_no_values_as_nothing(kernel):
    scheme = kernel("scheme")
    assert scheme.run("(/ 2 6)").result == "1/3"
    assert scheme.run("(values)").result is None
