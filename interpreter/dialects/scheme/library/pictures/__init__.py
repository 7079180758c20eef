"""SICP's picture language. A painter is a procedure that draws in the frame that it is given."""

from interpreter.dialects.scheme.library.pictures import figures, geometry, painters
from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin

BUILTINS: list[Builtin] = [*geometry.BUILTINS, *painters.BUILTINS, *figures.BUILTINS]
DEFINITIONS: list[Definition | Builtin] = []
#: A pair would be shared by all interpreters, but each makes its own list of this.
VALUES: dict[str, object] = {"zero-vector": [0, 0]}
