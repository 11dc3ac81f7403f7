//! Experiments 1 and 2: how good each method's summaries are.

use treegist::internals::model::Method;
use treegist::internals::summarize::{Evaluator, Metrics, steps};
use treegist::internals::text::grouped;

use crate::KS;
use crate::plot::{self, Panel};
use crate::support::data::NamedTree;
use crate::support::report::{self, rough};
use crate::support::run;

const METHODS: [Method; 5] = [Method::Ots, Method::Feq, Method::Agg, Method::Cagg, Method::Hds];
const NAMES: [&str; 5] = ["OTS", "FEQ", "AGG", "CAGG", "HDS-style"];

/// One of the paper's three measures.
struct Measure {
    name: &'static str,
    title: &'static str,
    of: fn(&Metrics) -> f64,
    /// 1 if higher is better, and −1 if lower is.
    sign: f64,
}

const MEASURES: [Measure; 3] = [
    Measure { name: "cd", title: "Closeness distance (lower is better)", of: |all| all.cd, sign: -1.0 },
    Measure { name: "ald", title: "Average level difference (lower is better)", of: |all| all.ald, sign: -1.0 },
    Measure { name: "wc", title: "Weighted coverage (higher is better)", of: |all| all.wc, sign: 1.0 },
];

pub fn by_method(datasets: &[NamedTree]) {
    let measured: Vec<_> = datasets.iter().map(|data| METHODS.map(|method| metrics(data, method))).collect();
    report::table("1. The best method by each measure, for k = 10, 30, 50, 70 and 90", &["data", "CD", "ALD", "WC"]);
    for (data, methods) in datasets.iter().zip(&measured) {
        report::row([data.name.clone()].into_iter().chain(MEASURES.iter().map(|measure| winners(measure, methods))));
    }
    for measure in &MEASURES {
        let panels = datasets.iter().zip(&measured).map(|(data, methods)| {
            let lines = methods.iter().map(|by_k| by_k.iter().map(measure.of).collect());
            Panel::by_k(data, lines.collect(), false)
        });
        plot::save(&format!("1-{}", measure.name), measure.title, &NAMES, &panels.collect::<Vec<_>>());
    }
}

fn metrics(data: &NamedTree, method: Method) -> [Metrics; KS.len()] {
    let problem = data.problem();
    let series = run(&problem, method, KS[KS.len() - 1]);
    let evaluator = Evaluator::new(&problem, &series.nodes());
    KS.map(|k| evaluator.metrics(&series.picks(k)))
}

/// Who is best at which k. OTS wins ties.
fn winners(measure: &Measure, methods: &[[Metrics; KS.len()]]) -> String {
    let merit = |method: usize, at: usize| measure.sign * (measure.of)(&methods[method][at]);
    let best = |at: usize| {
        (0..methods.len()).fold(0, |best, next| if merit(next, at) > merit(best, at) { next } else { best })
    };
    let wins = NAMES.iter().enumerate().filter_map(|(method, name)| {
        let ks: Vec<String> = (0..KS.len()).filter(|&at| best(at) == method).map(|at| KS[at].to_string()).collect();
        match ks.len() {
            0 => None,
            count if count == KS.len() => Some(name.to_string()),
            _ => Some(format!("{name} at {}", ks.join(", "))),
        }
    });
    wins.collect::<Vec<_>>().join("; ")
}

pub fn greedy_against_optimal(datasets: &[NamedTree]) {
    let columns = [
        "data",
        "GTS, k = 25",
        "OTS, k = 25",
        "OTS, k = 100",
        "k ≤ 100 at which GTS is optimal",
        "its worst shortfall",
    ];
    report::table("2. The scores of GTS and OTS", &columns);
    for data in datasets {
        let problem = data.problem();
        let series = [Method::Gts, Method::Ots].map(|method| run(&problem, method, 100));
        let same = series[0].sets().zip(series[1].sets()).filter(|(greedy, best)| greedy == best).count();
        let [greedy, best] = series.map(|series| steps(&problem, &series));
        let worst = (1..=100).map(|k| 1.0 - greedy.score(k) / best.score(k)).fold(0.0, f64::max);
        let scores = [greedy.score(25), best.score(25), best.score(100)].map(grouped);
        let verdict = [format!("{same} of {}", best.totals.len()), format!("{}%", rough(100.0 * worst))];
        report::row([&data.name].into_iter().chain(&scores).chain(&verdict));
    }
}
