//! The native side of `browser.js`: times the page's own requests on the files given, and prints milliseconds as JSON.

use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

use treegist::internals::engine::{Engine, Solve};
use treegist::internals::import::{Input, ReadOptions};
use treegist::internals::model::{Method, Query};

fn best<T>(runs: usize, mut work: impl FnMut(usize) -> T) -> f64 {
    let once = |run| {
        let start = Instant::now();
        let _kept = black_box(work(run));
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

fn main() {
    let paths = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let files: Vec<Input> = paths.map(|path| Input::from_path(Path::new(&path)).expect("the file opens")).collect();
    if files.is_empty() {
        return println!("This is run by benches/browser.js, which names the files.");
    }
    let open = || Engine::open(&files, &ReadOptions::default(), &[], None, &mut |_| {}).expect("the files are read");
    let read = best(3, |_| open());
    let engine = open();
    // The engine keeps its last answers. A theta that OTS ignores makes each request a new one.
    let solve = best(15, |run| {
        let mut query = Query::default();
        query.theta = run as f64 / 100.0;
        engine.ask(Solve { query, method: Method::Ots, k: 100 }).expect("it is solved")
    });
    println!("{{\"read\": {read}, \"solve\": {solve}}}");
}
