"""Scheme's procedures, laid out as the report is. The `.scm` files have those that loop.

A builtin that calls a procedure must be resumable, since the procedure may capture a
continuation. So it is written in Scheme, or it calls with `call_then` or `tail_call`.
"""
