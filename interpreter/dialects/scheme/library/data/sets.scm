;;; Lists as sets. `same?` says whether two items are one.

(define (among? same? item items)
  (any (lambda (other) (same? item other)) items))

;; (lset-adjoin same? list item ...)
;; The list, with those of the items in front that it lacks.
;; (lset-adjoin eq? '(a b) 'c 'a) → (c a b)
(define (lset-adjoin same? set . items)
  (fold-items (lambda (item set)
                (if (any (lambda (other) (same? other item)) set) set (cons item set)))
              (checked-list 'lset-adjoin set)
              items))

;; (lset-union same? list ...)
;; The first list, with the items of the others in front that it lacks.
;; (lset-union eq? '(a b) '(b c d)) → (d c a b)
(define (lset-union same? . sets)
  (fold-items (lambda (set union)
                (checked-list 'lset-union set)
                (if (null? union) set (apply lset-adjoin same? union set)))
              '()
              sets))

;; (lset-intersection same? list ...)
;; The items of the first list that are in all the others.
;; (lset-intersection eq? '(a b c) '(c a)) → (a c)
(define (lset-intersection same? set . others)
  (define (in-all? item) (every (lambda (other) (among? same? item other)) others))
  (items-where 'lset-intersection in-all? #t set))

;; (lset-difference same? list ...)
;; The items of the first list that are in none of the others.
;; (lset-difference eq? '(a b c) '(c a)) → (b)
(define (lset-difference same? set . others)
  (define (in-any? item) (any (lambda (other) (among? same? item other)) others))
  (items-where 'lset-difference in-any? #f set))

;; (lset<= same? list ...)
;; Whether all the items of each list are in the next.
;; (lset<= eq? '(a) '(b a)) → #t
(define (lset<= same? . sets)
  (or (null? sets)
      (every (lambda (set next) (null? (lset-difference same? set next))) sets (cdr sets))))

;; (lset= same? list ...)
;; Whether the lists have the same items, in any order.
;; (lset= eq? '(a b) '(b a a)) → #t
(define (lset= same? . sets)
  (and (apply lset<= same? sets)
       (apply lset<= (lambda (a b) (same? b a)) (reverse sets))))
