//! Chains, stars, ties, wild weights and a large k, against closed forms and a solver that takes no shortcut.

#[path = "support/shapes.rs"]
mod shapes;
#[path = "support/trees.rs"]
#[expect(dead_code, reason = "the metrics are checked elsewhere")]
mod trees;

use shapes::{Shape, Weights};
use treegist::internals::{model::*, summarize::*};
use trees::{Case, assert_close};

const SHAPES: [Shape; 5] = [Shape::Chain, Shape::Caterpillar, Shape::Star, Shape::Bush(2), Shape::Bush(10)];
const WEIGHTS: [Weights; 4] = [Weights::Equal, Weights::Random, Weights::Rising, Weights::Wild];

fn build(shape: Shape, weights: Weights, size: usize) -> Case {
    Case { tree: shape.tree(size), ..Case::new(vec![0], weights.list(size)) }
}

fn series(case: &Case, method: Method, k: usize) -> Series {
    solve(&case.problem(), method, THETA, 1..=k, &mut |_| {}).unwrap()
}

fn run(case: &Case, method: Method, k: usize) -> Steps {
    steps(&case.problem(), &series(case, method, k))
}

/// The best score for 0 to `k` nodes, from a full row for every node and every ancestor.
fn plain_optima(case: &Case, k: usize) -> Vec<f64> {
    let problem = case.problem();
    let product = |one: Vec<f64>, other: &Vec<f64>| {
        let split =
            |total: usize| (0..=total).filter_map(|own| Some(one.get(own)? + other.get(total - own)?)).reduce(f64::max);
        (0..=k).map_while(split).collect::<Vec<f64>>()
    };
    // `rows[node][0]` has no selected ancestor, and `rows[node][d + 1]` has one at depth d.
    let mut rows: Vec<Vec<Vec<f64>>> = vec![Vec::new(); case.tree.size()];
    for node in (0..case.tree.size()).rev().map(NodeId::at) {
        let (depth, weight) = (case.tree.depth(node) as usize, case.weights[node.index()]);
        let under = |anchor: usize| {
            let own = if anchor == 0 { 0.0 } else { weight * case.fading(depth + 1 - anchor) };
            case.tree.children(node).map(|child| &rows[child.index()][anchor]).fold(vec![own], product)
        };
        let taken = under(depth + 1);
        let row = |anchor: usize| {
            let skipped = if problem.is_pinned(node) { vec![f64::NEG_INFINITY] } else { under(anchor) };
            let take = |picks: usize| taken.get(picks.checked_sub(1)?).filter(|_| problem.allows(node));
            let best = |picks: usize| skipped.get(picks).into_iter().chain(take(picks)).copied().reduce(f64::max);
            (0..=k).map_while(best).collect()
        };
        rows[node.index()] = (0..=depth).map(row).collect();
    }
    rows.swap_remove(0).swap_remove(0)
}

#[track_caller]
fn assert_optimal(case: &Case, k: usize, context: impl std::fmt::Debug) {
    let (best, greedy, expected) = (run(case, Method::Ots, k), run(case, Method::Gts, k), plain_optima(case, k));
    for (k, &Totals { score, .. }) in (best.first_k..).zip(&best.totals) {
        assert_close(score, expected[k], (&context, k));
        assert!((0.632 * score..=score * (1.0 + 1e-12)).contains(&greedy.score(k)), "{context:?}, k = {k}");
    }
}

#[test]
fn ots_equals_the_plain_dynamic_program_on_every_hard_shape() {
    for (shape, weights) in SHAPES.into_iter().flat_map(|shape| WEIGHTS.map(|weights| (shape, weights))) {
        for (decay, k) in [(Decay::Harmonic, 12), (Decay::Harmonic, 90), (Decay::Geometric(0.6), 40)] {
            assert_optimal(&Case { decay, ..build(shape, weights, 200) }, k, (shape, weights, decay));
        }
    }
}

#[test]
fn ots_equals_the_plain_dynamic_program_on_random_trees_with_constraints() {
    for seed in 0..400 {
        assert_optimal(&Case::random(seed, 120), 3 + seed as usize % 40, seed);
    }
}

#[test]
fn the_best_picks_cut_an_even_chain_into_equal_parts() {
    let size = 2000;
    let harmonic = |length: usize| (1..=length).map(|levels| 1.0 / levels as f64).sum::<f64>();
    let best = run(&build(Shape::Chain, Weights::Equal, size), Method::Ots, MAX_K);
    for k in 1..=MAX_K {
        let (length, longer) = (size / k, size % k);
        assert_close(best.score(k), longer as f64 * harmonic(length + 1) + (k - longer) as f64 * harmonic(length), k);
    }
}

#[test]
fn a_large_star_is_its_centre_and_its_heaviest_leaves() {
    for weights in [Weights::Equal, Weights::Random, Weights::Rising] {
        let case = build(Shape::Star, weights, 100_000);
        let mut leaves = case.weights[1..].to_vec();
        leaves.sort_by(|one, other| other.total_cmp(one));
        for steps in [Method::Gts, Method::Ots, Method::Agg].map(|method| run(&case, method, MAX_K)) {
            for k in [1, 2, 500, MAX_K] {
                let halves: f64 = leaves.iter().chain(&leaves[..k - 1]).sum();
                assert_close(steps.score(k), case.weights[0] + halves / 2.0, (weights, k));
            }
        }
    }
}

#[test]
fn equal_weights_are_picked_in_preorder() {
    let case = build(Shape::Star, Weights::Equal, 20_000);
    for method in [Method::Gts, Method::Ots, Method::Feq, Method::Agg, Method::Hds] {
        assert_eq!(series(&case, method, 50).picks(50), (0..50).map(NodeId).collect::<Vec<_>>(), "{method:?}");
    }
}

#[test]
fn a_tiny_weight_is_found_beside_a_huge_one() {
    let mut case = Case::new(vec![0; 1000], vec![1e-9; 1000]);
    (case.weights[0], case.weights[700], case.weights[900]) = (1e15, 3e-9, 2e-9);
    for method in [Method::Gts, Method::Ots, Method::Feq, Method::Agg, Method::Hds] {
        assert_eq!(series(&case, method, 3).picks(3), [0, 700, 900].map(NodeId), "{method:?}");
    }
}

#[test]
fn every_method_answers_the_largest_k_and_none_beats_ots() {
    for (shape, weights) in SHAPES.into_iter().zip(WEIGHTS.into_iter().cycle().skip(1)) {
        let case = build(shape, weights, 1200);
        let best = run(&case, Method::Ots, MAX_K);
        for method in [Method::Gts, Method::Feq, Method::Agg, Method::Cagg, Method::Hds] {
            let steps = run(&case, method, MAX_K);
            assert!(method == Method::Cagg || steps.placements(MAX_K).len() == MAX_K, "{method:?} on {shape:?}");
            assert!(steps.totals.iter().zip(&best.totals).all(|(own, best)| own.score <= best.score * (1.0 + 1e-11)));
        }
        let brute = solve(&case.problem(), Method::Brute, THETA, MAX_K..=MAX_K, &mut |_| {});
        assert!(matches!(brute, Err(SolveError::TooManySets { .. })));
    }
}

#[test]
fn progress_rises_in_small_steps_on_a_long_run() {
    let case = build(Shape::Chain, Weights::Random, 2000);
    let mut reports = vec![0.0];
    solve(&case.problem(), Method::Ots, THETA, 1..=100, &mut |done| reports.push(done)).unwrap();
    reports.push(1.0);
    assert!(reports.windows(2).all(|pair| (0.0..0.1).contains(&(pair[1] - pair[0]))), "{reports:?}");
}

#[test]
fn ots_refuses_tables_that_would_not_fit_before_it_starts_on_them() {
    // A million branches of two nodes, each a contender for the last pick.
    let parents = (0..2_000_001).map(|node: u32| if node % 2 == 1 { 0 } else { node.saturating_sub(1) });
    let case = Case::new(parents.collect(), vec![1.0; 2_000_001]);
    let error = solve(&case.problem(), Method::Ots, THETA, 1..=MAX_K, &mut |_| panic!("it started")).unwrap_err();
    assert!(matches!(error, SolveError::TooHard { .. }) && error.to_string().contains("Lower k"), "{error}");
}
