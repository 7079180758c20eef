"""Knowledge of common mistakes. Each dialect takes the parts that are mistakes in it."""
