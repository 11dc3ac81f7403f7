//! Times in CPU seconds of this thread, which other work on the machine disturbs least.

use std::hint::black_box;

use cpu_time::ThreadTime;

/// How long to keep repeating a measurement, in seconds.
const REPEAT_FOR: f64 = 0.2;

/// The result and the time of one run.
pub fn once<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ThreadTime::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

/// The best time of as many runs as fit in `seconds`, and of at least one.
pub fn best_within<T>(seconds: f64, mut work: impl FnMut() -> T) -> f64 {
    let (mut best, start) = (f64::INFINITY, ThreadTime::now());
    while best.is_infinite() || start.elapsed().as_secs_f64() < seconds {
        best = best.min(once(&mut work).1);
    }
    best
}

/// The best time of as many runs as fit in a fifth of a second.
pub fn best<T>(work: impl FnMut() -> T) -> f64 {
    best_within(REPEAT_FOR, work)
}
