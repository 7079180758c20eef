"""Marking a class's notebooks. Each runs in a `Session`, in a process of its own."""
