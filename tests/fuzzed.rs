//! The fuzzer's checks on the files that it starts from. Its findings join them, in `tests/cases/fuzzed/`.

#[path = "support/fuzzed.rs"]
mod fuzzed;

use std::fs;
use std::path::PathBuf;

#[test]
fn every_case_is_refused_or_gives_a_sound_summary() {
    let (mut paths, mut checked) = (vec![PathBuf::from("tests/cases"), "tests/fixtures/saved-v1.html".into()], 0);
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else {
            println!("{}", path.display());
            fuzzed::check(&fs::read(path).unwrap());
            checked += 1;
        }
    }
    assert!(checked > 100);
}
