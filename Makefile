# Each target does its own set-up, in .venv. Pass options like this: make run ARGS="--port 9000"
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
INSTALL = $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test test-oldest lint bench load screenshot reference

run: $(VENV)/.run
	$(BIN)/python -m arma_lab $(ARGS)

test: $(VENV)/.test
	$(BIN)/python -m pytest $(ARGS)

# The same tests, with every dependency at its lower bound.
test-oldest: .venv-oldest/.test
	.venv-oldest/bin/python -m pytest $(ARGS)

lint: $(VENV)/.lint node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npx --no-install eslint .

# Every part runs, and the whole fails if any part misses a target.
bench: $(VENV)/.test
	@missed=0; for part in drag frame fitting; do \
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

$(VENV)/.run: requirements.txt | $(BIN)/python
	@echo "Installing the dependencies. This takes a minute the first time."
	$(INSTALL) -r requirements.txt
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
