//! The public interface, as another crate sees it.

use treegist::{ErrorKind, InputFile, Layout, Method, Query, ReadOptions, Values, WeightedTree};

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
    assert!(refusal(&[("a", Some("a"), 1.0)]).contains("cycle"));
    assert!(!refusal(&[]).is_empty());
}

#[test]
fn bytes_are_read_with_options_and_one_run_answers_every_k() {
    let mut options = ReadOptions::default();
    options.values = Some(Values::Own);
    let tree = InputFile::from_bytes("tree", "id,parent,label\nr,,Root\na,r,Ant\nb,r,Bee\nc,b,Drone\n");
    let weights = InputFile::from_bytes("weights", "term,n\nAnt,2\nb,6\nc,6\n").into_weights();
    let tree = WeightedTree::read([weights, tree], &options).unwrap();
    let mut query = Query::default();
    query.excluded.push("Drone".into());
    let summaries = tree.solve(&query, Method::Ots, 2).unwrap();
    assert_eq!(summaries.ks().map(|k| summaries.summary(k).score).collect::<Vec<_>>(), [9.0, 11.0]);
    let terms = summaries.terms(1).unwrap();
    assert_eq!(
        terms.iter().map(|term| term.representative.as_deref()).collect::<Vec<_>>(),
        [None, Some("b"), Some("b")]
    );
    let svg = summaries.svg(2, "Insects", Layout::Down).unwrap();
    assert!(svg.contains("Insects") && svg.contains("Bee") && !svg.contains("Drone<"), "{svg}");
}

#[test]
fn errors_can_be_matched_on() {
    let tree = WeightedTree::from_labelled_nodes([("a", None, "Ant", 1.0)]).unwrap();
    assert_eq!(tree.summarize(1, Method::Gts).unwrap().nodes[0].label, "Ant");
    let mut query = Query::default();
    query.root = Some("nobody".into());
    assert_eq!(tree.solve(&query, Method::Gts, 1).unwrap_err().kind(), ErrorKind::UnknownNode);
    assert_eq!(tree.summarize(1001, Method::Gts).unwrap_err().kind(), ErrorKind::InvalidQuery);
    assert_eq!(WeightedTree::open(["missing.csv"]).unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(WeightedTree::open(["tests/cases/odd/negative.csv"]).unwrap_err().kind(), ErrorKind::InvalidData);
}

#[test]
fn threads_can_share_a_tree() {
    let tree = WeightedTree::from_nodes([("a", Some("r"), 4.0), ("b", Some("r"), 2.0)]).unwrap();
    let score = |k| tree.summarize(k, Method::Ots).unwrap().score;
    let scores =
        std::thread::scope(|scope| [1, 2].map(|k| scope.spawn(move || score(k))).map(|run| run.join().unwrap()));
    assert_eq!(scores, [4.0, 6.0]);
}
