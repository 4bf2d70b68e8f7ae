PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
export PATH := $(BIN):$(PATH)
export OPENBLAS_NUM_THREADS := 1

BASE ?= HEAD~1
ASV ?=
SOAK ?=
PICTURES ?=
OLDEST ?= /tmp/seisbench-oldest-$(shell id -u)
TESTS ?= -n 2

.PHONY: demo docs pictures test test-cluster test-oldest soak lint ratios bench bench-compare bench-check

demo: $(VENV)/.installed
	$(BIN)/mpiexec -n 2 $(BIN)/seisbench study demo out=runs/demo force=true
	@echo; echo "To use seisbench and mlflow in this shell: source $(VENV)/bin/activate"
	@echo "The report is at file://$(abspath runs/demo/report.html)"
	@[ -z "$$DISPLAY$$WAYLAND_DISPLAY" ] || $(BIN)/python -m webbrowser "file://$(abspath runs/demo/report.html)" >/dev/null &

# An idle worker takes tests from the other, since the slow ones lie close together.
test: $(VENV)/.installed
	$(BIN)/pytest -n 2 --dist worksteal

# Real jobs on a private Slurm of two nodes, with MPICH and Open MPI. They need root.
test-cluster: $(VENV)/.installed
	.ci/offline $(BIN)/pytest -m cluster tests/slurm

# The tests, with the oldest version of each dependency that pyproject.toml allows.
test-oldest:
	PYTHON=$(PYTHON) .ci/lower-bounds $(OLDEST) $(TESTS)

# 300 seeded kills of runs and syncs. SOAK takes options, such as SOAK="--seed 1".
soak: $(VENV)/.installed
	$(BIN)/python tests/soak.py $(SOAK)

# The manual as a site, in site/. A warning is an error.
docs: $(VENV)/.installed
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build --clean
	@echo "Open file://$(abspath site)/index.html"

lint: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The manual's pictures, from the commands on their pages. PICTURES names only some, such as PICTURES="avo born".
pictures: $(VENV)/.installed
	$(BIN)/python -m benchmarks.pictures $(PICTURES)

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
	$(BIN)/python -m pip install --quiet --editable ".[mpich,dev,docs]"
	touch $@
