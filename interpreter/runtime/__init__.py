"""What running code stands on: values, calls, the global environment, failures."""
