//! Any bytes, as one file or as several, are refused or give a sound summary.
#![no_main]

use std::collections::HashSet;

use treegist::{InputFile, Method, ReadOptions, WeightedTree};

/// Divides the bytes into files, so that a hierarchy can meet weights or a mapping.
const FILE_SEPARATOR: u8 = 0x1c;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let is_packed = bytes.starts_with(b"PK") || bytes.starts_with(b"\x1f\x8b");
    let parts = bytes.splitn(if is_packed { 1 } else { 3 }, |&byte| byte == FILE_SEPARATOR);
    let files = parts.enumerate().map(|(number, part)| InputFile::from_bytes(format!("file{number}"), part));
    let tree = match WeightedTree::read(files, &ReadOptions::default()) {
        Ok(tree) => tree,
        Err(error) => return assert!(!error.to_string().contains("fault in treegist"), "{error}"),
    };
    let (Ok(greedy), Ok(optimal)) = (tree.summarize(3, Method::Gts), tree.summarize(3, Method::Ots)) else { return };
    let slack = 1e-6 * optimal.total_weight;
    assert!(greedy.score <= optimal.score + slack && optimal.score <= optimal.total_weight + slack);
    assert_eq!(optimal.nodes.iter().map(|node| &node.id).collect::<HashSet<_>>().len(), optimal.nodes.len());
});
