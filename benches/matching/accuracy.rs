//! Agreement with the curators.

use std::collections::HashSet;

use treegist::internals::matching::{Match, Matcher, Rule, Suggester, Suggestion};
use treegist::internals::model::{Hierarchy, NodeId};

use crate::Case;
use crate::support::report::{row, table};
use crate::trigrams::Trigrams;

/// What each method made of one term.
struct Outcome {
    right: Vec<NodeId>,
    automatic: Option<(NodeId, Rule)>,
    suggestions: Vec<Suggestion>,
    baseline: Vec<NodeId>,
}

impl Outcome {
    fn exact(&self) -> Option<NodeId> {
        self.automatic.filter(|&(_, rule)| rule <= Rule::Synonym).map(|(node, _)| node)
    }

    fn automatic(&self) -> Option<NodeId> {
        self.automatic.map(|(node, _)| node)
    }

    fn suggested(&self) -> Vec<NodeId> {
        self.suggestions.iter().map(|suggestion| suggestion.node).collect()
    }
}

pub fn report(title: &str, hierarchy: &Hierarchy, cases: &[&Case]) {
    let names = Default::default();
    let (matcher, suggester) = (Matcher::new(hierarchy, &names, &[]), Suggester::new(hierarchy));
    let trigrams = Trigrams::new(hierarchy);
    let outcome = |case: &&Case| Outcome {
        right: case.ids.iter().filter_map(|id| hierarchy.find(id)).collect(),
        automatic: if let Match::One(node, rule) = matcher.find(&case.term) { Some((node, rule)) } else { None },
        suggestions: suggester.suggest(hierarchy, &case.term),
        baseline: trigrams.suggest(&case.term),
    };
    let outcomes: Vec<Outcome> = cases.iter().map(outcome).collect();

    table(title, &["method", "top 1", "top 5"]);
    ranking("exact matching alone", &outcomes, |outcome| Vec::from_iter(outcome.exact()));
    ranking("trigram TF-IDF", &outcomes, |outcome| outcome.baseline.clone());
    ranking("suggestions alone", &outcomes, Outcome::suggested);
    ranking("automatic match, or else suggestions", &outcomes, |outcome| {
        outcome.automatic().map_or_else(|| outcome.suggested(), |node| vec![node])
    });
    let absent = outcomes.iter().filter(|outcome| outcome.right.is_empty()).count();
    println!("\nFor {absent} terms the curators' node is not in the ontology. They count as misses.");

    table("Applied without review", &["matches", "terms", "unlike the curators"]);
    applied("exact matches", &outcomes, Outcome::exact);
    applied("all automatic matches", &outcomes, Outcome::automatic);
    for threshold in [0.9, 0.8, 0.7, 0.5] {
        applied(&format!("of the rest, first suggestions from {threshold}"), &outcomes, |outcome| {
            let first = outcome.suggestions.first().filter(|_| outcome.automatic.is_none())?;
            (first.similarity >= threshold).then_some(first.node)
        });
    }
}

/// The first five distinct nodes.
pub fn first_five(nodes: impl Iterator<Item = NodeId>) -> Vec<NodeId> {
    let mut seen = HashSet::new();
    nodes.filter(|&node| seen.insert(node)).take(5).collect()
}

fn ranking(name: &str, outcomes: &[Outcome], ranked: impl Fn(&Outcome) -> Vec<NodeId>) {
    let within = |top| {
        let is_hit = |outcome: &&Outcome| ranked(outcome).iter().take(top).any(|node| outcome.right.contains(node));
        percent(outcomes.iter().filter(is_hit).count(), outcomes.len())
    };
    row([name, &within(1), &within(5)]);
}

fn applied(name: &str, outcomes: &[Outcome], answer: impl Fn(&Outcome) -> Option<NodeId>) {
    let verdicts: Vec<bool> = outcomes.iter().filter_map(|one| Some(one.right.contains(&answer(one)?))).collect();
    let wrong = verdicts.iter().filter(|&&right| !right).count();
    row([name, &verdicts.len().to_string(), &format!("{wrong} ({})", percent(wrong, verdicts.len()))]);
}

fn percent(part: usize, whole: usize) -> String {
    format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64)
}
