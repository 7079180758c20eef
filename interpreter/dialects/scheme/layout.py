"""How Scheme's code is indented, by the conventions that Emacs follows."""

_HEADS = {
    0: "begin delay delay-force make-promise case-lambda with-output-to-string dynamic-wind",
    1: """define define-values define-syntax define-macro define-record-type define-library
        lambda named-lambda let let* letrec letrec* let-values let*-values let-syntax
        letrec-syntax fluid-let parameterize guard case when unless syntax-rules
        define-integrable define-structure and-let*
        call-with-port call-with-values call-with-input-file call-with-output-file
        with-input-from-file with-output-to-file with-input-from-string""",
    2: "do receive",
}

#: For each name that has a body, how many operands come before it.
BODY_AFTER = {name: count for count, names in _HEADS.items() for name in names.split()}
