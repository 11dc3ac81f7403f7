//! Each input with which the fuzzer once found a fault. Copy a new one from `fuzz/artifacts/` to `tests/fixtures/fuzzed/`.

#[path = "support/fuzzed.rs"]
mod fuzzed;

#[test]
fn what_the_fuzzer_found_stays_mended() {
    let files: Vec<_> = std::fs::read_dir("tests/fixtures/fuzzed").unwrap().map(|file| file.unwrap().path()).collect();
    assert!(!files.is_empty());
    for file in files {
        println!("{}", file.display());
        fuzzed::check(&std::fs::read(file).unwrap());
    }
}
