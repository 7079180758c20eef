# JupyterLab's extension. `../Makefile` calls this, and lints these sources with the others.

BUILT = ../../labextension

.PHONY: build check

build: node_modules/installed
	node build.js $(BUILT)

# The tables come from Python, and a test of its own checks them.
check: node_modules/installed
	@fresh=$$(mktemp -d) && trap 'rm -rf "$$fresh"' EXIT && node build.js "$$fresh" && \
	{ diff -rq -x dialects.json "$$fresh" $(BUILT) || \
	{ echo "labextension is out of date: run make -C browser build"; exit 1; }; }

node_modules/installed: package.json package-lock.json
	npm ci --no-audit --no-fund
	touch $@
