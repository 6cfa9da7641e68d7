# Each target does its own set-up, in .venv. Pass options like this: make run ARGS="--port 9000"
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
INSTALL = $(BIN)/python -m pip install --quiet --disable-pip-version-check
# A file's tests stay together, since they share fixtures. NumPy's own threads would only compete.
PYTEST = -m pytest -n auto --maxprocesses 4 --dist loadfile
quick test test-oldest: export OPENBLAS_NUM_THREADS = 1
# The tests that call a dependency themselves. The others check our words and our own logic.
VERSION_TESTS = tests/core tests/data tests/export tests/formulas tests/server \
  $(addprefix tests/browser/test_,explorer.py plotly_parts.py slide.py installed.py) \
  tests/course/test_course.py tests/course/practice/test_versions.py

.DEFAULT_GOAL = run
.PHONY: run quick test test-web test-oldest lint bench load screenshot reference

run: $(VENV)/.run
	$(BIN)/python -m arma_lab $(ARGS)

quick: test-web
	$(BIN)/python $(PYTEST) --ignore tests/browser -m "not slow" $(ARGS)

test: test-web
	$(BIN)/python $(PYTEST) $(ARGS)

# Playwright brings a Node.js, which serves where none is installed.
test-web: $(VENV)/.test
	"$$(command -v node || echo $(VENV)/lib/*/site-packages/playwright/driver/node)" \
	  --test tests/web/*.test.js

# With every dependency at its lower bound.
test-oldest: .venv-oldest/.test
	.venv-oldest/bin/python $(PYTEST) $(VERSION_TESTS) $(ARGS)

lint: $(VENV)/.lint node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npx --no-install eslint .
	npx --no-install tsc
	npx --no-install prettier --check "**/*.{js,ts}"

# Every part runs, and the whole fails if any part misses a target.
bench: $(VENV)/.test
	@missed=0; for part in drag frame fitting arima deck site; do \
	  OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.$$part || missed=1; echo; \
	done; exit $$missed

load: $(VENV)/.test
	$(BIN)/python -m benchmarks.classroom $(ARGS)

screenshot: $(VENV)/.test
	$(BIN)/python -m tools.screenshot

reference: $(VENV)/.test
	$(BIN)/python -m tools.reference

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("ARMA Lab needs Python 3.11 or later. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: requirements.txt pyproject.toml | $(BIN)/python
	@echo "Installing the dependencies. This takes a minute the first time."
	$(INSTALL) -e ".[export]"
	@touch $@

$(VENV)/.test: requirements.txt pyproject.toml | $(BIN)/python
	$(INSTALL) -e ".[test]"
	@touch $@

$(VENV)/.lint: $(VENV)/.test
	$(INSTALL) -e ".[lint]"
	@touch $@

.venv-oldest/.test: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv-oldest
	sed 's/>=/==/' requirements.txt > .venv-oldest/oldest.txt
	.venv-oldest/bin/python -m pip install --quiet -c .venv-oldest/oldest.txt -e ".[test]"
	@touch $@

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund
