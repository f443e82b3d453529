PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench

demo: .venv/.ready
	@cat examples/factorial.act
	@echo
	$(BIN)/actions run examples/factorial.act --given 20

test: .venv/.ready
	$(BIN)/python -m pytest -q -n auto --dist loadgroup

lint: .venv/.ready
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[lint]'
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.ready
	$(BIN)/python -m benchmarks

.venv/.ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[test,snmp]'
	touch $@
