"""Guessing, from the indentation, on which line a bracket is missing or extra.

The reader notices only where the count goes wrong, which may be far from the slip. Indentation
shows what the writer meant. So a repair is tried on each line after which the two disagree, and
the one that leaves the least disagreement is named.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from interpreter.errors import ReadError
from interpreter.spans import Source, Span
from interpreter.syntax.lexer import lexemes
from interpreter.syntax.table import Syntax
from interpreter.syntax.tokens import Category

_LONGEST_SOURCE = 200_000
_LINES_AROUND = 100
#: Repairs are tried on so many lines before each of so many of the worst disagreements.
_LINES_BACK, _WORST_PLACES = 8, 3
_MOST_MARKS_TRIED = 12
#: How much a line's indentation may disagree with the brackets. Some styles are merely odd.
_ODD, _MISALIGNED, _WRONG = 1, 2, 4


class _Mark(NamedTuple):
    """A bracket. A repair's bracket has no `closer`, and so matches any."""

    opens: bool
    closer: str | None
    column: int
    span: Span
    #: How many tokens come before it on its line.
    place: int = 0
    #: Whether it is joined to a name or ends its line. Then what is inside may start further left.
    hangs: bool = False


@dataclass(frozen=True)
class _Line:
    number: int
    indent: int
    starts_by_closing: bool
    marks: list[_Mark]
    first: Span


@dataclass
class _Group:
    opener: _Mark | None = None
    #: The indentation of the line that it opens on, and of the last line that began directly in it.
    outer_indent: int = -1
    inner_indent: int | None = None
    #: The last group that closed in it on the line before.
    closed: "_Group | None" = None


class _Repair(NamedTuple):
    line: _Line
    span: Span
    fault: str
    #: Decides between repairs that fit equally well: the lower, the commoner the slip.
    rarity: int


def blame_by_indentation(error: ReadError, source: Source, syntax: Syntax) -> None:
    """If the brackets do not balance, move the error to the line that is probably at fault.

    What `catch` binds stays as it was.
    """
    lines = _lines(source, syntax) if len(source.text) <= _LONGEST_SOURCE else []
    unclosed = sum(map(_opened, lines))
    if not (unclosed and len(lines) > 1 and error.span):
        return
    lines = _around_the_worst(lines)
    *costs, last = _disagreements(lines)
    trials = [
        (sum(_disagreements([*lines[:index], repair.line, *lines[index + 1 :]])), repair)
        for index in _suspects(lines, costs, error.span.line)
        for repair in _repairs(lines[index], unclosed)
    ]
    if not trials:
        return
    cost, best = min(trials, key=lambda trial: (trial[0], trial[1].rarity))
    if cost > sum(costs) + last:
        return
    if best.line.number != error.span.line:
        error.message = f"{error.message.replace('this ', 'the ', 1)} (line {error.span.line})"
        error.span = best.span
    error.message += f"; by the indentation, line {best.line.number} probably {best.fault}"


def _around_the_worst(lines: list[_Line]) -> list[_Line]:
    """Each trial reads every line, so a long source is cut down, from a top-level form on."""
    *costs, _ = _disagreements(lines)
    worst = costs.index(max(costs)) if max(costs) >= _MISALIGNED else len(lines)
    start = depth = 0
    for index, line in enumerate(lines[: max(worst - _LINES_AROUND, 0)]):
        start = start if depth else index
        depth += _opened(line)
    return lines[start : worst + _LINES_AROUND]


def _opened(line: _Line) -> int:
    return sum(1 if mark.opens else -1 for mark in line.marks)


def _suspects(lines: list[_Line], costs: list[int], noticed_on: int) -> list[int]:
    """The indexes of the lines that are worth a trial, last first."""
    worst = sorted((i for i, cost in enumerate(costs) if cost), key=lambda i: -costs[i])
    noticed = [i for i, line in enumerate(lines) if line.number == noticed_on]
    doubled = [i for i, line in enumerate(lines) if any(map(_doubled, pairwise(line.marks)))]
    suspects = {len(lines) - 1, *doubled[-_LINES_BACK:]}
    for place in (*worst[:_WORST_PLACES], *noticed):
        suspects.update(range(max(place - _LINES_BACK, 0), place + 1))
    return sorted(suspects, reverse=True)


def _doubled(pair: tuple[_Mark, _Mark]) -> bool:
    one, other = pair
    return one.opens and one.span.text == other.span.text and one.span.end == other.span.start


def _lines(source: Source, syntax: Syntax) -> list[_Line]:
    """The lines on which code starts, or none if some of the text cannot be read."""
    closers: dict[object, str] = {each.opener: each.closer for each in syntax.brackets}
    lines: list[_Line] = []
    reached = place = 0
    name_end = -1
    for meaning, start, end in lexemes(source.text, syntax):
        if meaning.category is Category.INVALID:
            return []
        span, (number, column) = Span(source, start, end), source.locate(start)
        bracket, opens = meaning.category is Category.GROUPING, span.text in closers
        if number > reached:
            indent = len(source.text[start - column + 1 : start].expandtabs())
            lines.append(_Line(number, indent, bracket and not opens, [], span))
            place = 0
        if bracket:
            column = lines[-1].indent + start - lines[-1].first.start
            hangs = start == name_end or source.text[end : end + 1] in "\r\n"
            closer = closers.get(span.text, span.text)
            lines[-1].marks.append(_Mark(opens, closer, column, span, place, hangs))
        place += 1
        name_end = end if meaning.category is Category.IDENTIFIER else -1
        reached = source.locate(end - 1)[0]  # a string may go on over several lines
    return lines


def _repairs(line: _Line, unclosed: int) -> Iterator[_Repair]:
    marks = line.marks

    def repair(new_marks: list[_Mark], span: Span, fault: str, rarity: int) -> _Repair:
        return _Repair(replace(line, marks=new_marks), span, fault, rarity)

    for count in sorted({1, abs(unclosed)}):
        brackets = "a closing bracket" if count == 1 else f"{count} closing brackets"
        if unclosed > 0:
            span = marks[-1].span if marks else line.first
            added = [_Mark(False, None, 0, span)] * count
            # Among brackets of several kinds, the slip may be in the middle of the line.
            for at in range(len(marks) + 1)[::-1][:_MOST_MARKS_TRIED]:
                yield repair(marks[:at] + added + marks[at:], span, f"lacks {brackets}", 1)
        else:
            closing = [mark for mark in marks if not mark.opens]
            for at in range(len(closing) - count + 1)[::-1][:_MOST_MARKS_TRIED]:
                gone = closing[at : at + count]
                kept = [mark for mark in marks if mark not in gone]
                yield repair(kept, gone[-1].span, f"has {brackets} too many", 1)
    for at in range(len(marks) + 1)[:_MOST_MARKS_TRIED]:
        if unclosed < 0:
            added = [_Mark(True, None, line.indent, line.first)]
            yield repair(marks[:at] + added + marks[at:], line.first, "lacks an opening bracket", 2)
        elif at < len(marks) and marks[at].opens:
            rarity = 0 if any(map(_doubled, pairwise(marks[at : at + 2]))) else 2
            fault = "has an opening bracket too many"
            yield repair(marks[:at] + marks[at + 1 :], marks[at].span, fault, rarity)


def _disagreements(lines: list[_Line]) -> Iterator[int]:
    """A cost for each line's start, and for the end. A bad closer counts against the next."""
    groups, carried = [_Group()], 0
    for line in lines:
        yield carried + _misfit(line, groups[-1])
        carried = 0
        if not line.starts_by_closing:
            groups[-1].inner_indent = line.indent
        groups[-1].closed = None
        for mark in line.marks:
            if mark.opens:
                groups.append(_Group(mark, line.indent))
            elif opener := groups[-1].opener:
                closed = groups.pop()
                groups[-1].closed = closed
                if opener.closer and mark.closer and opener.closer != mark.closer:
                    carried += _WRONG
            else:
                carried += _WRONG
    yield carried + _ODD * (len(groups) > 1)


def _misfit(line: _Line, group: _Group) -> int:
    column = group.opener.column if group.opener else -1
    if line.starts_by_closing:
        return _ODD * (line.indent not in (column, group.outer_indent))
    if line.indent <= group.outer_indent:
        return _WRONG
    cost = _ODD * (line.indent <= column and not _may_hang(line, group))
    if group.inner_indent is not None:
        return cost + _MISALIGNED * (line.indent != group.inner_indent)
    if (closed := group.closed) and closed.opener:  # the line may look like more of that group
        cost += _ODD * (line.indent > closed.opener.column or line.indent == closed.inner_indent)
    return cost


def _may_hang(line: _Line, group: _Group) -> bool:
    """Also in the style of `(def f (fn (x)`, with the body a step in from the `def`."""
    if not group.opener or group.opener.hangs:
        return True
    after_header = group.closed is not None or group.inner_indent is not None
    return group.opener.place > 2 and after_header and line.indent - group.outer_indent in (2, 4)
