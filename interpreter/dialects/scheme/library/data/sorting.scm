;;; Sorting and searching in order. No pair is changed, so a continuation may come back into it.

;; (sort sequence less?)
;; A sorted copy of a list or vector. Items that are level keep their order.
;; (sort '(3 1 2) <) → (1 2 3)
(define (sort sequence less?)
  (sorted 'sort sequence less?))

;; (merge-sort sequence less?)
;; The same as `sort`.
;; (merge-sort #(3 1 2) <) → #(1 2 3)
(define (merge-sort sequence less?)
  (sorted 'merge-sort sequence less?))

;; (list-sort less? list)
;; As `sort`, with the arguments the other way round.
;; (list-sort > '(3 1 2)) → (3 2 1)
(define (list-sort less? items)
  (sorted 'list-sort items less?))

;; (sort! sequence less?)
;; Sorts a list or vector in place, and gives it.
;; (define v (vector 3 1 2)) (sort! v <) v → #(1 2 3)
(define (sort! sequence less?)
  (let ((result (sorted 'sort! sequence less?)))
    (if (vector? sequence)
        (vector-copy! sequence 0 result)
        (do ((to sequence (cdr to)) (from result (cdr from)))
            ((null? from))
          (set-car! to (car from))))
    sequence))

(define (sorted who sequence less?)
  (or (sorted-at-once who sequence less?)
      (if (vector? sequence)
          (list->vector (sorted-head (vector->list sequence) (vector-length sequence) less?))
          (sorted-head sequence (length sequence) less?))))

(define (sorted-head items count less?)
  (cond ((= count 0) '())
        ((= count 1) (list (car items)))
        (else (let* ((middle (half count))
                     (left (sorted-head items middle less?))
                     (right (sorted-head (list-tail items middle) (- count middle) less?)))
                (merged left right '() less?)))))

(define (merged left right taken less?)
  (cond ((null? left) (append-reverse taken right))
        ((null? right) (append-reverse taken left))
        ((less? (car right) (car left)) (merged left (cdr right) (cons (car right) taken) less?))
        (else (merged (cdr left) right (cons (car left) taken) less?))))

;; (vector-binary-search vector key compare)
;; The item of a sorted vector for which `(compare key item)` is zero, or #f. That must be
;; negative when the key comes before the item.
;; (vector-binary-search #(1 3 5) 3 -) → 3
(define (vector-binary-search items key compare)
  (let search ((low 0) (high (vector-length items)))
    (and (< low high)
         (let* ((middle (half (+ low high)))
                (order (compare key (vector-ref items middle))))
           (cond ((< order 0) (search low middle))
                 ((> order 0) (search (+ middle 1) high))
                 (else (vector-ref items middle)))))))
