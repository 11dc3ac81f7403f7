//! Notices, errors and progress on standard error.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use crate::export::text::printable;

/// Writes to standard error, where `eprintln!` would panic if that is closed.
pub fn say(kind: &str, message: &str) {
    let lines: Vec<String> = message.lines().map(printable).collect();
    let _ = writeln!(io::stderr(), "{kind}: {}", lines.join("\n"));
}

/// Reports on work that takes over a second: in place on a terminal, and a line now and then in a log.
pub fn with_progress<T>(doing: &str, work: impl FnOnce(&mut dyn FnMut(f64)) -> T) -> T {
    let live = io::stderr().is_terminal();
    let pause = Duration::from_millis(if live { 100 } else { 5000 });
    let (mut next, mut shown) = (Instant::now() + pause.max(Duration::from_secs(1)), false);
    let result = work(&mut |share| {
        if Instant::now() >= next {
            (next, shown) = (Instant::now() + pause, true);
            let _ = write!(
                io::stderr(),
                "{}: {:3.0}% (Ctrl-C cancels){}",
                doing.to_lowercase(),
                share * 100.0,
                if live { '\r' } else { '\n' }
            );
        }
    });
    if shown && live {
        let _ = write!(io::stderr(), "\x1b[K");
    }
    result
}
