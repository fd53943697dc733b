PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
# Node comes with the `web` extra, so nothing but Python need be installed.
NPM := PATH="$(abspath $(BIN)):$$PATH" npm

.PHONY: serve site test lint models evaluate benchmark

serve: $(VENV)/.web  ## Build dist/ and serve it
	$(BIN)/ocrcore-web serve

site: $(VENV)/.web  ## Only build dist/
	$(BIN)/ocrcore-web build

test: $(VENV)/.dev node_modules/.package-lock.json  ## Run every test
	$(BIN)/ocrcore-web build  # fills the cache once, for all the test processes
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile

lint: $(VENV)/.dev node_modules/.package-lock.json  ## ruff, mypy, import-linter, Biome and tsc
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(NPM) run lint

models: $(VENV)/.dev  ## Train the shipped models again, from the sets under OCRCORE_DATA
	for model in digits latin devanagari; do \
		$(BIN)/ocrcore-train build $$model -o ocrcore/models/$$model.npz || exit; \
	done

evaluate: $(VENV)/.dev  ## The accuracy of the shipped models
	$(BIN)/ocrcore-train evaluate --peers

benchmark: $(VENV)/.dev  ## Speed and size beside the peers, in CPython and in Chromium
	$(BIN)/ocrcore-train benchmark
	$(BIN)/python -m ocrcore_web.benchmark

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.web $(VENV)/.dev: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@

node_modules/.package-lock.json: package-lock.json | $(VENV)/.dev
	$(NPM) ci
