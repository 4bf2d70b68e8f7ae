PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
export PATH := $(BIN):$(PATH)

.PHONY: demo test lint ratios

demo: $(VENV)/.installed
	$(BIN)/mpiexec -n 2 $(BIN)/seisbench run problem=avo trials=8
	@echo "To use seisbench and mlflow in this shell: source $(VENV)/bin/activate"

test: $(VENV)/.installed
	$(BIN)/pytest -n 2

lint: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

ratios: $(VENV)/.installed
	$(BIN)/python -m benchmarks.ratios

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[mpich,dev]"
	touch $@
