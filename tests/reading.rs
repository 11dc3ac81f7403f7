//! The files in `tests/cases/reading` and `samples`, each with the facts of its right reading, through the command line.

use std::process::{Command, Output};

use serde_json::Value;

const READING: &str = "tests/cases/reading";
const SAMPLES: &str = "tests/cases/samples";

fn run(folder: &str, arguments: &[String]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_treegist"));
    command
        .current_dir(folder)
        .args(arguments)
        .args(["-k", "1000", "--method", "feq", "--format", "json"])
        .output()
        .unwrap()
}

/// Words as a shell splits them, up to a comment.
fn words(line: &str) -> Vec<String> {
    let pieces = line.split(" # ").next().unwrap().split('\'').enumerate();
    pieces
        .flat_map(|(at, piece)| if at % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() })
        .map(String::from)
        .collect()
}

fn holds(output: &Output, fact: &str) -> bool {
    if let Some(text) = fact.strip_prefix("says:") {
        return String::from_utf8_lossy(&output.stderr).contains(text);
    }
    let Ok(answer) = serde_json::from_slice::<Value>(&output.stdout) else { return false };
    let nodes = answer["nodes"].as_array().unwrap();
    if let Some(text) = fact.strip_prefix("lacks:") {
        return nodes.iter().all(|node| !node["id"].as_str().unwrap().contains(text));
    }
    let (name, wanted) = fact.rsplit_once('=').unwrap();
    let found = match name.strip_prefix("own:") {
        Some(label) => nodes
            .iter()
            .filter(|node| node["label"].as_str().unwrap().contains(label))
            .map(|node| node["weight"].as_f64().unwrap())
            .fold(0.0, f64::max),
        None if name == "total" => answer["total_weight"].as_f64().unwrap(),
        None => answer["input"][name].as_f64().unwrap(),
    };
    (found / wanted.parse::<f64>().unwrap() - 1.0).abs() < 1e-4
}

fn cases(folder: &str) -> Vec<(Vec<String>, String, Vec<String>)> {
    let table = std::fs::read_to_string(format!("{folder}/expected.tsv")).unwrap();
    let case = |line: &str| {
        let cells: Vec<&str> = line.split('\t').collect();
        (words(cells[1]), cells[2].into(), cells[3].split("; ").map(String::from).collect())
    };
    table.lines().skip(1).map(case).collect()
}

#[test]
fn each_file_is_read_right_or_asked_about_or_refused_by_name() {
    assert_right(READING, 80);
}

#[test]
fn samples_are_read_however_they_come() {
    assert_right(SAMPLES, 15);
}

fn assert_right(folder: &str, more_than: usize) {
    let is_right = |(arguments, mode, facts): &(Vec<String>, String, Vec<String>)| {
        let (output, all_hold) =
            (run(folder, arguments), |output: &Output| facts.iter().all(|fact| holds(output, fact)));
        match (output.status.code(), mode.as_str()) {
            (Some(0), "opens" | "may-ask") => all_hold(&output),
            (Some(1), "may-ask") => {
                let said = String::from_utf8_lossy(&output.stderr);
                said.lines()
                    .filter_map(|line| line.strip_prefix("try: "))
                    .any(|flags| all_hold(&run(folder, &[arguments.clone(), words(flags)].concat())))
            }
            (Some(1), "refuses" | "may-refuse") => {
                facts.iter().filter(|fact| fact.starts_with("says:")).all(|fact| holds(&output, fact))
            }
            _ => false,
        }
    };
    let (cases, wrong): (Vec<_>, Vec<_>) = cases(folder).into_iter().partition(is_right);
    assert!(cases.len() > more_than && wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_flags_in_an_answer_give_the_same_answer() {
    let all =
        [READING, SAMPLES].into_iter().flat_map(|folder| cases(folder).into_iter().map(move |case| (folder, case)));
    for (folder, (arguments, ..)) in all.filter(|(_, case)| case.1 == "opens") {
        let first: Value = serde_json::from_slice(&run(folder, &arguments).stdout).unwrap();
        let flags: Vec<String> = serde_json::from_value(first["input"]["flags"].clone()).unwrap();
        let again = run(folder, &[arguments.clone(), flags.clone()].concat());
        let second: Value = serde_json::from_slice(&again.stdout).unwrap_or_default();
        assert_eq!(
            second["nodes"],
            first["nodes"],
            "{arguments:?} {flags:?} {}",
            String::from_utf8_lossy(&again.stderr)
        );
    }
}
