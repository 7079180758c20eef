"""A coverage-guided fuzzer for the readers and the file decoder. It needs `pip install atheris`.

    python -m tests.fuzz.fuzz_readers CORPUS_FOLDER -max_total_time=300 [--run]

An input's first byte picks the dialect. With `--run`, what reads is also run, under limits.
"""

import sys
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["interpreter"]):
    from interpreter import Interpreter, Limits, LispError, dialects
    from interpreter.host.files import decode

    DIALECTS = [dialects.load(name) for name in dialects.BUILT_IN]

from tests.support.reading import check_runs, check_tokens_cover, check_tree_or_located_error
from tests.support.transcripts import read_sections

LIMITS = Limits(steps=3000, size=2000, depth=30)
INTERPRETERS = [Interpreter(each, limits=LIMITS, output=len, warnings=len) for each in DIALECTS]
TRANSCRIPTS = Path(__file__).parents[1] / "interpreter" / "dialects" / "transcripts"
RUN = "--run" in sys.argv


def try_input(data):
    if not data:
        return
    with suppress(LispError):
        assert "\r" not in decode(data[1:], "file")
    lisp = INTERPRETERS[data[0] % len(INTERPRETERS)]
    text = data[1:].decode(errors="surrogateescape")
    check_tokens_cover(lisp, text)
    if check_tree_or_located_error(lisp, text) and RUN:
        check_runs(lisp, text)


def seed(corpus):
    corpus.mkdir(parents=True, exist_ok=True)
    for index, dialect in enumerate(DIALECTS):
        for transcript in TRANSCRIPTS.glob(f"{dialect.name}*.txt"):
            sections = read_sections(transcript.read_text(encoding="utf-8")).values()
            for number, cell in enumerate(cell for cells in sections for cell in cells):
                data = bytes([index]) + cell.code.encode()
                (corpus / f"{transcript.stem}-{number}").write_bytes(data)


if __name__ == "__main__":
    seed(Path(sys.argv[1]))
    atheris.Setup(sys.argv, try_input)
    atheris.Fuzz()
