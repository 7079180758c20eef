# Each target makes the virtual environment that it needs.

# The first Python that is new enough. Choose another with `make PYTHON=...`.
PYTHON ?= $(shell for python in python3 python python3.14 python3.13 python3.12 python3.11; do \
	$$python -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null \
	&& echo $$python && break; done)
TEST_OPTIONS ?= -n auto --maxprocesses 4 --dist loadfile
LAB_OPTIONS ?=

.PHONY: lab test quick lint browser bench hub-bench site-bench notebooks

lab: .venv-lab/installed
	.venv-lab/bin/python -m jupyterlab --ServerApp.root_dir=notebooks \
		--LabApp.default_url=/lab/tree/01-tour.ipynb $(LAB_OPTIONS)

test: .venv/installed
	.venv/bin/python -m pytest $(TEST_OPTIONS)

quick: .venv/installed
	.venv/bin/python -m pytest $(TEST_OPTIONS) --quick

lint: .venv/installed
	.venv/bin/python -m ruff check
	.venv/bin/python -m ruff format --check
	.venv/bin/python -m mypy
	.venv/bin/lint-imports

# It needs Node 20.19 or later, which nothing else does.
browser:
	$(MAKE) -C browser lint check

bench: .venv-bench/installed
	.venv-bench/bin/python -m benchmarks

hub-bench: .venv-hub/installed
	.venv-hub/bin/python -m benchmarks.hub

site-bench: .venv/installed
	$(MAKE) -C browser site/node_modules/installed
	.venv/bin/python -m benchmarks.site

notebooks: .venv/installed
	.venv/bin/python -m tools.refresh_notebooks

.venv/installed: EXTRA = dev
.venv-lab/installed: EXTRA = lab
.venv-bench/installed: EXTRA = bench
.venv-hub/installed: EXTRA = hub-bench

%/installed: pyproject.toml $(wildcard kernelspec/*/* labextension/static/*)
	$(if $(PYTHON),,$(error lisp-kernel needs Python 3.11 or later, and none was found))
	test -x $*/bin/pip || $(PYTHON) -m venv $*
	$*/bin/python -m pip install --quiet --disable-pip-version-check --editable '.[$(EXTRA)]'
	touch $@
