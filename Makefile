PYTHON ?= python3
JOBS ?= 2
BIN := .venv/bin
READY := .venv/ready

.PHONY: setup demo test test-all lint benchmark papers plots

setup: $(READY)

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@

demo: $(READY)
	$(BIN)/symbreak run demo --jobs $(JOBS)

test: $(READY)
	$(BIN)/pytest --numprocesses $(JOBS) --dist loadfile

test-all: $(READY)
	$(BIN)/pytest --numprocesses $(JOBS) --dist loadfile -m ""

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
