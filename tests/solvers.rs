//! Seeded properties of the methods, against the definitions and against each other.

#[path = "support/trees.rs"]
mod trees;

use treegist::internals::{model::*, summarize::*};
use trees::{Case, assert_close};

fn run(case: &Case, method: Method, k: usize) -> Series {
    solve(&case.problem(), method, THETA, 1..=k, &mut |_| {}).unwrap()
}

fn ids(nodes: &[u32]) -> Vec<NodeId> {
    nodes.iter().copied().map(NodeId).collect()
}

/// r; A with a1 to a3; B with b1; C with c0, and c1 to c4 under that.
fn running_example() -> Case {
    let weights = [10, 30, 40, 20, 20, 0, 30, 0, 10, 10, 10, 10, 10].map(f64::from);
    Case::new(vec![0, 0, 1, 1, 1, 0, 5, 0, 7, 8, 8, 8, 8], weights.to_vec())
}

#[test]
fn both_algorithms_give_the_papers_running_example() {
    let case = running_example();
    let problem = case.problem();
    for method in [Method::Gts, Method::Ots] {
        let picks = run(&case, method, 5).picks(5);
        assert_eq!(picks, ids(&[0, 1, 2, 6, 8]));
        assert_eq!(score(&problem, &picks), 160.0);
        assert_eq!(Evaluator::new(&problem, &picks).metrics(&picks), Metrics { cd: 80.0, ald: 0.4, wc: 200.0 });
    }
    let first = greedy(&Shortlist::new(&problem, Shortcuts::ALL), 2);
    assert_eq!(first.order, ids(&[0, 1]));
    assert_close(first.gains[0], 75.0, "the root's first gain");
}

#[test]
fn the_optimum_beats_greedy_on_the_papers_dp_example() {
    // In preorder: v1, v2, v3, v5, v6, v7, v4.
    let case = Case::new(vec![0, 0, 1, 2, 2, 2, 1], vec![0.0, 0.0, 24.0, 18.0, 6.0, 6.0, 42.0]);
    let (greedy, best) = (run(&case, Method::Gts, 2).picks(2), run(&case, Method::Ots, 2).picks(2));
    assert_eq!((case.score(&greedy), greedy), (64.0, ids(&[1, 6])));
    assert_eq!((case.score(&best), best), (81.0, ids(&[2, 6])));
}

#[test]
fn vtree_keeps_the_nearest_allowed_ancestor_of_an_excluded_node() {
    let mut case = Case::new(vec![0, 0, 1, 2, 3, 3, 3, 3], vec![0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0]);
    case.excluded = ids(&[3]);
    assert_eq!(run(&case, Method::Ots, 1).picks(1), ids(&[2]));
}

#[test]
fn ots_equals_brute_force_on_small_trees() {
    for seed in 0..1500 {
        let case = Case::random(seed, 11);
        for (best, brute) in run(&case, Method::Ots, 11).sets().zip(run(&case, Method::Brute, 11).sets()) {
            assert_eq!(best.len(), brute.len(), "seed {seed}");
            assert_close(case.score(&best), case.score(&brute), seed);
            // A run that stops at this k has a higher bar, and so a smaller kernel.
            assert_close(case.score(&run(&case, Method::Ots, best.len()).picks(best.len())), case.score(&brute), seed);
        }
    }
}

#[test]
fn ots_scores_the_same_with_and_without_its_shortcuts() {
    let (mut retried, mut shrunk) = (0, 0);
    for seed in 0..600 {
        let case = Case::random(seed, 250);
        let problem = case.problem();
        let k = problem.fit(2 + seed as usize % 20).unwrap();
        let [plain, others @ ..] =
            [(false, false), (false, true), (true, false), (true, true)].map(|(kernel, vtree)| {
                let shortlist = Shortlist::new(&problem, Shortcuts { kernel, vtree });
                optimal(&shortlist, &greedy(&shortlist, k), &mut |_| {}).unwrap()
            });
        for other in &others {
            assert_eq!(other.series.first_k() + other.series.sets().count() - 1, k);
            for (set, expected) in other.series.sets().zip(plain.series.sets()) {
                assert_close(score(&problem, &set), score(&problem, &expected), seed);
            }
        }
        retried += usize::from(others[2].attempts.len() > 1);
        shrunk += usize::from(others[2].attempts[0] * 2 < plain.attempts[0]);
    }
    assert!(retried >= 5 && shrunk >= 100, "{retried} certificates failed, and {shrunk} kernels were small");
}

#[test]
fn gts_always_takes_the_first_node_of_highest_gain() {
    for seed in 0..300 {
        let case = Case::random(seed, if seed % 10 == 0 { 150 } else { 30 });
        let problem = case.problem();
        let k = problem.fit(2 + seed as usize % 7).unwrap();
        let order = greedy(&Shortlist::new(&problem, Shortcuts::ALL), k).order;
        assert_eq!(order.len(), k);
        for made in case.pins.len()..k {
            let open = problem.free_nodes().filter(|node| !order[..made].contains(node));
            let gains: Vec<_> = open.map(|node| (node, case.gain(&order[..made], node))).collect();
            let most = gains.iter().map(|pair| pair.1).fold(0.0, f64::max);
            let first = |slack: f64| gains.iter().find(|pair| pair.1 >= most * (1.0 - slack)).unwrap().0;
            // Gains that differ in the twelfth digit may or may not tie.
            assert!((first(2e-12)..=first(1e-14)).contains(&order[made]), "seed {seed}, pick {made}");
            assert_close(case.gain(&order[..made], order[made]), most, seed);
        }
    }
}

#[test]
fn gts_is_within_its_guarantee_and_ots_keeps_it_when_it_is_optimal() {
    for seed in 0..400 {
        let case = Case::random(seed, 80);
        for (greedy, best) in run(&case, Method::Gts, 15).sets().zip(run(&case, Method::Ots, 15).sets()) {
            let ratio = case.score(&greedy) / case.score(&best);
            assert!(greedy == best || (1.0 - (-1f64).exp()..1.0 - 1e-13).contains(&ratio), "seed {seed}: {ratio}");
        }
    }
}

#[test]
fn every_summary_matches_the_definitions_and_honours_the_constraints() {
    for seed in 0..200 {
        let case = Case::random(seed, 40);
        let problem = case.problem();
        for method in [Method::Gts, Method::Ots, Method::Feq, Method::Agg, Method::Cagg, Method::Hds] {
            let Ok(series) = solve(&problem, method, THETA, 1..=8, &mut |_| {}) else {
                assert_eq!(method, Method::Cagg, "only CAGG may find nothing");
                continue;
            };
            let (steps, evaluator) = (steps(&problem, &series), Evaluator::new(&problem, &series.nodes()));
            for (k, picks) in (series.first_k()..).zip(series.sets()) {
                assert_eq!(picks.len(), k);
                assert!(case.pins.iter().all(|pin| picks.contains(pin)) && picks.iter().all(|&n| problem.allows(n)));
                let (summary, metrics, expected) =
                    (steps.placements(k), evaluator.metrics(&picks), case.metrics(&picks));
                assert_close(steps.score(k), case.score(&picks), (seed, method));
                assert_close(metrics.cd, expected.cd, (seed, method));
                assert_close(metrics.ald, expected.ald, (seed, method));
                assert_close(metrics.wc, expected.wc, (seed, method));
                for ((_, node), &pick) in summary.iter().zip(&picks) {
                    assert_close(node.represents, case.represents(pick, &picks), (seed, method));
                    let above = case.tree.ancestors(pick).find(|above| picks.contains(above));
                    assert_eq!(node.parent.map(|parent| picks[parent]), above);
                }
            }
        }
    }
}

#[test]
fn the_rankings_follow_their_definitions() {
    let case = running_example();
    assert_eq!(run(&case, Method::Feq, 3).picks(3), ids(&[1, 2, 6]));
    assert_eq!(run(&case, Method::Agg, 4).picks(4), ids(&[0, 1, 7, 8]));
    // Only r, A, b1 and c0 hold 40% of their parent's weight.
    assert_eq!(run(&case, Method::Cagg, 9).picks(9), ids(&[0, 1, 6, 8]));
}

#[test]
fn brute_force_refuses_with_the_number_of_sets() {
    let case = Case::new(vec![0; 100], vec![1.0; 100]);
    let error = solve(&case.problem(), Method::Brute, THETA, 5..=5, &mut |_| {}).unwrap_err();
    assert!(error.to_string().contains("75,287,520 sets"), "{error}");
}

#[test]
fn the_reason_for_a_pick_is_its_loss_and_its_best_stand_in() {
    let case = running_example();
    let picks = ids(&[0, 1, 2, 6, 8]);
    let reason = why_picked(case.problem(), &picks, NodeId(6));
    assert_close(reason.without, 140.0, "b1's 30 falls to a third");
    assert_eq!(reason.replacement.map(|(node, score)| (node, score.round())), Some((NodeId(3), 150.0)));
}
