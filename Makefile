PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
export PATH := $(BIN):$(PATH)
# The tests and benchmarks start the programs many times, and each start would compile them again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: mutants demo test test-long lint soak bench test-install test-tools pytest

demo: .venv/installed
	$(BIN)/hotzone demo $(ARGS)

# The environment comes first, because making it may need apt too.
test: .venv/bin/pip
	$(MAKE) --jobs=2 --output-sync --no-print-directory .venv/installed-dev test-tools
	$(MAKE) --jobs=2 --no-print-directory lint pytest

pytest: .venv/installed-dev
	scripts/with-files-in-memory.sh $(BIN)/pytest -n 4 --dist worksteal

test-long: .venv/installed-dev test-tools
	scripts/with-files-in-memory.sh $(BIN)/pytest -n 3 -m long

soak: .venv/installed-dev test-tools
	scripts/with-files-in-memory.sh $(BIN)/python -m tests.histories
	$(BIN)/python -m tests.soak.soak $(ARGS)

bench: .venv/installed-dev test-tools
	$(BIN)/python -m tests.benchmarks $(ARGS)

test-install: .venv/installed-dev
	scripts/install-test-tools.sh --containers
	$(BIN)/pytest tests/install -o 'python_files=check_*.py' --timeout 3600 --verbose $(ARGS)

# Every branch of the core must be covered. The mutants that then survive are listed, to be read.
mutants: .venv/installed-dev
	$(BIN)/pip install --quiet --no-compile --editable '.[mutants]'
	scripts/with-files-in-memory.sh $(BIN)/pytest -q tests/hub/incident --cov hub.incident.presence --cov-branch
	scripts/with-files-in-memory.sh $(BIN)/mutmut run $(ARGS)
	$(BIN)/mutmut results

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	node_modules/.bin/eslint .
	$(BIN)/shellcheck .ci/run $$(find scripts systemd tests -name '*.sh' 2>/dev/null)

test-tools:
	scripts/install-test-tools.sh

.venv/bin/pip:
	PYTHON=$(PYTHON) scripts/make-venv.sh

# mfrc522 is pure Python, but asks for two packages that compile and that only a Pi needs.
.venv/installed: pyproject.toml | .venv/bin/pip
	$(BIN)/pip install --quiet --no-compile --editable .
	$(BIN)/pip install --quiet --no-compile --no-deps mfrc522==0.0.7
	touch $@

.venv/installed-dev: .venv/installed package.json
	$(BIN)/pip install --quiet --no-compile --editable '.[dev]'
	$(BIN)/npm install --no-package-lock --no-audit --no-fund --loglevel=error
	touch $@
