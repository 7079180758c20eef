# The browser code. What it builds is kept in git, so that installing the package needs no Node.

BIN = node_modules/.bin
#: Each built file or folder, from the project's root. A rule below makes it under $(OUT).
BUILT = lisp_kernel/views/player/player.js labextension lisp_kernel/site/built
OUT = ..
INSTALLED = node_modules/installed editor/node_modules/installed site/node_modules/installed

.PHONY: lint build check FORCE

lint: $(INSTALLED)
	$(BIN)/tsc
	$(BIN)/eslint --max-warnings 0

build: $(addprefix $(OUT)/,$(BUILT))

# The editor's tables come from Python, and a test of its own checks them.
check: node_modules/installed
	@fresh=$$(mktemp -d) && trap 'rm -rf "$$fresh"' EXIT && $(MAKE) -s build OUT="$$fresh" && \
	for file in $(BUILT); do \
		diff -rq -x dialects.json "$$fresh/$$file" "../$$file" || \
		{ echo "$$file is out of date: run make -C browser build"; exit 1; }; \
	done

$(OUT)/lisp_kernel/views/player/player.js: node_modules/installed FORCE
	$(BIN)/esbuild player/main.ts --bundle --minify --target=es2022 --loader:.css=text \
		--log-level=warning --outfile=$@

$(OUT)/labextension: node_modules/installed editor/node_modules/installed FORCE
	node build-extension.js editor $@

$(OUT)/lisp_kernel/site/built: node_modules/installed site/node_modules/installed FORCE
	node build-extension.js site $@/extension
	node site/build-worker.js $@/worker.js

node_modules/installed: package.json package-lock.json
editor/node_modules/installed: editor/package.json editor/package-lock.json
site/node_modules/installed: site/package.json site/package-lock.json
$(INSTALLED):
	cd $(dir $(@D)) && npm ci --no-audit --no-fund
	touch $@
