;;; Procedures on strings that call other procedures.

;; (string-for-each procedure string ...)
;; Calls the procedure on the characters at each index in order, until the shortest string ends.
;; (string-for-each display "ab")
(define (string-for-each procedure string . others)
  (let loop ((rows (string-rows "string-for-each" procedure string others)))
    (when (pair? rows)
      (if (null? others) (procedure (car rows)) (apply procedure (car rows)))
      (loop (cdr rows)))))

;; (string-map procedure string ...)
;; A new string of what the procedure gives for the characters at each index.
;; (string-map char-upcase "ab") → "AB"
(define (string-map procedure string . others)
  (let loop ((rows (string-rows "string-map" procedure string others)) (chars '()))
    (if (pair? rows)
        (loop (cdr rows)
              (cons (if (null? others) (procedure (car rows)) (apply procedure (car rows)))
                    chars))
        (reversed->string "string-map" chars))))

(define (char-meets? char criterion)
  (cond ((char? criterion) (char=? char criterion))
        ((char-set? criterion) (char-set-contains? criterion char))
        (criterion (criterion char))
        (else (not (char-whitespace? char)))))

(define (scan-string string criterion from stop step)
  (cond ((= from stop) #f)
        ((char-meets? (string-ref string from) criterion) from)
        (else (scan-string string criterion (+ from step) stop step))))

;; (string-index string criterion [start [end]])
;; The index of the first character that is the given one, or satisfies the predicate; or #f.
;; (string-index "banana" #\n) → 2
(define (string-index string criterion . range)
  (let ((bounds (string-bounds "string-index" string range)))
    (scan-string string (char-criterion "string-index" criterion) (car bounds) (cdr bounds) 1)))

;; (string-index-right string criterion [start [end]])
;; The index of the last character that is the given one, or satisfies the predicate; or #f.
;; (string-index-right "banana" #\n) → 4
(define (string-index-right string criterion . range)
  (let ((bounds (string-bounds "string-index-right" string range)))
    (scan-string string (char-criterion "string-index-right" criterion)
                 (- (cdr bounds) 1) (- (car bounds) 1) -1)))

;; (string-count string criterion [start [end]])
;; How many characters are the given one, or satisfy the predicate.
;; (string-count "banana" #\a) → 3
(define (string-count string criterion . range)
  (let ((bounds (string-bounds "string-count" string range)))
    (char-criterion "string-count" criterion)
    (do ((index (car bounds) (+ index 1))
         (count 0 (if (char-meets? (string-ref string index) criterion) (+ count 1) count)))
        ((= index (cdr bounds)) count))))

(define (trimmed string keep left? right?)
  (let* ((size (string-length string))
         (start (if left? (or (scan-string string keep 0 size 1) size) 0))
         (last (if right? (scan-string string keep (- size 1) (- start 1) -1) (- size 1))))
    (substring string start (if last (+ last 1) start))))

;; (string-trim string [keep?])
;; A new string without the white space at its ends, or without what fails the predicate there.
;; (string-trim "  a b ") → "a b"
(define (string-trim string . keep)
  (trimmed string (kept-by-trimming "string-trim" string keep) #t #t))

;; (string-trim-left string [keep?])
;; As `string-trim`, at the beginning alone.
;; (string-trim-left "  a ") → "a "
(define (string-trim-left string . keep)
  (trimmed string (kept-by-trimming "string-trim-left" string keep) #t #f))

;; (string-trim-right string [keep?])
;; As `string-trim`, at the end alone.
;; (string-trim-right " a  ") → " a"
(define (string-trim-right string . keep)
  (trimmed string (kept-by-trimming "string-trim-right" string keep) #f #t))
