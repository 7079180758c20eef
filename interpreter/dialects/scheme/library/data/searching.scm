;;; Searching what is in order.

;; (vector-binary-search vector key compare)
;; The item of a sorted vector for which `(compare key item)` is zero, or #f. That must be
;; negative when the key comes before the item.
;; (vector-binary-search #(1 3 5) 3 -) → 3
(define (vector-binary-search items key compare)
  (let search ((low 0) (high (vector-length items)))
    (and (< low high)
         (let* ((middle (quotient (+ low high) 2))
                (order (compare key (vector-ref items middle))))
           (cond ((< order 0) (search low middle))
                 ((> order 0) (search (+ middle 1) high))
                 (else (vector-ref items middle)))))))
