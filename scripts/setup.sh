#!/usr/bin/env bash
# Installs what is missing, and does nothing when all is in place.
#   setup.sh web        a wasm32 compiler, Trunk, wasm-bindgen, wasm-opt
#   setup.sh browsers   Chromium, Firefox and a second SVG renderer, for the tests
#   setup.sh lint       rustfmt and clippy
set -euo pipefail
source "$(dirname "$0")/env.sh"

TRUNK_VERSION=0.21.14
# The command-line tool and the crate must be the same version.
BINDGEN_VERSION="$(sed -n 's/^wasm-bindgen = .*"=\([0-9.]*\)".*/\1/p' "$ROOT/Cargo.toml")"

say() { echo "setup: $*" >&2; }
have() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

apt_install() {
  have apt-get || { say "this system has no apt-get; please install by hand: $*"; exit 1; }
  say "installing the system packages $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

has_wasm_library() {
  compgen -G "$(with_wasm rustc --print sysroot)/lib/rustlib/$WASM/lib/libstd-*.rlib" >/dev/null
}

# For machines that reach package registries but not rustup's server. Debian ships a recent compiler and the
# source of its standard library, which is enough to build that library for wasm32.
build_wasm_library() {
  apt_install rustc-web rust-web-src cargo-web rust-web-clippy lld-22
  say "building the wasm32 standard library (2 minutes)"
  local crate rustlib host tool
  crate="$(mktemp -d)"
  mkdir "$crate/src"
  touch "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n' >"$crate/Cargo.toml"
  (cd "$crate" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes \
    /usr/bin/cargo build --quiet --release --target-dir target --target "$WASM" -Zbuild-std=std,panic_abort,test)
  rm "$crate/target/$WASM/release/deps/"libempty-*
  rustlib="$(/usr/bin/rustc --print sysroot)/lib/rustlib"
  host="$(/usr/bin/rustc -vV | sed -n 's/^host: //p')"
  as_root mkdir -p "$rustlib/$WASM/lib" "$rustlib/$host/bin"
  as_root cp "$crate/target/$WASM/release/deps/"*.{rlib,rmeta} "$rustlib/$WASM/lib/"
  as_root ln -sf "$(command -v lld-22)" "$rustlib/$host/bin/rust-lld"
  rm -r "$crate"
  mkdir -p "$TOOLS/rust/bin"
  for tool in rustc cargo cargo-clippy clippy-driver; do ln -sf "/usr/bin/$tool" "$TOOLS/rust/bin/$tool"; done
}

wasm_compiler() {
  has_wasm_library && return
  say "adding the $WASM target"
  rm -rf "$TOOLS/rust"
  have rustup && rustup target add "$WASM" 2>/dev/null && has_wasm_library && return
  say "rustup could not add it; falling back on Debian's compiler"
  build_wasm_library
}

# cargo_tool BINARY CRATE VERSION OPT_LEVEL [FLAGS]: barely optimised, since the tools run for seconds and build for minutes.
cargo_tool() {
  have "$1" && [[ "$("$1" --version)" == *" $3"* ]] && return
  say "building $2 $3 into $TOOLS (some minutes, once)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL="$4" CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install --quiet --force --root "$TOOLS" "$2@$3" --bin "$1" "${@:5}"
}

node_packages() {
  [ "$ROOT/node_modules/.package-lock.json" -nt "$ROOT/package-lock.json" ] && return
  say "installing the npm packages"
  (cd "$ROOT" && npm ci --no-audit --no-fund --loglevel=error)
}

web() {
  wasm_compiler
  cargo_tool trunk trunk "$TRUNK_VERSION" 0 --locked
  cargo_tool wasm-bindgen wasm-bindgen-cli "$BINDGEN_VERSION" 1
  node_packages
}

browsers() {
  local missing=()
  [ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome || missing+=(chromium)
  [ -n "${FIREFOX:-}" ] || have firefox || have firefox-esr || missing+=(firefox-esr)
  have rsvg-convert || missing+=(librsvg2-bin)
  [ ${#missing[@]} = 0 ] || apt_install "${missing[@]}" fonts-liberation
}

lint() {
  cargo fmt --version &>/dev/null && cargo clippy --version &>/dev/null && return
  say "adding rustfmt and clippy"
  rustup component add rustfmt clippy
}

for part in "$@"; do
  case "$part" in
    web | browsers | lint) "$part" ;;
    *) say "unknown part '$part'; choose from web, browsers and lint" && exit 2 ;;
  esac
done
