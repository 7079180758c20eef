;; For Calysto Scheme. It has no persistent map, so the maps program uses its mutable dict.

(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(define (run-fib n) (fib n))

(define (tak x y z)
  (if (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z))
(define (run-tak n) (tak n 12 6))

(define (sum-squares i n total)
  (if (= i n) total (sum-squares (+ i 1) n (+ total (modulo (* i i) 7)))))
(define (run-integers n) (sum-squares 0 n 0))

(define (integrate x step left total)
  (if (= left 0)
      total
      (integrate (+ x step) step (- left 1) (+ total (/ (* 4.0 step) (+ 1.0 (* x x)))))))
(define (run-floats n) (int (- (* 1000 (integrate 0.0 (/ 1.0 n) n 0.0)) 0.5)))

(define (is-even n) (if (= n 0) 1 (is-odd (- n 1))))
(define (is-odd n) (if (= n 0) 0 (is-even (- n 1))))
(define (count-even n total) (if (= n 0) total (count-even (- n 1) (+ total (is-even n)))))
(define (run-mutual n) (count-even n 0))

(define (adder n) (lambda (x) (+ x n)))
(define (compose f g) (lambda (x) (f (g x))))
(define (add-twice n total)
  (if (= n 0) total (add-twice (- n 1) ((compose (adder n) (adder 1)) total))))
(define (run-closures n) (add-twice n 0))

(define (build n items) (if (= n 0) items (build (- n 1) (cons n items))))
(define (flip items flipped)
  (if (null? items) flipped (flip (cdr items) (cons (car items) flipped))))
(define (total items sum) (if (null? items) sum (total (cdr items) (+ sum (car items)))))
(define (run-lists n) (total (flip (build n '()) '()) 0))

(define (keep test items kept)
  (cond ((null? items) (flip kept '()))
        ((test (car items)) (keep test (cdr items) (cons (car items) kept)))
        (else (keep test (cdr items) kept))))
(define (fold f result items)
  (if (null? items) result (fold f (f result (car items)) (cdr items))))
(define (run-pipeline n)
  (fold (lambda (sum x) (+ sum x))
        0
        (keep (lambda (x) (= 0 (modulo x 3))) (map (lambda (x) (* x x)) (range n)) '())))

(define (tally n counts)
  (if (= n 0)
      counts
      (let ((key (modulo (* n 7) 1000)))
        (set-item! counts key (+ (if (has-item? counts key) (get-item counts key) 0) 1))
        (tally (- n 1) counts))))
(define (run-maps n) (get-item (tally n (dict)) 7))

(define (safe? column placed distance)
  (cond ((null? placed) #t)
        ((= column (car placed)) #f)
        ((= distance (abs (- column (car placed)))) #f)
        (else (safe? column (cdr placed) (+ distance 1)))))
(define (try-columns n row column placed found)
  (cond ((= column n) found)
        ((safe? column placed 1)
         (try-columns n row (+ column 1) placed (+ found (queens n (+ row 1) (cons column placed)))))
        (else (try-columns n row (+ column 1) placed found))))
(define (queens n row placed) (if (= row n) 1 (try-columns n row 0 placed 0)))
(define (run-queens n) (queens n 0 '()))

(define (derive e)
  (cond ((number? e) 0)
        ((symbol? e) (if (eq? e 'x) 1 0))
        ((eq? (car e) '+) (list '+ (derive (cadr e)) (derive (caddr e))))
        (else (list '+ (list '* (derive (cadr e)) (caddr e))
                       (list '* (cadr e) (derive (caddr e)))))))
(define (leaves e) (if (pair? e) (+ (leaves (cadr e)) (leaves (caddr e))) 1))
(define (derive-often n sum)
  (if (= n 0)
      sum
      (derive-often (- n 1) (+ sum (leaves (derive (derive '(+ (* 3 (* x x)) (* a x)))))))))
(define (run-derivative n) (derive-often n 0))

(define (eval-often n sum)
  (if (= n 0) sum (eval-often (- n 1) (+ sum (eval (list '+ n (list '* n 2)))))))
(define (run-eval n) (eval-often n 0))
