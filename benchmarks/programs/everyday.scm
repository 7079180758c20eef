;; Each run-NAME takes a size and gives an integer.

(define (scrambled n) (map (lambda (i) (modulo (* i 7919) 10007)) (iota n)))
(define (checksum items) (fold-left (lambda (sum x) (modulo (+ (* sum 31) x) 1000003)) 0 items))

;; Sorting

(define (quicksort items)
  (if (null? items)
      '()
      (let ((pivot (car items)) (others (cdr items)))
        (append (quicksort (filter (lambda (x) (< x pivot)) others))
                (list pivot)
                (quicksort (filter (lambda (x) (>= x pivot)) others))))))
(define (run-quicksort n) (checksum (quicksort (scrambled n))))

(define (mergesort items)
  (define (merge left right)
    (cond ((null? left) right)
          ((null? right) left)
          ((<= (car left) (car right)) (cons (car left) (merge (cdr left) right)))
          (else (cons (car right) (merge left (cdr right))))))
  (let ((half (quotient (length items) 2)))
    (if (= half 0)
        items
        (merge (mergesort (list-head items half)) (mergesort (list-tail items half))))))
(define (run-mergesort n) (checksum (mergesort (scrambled n))))

;; A search tree

(define (make-tree key left right) (list key left right))
(define (tree-key tree) (car tree))
(define (tree-left tree) (cadr tree))
(define (tree-right tree) (caddr tree))
(define (insert tree key)
  (cond ((null? tree) (make-tree key '() '()))
        ((< key (tree-key tree))
         (make-tree (tree-key tree) (insert (tree-left tree) key) (tree-right tree)))
        ((> key (tree-key tree))
         (make-tree (tree-key tree) (tree-left tree) (insert (tree-right tree) key)))
        (else tree)))
(define (height tree)
  (if (null? tree) 0 (+ 1 (max (height (tree-left tree)) (height (tree-right tree))))))
(define (tree-sum tree)
  (if (null? tree) 0 (+ (tree-key tree) (tree-sum (tree-left tree)) (tree-sum (tree-right tree)))))
(define (run-trees n)
  (let ((tree (fold-left insert '() (scrambled n))))
    (+ (height tree) (tree-sum tree))))

;; Records, of which each change makes a new one

(define-record-type account
  (make-account owner balance deposits refusals)
  account?
  (owner owner)
  (balance balance)
  (deposits deposits)
  (refusals refusals))
(define (deposit a amount)
  (make-account (owner a) (+ (balance a) amount) (+ (deposits a) 1) (refusals a)))
(define (withdraw a amount)
  (if (> amount (balance a))
      (make-account (owner a) (balance a) (deposits a) (+ (refusals a) 1))
      (make-account (owner a) (- (balance a) amount) (deposits a) (refusals a))))
(define (transact a i)
  (if (= 0 (modulo i 3)) (deposit a (modulo i 100)) (withdraw a (modulo i 60))))
(define (run-records n)
  (let loop ((i 0) (a (make-account "Ada" 0 0 0)))
    (if (= i n)
        (+ (balance a) (deposits a) (refusals a))
        (loop (+ i 1) (transact a i)))))

;; Association lists

(define (item-name i) (string-append "item" (number->string i)))
(define (run-alists n)
  (define prices (map (lambda (i) (cons (item-name i) (* i i))) (iota 20)))
  (define names (map item-name (iota 25)))
  (define (price name)
    (let ((entry (assoc name prices)))
      (if entry (cdr entry) 1)))
  (do ((i 0 (+ i 1))
       (total 0 (fold-left (lambda (sum name) (+ sum (price name))) total names)))
      ((= i n) total)))

;; Closures with state

(define (make-accumulator total)
  (lambda (amount) (set! total (+ total amount)) total))
(define (make-counter)
  (let ((calls 0))
    (lambda () (set! calls (+ calls 1)) calls)))
(define (run-counters n)
  (let ((add (make-accumulator 100)) (tick (make-counter)))
    (do ((i 0 (+ i 1))) ((= i n) (add 0))
      (add (tick)))))

;; Building strings

(define (describe i)
  (string-append "item " (number->string i) ": " (number->string (* i i))
                 (if (even? i) " (even)" " (odd)")))
(define (join separator texts)
  (apply string-append (cdr (append-map (lambda (text) (list separator text)) texts))))
(define (paragraph start) (string-append "<p>" (join ", " (map describe (iota 10 start))) "</p>"))
(define (run-strings n) (string-length (join "\n" (map paragraph (iota n)))))

;; map, filter and reduce

(define (scale factor v) (map (lambda (x) (* factor x)) v))
(define (dot u v) (reduce + 0 (map * u v)))
(define (score i)
  (let ((v (list i (- 5 i) 2)))
    (+ (dot v (scale 3 v)) (length (filter (lambda (x) (> x 0)) v)))))
(define (run-short_lists n)
  (let loop ((i 0) (sum 0))
    (if (= i n) sum (loop (+ i 1) (+ sum (score i))))))

(define (square x) (* x x))
(define (run-long_lists n)
  (reduce + 0 (filter (lambda (x) (> x 100))
                      (map (lambda (x) (modulo x 1000)) (map square (filter odd? (iota n)))))))

;; A small interpreter

(define (evaluate e env)
  (cond ((number? e) e)
        ((symbol? e) (cdr (assq e env)))
        (else
         (case (car e)
           ((if) (evaluate (if (evaluate (cadr e) env) (caddr e) (cadddr e)) env))
           ((let) (evaluate (cadddr e) (cons (cons (cadr e) (evaluate (caddr e) env)) env)))
           (else (operate (car e) (evaluate (cadr e) env) (evaluate (caddr e) env)))))))
(define (operate op a b)
  (case op
    ((+) (+ a b))
    ((-) (- a b))
    ((*) (* a b))
    ((<) (< a b))
    (else (error "unknown operator" op))))
(define program '(let y (* x x) (if (< y 1000) (+ y (* 2 x)) (let z (- y x) (+ z (* z 3))))))
(define (run-interpreter n)
  (do ((x 0 (+ x 1))
       (sum 0 (+ sum (evaluate program (list (cons 'x x))))))
      ((= x n) sum)))

;; Streams

(define (integers-from n) (cons-stream n (integers-from (+ n 1))))
(define (map-stream f s) (cons-stream (f (stream-car s)) (map-stream f (stream-cdr s))))
(define (filter-stream keep? s)
  (if (keep? (stream-car s))
      (cons-stream (stream-car s) (filter-stream keep? (stream-cdr s)))
      (filter-stream keep? (stream-cdr s))))
(define (run-streams n)
  (let loop ((s (map-stream square (filter-stream odd? (integers-from 1)))) (n n) (total 0))
    (if (= n 0) total (loop (stream-cdr s) (- n 1) (+ total (stream-car s))))))

;; Vectors: the ways to make each amount from coins, in a table for each coin

(define (with-coin ways coin)
  (let ((table (make-vector (vector-length ways) 0)))
    (do ((amount 0 (+ amount 1))) ((= amount (vector-length ways)) table)
      (vector-set! table amount
                   (+ (vector-ref ways amount)
                      (if (< amount coin) 0 (vector-ref table (- amount coin))))))))
(define (run-vectors n)
  (let ((none (make-vector (+ n 1) 0)))
    (vector-set! none 0 1)
    (vector-ref (fold-left with-coin none '(1 2 5 10 20 50)) n)))
