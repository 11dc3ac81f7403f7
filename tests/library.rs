//! The public interface, as another crate sees it.

use treegist::{Method, WeightedTree};

#[test]
fn files_open_in_any_order_and_notices_are_kept() {
    let tree = WeightedTree::open(["tests/cases/same/edges/weights.csv", "tests/cases/same/edges/tree.csv"]).unwrap();
    let summary = tree.summarize(5, Method::Gts).unwrap();
    assert_eq!((summary.score, summary.total_weight, summary.nodes.len()), (160.0, 200.0, 5));
    assert!(tree.summarize(0, Method::Gts).is_err());
    assert!(
        WeightedTree::open(["tests/cases/odd/cycle.csv"]).unwrap().notices().any(|notice| notice.contains("cycle"))
    );
}

#[test]
fn nodes_that_make_no_tree_are_refused() {
    let refusal =
        |nodes: &[(&str, Option<&str>, f64)]| WeightedTree::from_nodes(nodes.to_vec()).unwrap_err().to_string();
    assert!(refusal(&[("a", None, -1.0)]).contains("not negative"));
    assert!(refusal(&[("a", None, f64::NAN)]).contains("finite"));
    assert!(refusal(&[("a", None, 1.0), ("a", None, 1.0)]).contains("twice"));
    assert!(refusal(&[("a", Some("b"), 1.0), ("b", Some("a"), 1.0)]).contains("cycle"));
    assert!(!refusal(&[]).is_empty());
}
