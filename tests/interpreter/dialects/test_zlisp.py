from interpreter import Interpreter


def test_tokens_are_the_papers():
    tokens = Interpreter("zlisp").tokenize("(def x 123)")
    assert [(token.kind, token.value) for token in tokens] == [
        ("LeftParenthesis", "("),
        ("Identifier", "def"),
        ("Identifier", "x"),
        ("IntegerLiteral", "123"),
        ("RightParenthesis", ")"),
        ("EndOfFile", ""),
    ]
    span = tokens[1].span
    assert (tokens[1].category, span.line, span.column, span.text) == ("Identifier", 1, 2, "def")


def test_whitespace_and_comments_are_tokens_on_request():
    tokens = Interpreter("zlisp").tokenize("x ; why", trivia=True)
    assert [token.kind for token in tokens] == ["Identifier", "WhiteSpace", "Comment", "EndOfFile"]


def test_the_papers_load_file_and_the_librarys(tmp_path):
    path = tmp_path / "example.zlisp"
    path.write_text(";; example.zlisp\n(def inc4 (fn (a) (+ 4 a)))\n\n(println (inc4 5))")
    for definition in ["", '(def load-file (fn (f) (eval (str "(do" (slurp f) "\\nnil)"))))']:
        output = []
        lisp = Interpreter("zlisp", files=True, output=output.append)
        lisp["path"] = str(path)
        lisp.eval(f"{definition} (load-file path) (println (inc4 20))")
        assert "".join(output) == "9\n24\n"
