//! Ontologies with every parent, beside the time that reading them takes. Each time includes building the graph.

use fastrand::Rng;
use treegist::internals::engine::{Engine, Solve, SolveOptimum};
use treegist::internals::import::Input;
use treegist::{Method, Parents, Query};

use crate::support::{
    data::{self, SOURCES},
    report::{self, count, duration, ratio},
    timing,
};

const K: usize = 100;
const TURNS: usize = 3;
/// The size of SNOMED CT.
const LARGE: usize = 400_000;

pub fn table() {
    report::table(
        "Every parent: greedy for every k up to 100, and the optimum for the slowest of those k",
        &["data", "pairs", "reading", "greedy", "ratio", "optimum", "at k", "ratio", "proven"],
    );
    for source in SOURCES.iter().filter(|source| ["hpo", "go", "wordnet"].contains(&source.name)) {
        source.inputs().inspect(|files| row(source.name, files, &Vec::from_iter(1..=K)));
    }
    row("synthetic 400k, k = 10 and 100", &[Input::from_bytes("graph.csv", synthetic().into())], &[10, K]);
}

fn row(name: &str, files: &[Input], ks: &[usize]) {
    let mut query = Query::default();
    query.parents = Parents::All;
    let (mut reading, mut building, mut greedy) = (f64::NAN, f64::NAN, f64::NAN);
    let mut open = || {
        let (engine, read) = timing::once(|| Engine::new(data::open(files)));
        let built = timing::once(|| engine.resolve(&query).map(drop).unwrap()).1;
        let solved = timing::once(|| engine.ask(Solve { query: query.clone(), method: Method::Gts, k: K }).unwrap()).1;
        (reading, building, greedy) = (reading.min(read), building.min(built), greedy.min(built + solved));
        engine
    };
    (1..TURNS).for_each(|_| drop(open()));
    let engine = open();
    let (mut slowest, mut proven) = ((0.0, 0), 0);
    for &k in ks {
        let (best, time) = timing::once(|| engine.ask(SolveOptimum { query: query.clone(), k }).unwrap());
        proven += usize::from(best.summary(k).totals.unproven_bound.is_none());
        slowest = if building + time > slowest.0 { (building + time, k) } else { slowest };
    }
    let weighted = engine.resolve(&query).unwrap().weighted;
    let pairs = weighted.graph.iter().flat_map(|graph| weighted.tree.nodes().map(|node| graph.below(node).len())).sum();
    report::row([
        name,
        &count(pairs),
        &duration(reading),
        &duration(greedy),
        &ratio(greedy, reading),
        &duration(slowest.0),
        &count(slowest.1),
        &ratio(slowest.0, reading),
        &format!("{proven} of {}", ks.len()),
    ]);
}

/// Each node hangs from a random earlier one, and a fifth from another too. All have a weight, with a long tail.
fn synthetic() -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::from("id,parent,weight\nn0,,1\n"));
    for node in 1..LARGE {
        let weight = (1.0 / (0.001 + rng.f64())).ceil();
        for _ in 0..1 + usize::from(rng.u8(..5) == 0) {
            text += &format!("n{node},n{},{weight}\n", rng.usize(..node));
        }
    }
    text
}
