//! Puts a query into the words of a caption.

use super::door::Engine;
use super::error::Error;
use super::resolved::find_node;
use crate::export::caption::Subject;
use crate::model::{NamedNode, NodeId, Query};
use crate::text::percent;

/// Weights are taken for shares when they add up to 1 or 100 within this part, as rounded ones do.
const ROUNDING: f64 = 0.005;

pub fn subject(engine: &Engine, query: &Query) -> Result<Subject, Error> {
    let (hierarchy, report) = (engine.hierarchy(), &engine.import.report);
    let everything = Query { root: None, dropped: Vec::new(), ..query.clone() };
    let whole = engine.resolve(&everything)?;
    let all = whole.weighted.sums[0];
    let sentence = |lead: &str, names: &[String], with_share: bool| -> Result<Option<String>, Error> {
        let nodes = names.iter().map(|name| find_node(hierarchy, name)).collect::<Result<Vec<NodeId>, _>>()?;
        let describe = |node: &NamedNode| match with_share {
            true => format!("{} ({} of the whole)", node.name(), percent(node.branch / all)),
            false => node.name(),
        };
        let named: Vec<String> =
            NamedNode::list(&whole.weighted, &whole.branches, &nodes).iter().map(describe).collect();
        Ok((!named.is_empty()).then(|| format!("{lead}: {}.", named.join("; "))))
    };
    let unmatched = report.unmatched_weight / (report.unmatched_weight + report.matched_weight);
    let steering = [
        sentence("Only this branch is shown", query.root.as_slice(), true)?,
        sentence("Dropped before shares were taken", &query.dropped, true)?,
        (unmatched > 0.0).then(|| format!("Not counted: {} of the weight, which matched no term.", percent(unmatched))),
        sentence("Pinned", &query.pins, false)?,
        sentence("Excluded from the picks, but still counted", &query.excluded, false)?,
    ];
    let are_shares = [1.0, 100.0].iter().any(|full| (all / full - 1.0).abs() < ROUNDING);
    let weighted = engine.resolve(query)?.weighted;
    let files: Vec<&str> = report.files.iter().map(|file| file.name.as_str()).collect();
    Ok(Subject {
        title: "Weight by branch".into(),
        terms: weighted.tree.node_count(),
        measure: String::new(),
        total: (!are_shares).then_some(weighted.sums[0]),
        steering: steering.into_iter().flatten().collect(),
        source: if files.is_empty() { String::new() } else { format!("Data: {}.", crate::text::list(files, 3)) },
    })
}
