"""Runs transcripts/DIALECT.txt and transcripts/DIALECT-TOPIC.txt."""

from pathlib import Path

import pytest

from tests.support.recursion import deep_recursion
from tests.support.transcripts import Player, read_sections

SECTIONS = [
    pytest.param(path.stem.partition("-")[0], cells, id=f"{path.stem}: {title}")
    for path in sorted(Path(__file__).with_name("transcripts").glob("*.txt"))
    for title, cells in read_sections(path.read_text(encoding="utf-8")).items()
]


@pytest.mark.parametrize(("dialect", "cells"), SECTIONS)
def test_transcript(dialect, cells):
    player = Player(dialect)
    with deep_recursion():
        for cell in cells:
            player.check(cell)
