"""Help with code as it is being typed. All of it works from a dialect's tables."""
