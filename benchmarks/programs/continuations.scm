;; Each run-NAME takes a size and gives an integer. Calysto Scheme runs this file too.

(define (count-up n items) (if (= n 0) items (count-up (- n 1) (cons n items))))
(define (walk visit items)
  (if (null? items) 'done (begin (visit (car items)) (walk visit (cdr items)))))

(define (first-above limit items)
  (call/cc (lambda (return) (walk (lambda (x) (if (> x limit) (return x) #f)) items) 0)))
(define (search-often n items sum)
  (if (= n 0) sum (search-often (- n 1) items (+ sum (first-above (modulo n 10) items)))))
(define (run-early_exit n) (search-often n (count-up 20 '()) 0))

(define (make-generator items)
  (define return #f)
  (define (resume ignored)
    (walk (lambda (x) (call/cc (lambda (here) (set! resume here) (return x)))) items)
    (return #f))
  (lambda () (call/cc (lambda (caller) (set! return caller) (resume #f)))))
(define (drain next sum)
  (let ((x (next)))
    (if x (drain next (+ sum x)) sum)))
(define (run-generator n) (drain (make-generator (count-up n '())) 0))
