;;; Procedures that carry a value along a list, or that may stop before its end.

;; (fold procedure initial list ...)
;; Calls the procedure with each item and the result so far, from the left.
;; (fold cons '() '(1 2 3)) → (3 2 1)
(define (fold procedure initial items . more)
  (if (null? more)
      (fold-along 'fold procedure initial items items)
      (fold-rows procedure initial (rows 'fold items more))))

(define (fold-along who procedure result rest items)
  (if (list-ends? who rest items)
      result
      (fold-along who procedure (procedure (car rest) result) (cdr rest) items)))

(define (fold-items procedure result items)
  (fold-along 'fold procedure result items items))

(define (fold-left-along who procedure result rest items)
  (if (list-ends? who rest items)
      result
      (fold-left-along who procedure (procedure result (car rest)) (cdr rest) items)))

(define (fold-rows procedure initial rows)
  (fold-items (lambda (row result) (apply procedure (append row (list result)))) initial rows))

;; (fold-right procedure initial list ...)
;; Calls the procedure with each item and the result so far, from the right.
;; (fold-right cons '() '(1 2 3)) → (1 2 3)
(define (fold-right procedure initial items . more)
  (if (null? more)
      (fold-items procedure initial (reverse (checked-list 'fold-right items)))
      (fold-rows procedure initial (reverse (rows 'fold-right items more)))))

;; (fold-left procedure initial list ...)
;; Calls the procedure with the result so far and each item, from the left.
;; (fold-left list '() '(1 2)) → ((() 1) 2)
(define (fold-left procedure initial items . more)
  (if (null? more)
      (fold-left-along 'fold-left procedure initial items items)
      (fold-items (lambda (row result) (apply procedure result row))
                  initial
                  (rows 'fold-left items more))))

;; (reduce procedure default list)
;; As `fold`, beginning with the first item. The default is for an empty list.
;; (reduce - 0 '(1 2 3 4)) → 2
(define (reduce procedure default items)
  (if (list-ends? 'reduce items items)
      default
      (fold-along 'reduce procedure (car items) (cdr items) items)))

;; (reduce-left procedure default list)
;; As `fold-left`, beginning with the first item. The default is for an empty list.
;; (reduce-left - 0 '(1 2 3 4)) → -8
(define (reduce-left procedure default items)
  (if (list-ends? 'reduce-left items items)
      default
      (fold-left-along 'reduce-left procedure (car items) (cdr items) items)))

;; (reduce-right procedure default list)
;; As `fold-right`, beginning with the last item. The default is for an empty list.
;; (reduce-right - 0 '(1 2 3 4)) → -2
(define (reduce-right procedure default items)
  (reduce procedure default (reverse (checked-list 'reduce-right items))))

;; (filter test list)
;; The items that pass the test.
;; (filter pair? '(1 (2) 3)) → ((2))
(define (filter test items)
  (items-where 'filter test #t items))

;; (remove test list)
;; The items that fail the test.
;; (remove pair? '(1 (2) 3)) → (1 3)
(define (remove test items)
  (items-where 'remove test #f items))

(define (items-where who test wanted items)
  (let next ((rest items) (kept '()))
    (cond ((list-ends? who rest items) (reverse kept))
          ((if (test (car rest)) wanted (not wanted)) (next (cdr rest) (cons (car rest) kept)))
          (else (next (cdr rest) kept)))))

;; (partition test list)
;; Two values: the items that pass the test, and those that fail it.
;; (call-with-values (lambda () (partition pair? '(1 (2) 3))) list) → (((2)) (1 3))
(define (partition test items)
  (let next ((rest (checked-list 'partition items)) (passed '()) (failed '()))
    (cond ((not (pair? rest)) (values (reverse passed) (reverse failed)))
          ((test (car rest)) (next (cdr rest) (cons (car rest) passed) failed))
          (else (next (cdr rest) passed (cons (car rest) failed))))))

;;; The rest of the list from the first item for which the test says `wanted`.
(define (tail-where who test wanted items)
  (let next ((rest items))
    (cond ((list-ends? who rest items) rest)
          ((if (test (car rest)) wanted (not wanted)) rest)
          (else (next (cdr rest))))))

;; (find test list)
;; The first item that passes the test, or #f.
;; (find pair? '(1 (2) (3))) → (2)
(define (find test items)
  (let ((rest (tail-where 'find test #t items)))
    (and (pair? rest) (car rest))))

;; (find-tail test list)
;; The rest of the list from the first item that passes the test, or #f.
;; (find-tail pair? '(1 (2) 3)) → ((2) 3)
(define (find-tail test items)
  (let ((rest (tail-where 'find-tail test #t items)))
    (and (pair? rest) rest)))

;; (drop-while test list)
;; The rest of the list from the first item that fails the test.
;; (drop-while pair? '((1) 2 (3))) → (2 (3))
(define (drop-while test items)
  (tail-where 'drop-while test #f items))

;; (take-while test list)
;; The items before the first that fails the test.
;; (take-while pair? '((1) 2 (3))) → ((1))
(define (take-while test items)
  (let next ((rest items) (taken '()))
    (if (or (list-ends? 'take-while rest items) (not (test (car rest))))
        (reverse taken)
        (next (cdr rest) (cons (car rest) taken)))))

;; (list-index test list ...)
;; The index of the first item that passes the test, or #f.
;; (list-index pair? '(1 (2))) → 1
(define (list-index test items . more)
  (if (null? more)
      (let next ((rest items) (index 0))
        (cond ((list-ends? 'list-index rest items) #f)
              ((test (car rest)) index)
              (else (next (cdr rest) (+ index 1)))))
      (list-index (lambda (row) (apply test row)) (rows 'list-index items more))))

;; (any test list ...)
;; The first of the test's results that is true, or #f.
;; (any < '(3 1) '(2 2)) → #t
(define (any test items . more)
  (if (null? more)
      (let next ((rest items))
        (and (not (list-ends? 'any rest items))
             (or (test (car rest)) (next (cdr rest)))))
      (any (lambda (row) (apply test row)) (rows 'any items more))))

;; (every test list ...)
;; The last of the test's results, unless one is #f. It is #t for an empty list.
;; (every car '((1) (2))) → 2
(define (every test items . more)
  (if (null? more)
      (let next ((rest items) (result #t))
        (if (or (not result) (list-ends? 'every rest items))
            result
            (next (cdr rest) (test (car rest)))))
      (every (lambda (row) (apply test row)) (rows 'every items more))))

;; (delete item list same?)
;; The list without the items that are `equal?` to this one. `same?` replaces that test.
;; (delete 2 '(1 2 3 2)) → (1 3)
(define (delete item items . test)
  (let ((same? (if (pair? test) (car test) equal?)))
    (remove (lambda (other) (same? item other)) (checked-list 'delete items))))

;; (delete! item list same?)
;; The same as `delete`. Use its result: it leaves the list as it was.
;; (delete! 2 (list 1 2 3)) → (1 3)
(define (delete! item items . test)
  (apply delete item items test))

;; (delete-duplicates list same?)
;; The list without the items that are `equal?` to an earlier one. `same?` replaces that test.
;; (delete-duplicates '(a b a c b)) → (a b c)
(define (delete-duplicates items . test)
  (if (null? test)
      (distinct items)
      (let ((same? (car test)))
        (reverse (fold-items (lambda (item kept)
                               (if (any (lambda (earlier) (same? earlier item)) kept)
                                   kept
                                   (cons item kept)))
                             '()
                             (checked-list 'delete-duplicates items))))))

;; (hash-table-fold table procedure initial)
;; Calls the procedure with each key, its value and the result so far.
;; (hash-table-fold (alist->hash-table '((a . 1))) list 0) → (a 1 0)
(define (hash-table-fold table procedure initial)
  (fold-items (lambda (entry result) (procedure (car entry) (cdr entry) result))
              initial
              (hash-table->alist table)))
