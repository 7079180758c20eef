"""The cells that a kernel has run since it started."""

from dataclasses import dataclass
from fnmatch import fnmatchcase

SESSION = 1


@dataclass
class Record:
    number: int
    code: str
    result: str | None = None

    @property
    def name(self) -> str:
        """What errors call it."""
        return f"Cell In[{self.number}]"


class History:
    def __init__(self) -> None:
        self._records: list[Record] = []

    def add(self, number: int, code: str) -> Record:
        self._records.append(Record(number, code))
        return self._records[-1]

    def code_named(self, name: str) -> str | None:
        return next((each.code for each in reversed(self._records) if each.name == name), None)

    def tail(self, count: int | None) -> list[Record]:
        return _last(self._records, count)

    def range(self, session: int | None, start: int | None, stop: int | None) -> list[Record]:
        """Session 0 is the current one too."""
        if session not in (None, 0, SESSION):
            return []
        from_start = [each for each in self._records if each.number >= (start or 0)]
        return [each for each in from_start if not stop or each.number < stop]

    def search(self, pattern: str | None, count: int | None, unique: bool) -> list[Record]:
        """Only `*` and `?` are wild: Lisp is too full of square brackets."""
        glob = (pattern or "*").replace("[", "[[]")
        found = [each for each in self._records if fnmatchcase(each.code, glob)]
        if unique:
            latest = {each.code: each for each in found}
            found = [each for each in found if latest[each.code] is each]
        return _last(found, count)


def _last(records: list[Record], count: int | None) -> list[Record]:
    return records if count is None else records[max(len(records) - count, 0) :]
