;;; Procedures that go along streams.

;; (stream-tail stream count)
;; All but the first items.
;; (stream->list (stream-tail (stream 1 2 3) 2)) → (3)
(define (stream-tail stream count)
  (stream-after 'stream-tail stream count))

;; (stream-ref stream index)
;; The item at the index, from 0.
;; (stream-ref (stream 'a 'b) 1) → b
(define (stream-ref stream index)
  (let ((rest (stream-after 'stream-ref stream index)))
    (if (pair? rest)
        (car rest)
        (stream-ran-out 'stream-ref rest index index))))

(define (stream-after who stream count)
  (let skip ((rest stream) (left (checked-count who count)))
    (cond ((= left 0) rest)
          ((pair? rest) (skip (stream-cdr rest) (- left 1)))
          (else (stream-ran-out who rest count (- count left))))))

;; (stream-head stream count)
;; A list of the first items. It will do for a stream too.
;; (stream-head (stream 1 2 3) 2) → (1 2)
(define (stream-head stream count)
  (let ((items (first-of-stream 'stream-head stream count)))
    (if (= (length items) count)
        items
        (stream-ran-out 'stream-head '() count (length items)))))

;; (stream->list stream count?)
;; A list of its items, or of at most so many.
;; (stream->list (stream 1 2 3) 2) → (1 2)
(define (stream->list stream . count)
  (first-of-stream 'stream->list stream (and (pair? count) (car count))))

;;; It forces no promise beyond the last item that it takes.
(define (first-of-stream who stream count)
  (let take ((rest stream) (left (if count (checked-count who count) -1)) (taken '()))
    (cond ((or (= left 0) (stream-ends? who rest)) (reverse taken))
          ((= left 1) (reverse (cons (car rest) taken)))
          (else (take (stream-cdr rest) (- left 1) (cons (car rest) taken))))))

;; (stream-map procedure stream ...)
;; A stream of the procedure's results for each item, or for an item of each stream.
;; (stream->list (stream-map + (stream 1 2) (stream 10 20))) → (11 22)
(define (stream-map procedure stream . more)
  (define (one s)
    (if (stream-ends? 'stream-map s)
        '()
        (cons-stream (procedure (car s)) (one (stream-cdr s)))))
  (define (two s t)
    (if (or (stream-ends? 'stream-map s) (stream-ends? 'stream-map t))
        '()
        (cons-stream (procedure (car s) (car t)) (two (stream-cdr s) (stream-cdr t)))))
  (define (several streams)
    (if (any-stream-ends? 'stream-map streams)
        '()
        (cons-stream (apply procedure (map car streams)) (several (map stream-cdr streams)))))
  (cond ((null? more) (one stream))
        ((null? (cdr more)) (two stream (car more)))
        (else (several (cons stream more)))))

(define (any-stream-ends? who streams)
  (and (pair? streams)
       (or (stream-ends? who (car streams)) (any-stream-ends? who (cdr streams)))))

;; (stream-for-each procedure stream ...)
;; Calls the procedure as `stream-map` does, but at once, and for its effects.
;; (stream-for-each display (stream 1 2))
(define (stream-for-each procedure stream . more)
  (if (null? more)
      (let next ((rest stream))
        (unless (stream-ends? 'stream-for-each rest)
          (procedure (car rest))
          (next (stream-cdr rest))))
      (let next ((streams (cons stream more)))
        (unless (any-stream-ends? 'stream-for-each streams)
          (apply procedure (map car streams))
          (next (map stream-cdr streams))))))

;; (stream-filter test stream)
;; A stream of the items that pass the test.
;; (stream->list (stream-filter pair? (stream 1 '(2)))) → ((2))
(define (stream-filter test stream)
  (cond ((stream-ends? 'stream-filter stream) '())
        ((test (car stream)) (cons-stream (car stream) (stream-filter test (stream-cdr stream))))
        (else (stream-filter test (stream-cdr stream)))))

;; (stream-append stream ...)
;; A stream of the items of each in turn.
;; (stream->list (stream-append (stream 1) (stream 2 3))) → (1 2 3)
(define (stream-append . streams)
  (let next ((rest '()) (others streams))
    (cond ((not (stream-ends? 'stream-append rest))
           (cons-stream (car rest) (next (stream-cdr rest) others)))
          ((null? others) '())
          ((null? (cdr others)) (car others))
          (else (next (car others) (cdr others))))))

;; (stream-length stream)
;; How many items it has, if it ends.
;; (stream-length (stream 'a 'b)) → 2
(define (stream-length stream)
  (do ((rest stream (stream-cdr rest)) (count 0 (+ count 1)))
      ((stream-ends? 'stream-length rest) count)))
