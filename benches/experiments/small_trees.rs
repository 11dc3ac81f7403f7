//! Experiment 3: GTS and OTS against brute force on small random trees.

use fastrand::Rng;
use treegist::internals::model::Method;
use treegist::internals::summarize::score;

use crate::{
    plot::{self, Panel},
    support::{
        assert_same,
        data::NamedTree,
        report::{self, count, duration, rough},
        run, timing,
    },
};

const TREES: u64 = 200;
const NODES: usize = 20;
/// The paper gives neither its k nor its weights. Ours are whole numbers up to 100.
const K: usize = 5;
const METHODS: [(&str, Method); 3] = [("OTS", Method::Ots), ("GTS", Method::Gts), ("brute force", Method::Brute)];

/// Each method's score as a percentage of the best, and its time.
fn trial(seed: u64) -> [(f64, f64); 3] {
    let (mut data, mut rng) = (NamedTree::synthetic(NODES, 1.0, seed), Rng::with_seed(TREES + seed));
    data.weights.fill_with(|| rng.u8(1..=100).into());
    let problem = data.problem();
    let scores = METHODS.map(|(_, method)| score(&problem, &run(&problem, method, K).picks(K)));
    assert_same(scores[0], scores[2], "OTS against brute force");
    let time = |method: Method| timing::best_within(0.002, || run(&problem, method, K));
    std::array::from_fn(|at| (100.0 * scores[at] / scores[2], time(METHODS[at].1)))
}

pub fn against_brute_force() {
    let trials: Vec<_> = (0..TREES).map(trial).collect();
    let sorted = |pick: fn((f64, f64)) -> f64| -> [Vec<f64>; 3] {
        std::array::from_fn(|method| {
            let mut values: Vec<f64> = trials.iter().map(|trial| pick(trial[method])).collect();
            values.sort_by(f64::total_cmp);
            values
        })
    };
    let (shares, times) = (sorted(|result| result.0), sorted(|result| result.1));
    let columns = ["method", "trees solved optimally", "mean share of the optimum", "worst share", "median time"];
    report::table("3. 200 random trees of 20 nodes, k = 5", &columns);
    for (((name, _), shares), times) in METHODS.iter().zip(&shares).zip(&times) {
        let optimal = shares.iter().filter(|&&share| share > 100.0 - 1e-9).count();
        let [mean, worst] =
            [shares.iter().sum::<f64>() / TREES as f64, shares[0]].map(|share| format!("{}%", rough(share)));
        report::row([name.to_string(), count(optimal), mean, worst, duration(times[times.len() / 2])]);
    }
    let shortfalls = shares.map(|shares| shares.iter().rev().map(|share| (100.0 - share).max(0.0)).collect());
    let panels = [("Shortfall from the optimum, in %", shortfalls, false), ("Time", times, true)].map(
        |(title, lines, seconds)| {
            let xs = (1..=TREES).map(|tree| tree as f64).collect();
            Panel { title: title.into(), x_name: "trees, in rising order", xs, lines: lines.into(), seconds }
        },
    );
    plot::save("3-small-trees", "200 random trees of 20 nodes", &METHODS.map(|(name, _)| name), &panels);
}
