//! The native side of `browser.js`: times the page's own requests on the files given, and prints milliseconds as JSON.

use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

use treegist::internals::engine::{Engine, Request};
use treegist::internals::import::{Input, ReadOptions};
use treegist::internals::model::Query;
use treegist::internals::summarize::Method;

fn main() {
    let paths = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let files: Vec<Input> = paths.map(|path| Input::from_path(Path::new(&path)).expect("the file opens")).collect();
    if files.is_empty() {
        return println!("This is run by benches/browser.js, which names the files.");
    }
    let mut session: Option<Engine> = None;
    let mut best = |request: Request, runs: usize| {
        let mut once = || {
            session.take_if(|_| matches!(request, Request::Open { .. }));
            let start = Instant::now();
            black_box(request.clone().answer(&mut session, &files, &mut |_| {}).expect("the request is answered"));
            start.elapsed().as_secs_f64() * 1e3
        };
        (0..runs).map(|_| once()).fold(f64::INFINITY, f64::min)
    };
    let read = best(Request::Open { options: ReadOptions::default(), mapping: Vec::new() }, 3);
    let solve = best(Request::Solve { query: Query::default(), method: Method::Ots, k: 100 }, 15);
    println!("{{\"read\": {read}, \"solve\": {solve}}}");
}
