;; Hy has no tail calls, so its loops are Python's.

(defn fib [n] (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(defn run-fib [n] (fib n))

(defn tak [x y z]
  (if (< y x) (tak (tak (- x 1) y z) (tak (- y 1) z x) (tak (- z 1) x y)) z))
(defn run-tak [n] (tak n 12 6))

(defn run-integers [n]
  (setv total 0)
  (for [i (range n)] (+= total (% (* i i) 7)))
  total)

(defn run-floats [n]
  (setv x 0.0 step (/ 1.0 n) total 0.0)
  (for [_ (range n)]
    (+= total (/ (* 4.0 step) (+ 1.0 (* x x))))
    (+= x step))
  (int (* 1000 total)))

(defn is-even [n] (if (= n 0) 1 (is-odd (- n 1))))
(defn is-odd [n] (if (= n 0) 0 (is-even (- n 1))))
(defn run-mutual [n] (sum (gfor each (range n 0 -1) (is-even each))))

(defn adder [n] (fn [x] (+ x n)))
(defn compose [f g] (fn [x] (f (g x))))
(defn run-closures [n]
  (setv total 0)
  (for [each (range n 0 -1)] (setv total ((compose (adder each) (adder 1)) total)))
  total)

(defn run-eval [n] (sum (gfor each (range n 0 -1) (hy.eval `(+ ~each (* ~each 2))))))
