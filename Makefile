PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
export PATH := $(BIN):$(PATH)
export OPENBLAS_NUM_THREADS := 1

BASE ?= HEAD~1
ASV ?=

.PHONY: demo test lint ratios bench bench-compare bench-check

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

# Records the working tree as the current commit. ASV takes more options, such as ASV="--bench Eikonal".
bench: $(VENV)/.installed
	@git diff --quiet HEAD -- seisbench || { echo "Commit first: the results are filed under HEAD."; exit 1; }
	$(BIN)/asv machine --yes >/dev/null
	$(BIN)/asv run --python=same --set-commit-hash $$(git rev-parse HEAD) --show-stderr $(ASV)

# Fails if HEAD is a third slower or larger than BASE in any benchmark.
bench-compare: $(VENV)/.installed
	$(BIN)/asv machine --yes >/dev/null
	$(BIN)/asv continuous --factor 1.33 --show-stderr $(ASV) $(BASE) HEAD

# Every benchmark once, in one process and untimed.
bench-check: $(VENV)/.installed
	$(BIN)/python -m benchmarks.check

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[mpich,dev]"
	touch $@
