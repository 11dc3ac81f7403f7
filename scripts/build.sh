#!/usr/bin/env bash
# Builds the site into dist/. With --dev it is unoptimised, and quick to build again.
set -euo pipefail
source "$(dirname "$0")/env.sh"
cd "$ROOT"
with_wasm cargo fetch --locked --quiet
if [ "${1:-}" = --dev ]; then with_wasm trunk build --offline; else with_wasm trunk build --offline --release; fi
