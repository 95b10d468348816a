PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test quick lint records constraints format

demo: .venv/.installed
	@exec $(BIN)/skontro up --demo $(ARGS)

test: .venv/.installed-test lint
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder $(ARGS)

quick: .venv/.installed-test lint
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m "not slow" $(ARGS)

lint: .venv/.installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

records: .venv/.installed-test
	$(BIN)/python schemas/make_records.py

# The image's versions. Run it on Linux with the image's Python, since what a package needs depends on both.
constraints:
	$(PYTHON) -m venv --clear .venv/constraints
	.venv/constraints/bin/pip install --quiet --disable-pip-version-check --no-compile .
	.venv/constraints/bin/pip freeze --exclude skontro > .venv/constraints/versions.txt
	{ echo '# The versions in the image. `make constraints` renews them.'; cat .venv/constraints/versions.txt; } > deploy/constraints.txt
	rm -r .venv/constraints

format: .venv/.installed-test
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Skontro needs Python 3.11 or later. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/pip
	@echo "Installing Skontro into .venv. This takes a minute, once."
	@$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/.installed-test: pyproject.toml | $(BIN)/pip
	@echo "Installing Skontro and its test tools into .venv."
	@$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[test]'
	@touch $@ .venv/.installed
