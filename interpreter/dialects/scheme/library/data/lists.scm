;;; Procedures on lists that call other procedures.

;; (for-each procedure list ...)
;; Calls the procedure on each item in order.
;; (for-each display '(1 2))
(define (for-each procedure items)
  (if (pair? items)
      (begin (procedure (car items))
             (for-each procedure (cdr items)))))
