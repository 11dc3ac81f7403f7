//! Reading the NCBI taxonomy, beside only unpacking it.

use std::process::Command;

use crate::support::{
    data::{self, NCBI},
    report::{self, duration, ratio},
    timing,
};

const TITLE: &str = "Reading NCBI: its three dumps and a weight for every node";
const TURNS: usize = 3;

pub fn table() {
    let Some(files) = NCBI.inputs() else {
        report::heading(TITLE);
        return println!("\nSkipped: it is not in `../shared/data`.");
    };
    let ours = (0..TURNS).map(|_| timing::once(|| data::open(&files)).1).fold(f64::NAN, f64::min);
    let gzip = (0..TURNS).filter_map(|_| unpacking()).fold(f64::NAN, f64::min);
    report::table(TITLE, &["data", "treegist", "`gzip -dc`", "ratio"]);
    report::row([NCBI.name, &duration(ours), &duration(gzip), &ratio(ours, gzip)]);
}

/// The CPU time of `gzip -dc`. The last line of the shell's `times` gives it as `0m1.20s 0m0.05s`, user and system.
fn unpacking() -> Option<f64> {
    let script = ["-c", "gzip -dc \"$@\" > /dev/null && times", "sh"];
    let output = Command::new("sh").args(script).args(NCBI.paths()).output().ok()?;
    let seconds = |time: &str| {
        let (minutes, seconds) = time.strip_suffix('s')?.split_once('m')?;
        Some(60.0 * minutes.parse::<f64>().ok()? + seconds.parse::<f64>().ok()?)
    };
    String::from_utf8(output.stdout).ok()?.lines().last()?.split_whitespace().map(seconds).sum()
}
