PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
# npm and Node come with the environment, so none need be installed.
NPM := cd frontend && PATH="$(BIN):$$PATH" npm
PAGE := backend/windfirm/static/index.html
FRONTEND_SOURCES := $(shell find frontend -name node_modules -prune -o -type f -print)

.PHONY: run setup page kernels lint quick test bench bench-quick lock

run: page
	"$(BIN)/windfirm" serve $(ARGS)

setup: .venv/installed

page: $(PAGE)

lint: frontend/node_modules/.package-lock.json
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/mypy"
	"$(BIN)/lint-imports"
	$(NPM) run check

# Compiled beside the linters, so that the test processes do not each compile them.
kernels: setup
	"$(BIN)/python" -m windfirm.workflows.precompiling

quick: kernels
	"$(BIN)/pytest" -n 2 --dist worksteal -m "not slow" $(ARGS)

# Three processes for two cores, since many tests wait on a server or a browser.
test: setup
	$(MAKE) --jobs 2 kernels lint page
	$(NPM) test
	"$(BIN)/pytest" -n 3 --dist worksteal $(ARGS)

bench: page .venv-peers/installed
	WINDFIRM_PEER_PYTHON="$${WINDFIRM_PEER_PYTHON:-$(CURDIR)/.venv-peers/bin/python}" "$(BIN)/python" -m benchmarks $(ARGS)

bench-quick:
	$(MAKE) bench ARGS="--quick $(ARGS)"

lock: setup
	"$(BIN)/uv" pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --quiet -o requirements.lock

.venv/installed: pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Windfirm needs Python 3.11 or later: make PYTHON=python3.11")'
	test -x "$(BIN)/pip" || $(PYTHON) -m venv .venv
	"$(BIN)/python" -m pip install --quiet --constraint requirements.lock --editable '.[dev]'
	"$(BIN)/python" -m compileall -q backend worker
	touch $@

.venv-peers/installed: benchmarks/peers.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet --requirement $<
	touch $@

frontend/node_modules/.package-lock.json: frontend/package-lock.json | .venv/installed
	$(NPM) ci

$(PAGE): frontend/node_modules/.package-lock.json $(FRONTEND_SOURCES) | .venv/installed
	$(NPM) run build
