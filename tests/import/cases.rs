//! The files in `tests/cases`: one tree saved in many ways, and files that trip other tools.

use std::fs;
use std::path::PathBuf;

use treegist::internals::model::Method;

use crate::files::{assert_score, notice, on_disk, read, summary};
use crate::{Opened, assert_says, opened, sketch};

fn entries(folder: impl Into<PathBuf>) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder.into()).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The files of each folder of `same`.
pub fn same() -> Vec<Vec<PathBuf>> {
    entries("tests/cases/same").into_iter().map(entries).collect()
}

fn odd(name: &str) -> Result<Opened, String> {
    read(&[on_disk(format!("tests/cases/odd/{name}.csv"))], &[]).map_err(|error| error.to_string())
}

#[test]
fn every_way_to_save_the_running_example_gives_its_summary_with_or_without_file_names() {
    assert_eq!(same().len(), 28);
    for paths in same() {
        let named = read(&paths.iter().map(on_disk).collect::<Vec<_>>(), &[]).unwrap();
        let backward: Vec<_> = paths.iter().rev().map(|path| fs::read(path).unwrap()).collect();
        assert_eq!(sketch(&opened(&backward, &[])), sketch(&named), "{paths:?}");
        assert_eq!((named.report.nodes, named.report.weighted, named.report.height), (13, 11, 3), "{paths:?}");
        for method in [Method::Gts, Method::Ots] {
            assert_score(&named, method, 5, 160.0);
            let mut labels: Vec<_> =
                summary(&named, method, 5).0.iter().map(|&node| named.hierarchy.label(node)).collect();
            labels.sort_unstable();
            assert_eq!(labels, ["A", "a1", "b1", "c0", "r"], "{paths:?}");
        }
    }
}

#[test]
fn odd_files_give_their_scores() {
    for (name, k, score, nodes) in [
        ("forest", 1, 6.0, 5),
        ("cycle", 1, 7.0, 4),
        ("only-a-cycle", 1, 1.5, 2),
        ("two-parents", 2, 16.0, 5),
        ("repeated-labels", 2, 12.0, 6),
        ("ids-like-numbers", 5, 15.0, 7),
        ("rounded-totals", 3, 100.0, 5),
        ("decimal-comma", 2, 1_235.0, 3),
        ("thousands", 2, 12_346_912.0, 3),
        ("text-stays-text", 4, 14.0, 5),
    ] {
        let dataset = odd(name).unwrap();
        assert_score(&dataset, Method::Ots, k, score);
        assert_eq!(dataset.report.nodes, nodes, "{name}");
    }
}

#[test]
fn a_cycle_is_named_and_its_nodes_stay_under_the_root() {
    let dataset = odd("cycle").unwrap();
    assert_eq!(sketch(&dataset), "top(a:2(b:4(c:6)))");
    assert_eq!(notice(&dataset, "cycle").rows, ["a → c → b → a"]);
    assert_eq!(notice(&odd("only-a-cycle").unwrap(), "cycle").rows, ["a → b → a"]);
}

#[test]
fn a_weight_on_each_edge_of_a_node_counts_once() {
    let dataset = odd("two-parents").unwrap();
    assert_eq!((dataset.report.matched_weight, notice(&dataset, "several-parents").count), (16.0, 1));
}

#[test]
fn labels_and_ids_stay_as_typed() {
    assert_eq!(sketch(&odd("text-stays-text").unwrap()), r#"all(<b>R&D</b>:5 =1+1:4 say "hi", twice:3 腫瘍 مرض 🌳:2)"#);
    assert_eq!(sketch(&odd("ids-like-numbers").unwrap()), "1(1.1:3 1.10:5 007:2 7:1 NA:4(x))");
}

#[test]
fn a_bad_weight_is_refused_with_its_line_and_value() {
    assert_says(&odd("negative").unwrap_err(), &["negative.csv, line 4", "-3", "--negatives-as-zero"]);
    assert_says(&odd("not-a-number").unwrap_err(), &["line 4", "“many”"]);
}
