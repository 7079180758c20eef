;; A type's function, made to take some of the C stack. See stack.ts.
;; In JavaScript it would slow the freeing of every object.
(module
  (import "imports" "table" (table 0 funcref))
  (import "imports" "stack" (global $stack (mut i32)))
  ;; Where in the table the function itself has been moved to.
  (import "imports" "original" (global $original i32))

  (global $weight i32 (i32.const 256))

  (func (export "free") (param i32)
    (global.set $stack (i32.sub (global.get $stack) (global.get $weight)))
    (call_indirect (param i32) (local.get 0) (global.get $original))
    (global.set $stack (i32.add (global.get $stack) (global.get $weight))))

  (func (export "repr") (param i32) (result i32)
    (global.set $stack (i32.sub (global.get $stack) (global.get $weight)))
    (call_indirect (param i32) (result i32) (local.get 0) (global.get $original))
    (global.set $stack (i32.add (global.get $stack) (global.get $weight))))

  (func (export "compare") (param i32 i32 i32) (result i32)
    (global.set $stack (i32.sub (global.get $stack) (global.get $weight)))
    (call_indirect (param i32 i32 i32) (result i32)
      (local.get 0) (local.get 1) (local.get 2) (global.get $original))
    (global.set $stack (i32.add (global.get $stack) (global.get $weight)))))
