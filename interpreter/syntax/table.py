"""The table that describes a dialect's syntax to the lexer and the reader."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from interpreter.spans import Source
from interpreter.syntax.integers import read_integer
from interpreter.syntax.strings import read_string
from interpreter.syntax.tokens import Category, Meaning
from interpreter.syntax.tree import LIST, Form


@dataclass(frozen=True)
class Bracket:
    opener: str
    closer: str
    #: The kind of form that it makes.
    kind: str = LIST
    #: Its tokens' kinds are this with `Left` and `Right` in front.
    name: str = "Parenthesis"


@dataclass(frozen=True)
class Prefix:
    """A mark that wraps what follows it, as `'x` reads as `(quote x)`."""

    mark: str
    symbol: str
    kind: str = "Quote"
    #: With two operands the first goes last: `^m x` reads as `(with-meta x m)`.
    operands: int = 1
    #: Whether the mark may stand inside a name, where it is an ordinary character.
    in_names: bool = False


@dataclass(frozen=True)
class Literal:
    """Words that match the whole of `pattern` are constants. `read` may raise `ValueError`."""

    kind: str
    pattern: str
    read: Callable[[str], object]
    #: For what is no constant. Punctuation must be read as a `Prefix`.
    category: Category = Category.CONSTANT


INTEGER = Literal("IntegerLiteral", r"[-+]?[0-9]+", read_integer)
FLOAT = Literal("FloatLiteral", r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]+)?", float)


@dataclass(frozen=True, eq=False)
class Syntax:
    brackets: Sequence[Bracket] = (Bracket("(", ")"),)
    prefixes: Sequence[Prefix] = ()
    #: Each of these characters opens a string, and closes it again.
    quotes: str = '"'
    #: What starts a comment, which runs to the end of its line.
    comment: str | None = ";"
    #: A regular expression for one character of whitespace.
    whitespace: str = r"\s"
    #: Tried in order on each word. A word that is no literal or constant is an identifier.
    literals: Sequence[Literal] = (INTEGER, FLOAT)
    constants: Mapping[str, object] = field(default_factory=dict)

    #: The marks that open and close a comment of any length. Such comments nest.
    block_comment: tuple[str, str] | None = None
    #: A mark that makes a comment of the form after it.
    datum_comment: str | None = None
    #: A character that quotes a name, which may then hold whatever a string may.
    name_quote: str | None = None
    #: From a quoted string or name to its text. It may raise `ValueError`.
    unquote: Callable[[str], str] = read_string
    #: Tokens that need not be words, as `#\(` is not. Each is tried where a token starts, before
    #: words and brackets are. Their patterns must mean the same in JavaScript.
    tokens: Sequence[Literal] = ()
    #: The two comments after which words are read in lower case, and as written again.
    fold_case: tuple[str, str] | None = None
    #: The word before a dotted list's tail. It is read as a symbol whose name is this very object.
    dot: str | None = None

    #: A token function, asked before the table at each offset of the text. It gives the
    #: token's meaning and length, or None to leave that offset to the table.
    scan: Callable[[str, int], tuple[Meaning, int] | None] | None = None
    #: Called on each group as it closes, and last on the root, to check or rebuild it.
    finish: Callable[[Form], Form] | None = None
    #: A whole parser, from a source to its top-level forms, used in place of the reader.
    parse: Callable[[Source], Sequence[Form]] | None = None
