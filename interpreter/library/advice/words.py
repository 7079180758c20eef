"""The commonest words of Scheme, Common Lisp, Clojure and Python, by what they mean."""

from interpreter.language.hints import REMARK

_WORDS = {
    "define": "define def def! defvar defparameter defconstant defonce var",
    "defun": "defn defun defn- function",
    "function": "lambda fn fn* λ #",
    "macro": "defmacro defmacro! define-syntax define-macro syntax-rules",
    "let": "let let* letrec letrec* letfn labels flet",
    "assign": "set! setq setf incf +=",
    "sequence": "begin progn do",
    "choose": "if when unless",
    "cond": "cond case elif switch match",
    "otherwise": "else otherwise",
    "loop": "loop recur while until dotimes",
    "each": "for for-each dolist doseq",
    "give": "return",
    "true": "#t #true t T True",
    "false": "#f #false False",
    "nil": "nil null None NIL",
    "both": "and &&",
    "either": "or ||",
    "negate": "not !",
    "equal": "eq? eqv? equal? eq eql equal equalp == string=? string= is",
    "unequal": "!= /= not= <>",
    "remainder": "mod modulo remainder rem %",
    "quotient": "quotient quot div",
    "power": "expt pow **",
    "increment": "inc 1+ add1",
    "decrement": "dec 1- sub1",
    "quote": "quote '…",
    "list": "list vector",
    "first": "car first head",
    "rest": "cdr rest tail next",
    "second": "cadr second",
    "cons": "cons push",
    "empty": "null? empty? endp",
    "is_list": "pair? consp listp",
    "count": "length len count size string-length vector-length",
    "nth": "nth list-ref vector-ref elt aref",
    "append": "append concat extend",
    "map": "map mapcar mapv",
    "filter": "filter filterv remove-if-not",
    "fold": "reduce fold foldl fold-left",
    "sum": "sum",
    "sort": "sort sorted",
    "reverse": "reverse reversed",
    "range": "range iota",
    "member": "member memq in",
    "call": "funcall",
    "table": "dict make-hash-table hash-map",
    "look_up": "get gethash hash-ref hash-table-ref",
    "text": "str string-append concatenate format number->string",
    "print": "print println prn display displayln write princ printf puts",
    "newline": "newline terpri",
    "throw": "throw raise error",
    "catch": "try try* guard handler-case except",
    "load": "load load-file require import",
    "input": "input read-line",
    "keyword": ":…",
    "character": "#\\…",
    "brackets": "[…",
}


def habits(**answers: str) -> dict[str, str]:
    """A dialect's `habits`, from its answer for each meaning."""
    return {
        word: answer
        for meaning, answer in answers.items()
        for word in _WORDS[meaning].split()
        if word.casefold() != answer.casefold()
    }


def lacking(remark: str, *meanings: str) -> dict[str, str]:
    """Habits that the dialect has no way to say."""
    return habits(**dict.fromkeys(meanings, REMARK + remark))
