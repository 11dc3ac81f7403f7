//! Puts a query into the words of a caption.

use super::error::Error;
use super::requests::Engine;
use super::resolved::find_node;
use crate::export::caption::Subject;
use crate::import::Report;
use crate::model::{NamedNode, NodeId, Query, ReadableName, Scale};
use crate::text::{list, percent};

/// Weights are taken for shares when they add up to 1 or 100 within this part, as rounded ones do.
const ROUNDING: f64 = 0.005;
/// Where fewer than one node in so many has a weight, it is those that are summarised, and not a whole ontology.
const SPARSE: usize = 10;

pub fn subject(engine: &Engine, query: &Query) -> Result<Subject, Error> {
    let (hierarchy, report) = (engine.hierarchy(), &engine.import.report);
    let weighted = engine.resolve(query)?.weighted;
    let sampling = weighted.sampling.clone();
    let everything = Query { root: None, dropped: Vec::new(), ..query.clone() };
    // A change is no share of a whole, so only names are needed.
    let whole = engine.resolve(if sampling.is_change { query } else { &everything })?;
    let all = whole.weighted.sums[0];
    let sentence = |lead: &str, names: &[String], with_share: bool| -> Result<Option<String>, Error> {
        let nodes = names.iter().map(|name| find_node(hierarchy, name)).collect::<Result<Vec<NodeId>, _>>()?;
        let describe = |node: &NamedNode| match with_share {
            true => format!("{} ({} of the whole)", node.name(), percent(node.branch / all)),
            false => node.name(),
        };
        let named: Vec<String> = match sampling.is_change {
            true => nodes.iter().map(|&node| ReadableName::of(hierarchy, node).text).collect(),
            false => NamedNode::list(&whole.weighted, &whole.branches, &nodes).iter().map(describe).collect(),
        };
        Ok((!named.is_empty()).then(|| format!("{lead}: {}.", named.join("; "))))
    };
    let unmatched = report.unmatched_weight / (report.unmatched_weight + report.matched_weight);
    let steering = [
        sentence("Only this branch is shown", query.root.as_slice(), true)?,
        sentence(
            if sampling.is_change && sampling.scale == Scale::Sum {
                "Dropped"
            } else {
                "Dropped before shares were taken"
            },
            &query.dropped,
            true,
        )?,
        (unmatched > 0.0).then(|| format!("Not counted: {} of the weight, which matched no term.", percent(unmatched))),
        sentence("Pinned", &query.pins, false)?,
        sentence("Excluded from the picks, but still counted", &query.excluded, false)?,
    ];
    let are_shares = [1.0, 100.0].iter().any(|full| (all / full - 1.0).abs() < ROUNDING);
    let (nodes, weighted_terms) =
        (weighted.tree.node_count(), weighted.weights.iter().filter(|&&weight| weight > 0.0).count());
    // A figure is passed on, and the folders of its maker's disk are nobody's business.
    let files: Vec<&str> = report.files.iter().filter_map(|file| file.name.rsplit(['/', '\\']).next()).collect();
    let measure = if report.measure.eq_ignore_ascii_case("weight") { "" } else { &report.measure };
    Ok(Subject {
        title: match &sampling.versus {
            Some(_) => sampling.samples_in_words().unwrap_or_default(),
            None if sampling.is_change => "Change by branch".into(),
            None => title(measure, report),
        },
        terms: if weighted_terms * SPARSE < nodes { weighted_terms } else { nodes },
        sampling: sampling.clone(),
        measure: measure.into(),
        total: (!are_shares).then_some(weighted.sums[0]),
        steering: steering
            .into_iter()
            .flatten()
            .chain(sampling.cautions().into_iter().map(|caution| caution.2))
            .collect(),
        source: match files.len() {
            0 => String::new(),
            1..=3 => format!("Data: {}.", list(files, 3)),
            all => format!("Data: {} and {} more files.", list(&files[..2], 2), all - 2),
        },
    })
}

/// "Reads by branch", or where columns are the levels, "Sales by Region › State".
fn title(measure: &str, report: &Report) -> String {
    // A column called "n" or "2014" does not say what it holds.
    let is_word = measure.chars().filter(|letter| letter.is_alphabetic()).count() > 2;
    let mut letters = if is_word { measure } else { "weight" }.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    let levels = report.files.iter().map(|file| &file.tree).find(|tree| (1..4).contains(&tree.matches('›').count()));
    let levels =
        levels.filter(|levels| levels.starts_with('“') && !levels.contains(|letter: char| letter.is_ascii_digit()));
    let by = levels.map_or("branch".into(), |levels| levels.replace(['“', '”'], ""));
    format!("{} by {by}", first.chain(letters).collect::<String>().replace('_', " "))
}
