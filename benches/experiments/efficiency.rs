//! Experiments 4 to 6: running time, the size of Vtree, and scaling.

use treegist::internals::model::Method;

use crate::{
    KS,
    plot::{self, Panel},
    support::{
        data::{NamedTree, WEIGHTED_SHARE},
        paper::{self, Gain, Knapsacks, Levelled},
        report::{self, count, duration, ratio},
        time, timing,
    },
};

const LEGEND: [&str; 5] = ["OTS", "GTS", "paper's OTS", "paper's GTS", "Baseline"];
/// The line of the paper's OTS ends before its first run of more seconds than this.
const PATIENCE: f64 = 5.0;

/// The time of the paper's OTS with Vtree, unless that is over `patience` seconds.
fn papers_optimal(data: &NamedTree, k: usize, patience: f64) -> Option<f64> {
    let (score, seconds) = timing::once(|| paper::optimal(&Levelled::reduced(data), k, Knapsacks::PerState, patience));
    score.map(|_| seconds)
}

fn papers_greedy(data: &NamedTree, k: usize) -> f64 {
    timing::once(|| paper::greedy(&Levelled::reduced(data), k, Gain::Local)).1
}

pub fn running_time(datasets: &[NamedTree]) {
    report::heading("4. Running time");
    let panels = datasets.iter().map(|data| {
        let reduced = Levelled::reduced(data);
        let round = paper::time_per_gain(&reduced, Gain::Rescored) * reduced.tree.size() as f64;
        let lines = vec![
            KS.map(|k| time(data, Method::Ots, k)).into(),
            KS.map(|k| time(data, Method::Gts, k)).into(),
            KS.iter().map_while(|&k| papers_optimal(data, k, PATIENCE)).collect(),
            KS.map(|k| papers_greedy(data, k)).into(),
            KS.map(|k| round * k as f64).into(),
        ];
        Panel::by_k(data, lines, true)
    });
    plot::save("4-time", "Running time (Baseline's is estimated)", &LEGEND, &panels.collect::<Vec<_>>());
}

pub fn vtree_size(datasets: &[NamedTree]) {
    report::table("5. The size of Vtree", &["data", "nodes in Vtree", "of all nodes", "to weighted nodes"]);
    for data in datasets {
        let (size, weighted) = (Levelled::reduced(data).tree.node_count(), data.problem().weighted());
        assert!(size <= 2 * weighted + 1, "{}: Vtree is over its bound", data.name);
        let share = format!("{}%", report::rough(100.0 * size as f64 / data.tree.node_count() as f64));
        report::row([data.name.clone(), count(size), share, ratio(size as f64, weighted as f64)]);
    }
}

pub fn scaling() {
    const K: usize = 10;
    const SIZES: [usize; 5] = [100_000, 250_000, 500_000, 750_000, 1_000_000];
    report::table("6. The time for one marginal gain", &["nodes", "paper's GTS", "Baseline"]);
    let (mut gains, mut runs) = (vec![Vec::new(); LEGEND.len()], vec![Vec::new(); LEGEND.len()]);
    for size in SIZES {
        let data = NamedTree::synthetic(size, WEIGHTED_SHARE, 1);
        let whole = Levelled::whole(&data);
        let [local, rescored] = [Gain::Local, Gain::Rescored].map(|how| paper::time_per_gain(&whole, how));
        report::row([count(size), duration(local), duration(rescored)]);
        gains[3].push(local);
        gains[4].push(rescored);
        let ours = [Method::Ots, Method::Gts].map(|method| Some(time(&data, method, K)));
        let times = ours.into_iter().chain([papers_optimal(&data, K, f64::INFINITY), Some(papers_greedy(&data, K))]);
        runs.iter_mut().zip(times).for_each(|(line, seconds)| line.extend(seconds));
    }
    let panels = [("One marginal gain", gains), ("A summary of 10 nodes", runs)].map(|(title, lines)| Panel {
        title: title.into(),
        x_name: "nodes",
        xs: SIZES.map(|size| size as f64).into(),
        lines,
        seconds: true,
    });
    plot::save("6-scaling", "Scaling on synthetic trees", &LEGEND, &panels);
}
