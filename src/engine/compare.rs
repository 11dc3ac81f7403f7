//! Methods measured against each other, and against a person's pick.

use serde::{Deserialize, Serialize};

use super::Engine;
use super::error::Error;
use super::requests::{DatasetRequest, Progress};
use crate::model::{Method, Query, Solution, Steps};
use crate::summarize::{Evaluator, Metrics, steps};

/// One method's answers, with their measures.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    pub steps: Steps,
    /// One for each step.
    pub metrics: Vec<Metrics>,
}

/// How a person's pick fares.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PickScore {
    /// The pick, with its score.
    pub yours: Solution,
    /// The best pick of as many nodes.
    pub best: Solution,
    /// For each method, how many of the nodes it picked too.
    pub overlaps: Vec<(Method, usize)>,
}

request! {
    /// Runs and measures one method for every k up to `k`.
    Measure { query: Query, method: Method, k: usize } -> Measured, "Running the methods"
}

impl DatasetRequest for Measure {
    fn answer(self, engine: &Engine, progress: Progress) -> Result<Measured, Error> {
        let resolved = engine.resolve(&self.query)?;
        let series = engine.series(&resolved, self.method, 1..=self.k, progress)?;
        let problem = resolved.unconstrained();
        let evaluator = Evaluator::new(&resolved.of_sizes(), &series.nodes());
        Ok(Measured {
            steps: steps(&problem, &series),
            metrics: series.sets().map(|picks| evaluator.metrics(&picks)).collect(),
        })
    }
}

request! {
    /// Scores `picks` against each method's answer of the same size. The person was bound by no pins or
    /// exclusions, so the methods aren't either.
    ScorePick { query: Query, picks: Vec<String> } -> PickScore, "Running the methods"
}

impl DatasetRequest for ScorePick {
    fn answer(self, engine: &Engine, progress: Progress) -> Result<PickScore, Error> {
        let free = Query { pins: Vec::new(), excluded: Vec::new(), ..self.query };
        let resolved = engine.resolve(&free)?;
        let picks = resolved.inside(&self.picks)?;
        let (k, yours) = (picks.len().max(1), resolved.solution_of(Method::Ots, &picks));
        let mut score = PickScore { best: yours.clone(), yours, overlaps: Vec::new() };
        let applies = |method: &Method| method.suits_changes() || !resolved.weighted.sampling.is_change;
        for (done, method) in Method::all_but_brute().filter(applies).enumerate() {
            let mut progress = |share: f64| progress((done as f64 + share) / Method::all_but_brute().count() as f64);
            let series = engine.series(&resolved, method, k..=k, &mut progress)?;
            let theirs = series.picks(k);
            if method == Method::Ots {
                score.best = resolved.solution_of(method, &theirs);
                score.best.steps.totals[0].unproven_bound = series.unproven_bound(k);
            }
            score.overlaps.push((method, picks.iter().filter(|pick| theirs.contains(pick)).count()));
        }
        Ok(score)
    }
}
