PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint schemas freeze benchmark

demo: $(VENV)/with-nothing
	$(BIN)/bmecheck check examples/x7r-lot.yaml
	$(BIN)/bmecheck certify examples/x7r-lot.yaml --output build/certificate.pdf
	$(BIN)/bmecheck verify build/certificate.pdf --submission examples/x7r-lot.yaml

test: $(VENV)/with-test
	$(BIN)/pytest --numprocesses auto $(PYTEST_OPTIONS)

lint: $(VENV)/with-test $(VENV)/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict checker
	$(BIN)/lint-imports

schemas: $(VENV)/with-nothing
	$(BIN)/python scripts/generate_schemas.py

freeze: schemas
	$(BIN)/python scripts/freeze_packs.py

benchmark: $(VENV)/with-test $(VENV)/with-benchmark
	for name in check remarks compare certify batch measurements importing corruptions life bom service; do $(BIN)/python benchmarks/$$name.py || exit; done

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# Installs the project with one extra, and again whenever pyproject.toml changes.
$(VENV)/with-%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.$(if $(filter nothing,$*),,[$*])'
	touch $@
