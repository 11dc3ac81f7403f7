#!/usr/bin/env bash
# fuzz.sh SECONDS [libFuzzer's flags]: fuzzes the readers, starting from the tests' files. Needs `cargo install cargo-fuzz`.
# tests/support/fuzzed.rs says how the bytes of one input are laid out.
set -euo pipefail
cd "$(dirname "$0")/.."
corpus=fuzz/corpus/read
mkdir -p "$corpus"
cp fuzz/Cargo.toml.in fuzz/Cargo.toml
cp Cargo.lock fuzz/

# seed NAME LINK FILE...
seed() {
  local file
  { printf '%s\x1d' "$2" && cat "$3" && for file in "${@:4}"; do printf '\x1c' && cat "$file"; done; } >"$corpus/seed-$1"
}

for folder in tests/cases/same/*/; do
  seed "$(basename "$folder")" 'k=4&parents=all&decay=geometric:0.5&pin=a1&exclude=b1&drop=c1&layout=rows' "$folder"*
done
# Each of these cases is files and flags, and a flag is spelled as its link parameter is.
number=0
while IFS=$'\t' read -r _ arguments _; do
  read -ra words <<<"$arguments"
  files=() link=k=3
  for word in "${words[@]}"; do
    if [ -f "tests/cases/reading/$word" ]; then files+=("tests/cases/reading/$word"); else link+="=$word"; fi
  done
  [ "${#files[@]}" = 0 ] || seed "$((number += 1))" "${link//=--/"&"}" "${files[@]}"
done <tests/cases/reading/expected.tsv
grep -o '<script type="application/json" id="treegist-data">[^<]*</script>' tests/fixtures/saved-v1.html >"$corpus/seed-saved"

# The words that the readers look for.
grep -rhoE '"[A-Za-z0-9_#@:.<>!= -]{2,30}"' src/import src/link.rs src/matching/sssom | sort -u >fuzz/corpus/words

# The crate has no unsafe code, so it needs no sanitizer, and so runs on stable Rust.
# Tracing comparisons would halve its speed, and the words above serve the same end.
cargo fuzz run --sanitizer none --no-trace-compares --codegen-units 16 read "$corpus" tests/cases -- \
  -dict=fuzz/corpus/words -max_total_time="$1" -max_len=2048 -timeout=10 -rss_limit_mb=2048 "${@:2}"
