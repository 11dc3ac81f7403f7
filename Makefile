SHELL := bash
PORT ?= 8080
# Runs a command with the project's tools on PATH.
TOOLS := source scripts/env.sh &&

.PHONY: serve dist test lint test-rust test-browser bench fuzz experiments screenshots

serve: dist
	node scripts/serve.js dist $(PORT)

dist:
	scripts/setup.sh web
	scripts/build.sh

test: lint test-rust test-browser

lint:
	scripts/setup.sh lint web
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	$(TOOLS) with_wasm cargo clippy --locked --target wasm32-unknown-unknown --features web -- -D warnings
	npx eslint .
	npx tsc

test-rust:
	cargo test --locked $(if $(wildcard ../shared/data),-- --include-ignored)

test-browser: dist
	scripts/setup.sh browsers
	cargo build --locked --profile test
	$(TOOLS) playwright test

bench: dist
	scripts/setup.sh browsers
	cargo bench --locked --bench solvers --bench matching
	node benches/browser.js

experiments:
	cargo bench --locked --bench experiments

screenshots: dist
	scripts/setup.sh browsers
	node scripts/screenshots.js

FUZZ_SECONDS ?= 600
fuzz:
	scripts/fuzz.sh $(FUZZ_SECONDS)
