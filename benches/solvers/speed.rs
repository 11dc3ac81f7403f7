//! The methods on the datasets, from the built tree: against each other, and against the paper's versions.

use treegist::internals::model::Method;
use treegist::internals::summarize::{Shortcuts, Shortlist, greedy, optimal, score};

use crate::support::{
    assert_same,
    data::NamedTree,
    paper::{self, Gain, Knapsacks, Levelled},
    report::{self, count, duration, ratio},
    run, time, timing,
};

const K: usize = 100;
/// The paper's OTS takes minutes as printed, so it is stopped after this many seconds.
const PATIENCE: f64 = 5.0;
/// On larger trees the paper's OTS takes too long even with its knapsacks shared.
const MOST_NODES: usize = 200_000;

fn our_score(data: &NamedTree, method: Method, k: usize) -> f64 {
    let problem = data.problem();
    score(&problem, &run(&problem, method, k).picks(k))
}

pub fn greedy_and_optimal(datasets: &[NamedTree]) {
    let columns = ["data", "nodes", "weighted", "height", "kernel", "GTS", "GTS and OTS", "ratio"];
    report::table("GTS and OTS, every k up to 100", &columns);
    for data in datasets {
        let problem = data.problem();
        let shortlist = Shortlist::new(&problem, Shortcuts::ALL);
        let attempts = optimal(&shortlist, &greedy(&shortlist, K), &mut |_| {}).expect("OTS answers").attempts;
        let kernels: Vec<String> = attempts.into_iter().map(count).collect();
        // Taking turns spreads a busy spell of the machine over both.
        let turns = (0..4).map(|_| (time(data, Method::Gts, K), time(data, Method::Ots, K)));
        let (alone, both) = turns.fold((f64::MAX, f64::MAX), |best, turn| (best.0.min(turn.0), best.1.min(turn.1)));
        let sizes = [data.tree.node_count(), problem.weighted(), data.tree.height() as usize].map(count);
        let times = [kernels.join(", then "), duration(alone), duration(both), ratio(both, alone)];
        report::row([&data.name].into_iter().chain(&sizes).chain(&times));
    }
}

pub fn other_methods(datasets: &[NamedTree]) {
    report::table("The other methods, every k up to 100", &["data", "FEQ", "AGG", "CAGG", "HDS-style"]);
    for data in datasets {
        let times = [Method::Feq, Method::Agg, Method::Cagg, Method::Hds].map(|method| duration(time(data, method, K)));
        report::row([&data.name].into_iter().chain(&times));
    }
}

pub fn against_the_paper(datasets: &[NamedTree]) {
    let columns = ["data", "as printed", "to ours", "with shared knapsacks", "to ours"];
    report::table("Against the paper's OTS with Vtree, k = 100", &columns);
    datasets.iter().filter(|data| data.tree.size() <= MOST_NODES).for_each(optimal_row);

    let columns = ["data", "k", "GTS", "paper's GTS", "ratio", "Baseline", "ratio"];
    report::table("Against the paper's greedy methods with Vtree", &columns);
    datasets.iter().for_each(greedy_row);
}

fn optimal_row(data: &NamedTree) {
    let theirs = |k: usize, knapsacks: Knapsacks, seconds: f64| {
        let (found, seconds) = timing::once(|| paper::optimal(&Levelled::reduced(data), k, knapsacks, seconds));
        found.inspect(|&found| assert_same(found, our_score(data, Method::Ots, k), &data.name));
        (if found.is_some() { "" } else { "over " }, seconds)
    };
    // A k at which the printed version ends, so that its score is checked too.
    theirs(10, Knapsacks::PerState, f64::INFINITY);
    let ours = time(data, Method::Ots, K);
    let cells = [theirs(K, Knapsacks::PerState, PATIENCE), theirs(K, Knapsacks::Shared, f64::INFINITY)]
        .map(|(over, seconds)| [duration(seconds), ratio(seconds, ours)].map(|cell| format!("{over}{cell}")));
    report::row([&data.name].into_iter().chain(cells.as_flattened()));
}

/// Baseline runs in full where that takes seconds. Elsewhere its time is that of one gain times their number.
fn greedy_row(data: &NamedTree) {
    let k = 25;
    let theirs = |how: Gain| {
        let (found, seconds) = timing::once(|| paper::greedy(&Levelled::reduced(data), k, how));
        assert_same(found, our_score(data, Method::Gts, k), &data.name);
        seconds
    };
    let (ours, local, reduced) = (time(data, Method::Gts, k), theirs(Gain::Local), Levelled::reduced(data));
    let estimate = paper::time_per_gain(&reduced, Gain::Rescored) * (reduced.tree.size() * k) as f64;
    let (about, baseline) = if estimate < PATIENCE { ("", theirs(Gain::Rescored)) } else { ("about ", estimate) };
    let baseline = [duration(baseline), ratio(baseline, ours)].map(|cell| format!("{about}{cell}"));
    report::row(
        [data.name.clone(), count(k), duration(ours), duration(local), ratio(local, ours)].iter().chain(&baseline),
    );
}
