"""Code and values as styled text, in the notation of their dialect."""
