#!/usr/bin/env bash
# Builds the site into dist/. With --dev it is unoptimised, and quick to build again.
set -euo pipefail
source "$(dirname "$0")/env.sh"
cd "$ROOT"
with_wasm cargo fetch --locked --quiet
# Panic messages hold source paths, and the site should not publish the builder's home folder.
for sources in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/; do
  [[ "$sources" == *" "* ]] || export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS+=" --remap-path-prefix=$sources="
done
if [ "${1:-}" = --dev ]; then with_wasm trunk build --offline; else with_wasm trunk build --offline --release; fi
