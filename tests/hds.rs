//! HDS-style against its own objective: exact on small trees, and close to exact where it has to approximate.

#[path = "support/trees.rs"]
#[expect(dead_code, reason = "HDS-style needs only the trees, not the score")]
mod trees;

use std::collections::BTreeMap;

use treegist::internals::{model::*, summarize::*};
use trees::{Case, assert_close};

/// The total absolute error when each pick takes the median of the weights that it stands for.
fn error(case: &Case, picks: &[NodeId]) -> f64 {
    let mut groups: BTreeMap<Option<NodeId>, Vec<f64>> = BTreeMap::new();
    for node in case.tree.nodes() {
        let owner = std::iter::once(node).chain(case.tree.ancestors(node)).find(|above| picks.contains(above));
        groups.entry(owner).or_default().push(case.weights[node.index()]);
    }
    let errors = groups.into_iter().map(|(owner, mut weights)| {
        weights.sort_by(f64::total_cmp);
        let value = owner.map_or(0.0, |_| weights[weights.len() / 2]);
        weights.iter().map(|weight| (weight - value).abs()).sum::<f64>()
    });
    errors.sum()
}

fn run(case: &Case, k: usize, cells: usize) -> Series {
    let problem = case.problem();
    hds(&problem, problem.fit(k).unwrap(), cells, &mut |_| {})
}

#[test]
fn hds_equals_exhaustive_search_on_small_trees() {
    for seed in 0..600 {
        let case = Case::random(seed, 10);
        let free: Vec<NodeId> = case.problem().free_nodes().collect();
        let mut least = [f64::INFINITY; 11];
        for bits in 0..1u32 << free.len() {
            let chosen = free.iter().enumerate().filter(|(at, _)| bits >> at & 1 == 1).map(|(_, &node)| node);
            let picks: Vec<NodeId> = chosen.chain(case.pins.iter().copied()).collect();
            least[picks.len()] = least[picks.len()].min(error(&case, &picks));
        }
        for picks in run(&case, 10, HDS_CELLS).sets() {
            assert_close(error(&case, &picks), least[picks.len()], seed);
        }
    }
}

#[test]
fn the_approximation_honours_the_constraints_and_saves_nearly_as_much_error_as_the_exact_answer() {
    let mut shares = Vec::new();
    for seed in 0..40 {
        let case = Case::random(seed, 500);
        let problem = case.problem();
        let (exact, rough) = (run(&case, 30, HDS_CELLS), run(&case, 30, 0));
        for (k, (exact, rough)) in (exact.first_k()..).zip(exact.sets().zip(rough.sets())).step_by(4) {
            assert_eq!(rough.len(), k);
            assert!(case.pins.iter().all(|pin| rough.contains(pin)) && rough.iter().all(|&node| problem.allows(node)));
            let saved = |picks: &[NodeId]| error(&case, &[]) - error(&case, picks);
            shares.push(if saved(&exact) > 0.0 { saved(&rough) / saved(&exact) } else { 1.0 });
        }
    }
    let (mean, worst) = (shares.iter().sum::<f64>() / shares.len() as f64, shares.iter().copied().fold(1.0, f64::min));
    assert!(mean > 0.995 && worst > 0.8, "mean {mean}, worst {worst}");
}

#[test]
fn hds_finds_the_branches_of_a_large_tree_that_differ_from_the_rest() {
    // 200 branches of 1,000 nodes. All weigh about 10, but for three branches and one leaf.
    let parents = (0..200_001).map(|node| if node % 1000 == 1 { 0 } else { (node.max(1) - 1) / 1000 * 1000 + 1 });
    let mut case = Case::new(parents.enumerate().map(|(at, up)| up.min(at as u32)).collect(), Vec::new());
    let mut rng = fastrand::Rng::with_seed(1);
    case.weights = (0..case.tree.size()).map(|_| 10.0 + rng.f64()).collect();
    for (top, change) in [(3001, 50.0), (70_001, -8.0), (150_001, 4.0)] {
        case.weights[top..top + 1000].iter_mut().for_each(|weight| *weight += change);
    }
    case.weights[99_500] = 6000.0;
    let series = run(&case, 5, HDS_CELLS);
    assert_eq!(series.picks(5), [0, 3001, 70_001, 99_500, 150_001].map(NodeId));
    assert_eq!(series.picks(3), [0, 3001, 70_001].map(NodeId));
}
