//! Every method on the hard shapes at full size.

use treegist::internals::model::{MAX_K, Method, THETA};
use treegist::internals::summarize::solve;

use crate::{
    child,
    support::{
        data,
        report::{self, count, duration},
        shapes::{Shape, Weights},
        timing,
    },
};

pub const JOB: &str = "hard";

const CASES: [(&str, Shape, usize, Weights); 10] = [
    ("chain, equal", Shape::Chain, 10_000, Weights::Equal),
    ("chain, random", Shape::Chain, 10_000, Weights::Random),
    ("chain, rising", Shape::Chain, 10_000, Weights::Rising),
    ("chain, 1e-9 to 1e15", Shape::Chain, 10_000, Weights::Wild),
    ("caterpillar, random", Shape::Caterpillar, 20_000, Weights::Random),
    ("star, equal", Shape::Star, 1_000_000, Weights::Equal),
    ("star, random", Shape::Star, 1_000_000, Weights::Random),
    ("binary, equal", Shape::Bush(2), 1_000_000, Weights::Equal),
    ("10-ary, equal", Shape::Bush(10), 1_000_000, Weights::Equal),
    ("10-ary, 1e-9 to 1e15", Shape::Bush(10), 1_000_000, Weights::Wild),
];

pub fn table() {
    let columns =
        ["shape, weights", "nodes", "GTS", "OTS", "HDS-style", "FEQ, AGG and CAGG", "brute force", "peak memory"];
    report::table("Hard shapes, every k up to 1,000", &columns);
    (0..CASES.len()).for_each(|case| println!("{}", child::run(JOB, case, &[])));
}

/// Prints one row.
pub fn measure(case: usize) {
    let (name, shape, size, weights) = CASES[case];
    let (tree, weights) = (shape.tree(size), weights.list(size));
    let problem = data::problem(&tree, &weights);
    let time = |methods: &[Method]| {
        let answers = |&method: &Method| solve(&problem, method, THETA, 1..=MAX_K, &mut |_| {}).is_ok();
        let (answered, seconds) = timing::once(|| methods.iter().all(answers));
        format!("{}{}", if answered { "" } else { "refuses in " }, duration(seconds))
    };
    let rankings = [Method::Feq, Method::Agg, Method::Cagg];
    let times = [&[Method::Gts][..], &[Method::Ots], &[Method::Hds], &rankings, &[Method::Brute]].map(time);
    let memory = report::megabytes(child::peak_megabytes());
    report::row([name.into(), count(size)].into_iter().chain(times).chain([memory]));
}
