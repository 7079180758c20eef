"""A hygienic macro's own names are spelt like the program's. Where that would mislead, they are
told apart by a number: `tmp₁`.
"""

from interpreter.language.hygiene import Alias

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Renaming:
    def __init__(self) -> None:
        self._spellings: dict[str, str] = {}

    def add(self, alias: Alias) -> None:
        if alias not in self._spellings:
            number = 1 + sum(str(each) == str(alias) for each in self._spellings)
            self._spellings[alias] = str(alias) + str(number).translate(_SUBSCRIPTS)

    def spell(self, name: str) -> str:
        return self._spellings.get(name, str(name))

    def note(self) -> str:
        """What to say below a picture, if anything was renamed."""
        for alias, spelling in self._spellings.items():
            return f"{spelling} is the macro's own {alias}: hygiene keeps it apart from any other."
        return ""
