"""Programs of the size that students write. Each has its definitions, and then a use of them."""

from typing import NamedTuple


class Program(NamedTuple):
    definitions: str
    use: str

    @property
    def whole(self):
        return f"{self.definitions}\n{self.use}"


ZLISP = {
    "merge sort": Program(
        """(defn merge-lists (xs ys)
  (cond (empty? xs) ys
        (empty? ys) xs
        (< (first xs) (first ys)) (cons (first xs) (merge-lists (rest xs) ys))
        :else (cons (first ys) (merge-lists xs (rest ys)))))

(defn merge-sort (xs)
  (if (< (count xs) 2)
    xs
    (let (half (/ (count xs) 2)
          left (take half xs)
          right (drop half xs))
      (merge-lists (merge-sort left) (merge-sort right)))))""",
        "(merge-sort '(5 2 8 1 9 3))",
    ),
    "accounts": Program(
        """(defn make-account (opening)
  (def balance (atom opening))
  (defn withdraw (amount)
    (if (>= @balance amount)
      (swap! balance - amount)
      "Insufficient funds"))
  (defn deposit (amount)
    (swap! balance + amount))
  (defn dispatch (message)
    (cond (= message :withdraw) withdraw
          (= message :deposit) deposit
          :else (throw "Unknown request")))
  dispatch)""",
        """(def peter (make-account 100))
(def paul (make-account 50))
(list ((peter :withdraw) 30) ((paul :deposit) 5))""",
    ),
    "search tree": Program(
        """(defn make-tree (entry left right) (list entry left right))
(defn entry (tree) (nth tree 0))
(defn left-branch (tree) (nth tree 1))
(defn right-branch (tree) (nth tree 2))

(defn insert (tree x)
  (cond (empty? tree) (make-tree x '() '())
        (< x (entry tree))
          (make-tree (entry tree) (insert (left-branch tree) x) (right-branch tree))
        (> x (entry tree))
          (make-tree (entry tree) (left-branch tree) (insert (right-branch tree) x))
        :else tree))""",
        "(reduce insert '() '(50 30 70 20 40 60 80 90 95 99 10))",
    ),
    "evaluator": Program(
        """(defn make-frame (names parent)
  {:names (atom names) :parent parent})

(defn lookup (name frame)
  (cond (nil? frame)                         (throw (str name " is not defined"))
        (contains? @(get frame :names) name) (get @(get frame :names) name)
        :else                                (lookup name (get frame :parent))))

(def special-forms
  {'if (fn (operands frame)
         (if (evaluate (nth operands 0) frame)
           (evaluate (nth operands 1) frame)
           (evaluate (nth operands 2) frame)))
   'fn (fn (operands frame)
         {:parameters (first operands) :body (second operands) :frame frame})})

(defn evaluate (form frame)
  (cond (number? form) form
        (symbol? form) (lookup form frame)
        (contains? special-forms (first form))
          ((get special-forms (first form)) (rest form) frame)
        :else (let (values (map (fn (item) (evaluate item frame)) form))
                (call (first values) (rest values)))))

(defn call (f arguments)
  (if (map? f)
    (evaluate (get f :body)
              (make-frame (zipmap (get f :parameters) arguments) (get f :frame)))
    (apply f arguments)))""",
        """(evaluate '((fn (x) (if (< x 9) (fn (y) (* x y)) 0)) 7)
          (make-frame {'+ +, '- -, '* *, '< <, '= =} nil))""",
    ),
}

SCHEME = {
    "merge sort": Program(
        """(define (merge-lists xs ys)
  (cond ((null? xs) ys)
        ((null? ys) xs)
        ((< (car xs) (car ys)) (cons (car xs) (merge-lists (cdr xs) ys)))
        (else (cons (car ys) (merge-lists xs (cdr ys))))))

(define (take-first items count)
  (let loop ((items items) (count count) (taken '()))
    (if (= count 0)
        (reverse taken)
        (loop (cdr items) (- count 1) (cons (car items) taken)))))

(define (merge-sort xs)
  (if (< (length xs) 2)
      xs
      (let* ((half (quotient (length xs) 2))
             (left (take-first xs half))
             (right (list-tail xs half)))
        (merge-lists (merge-sort left) (merge-sort right)))))""",
        "(merge-sort '(5 2 8 1 9 3))",
    ),
    "accounts": Program(
        """(define (open-account funds)
  (define (take-out amount)
    (if (< funds amount)
        "Not enough"
        (begin (set! funds (- funds amount))
               funds)))
  (define (pay-in amount)
    (set! funds (+ funds amount))
    funds)
  (define (teller request)
    (case request
      ((take-out) take-out)
      ((pay-in) pay-in)
      (else (error "No such request:" request))))
  teller)""",
        """(define peter (open-account 100))
(define paul (open-account 50))
(list ((peter 'take-out) 30) ((paul 'pay-in) 5))""",
    ),
    "search tree": Program(
        """(define-record-type node (make-node key left right) node?
  (key node-key) (left node-left) (right node-right))

(define (insert tree x)
  (cond ((null? tree) (make-node x '() '()))
        ((< x (node-key tree))
         (make-node (node-key tree) (insert (node-left tree) x) (node-right tree)))
        ((> x (node-key tree))
         (make-node (node-key tree) (node-left tree) (insert (node-right tree) x)))
        (else tree)))

(define (list->tree items)
  (do ((items items (cdr items))
       (tree '() (insert tree (car items))))
      ((null? items) tree)))""",
        "(list->tree '(50 30 70 20 40 60 80 90 95 99 10))",
    ),
    "evaluator": Program(
        """(define (lookup name frames)
  (cond ((null? frames) (error "Not defined:" name))
        ((assq name (car frames)) => cdr)
        (else (lookup name (cdr frames)))))

(define (evaluate form frames)
  (cond ((number? form) form)
        ((symbol? form) (lookup form frames))
        ((eq? (car form) 'if)
         (if (evaluate (cadr form) frames)
             (evaluate (caddr form) frames)
             (evaluate (cadddr form) frames)))
        ((eq? (car form) 'fn)
         (vector (cadr form) (caddr form) frames))
        (else
         (let ((items (map (lambda (item) (evaluate item frames)) form)))
           (call (car items) (cdr items))))))

(define (call f arguments)
  (if (vector? f)
      (evaluate (vector-ref f 1)
                (cons (map cons (vector-ref f 0) arguments) (vector-ref f 2)))
      (apply f arguments)))

(define outermost
  (list (list (cons '+ +) (cons '- -) (cons '* *) (cons '< <) (cons '= =))))""",
        "(evaluate '((fn (x) (if (< x 9) (fn (y) (* x y)) 0)) 7) outermost)",
    ),
}

PROGRAMS = {"zlisp": ZLISP, "scheme": SCHEME}
