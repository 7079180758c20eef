"""What running code stands on: values, calls, the global environment, errors and limits."""
