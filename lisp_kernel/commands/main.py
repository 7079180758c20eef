"""Reading the command line. Each command loads only what it needs."""

import sys
from argparse import REMAINDER, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from pathlib import Path

from lisp_kernel.commands.encoding import prepare_streams, restart_if_locale_is_ascii
from lisp_kernel.version import __version__

_DIALECT = "a dialect's name, a Python file that defines one, or module:attribute"


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:  # the process is this command's own
        restart_if_locale_is_ascii()
    prepare_streams()
    options = _parser().parse_args(arguments)
    from lisp_kernel.commands.terminal import exit_status

    return exit_status(lambda: options.command(options))


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="lisp-kernel", description="Run Lisp, in any of its dialects.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(title="commands", required=True)

    run = commands.add_parser("run", help="run a file")
    run.add_argument("--dialect", help=f"{_DIALECT} (default: from the file's extension)")
    run.add_argument("file", metavar="FILE", help="the program, or - for standard input")
    run.add_argument("arguments", metavar="ARG", nargs=REMAINDER, help="given to it as *ARGV*")
    run.set_defaults(command=_run)

    repl = commands.add_parser("repl", help="start a prompt")
    repl.add_argument("--dialect", default="zlisp", help=f"{_DIALECT} (default: zlisp)")
    repl.set_defaults(command=_repl)

    install = commands.add_parser("install", help="register the kernels with a Jupyter")
    place = install.add_mutually_exclusive_group()
    place.add_argument("--user", action="store_true", help="for all of your Jupyters (the default)")
    place.add_argument("--sys-prefix", action="store_true", help="for this Python environment")
    place.add_argument("--prefix", metavar="DIR", help="for the Python environment in DIR")
    install.add_argument(
        "--dialect", action="append", help=f"{_DIALECT}; may be repeated (default: all that exist)"
    )
    install.set_defaults(command=_install)

    course = commands.add_parser("course", help="copy the course's notebooks to a folder")
    course.add_argument("folder", metavar="DIR", type=Path, help="no file in it is replaced")
    course.add_argument("--solutions", action="store_true", help="and these, to DIR/solutions")
    course.set_defaults(command=_course)

    mark = commands.add_parser("mark", help="mark students' notebooks, and print a table as CSV")
    _add_marking_options(mark)
    mark.set_defaults(command=_mark)

    pdf = commands.add_parser("pdf", help="print notebooks to PDF, with their pictures")
    pdf.add_argument("notebooks", metavar="NOTEBOOK", nargs="+", help="its saved outputs are used")
    pdf.add_argument("--into", metavar="DIR", help="for the PDFs (default: beside each notebook)")
    pdf.set_defaults(command=_pdf)

    site = commands.add_parser("site", help="build a static site that runs notebooks in a browser")
    site.add_argument("notebooks", metavar="NOTEBOOKS", type=Path, help="the folder to publish")
    site.add_argument("out", metavar="OUT", type=Path, help="a new or empty folder, for the site")
    site.add_argument(
        "--pyodide", metavar="DIR", type=Path, help="a copy of Pyodide to bundle (default: its CDN)"
    )
    site.set_defaults(command=_site)
    return parser


def _add_marking_options(mark: ArgumentParser) -> None:
    mark.epilog = "Their code runs with your rights, so use an account that you can spare."
    add = mark.add_argument
    add("original", metavar="ORIGINAL", type=Path, help="the notebook as you handed it out")
    add("submissions", metavar="SUBMISSION", type=Path, nargs="+", help="a notebook, or a folder")
    add(
        "--feedback",
        metavar="DIR",
        type=Path,
        default="feedback",
        help="where each student's page goes (default: feedback)",
    )
    add("--no-feedback", dest="feedback", action="store_const", const=None, help="write no pages")
    add("--seconds", metavar="N", type=_count, default=30, help="for one cell (default: 30)")
    add("--jobs", metavar="N", type=_count, help="notebooks at once (default: one for each core)")


def _count(text: str) -> int:
    if not (text.isdecimal() and int(text)):
        raise ArgumentTypeError(f"{text} is not a whole number, 1 or more")
    return int(text)


def _run(options: Namespace) -> int:
    from lisp_kernel.commands.run import run_file

    # Everything after the file is the program's, but for a --dialect that comes straight away.
    match options.arguments:
        case ["--dialect", name, *rest] if not options.dialect:
            return run_file(options.file, name, rest)
        case [first, *rest] if first.startswith("--dialect=") and not options.dialect:
            return run_file(options.file, first.removeprefix("--dialect="), rest)
    return run_file(options.file, options.dialect, options.arguments)


def _repl(options: Namespace) -> int:
    from lisp_kernel.commands.repl import run_prompt

    return run_prompt(options.dialect)


def _install(options: Namespace) -> int:
    from lisp_kernel.commands.install import install_kernels

    return install_kernels(options.dialect, sys.prefix if options.sys_prefix else options.prefix)


def _pdf(options: Namespace) -> int:
    from lisp_kernel.commands.pdf import export_pdfs

    return export_pdfs(options.notebooks, options.into)


def _site(options: Namespace) -> int:
    from lisp_kernel.commands.site import make_site

    return make_site(options.notebooks, options.out, options.pyodide)


def _course(options: Namespace) -> int:
    from lisp_kernel.commands.course import copy_course

    return copy_course(options.folder.expanduser(), solutions=options.solutions)


def _mark(options: Namespace) -> int:
    from lisp_kernel.commands.mark import mark_class

    return mark_class(
        options.original, options.submissions, options.feedback, options.seconds, options.jobs
    )
