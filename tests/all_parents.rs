//! Hierarchies with every parent, checked against distances and scores worked out here the slow way.

use fastrand::Rng;
use treegist::internals::engine::{Describe, Engine, Export, Format, ListChildren, Summarize};
use treegist::internals::import::{Input, ReadOptions};
use treegist::internals::summarize::{graph_greedy, graph_optimum, score};
use treegist::{Decay, ErrorKind, InputFile, Method, Parents, Query, Summary, Values, WeightedTree};

/// Node `i` is called `n{i}`.
struct Drawn {
    parents: Vec<Vec<usize>>,
    weights: Vec<f64>,
}

fn id(node: usize) -> String {
    format!("n{node}")
}

fn number(id: &str) -> usize {
    id[1..].parse().unwrap()
}

fn own_weights() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.values = Some(Values::Own);
    options
}

fn all_parents() -> Query {
    let mut query = Query::default();
    query.parents = Parents::All;
    query
}

fn engine(csv: &str) -> Engine {
    Engine::open(&[Input::from_bytes("graph.csv", csv.into())], &own_weights(), &[], None, &mut |_| {}).unwrap()
}

impl Drawn {
    /// One in three is a forest, and one in two has weights so small that many sets tie.
    fn random(rng: &mut Rng, size: usize) -> Drawn {
        let (roots, most) = (if rng.u8(..3) == 0 { 2 } else { 1 }, if rng.bool() { 2 } else { 40 });
        let mut parents_of = |node: usize| {
            let count = if node == size - 1 { 2 } else { rng.usize(1..=3) };
            if node < roots { Vec::new() } else { rng.choose_multiple(0..node, count) }
        };
        let parents = (0..size).map(&mut parents_of).collect();
        let weights =
            (0..size).map(|node| f64::from(rng.u8(..most) * u8::from(3 * node > size) + u8::from(node + 1 == size)));
        Drawn { parents, weights: weights.collect() }
    }

    /// Leaves of weight 1, each under a few of many alike middle nodes: maximum coverage, which prices bound badly.
    fn hard(middle: usize, leaves: usize) -> Drawn {
        let mut rng = Rng::with_seed(5);
        let above = |node: usize| match node {
            0 => Vec::new(),
            _ if node <= middle => vec![0],
            _ => rng.choose_multiple(1..=middle, 5),
        };
        let nodes = 0..=middle + leaves;
        Drawn {
            parents: nodes.clone().map(above).collect(),
            weights: nodes.map(|node| f64::from(node > middle)).collect(),
        }
    }

    fn csv(&self) -> String {
        let mut text = String::from("id,parent,weight\n");
        for (node, (parents, weight)) in self.parents.iter().zip(&self.weights).enumerate() {
            let parents: Vec<String> = parents.iter().map(|&parent| id(parent)).collect();
            for parent in parents.iter().map(String::as_str).chain(parents.is_empty().then_some("")) {
                text += &format!("n{node},{parent},{weight}\n");
            }
        }
        text
    }

    fn open(&self) -> WeightedTree {
        WeightedTree::read([InputFile::from_bytes("graph.csv", self.csv())], &own_weights()).unwrap()
    }

    fn levels(&self, node: usize, up: usize) -> Option<u32> {
        let through = self.parents[node].iter().filter_map(|&parent| Some(self.levels(parent, up)? + 1));
        if node == up { Some(0) } else { through.min() }
    }

    fn nearest(&self, node: usize, picks: &[usize]) -> Option<u32> {
        picks.iter().filter_map(|&pick| self.levels(node, pick)).min()
    }

    fn score(&self, picks: &[usize], decay: Decay) -> f64 {
        let strength = |levels: u32| match decay {
            Decay::Geometric(ratio) => ratio.powi(levels as i32),
            _ => 1.0 / f64::from(levels + 1),
        };
        self.nodes().filter_map(|node| Some(self.weights[node] * strength(self.nearest(node, picks)?))).sum()
    }

    fn branch(&self, top: usize) -> f64 {
        self.nodes().filter(|&node| self.levels(node, top).is_some()).map(|node| self.weights[node]).sum()
    }

    fn nodes(&self) -> std::ops::Range<usize> {
        0..self.weights.len()
    }
}

fn picks(summary: &Summary) -> Vec<usize> {
    summary.nodes.iter().map(|node| number(&node.id)).collect()
}

#[test]
fn the_optimum_is_the_best_of_all_sets_with_pins_exclusions_and_either_decay() {
    let mut beaten = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let graph = Drawn::random(&mut rng, 6 + seed as usize % 6);
        let (mut query, forced) = (all_parents(), rng.choose_multiple(graph.nodes(), 4));
        let (pins, excluded) = (&forced[..rng.usize(..=2)], &forced[2..rng.usize(2..=4)]);
        (query.pins, query.excluded) =
            (pins.iter().copied().map(id).collect(), excluded.iter().copied().map(id).collect());
        query.decay = if seed % 3 == 0 { Decay::Geometric(0.8) } else { Decay::Harmonic };
        let mut best = vec![0.0f64; graph.weights.len() + 1];
        for mask in 0..1 << graph.weights.len() {
            let set: Vec<usize> = graph.nodes().filter(|node| mask >> node & 1 == 1).collect();
            if pins.iter().all(|pin| set.contains(pin)) && !excluded.iter().any(|node| set.contains(node)) {
                best[set.len()] = best[set.len()].max(graph.score(&set, query.decay));
            }
        }
        let tree = graph.open();
        let [greedy, optimal, brute] =
            [Method::Gts, Method::Ots, Method::Brute].map(|method| tree.solve(&query, method, 6).unwrap());
        for k in optimal.ks() {
            let (summary, first) = (optimal.summary(k), greedy.summary(k));
            let set = picks(&summary);
            assert!(set.len() == k && pins.iter().all(|pin| set.contains(pin)), "seed {seed}");
            assert!(!excluded.iter().any(|node| set.contains(node)), "seed {seed}");
            for found in [summary.score, graph.score(&set, query.decay), brute.summary(k).score] {
                assert!((found - best[k]).abs() < 1e-9, "seed {seed}, k = {k}: {found} is not {}", best[k]);
            }
            assert_eq!((summary.bound, first.bound), (Some(summary.score), None));
            if first.score < best[k] - 1e-9 {
                beaten += 1;
            } else {
                assert_eq!(first.nodes, summary.nodes, "seed {seed}: greedy's set stays where it is best");
            }
        }
    }
    assert!(beaten > 10, "{beaten}");
}

#[test]
fn the_optimum_equals_brute_force_where_the_search_must_split() {
    for middle in 10..18 {
        let (tree, mut query) = (Drawn::hard(middle, 60).open(), all_parents());
        query.excluded = (middle + 1..=middle + 60).map(id).collect();
        let [optimal, brute] = [Method::Ots, Method::Brute].map(|method| tree.solve(&query, method, 6).unwrap());
        for summary in optimal.ks().map(|k| optimal.summary(k)) {
            assert!((summary.score - brute.summary(summary.nodes.len()).score).abs() < 1e-9, "{middle}");
            assert_eq!(summary.bound, Some(summary.score));
        }
    }
}

#[test]
fn greedy_takes_the_largest_gain_and_every_figure_follows_all_parents() {
    let mut marked = 0;
    for seed in 0..100 {
        let graph = Drawn::random(&mut Rng::with_seed(seed), 18);
        let (tree, mut before) = (graph.open(), Vec::new());
        let greedy = tree.solve(&all_parents(), Method::Gts, 9).unwrap();
        for k in greedy.ks() {
            let summary = greedy.summary(k);
            let set = picks(&summary);
            let with = |node: usize| graph.score(&[&before[..], &[node]].concat(), Decay::Harmonic);
            assert!((summary.score - graph.nodes().map(with).fold(0.0, f64::max)).abs() < 1e-9);
            let terms = greedy.terms(k).unwrap();
            assert!(terms.iter().all(|term| term.levels == graph.nearest(number(&term.id), &set)));
            for (at, (node, &pick)) in summary.nodes.iter().zip(&set).enumerate() {
                let is_above = |node: usize, up: usize| node != up && graph.levels(node, up).is_some();
                let above: Vec<usize> = set.iter().copied().filter(|&up| is_above(pick, up)).collect();
                let mut lowest = above.clone();
                lowest.retain(|&up| !above.iter().any(|&between| is_above(between, up)));
                lowest.sort_by_key(|&up| (graph.levels(pick, up), id(up)));
                let listed = node.parent.iter().chain(node.also_under.iter().flatten());
                assert_eq!(listed.map(|id| number(id)).collect::<Vec<_>>(), lowest, "seed {seed}");
                assert!(lowest.first().is_none_or(|parent| set[..at].contains(parent)));
                let roots: Vec<usize> = graph.nodes().filter(|&node| graph.parents[node].is_empty()).collect();
                assert_eq!(Some(node.levels), graph.nearest(pick, lowest.get(..1).unwrap_or(&roots)));
                assert_eq!(node.branch, graph.branch(pick));
                let own = terms.iter().filter(|term| term.representative.as_ref() == Some(&node.id));
                assert_eq!(node.represents, own.map(|term| term.weight).sum::<f64>());
                marked += usize::from(lowest.len() > 1);
            }
            before = set;
        }
    }
    assert!(marked > 10, "{marked}");
}

#[test]
fn the_order_of_a_nodes_parents_changes_nothing() {
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let (mut graph, mut query) = (Drawn::random(&mut rng, 40), all_parents());
        graph.weights.iter_mut().for_each(|weight| *weight /= 10.0);
        query.root = (seed % 2 == 1 && graph.branch(3) > 0.0).then(|| id(3));
        let one = graph.open();
        graph.parents.iter_mut().for_each(|parents| rng.shuffle(parents));
        let other = graph.open();
        for method in [Method::Gts, Method::Ots, Method::Feq, Method::Agg] {
            let [one, other] = [&one, &other].map(|tree| tree.solve(&query, method, 12).unwrap());
            assert!(one.ks().all(|k| one.summary(k) == other.summary(k)), "seed {seed}, {method:?}");
            assert_eq!(one.terms(12), other.terms(12));
        }
    }
}

#[test]
fn a_focus_takes_all_descendants_and_a_drop_removes_them() {
    for seed in 0..60 {
        let graph = Drawn::random(&mut Rng::with_seed(seed), 16);
        let (tree, top, total) = (graph.open(), 2 + seed as usize % 6, graph.weights.iter().sum::<f64>());
        let (mut focused, mut dropping) = (all_parents(), all_parents());
        (focused.root, dropping.dropped) = (Some(id(top)), vec![id(top)]);
        for (query, inside, left) in [(focused, true, graph.branch(top)), (dropping, false, total - graph.branch(top))]
        {
            let Ok(answers) = tree.solve(&query, Method::Ots, 3) else {
                assert_eq!(left, 0.0);
                continue;
            };
            let kept = |node: usize| graph.weights[node] * f64::from(graph.levels(node, top).is_some() == inside);
            let part = Drawn { parents: graph.parents.clone(), weights: graph.nodes().map(kept).collect() };
            let summary = answers.summary(3);
            assert_eq!(summary.total_weight, left);
            assert!((summary.score - part.score(&picks(&summary), Decay::Harmonic)).abs() < 1e-9);
        }
    }
}

#[test]
fn a_search_that_runs_out_of_work_gives_a_true_bound() {
    let engine = engine(&Drawn::hard(24, 200).csv());
    let query = all_parents();
    let resolved = engine.resolve(&query).unwrap();
    let (problem, graph) = (resolved.problem(), resolved.weighted.graph.as_ref().unwrap());
    let greedy = graph_greedy(&problem, graph, 7);
    let [cut_short, whole] = [1, u64::MAX].map(|work| graph_optimum(&problem, graph, &greedy, 7, work, &mut |_| {}));
    assert_eq!(whole.unproven_bound, None);
    assert!(score(&problem, &greedy) <= score(&problem, &cut_short.picks));
    assert!(score(&problem, &whole.picks) <= cut_short.unproven_bound.unwrap());
}

#[test]
fn a_graph_built_to_be_hard_ends_within_the_cap_and_is_not_called_optimal() {
    let (engine, query, method) = (engine(&Drawn::hard(200, 3000).csv()), all_parents(), Method::Ots);
    let (solution, notices) = engine.ask(Summarize { query: query.clone(), method, ks: 40..=40 }).unwrap();
    assert_eq!(notices[0].kind, "not-proven");
    let export = |format| {
        let (query, picks) = (query.clone(), solution.summary(40).ids());
        engine.ask(Export { query, method, picks, notices: Vec::new(), format }).unwrap()
    };
    let json: serde_json::Value = serde_json::from_str(&export(Format::Json)).unwrap();
    assert!(json["bound"].as_f64().unwrap() > json["score"].as_f64().unwrap());
    let text = export(Format::Text);
    assert!(text.starts_with("Within ") && !text.contains("Optimal"), "{text}");
}

#[test]
fn too_many_pairs_are_refused_with_the_way_out() {
    let parents = (0..6_500usize).map(|node| (node.saturating_sub(2)..node).rev().collect()).collect();
    let tree = Drawn { parents, weights: vec![1.0; 6_500] }.open();
    let error = tree.solve(&all_parents(), Method::Gts, 3).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooHard);
    assert!(error.to_string().contains("20,000,000 pairs") && error.to_string().contains("--parents first"), "{error}");
    assert_eq!(tree.summarize(3, Method::Gts).unwrap().nodes.len(), 3);
}

const DIAMOND: &str = "id,parent,weight\nr,,0\na,r,5\nb,r,6\nc,a,4\nc,b,4\nd,c,2\n";

#[test]
fn the_details_the_outline_and_the_measures_follow_all_parents() {
    let (engine, query) = (engine(DIAMOND), all_parents());
    let describe =
        |id: &str| engine.ask(Describe { query: query.clone(), picks: vec!["b".into()], id: id.into() }).unwrap();
    assert_eq!(describe("c").parents.iter().map(|parent| &parent.id).collect::<Vec<_>>(), ["a", "b"]);
    assert_eq!((describe("b").represents, describe("b").inner), (12.0, true));
    let under_b = engine.ask(ListChildren { query: query.clone(), parent: Some("b".into()), count: 9 }).unwrap();
    assert_eq!((under_b.rows[0].name.id.as_str(), under_b.rows[0].total), ("c", 6.0));

    let (picks, notices) = (vec!["b".into()], Vec::new());
    let json = engine.ask(Export { query, method: Method::Gts, picks, notices, format: Format::Json }).unwrap();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["metrics"], serde_json::json!({ "cd": 18.0, "ald": 13.0 / 17.0, "wc": 10.0 }));
    assert_eq!(json["input"]["notices"], serde_json::json!([]));
}

#[test]
fn a_method_that_needs_a_tree_says_that_it_keeps_first_parents() {
    let (_, notices) = engine(DIAMOND).ask(Summarize { query: all_parents(), method: Method::Hds, ks: 2..=2 }).unwrap();
    assert_eq!(notices[0].kind, "first-parents");
}

#[test]
fn a_cycle_through_later_parents_still_gives_a_tree() {
    let engine = engine("id,parent,weight\nr,,0\na,r,5\nb,r,6\na,b,5\nb,a,6\nc,a,1\n");
    for root in [None, Some("b".to_owned())] {
        let mut query = all_parents();
        query.root = root;
        let summary = engine.ask(Summarize { query, method: Method::Ots, ks: 3..=3 }).unwrap().0.summary(3);
        assert_eq!((summary.picks.len(), summary.totals.score), (3, 12.0));
    }
}

#[test]
fn a_group_of_samples_follows_all_parents_and_a_comparison_says_that_it_does_not() {
    let files = [
        ("edges", "id,parent\nr,\na,r\nb,r\nc,a\nc,b\nd,c\n"),
        ("counts", "term,s1,s2,s3\na,1,3,9\nb,2,2,0\nc,3,4,1\nd,4,1,0\n"),
        ("sheet", "sample,arm\ns1,case\ns2,case\ns3,control\n"),
    ];
    let tree = WeightedTree::read(files.map(|(name, text)| InputFile::from_bytes(name, text)), &own_weights()).unwrap();
    let mut query = all_parents();
    (query.samples, query.pins) = (vec!["arm=case".into()], vec!["b".into()]);
    let branch = |query: &Query| tree.solve(query, Method::Ots, 1).unwrap().summary(1).nodes[0].branch;
    assert!((branch(&query) - 80.0).abs() < 1e-9);
    query.versus = vec!["rest".into()];
    assert!((branch(&query) - 20.0).abs() < 1e-9);
    assert!(tree.solve(&query, Method::Gts, 2).unwrap().notices().any(|notice| notice.contains("first parents")));
}
