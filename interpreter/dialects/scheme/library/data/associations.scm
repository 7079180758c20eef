;;; Association lists, and MIT Scheme's tables with one key and with two.

;; (alist-cons key value alist)
;; The association list with one more entry, in front.
;; (alist-cons 'a 1 '()) → ((a . 1))
(define (alist-cons key value alist)
  (cons (cons key value) alist))

;; (alist-delete key alist same?)
;; The entries whose keys are not `equal?` to this one. `same?` replaces that test.
;; (alist-delete 'a '((a . 1) (b . 2))) → ((b . 2))
(define (alist-delete key alist #!optional same?)
  (let ((same? (if (default-object? same?) equal? same?)))
    (items-where 'alist-delete (lambda (entry) (same? key (car entry))) #f alist)))

;; (del-assq! key alist)
;; The same as `del-assq`. Use its result.
;; (del-assq! 'a '((a . 1))) → ()
(define (del-assq! key alist)
  (del-assq key alist))

;; (del-assv! key alist)
;; The same as `del-assv`. Use its result.
;; (del-assv! 1 '((1 . a))) → ()
(define (del-assv! key alist)
  (del-assv key alist))

;; (del-assoc! key alist)
;; The same as `del-assoc`. Use its result.
;; (del-assoc! "a" '(("a" . 1))) → ()
(define (del-assoc! key alist)
  (del-assoc key alist))

;; (association-procedure same? selector)
;; A procedure like `assoc`, which finds each item's key with the selector.
;; ((association-procedure = cadr) 2 '((a 1) (b 2))) → (b 2)
(define (association-procedure same? selector)
  (lambda (key items)
    (find (lambda (item) (same? key (selector item))) items)))

;; (make-1d-table)
;; A table with one key, which is a hash table that compares with `eqv?`.
;; (1d-table/alist (make-1d-table)) → ()
(define (make-1d-table)
  (make-strong-eqv-hash-table))

;; (1d-table/put! table key value)
;; Gives the key this value.
;; (define t (make-1d-table)) (1d-table/put! t 'a 1) (1d-table/get t 'a #f) → 1
(define (1d-table/put! table key value)
  (hash-table-set! table key value))

;; (1d-table/get table key default)
;; The key's value, or the default.
;; (1d-table/get (make-1d-table) 'a 0) → 0
(define (1d-table/get table key default)
  (hash-table-ref/default table key default))

;; (1d-table/lookup table key found missing)
;; Calls `found` with the key's value, or else `missing` with nothing.
;; (1d-table/lookup (make-1d-table) 'a list (lambda () 'none)) → none
(define (1d-table/lookup table key found missing)
  (hash-table-ref table key missing found))

;; (1d-table/remove! table key)
;; Takes the key out.
;; (define t (make-1d-table)) (1d-table/put! t 'a 1) (1d-table/remove! t 'a) (1d-table/alist t) → ()
(define (1d-table/remove! table key)
  (hash-table-delete! table key))

;; (1d-table/alist table)
;; Its keys and values, as pairs.
;; (define t (make-1d-table)) (1d-table/put! t 'a 1) (1d-table/alist t) → ((a . 1))
(define (1d-table/alist table)
  (hash-table->alist table))

;;; The association table holds a table for each first key.
(define (association-row x)
  (hash-table-ref (association-table) x make-1d-table))

;; (2d-put! x y value)
;; Files the value under two keys, which are compared with `eqv?`, in the program's one such table.
;; (2d-put! 'a 'b 1) (2d-get 'a 'b) → 1
(define (2d-put! x y value)
  (let ((row (association-row x)))
    (hash-table-set! row y value)
    (hash-table-set! (association-table) x row)))

;; (2d-get x y)
;; What `2d-put!` filed under the keys, or #f.
;; (2d-get 'no 'such) → #f
(define (2d-get x y)
  (hash-table-ref/default (association-row x) y #f))

;; (2d-remove! x y)
;; Takes out what `2d-put!` filed under the keys.
;; (2d-put! 'a 'b 1) (2d-remove! 'a 'b) (2d-get 'a 'b) → #f
(define (2d-remove! x y)
  (hash-table-delete! (association-row x) y))

;; (2d-get-alist-x x)
;; The pairs of a second key and a value that have this first key, the newest first.
;; (2d-put! 'a 'b 1) (2d-get-alist-x 'a) → ((b . 1))
(define (2d-get-alist-x x)
  (reverse (hash-table->alist (association-row x))))

;; (2d-get-alist-y y)
;; The pairs of a first key and a value that have this second key.
;; (2d-put! 'a 'b 1) (2d-get-alist-y 'b) → ((a . 1))
(define (2d-get-alist-y y)
  (hash-table-fold (association-table)
                   (lambda (x row found)
                     (if (hash-table-contains? row y)
                         (alist-cons x (hash-table-ref row y) found)
                         found))
                   '()))
