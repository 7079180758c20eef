"""The kernel as it runs on Pyodide, in a web worker. `browser/site/` has the other half."""
