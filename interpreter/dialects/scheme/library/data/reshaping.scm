;;; Procedures that make lists, cut them up and put them together.

;; (take-right list count)
;; The last items.
;; (take-right '(1 2 3) 2) → (2 3)
(define (take-right items count)
  (list-tail items (count-before 'take-right items count)))

;; (drop-right list count)
;; All but the last items.
;; (drop-right '(1 2 3) 2) → (1)
(define (drop-right items count)
  (list-head items (count-before 'drop-right items count)))

(define (count-before who items count)
  (let ((size (length (checked-list who items))))
    (if (> (checked-count who count) size)
        (wrong-type who "no more than the list's length" count)
        (- size count))))

;; (split-at list count)
;; Two values: the first items, and the rest.
;; (call-with-values (lambda () (split-at '(1 2 3) 1)) list) → ((1) (2 3))
(define (split-at items count)
  (values (take items count) (drop items count)))

;; (span test list)
;; Two values: the items before the first that fails the test, and the rest.
;; (call-with-values (lambda () (span odd? '(1 2 3))) list) → ((1) (2 3))
(define (span test items)
  (split-where 'span test #f items))

;; (break test list)
;; Two values: the items before the first that passes the test, and the rest.
;; (call-with-values (lambda () (break even? '(1 2 3))) list) → ((1) (2 3))
(define (break test items)
  (split-where 'break test #t items))

(define (split-where who test wanted items)
  (let next ((rest items) (taken '()))
    (if (or (list-ends? who rest items) (if (test (car rest)) wanted (not wanted)))
        (values (reverse taken) rest)
        (next (cdr rest) (cons (car rest) taken)))))

;; (concatenate lists)
;; The items of each list in turn.
;; (concatenate '((1) (2 3))) → (1 2 3)
(define (concatenate lists)
  (apply append (checked-list 'concatenate lists)))

;; (zip list ...)
;; A list of the lists' first items, a list of their second items, and so on.
;; (zip '(1 2) '(a b)) → ((1 a) (2 b))
(define (zip items . more)
  (rows 'zip items more))

;; (unfold stop? item next seed tail?)
;; The `item` of the seed, of its `next` and so on, until one is to `stop?`. `tail` gives the end.
;; (unfold zero? square -1+ 3) → (9 4 1)
(define (unfold stop? item next seed #!optional tail)
  (let grow ((seed seed) (made '()))
    (if (stop? seed)
        (append-reverse made (if (default-object? tail) '() (tail seed)))
        (let ((made (cons (item seed) made)))
          (grow (next seed) made)))))

;; (circular-list item ...)
;; A list whose last pair leads back to its first.
;; (list-head (circular-list 1 2) 3) → (1 2 1)
(define (circular-list . items)
  (when (pair? items) (set-cdr! (last-pair items) items))
  items)

;; (tree-copy tree)
;; A copy of every pair in it.
;; (tree-copy '((1) . 2)) → ((1) . 2)
(define (tree-copy tree)
  (let next ((rest tree) (copied '()))
    (if (pair? rest)
        (next (cdr rest) (cons (tree-copy (car rest)) copied))
        (append-reverse copied rest))))

;; (delq item list)
;; The list without the items that are `eq?` to this one.
;; (delq 'a '(a b a)) → (b)
(define (delq item items)
  (items-where 'delq (lambda (other) (eq? item other)) #f items))

;; (filter! test list)
;; The same as `filter`. Use its result: it leaves the list as it was.
;; (filter! odd? (list 1 2)) → (1)
(define (filter! test items)
  (items-where 'filter! test #t items))

;; (remove! test list)
;; The same as `remove`. Use its result: it leaves the list as it was.
;; (remove! odd? (list 1 2)) → (2)
(define (remove! test items)
  (items-where 'remove! test #f items))
