//! Measurements that run in a process of their own, so that its peak memory is theirs alone.

use std::{
    io::Write,
    process::{Command, Stdio},
};

const JOB: &str = "TREEGIST_BENCH_JOB";

/// Runs this program again for one job, feeds it `input`, and returns what it prints.
pub fn run(kind: &str, number: usize, input: &[u8]) -> String {
    let mut command = Command::new(std::env::current_exe().expect("the benchmark has a path"));
    command.env(JOB, format!("{kind} {number}")).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("the benchmark starts again");
    child.stdin.take().expect("its input is piped").write_all(input).expect("it reads its input");
    let output = child.wait_with_output().expect("it ends");
    assert!(output.status.success(), "{kind} {number} failed");
    String::from_utf8_lossy(&output.stdout).trim().into()
}

/// The job that this process was started for, if any.
pub fn job() -> Option<(String, usize)> {
    let job = std::env::var(JOB).ok()?;
    let (kind, number) = job.split_once(' ')?;
    Some((kind.into(), number.parse().ok()?))
}

/// The most memory that this process has held so far, in megabytes. Only Linux tells; elsewhere it is NaN.
pub fn peak_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
    peak.unwrap_or(f64::NAN) * 1024.0 / 1e6
}
