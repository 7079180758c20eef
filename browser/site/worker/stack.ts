/**
 * Keeps CPython's own recursion from overflowing the browser's stack, which would end Pyodide.
 *
 * C code in WebAssembly has two stacks: the browser's, which is small and cannot be seen, and one
 * in memory, for variables whose address is taken. CPython watches the second. Near its end, it
 * raises `RecursionError`, or puts off freeing an object until later. So it is told that this
 * stack is short, and the functions that recurse on data, which take none of it, are made to.
 */

import type { Python } from "./loading";
import weighted from "./weighted.wat";

const STACK_BYTES = 128 * 1024;
/** `Py_tp_dealloc`, `Py_tp_repr` and `Py_tp_richcompare`, in CPython's stable ABI. */
const SLOTS = { free: 52, repr: 66, compare: 67 };

/** `types` are the addresses of the types whose objects can hold others. */
export function guardStack({ _module: c }: Python, types: number[]): void {
  const wrappers = new WebAssembly.Module(weighted);
  // A pointer to a function is an index in this table, so each stays equal to itself.
  const table = c.wasmTable;
  for (const [name, slot] of Object.entries(SLOTS)) {
    const pointers = types.map((type) => c._PyType_GetSlot(type, slot)).filter(Boolean);
    for (const pointer of new Set(pointers)) {
      const original = table.grow(1);
      table.set(original, table.get(pointer));
      const imports = { table, original, stack: c.___stack_pointer };
      table.set(pointer, new WebAssembly.Instance(wrappers, { imports }).exports[name]);
    }
  }
  const end = c._emscripten_stack_get_base() - STACK_BYTES;
  c._PyUnstable_ThreadState_SetStackProtection(c._PyThreadState_Get(), end, STACK_BYTES);
}
