;;; MIT Scheme's names for the parts of an error object.

;; (condition? value)
;; The same as `error-object?`.
;; (guard (e (#t (condition? e))) (car 1)) → #t
(define (condition? value)
  (error-object? value))

;; (access-condition error field)
;; An error object's `message` or its `irritants`.
;; (guard (e (#t (access-condition e 'irritants))) (error "no luck" 1)) → (1)
(define (access-condition condition field)
  (unless (error-object? condition)
    (wrong-type 'access-condition "an error object" condition))
  (case field
    ((message) (error-object-message condition))
    ((irritants) (error-object-irritants condition))
    (else (wrong-type 'access-condition "the symbol message or irritants" field))))

;; (error-message error)
;; The same as `error-object-message`.
;; (guard (e (#t (error-message e))) (error "no luck" 1)) → "no luck"
(define (error-message condition)
  (error-object-message condition))

;; (error-irritants error)
;; The same as `error-object-irritants`.
;; (guard (e (#t (error-irritants e))) (error "no luck" 1)) → (1)
(define (error-irritants condition)
  (error-object-irritants condition))
