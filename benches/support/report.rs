//! Markdown on standard output.

use treegist::internals::text::{compact, grouped};

pub fn heading(title: &str) {
    println!("\n### {title}");
}

/// Starts a table under a heading. The first column holds names, and the others figures.
pub fn table(title: &str, columns: &[&str]) {
    heading(title);
    println!();
    row(columns);
    println!("| --- |{}", " ---: |".repeat(columns.len() - 1));
}

pub fn row(cells: impl IntoIterator<Item = impl AsRef<str>>) {
    println!("|{}", cells.into_iter().map(|cell| format!(" {} |", cell.as_ref())).collect::<String>());
}

pub fn count(count: usize) -> String {
    grouped(count as f64)
}

/// Three significant digits at most.
pub fn rough(value: f64) -> String {
    grouped(format!("{value:.2e}").parse().unwrap_or(value))
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-6 => format!("{} ns", rough(seconds * 1e9)),
        ..1e-3 => format!("{} µs", rough(seconds * 1e6)),
        ..1.0 => format!("{} ms", rough(seconds * 1e3)),
        ..1e4 => format!("{} s", rough(seconds)),
        _ => format!("{} s", compact(seconds)),
    }
}

pub fn ratio(more: f64, less: f64) -> String {
    format!("{}×", rough(more / less))
}

pub fn megabytes(megabytes: f64) -> String {
    format!("{} MB", rough(megabytes))
}
