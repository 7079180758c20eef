"""Checking the answers to exercises. It needs no kernel, no process and no thread."""
