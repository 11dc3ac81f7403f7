//! What the first release gave, it still gives. `answers-v1.jsonl` is that release's own output, less its notices.

use std::process::Command;

use serde_json::Value;
use treegist::{Error, Method, Node, Summary, WeightedTree};

/// Whether `now` holds all of `then`. Objects may have gained fields, and lines of CSV columns at their end.
fn holds(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(_), Value::Object(fields)) => fields.iter().all(|(name, then)| holds(&now[name], then)),
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| holds(now, then))
        }
        (Value::Number(_), Value::Number(_)) => {
            now.as_f64().zip(then.as_f64()).is_some_and(|(now, then)| (now - then).abs() <= 1e-9 * then.abs())
        }
        _ => now == then,
    }
}

fn holds_csv(now: &str, then: &str) -> bool {
    let extends = |(now, then): (&str, &str)| format!("{now},").starts_with(&format!("{then},"));
    now.lines().count() == then.lines().count() && now.lines().zip(then.lines()).all(extends)
}

#[test]
fn its_commands_give_the_same_answers() {
    let mut changed = String::new();
    for line in include_str!("fixtures/answers-v1.jsonl").lines() {
        let then: Value = serde_json::from_str(line).unwrap();
        let arguments = then["arguments"].as_str().unwrap();
        let now = Command::new(env!("CARGO_BIN_EXE_treegist")).args(arguments.split(' ')).output().unwrap();
        let (printed, said) = (String::from_utf8_lossy(&now.stdout), String::from_utf8_lossy(&now.stderr));
        let is_same = match &then["output"] {
            Value::Null => printed.is_empty(),
            Value::String(csv) => holds_csv(&printed, csv),
            json => serde_json::from_str(&printed).is_ok_and(|now| holds(&now, json)),
        };
        if !is_same || then["status"] != now.status.code().unwrap() {
            changed += &format!("{line}\n  now {}{said}\n", printed.split_whitespace().collect::<String>());
        }
    }
    assert!(changed.is_empty(), "{changed}");
}

#[test]
fn its_library_calls_compile_and_give_the_same_answers() -> Result<(), Error> {
    fn is_ordinary_error(_: impl std::error::Error + Clone + Eq + Send + Sync + 'static) {}

    let tree = WeightedTree::from_nodes([("r", None, 0.0), ("a", Some("r"), 4.0), ("b", Some("a"), 2.0)])?;
    let summary: Summary = tree.summarize(1, Method::Ots)?;
    assert_eq!((summary.score, summary.total_weight, summary.clone()), (5.0, 6.0, summary.clone()));
    let Node { id, label, parent, levels, weight, represents, .. } = summary.nodes[0].clone();
    let fields: (String, String, Option<String>, u32, f64, f64) = (id, label, parent, levels, weight, represents);
    assert_eq!(fields, ("a".into(), "a".into(), None, 1, 4.0, 6.0));
    for method in [Method::Gts, Method::Feq, Method::Agg, Method::Cagg, Method::Hds, Method::Brute] {
        assert_eq!(tree.summarize(1, method)?.nodes.len(), 1);
    }
    assert_eq!(
        WeightedTree::open(["tests/cases/odd/cycle.csv"])?.notices().filter(|text| text.contains("cycle")).count(),
        1
    );
    is_ordinary_error(tree.summarize(0, Method::Gts).unwrap_err());
    Ok(())
}
