"""What a dialect is made of, and the shared machinery that runs one."""
