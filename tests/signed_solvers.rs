//! The solvers on changes, against the model's definition.

#[allow(dead_code)]
#[path = "support/trees.rs"]
mod trees;

use fastrand::Rng;
use treegist::internals::model::{Method, NodeId, Series};
use treegist::internals::summarize::{Shortcuts, Shortlist, SolveError, greedy, optimal, solve, steps};
use trees::Case;

fn signed(seed: u64, most_nodes: usize) -> Case {
    let (mut case, mut rng) = (Case::random(seed, most_nodes), Rng::with_seed(!seed));
    let falling = [0.1, 0.5, 0.9][rng.usize(..3)];
    for weight in case.weights.iter_mut().filter(|weight| **weight > 0.0) {
        *weight *= if rng.f64() < falling { -1.0 } else { 1.0 };
    }
    case
}

/// Each pick takes the direction that earns it more.
fn score(case: &Case, picks: &[NodeId]) -> f64 {
    let mut earned = vec![0.0; case.weights.len()];
    for node in case.tree.nodes() {
        let mut path = std::iter::successors(Some(node), |&node| case.tree.parent(node)).enumerate();
        if let Some((levels, pick)) = path.find(|(_, above)| picks.contains(above)) {
            earned[pick.index()] += case.weights[node.index()] * case.fading(levels);
        }
    }
    earned.iter().map(|earned: &f64| earned.abs()).sum()
}

fn run(case: &Case, method: Method, k: usize) -> Series {
    solve(&case.problem(), method, 0.4, 1..=k, &mut |_| {}).unwrap()
}

#[track_caller]
fn assert_same(case: &Case, one: f64, other: f64) {
    let size: f64 = case.weights.iter().map(|weight| weight.abs()).sum();
    assert!((one - other).abs() <= 1e-11 * size, "{one} is not {other}: {case:?}");
}

#[test]
fn the_optimum_equals_the_best_of_all_sets_with_pins_and_exclusions() {
    for seed in 0..3000 {
        let case = signed(seed, 11);
        let problem = case.problem();
        let free: Vec<NodeId> = problem.free_nodes().collect();
        let mut best = [0.0f64; 12];
        for bits in 0..1u32 << free.len() {
            let chosen = (0..free.len()).filter(|at| bits >> at & 1 == 1).map(|at| free[at]);
            let picks: Vec<NodeId> = chosen.chain(case.pins.clone()).collect();
            best[picks.len()] = best[picks.len()].max(score(&case, &picks));
        }
        for (method, most) in [(Method::Ots, 11), (Method::Ots, 3), (Method::Brute, 11)] {
            let series = run(&case, method, most);
            let reported = steps(&problem, &series);
            for (k, &best) in best.iter().enumerate().take(problem.max_k().min(most) + 1).skip(problem.min_k()) {
                let picks = series.picks(k);
                assert_eq!(picks.len(), k, "{case:?}");
                assert!(
                    picks.iter().all(|&pick| problem.allows(pick)) && case.pins.iter().all(|pin| picks.contains(pin))
                );
                assert_same(&case, score(&case, &picks), best);
                assert_same(&case, reported.score(k), best);
            }
        }
    }
}

#[test]
fn the_kernel_keeps_the_optimum_of_larger_trees() {
    let mut narrowed = 0;
    for seed in 0..300 {
        let case = signed(seed, 400);
        let problem = case.problem();
        let k = problem.fit(12).unwrap();
        let [quick, whole] = [true, false].map(|on| {
            let shortlist = Shortlist::new(&problem, Shortcuts { kernel: on, vtree: on });
            optimal(&shortlist, &greedy(&shortlist, k), &mut |_| {}).unwrap()
        });
        narrowed += usize::from(quick.attempts.last() < whole.attempts.last());
        for (quick, whole) in quick.series.sets().zip(whole.series.sets()) {
            assert_eq!(quick.len(), whole.len());
            assert_same(&case, score(&case, &quick), score(&case, &whole));
        }
    }
    assert!(narrowed > 150, "{narrowed}");
}

#[test]
fn each_greedy_pick_gains_as_much_as_any_node_could() {
    for seed in 0..200 {
        let case = signed(seed, 150);
        let problem = case.problem();
        let order = greedy(&Shortlist::new(&problem, Shortcuts::ALL), problem.fit(7).unwrap()).order;
        for made in case.pins.len()..order.len() {
            let others = problem.free_nodes().filter(|node| !order[..made].contains(node));
            let best = others.map(|next| score(&case, &[&order[..made], &[next]].concat())).fold(0.0, f64::max);
            assert_same(&case, score(&case, &order[..=made]), best);
        }
    }
}

#[test]
fn changes_that_all_fall_score_as_the_same_weights_do() {
    for seed in 0..300 {
        let (rising, mut falling) = (Case::random(seed, 200), Case::random(seed, 200));
        falling.weights.iter_mut().for_each(|weight| *weight = -*weight);
        for (up, down) in run(&rising, Method::Ots, 15).sets().zip(run(&falling, Method::Ots, 15).sets()) {
            assert_same(&rising, rising.score(&up), score(&falling, &down));
        }
    }
}

#[test]
fn a_bare_node_on_a_chain_can_be_the_best_pick() {
    let parents = [0, 0, 1, 2].into_iter().chain([3; 19]).collect();
    let mut case = Case::new(parents, [0.0, 0.0, 0.0, -1.0].into_iter().chain([0.1; 19]).collect());
    let picks = run(&case, Method::Ots, 1).picks(1);
    assert_eq!(picks, [NodeId(1)]);
    assert_same(&case, score(&case, &picks), 1.9 / 4.0 - 1.0 / 3.0);
    case.weights[3] = -2.0;
    let refusal = solve(&case.problem(), Method::Agg, 0.4, 1..=1, &mut |_| {});
    assert_eq!(refusal, Err(SolveError::NotForChanges(Method::Agg)));
}
