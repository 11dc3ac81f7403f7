//! What the solver benchmarks and the experiments share: data, the paper's algorithms, a clock and tables.

pub mod data;
pub mod paper;
pub mod report;
#[path = "../../tests/support/shapes.rs"]
pub mod shapes;
pub mod timing;

use treegist::internals::model::{Method, Series, THETA};
use treegist::internals::summarize::{Problem, solve};

/// The product's answers for every size up to `k`.
pub fn run(problem: &Problem<'_>, method: Method, k: usize) -> Series {
    let first = if method == Method::Brute { k } else { 1 };
    solve(problem, method, THETA, first..=k, &mut |_| {}).unwrap_or_else(|error| panic!("{method:?}: {error}"))
}

/// Stops the run if two scores that must be the same are not.
#[track_caller]
pub fn assert_same(one: f64, other: f64, what: &str) {
    assert!((one - other).abs() <= 1e-9 * one.abs(), "{what}: {one} is not {other}");
}

/// The best time of the product for every size up to `k`, from the built tree.
pub fn time(data: &data::NamedTree, method: Method, k: usize) -> f64 {
    timing::best(|| run(&data.problem(), method, k))
}

/// Runs the parts that the command line names, or all if it names none.
pub fn run_parts(parts: &[(&str, &dyn Fn())]) {
    let named: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let known: Vec<&str> = parts.iter().map(|(name, _)| *name).collect();
    assert!(named.iter().all(|word| known.contains(&word.as_str())), "the parts are {}", known.join(", "));
    for (name, part) in parts {
        if named.is_empty() || named.iter().any(|word| word == name) {
            part();
        }
    }
}
