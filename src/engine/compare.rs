//! Methods measured against each other, and against a person's pick.

use serde::{Deserialize, Serialize};

use super::{Engine, EngineError};
use crate::model::{Query, Solution};
use crate::summarize::{Evaluator, Method, Metrics};

/// One method's answers, with their measures.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Measured {
    /// The answers and their scores.
    pub solution: Solution,
    /// The measures of each.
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

impl Engine {
    /// Runs and measures one method for every k up to `k`.
    pub fn measure(
        &self,
        query: &Query,
        method: Method,
        k: usize,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Measured, EngineError> {
        let resolved = self.resolved(query)?;
        let (solution, problem) = (resolved.solution(method, k, progress)?, resolved.unconstrained());
        let evaluator = Evaluator::new(&problem, &solution.trace.series.nodes());
        Ok(Measured {
            metrics: solution.trace.series.sets().map(|picks| evaluator.metrics(&picks)).collect(),
            solution,
        })
    }

    /// Scores `picks` against each method's answer of the same size. The person was bound by no pins or exclusions,
    /// so the methods aren't either. Brute force is left out, as it only repeats the optimum.
    pub fn judge(
        &self,
        query: &Query,
        picks: &[String],
        progress: &mut dyn FnMut(f64),
    ) -> Result<PickScore, EngineError> {
        let free = Query { pins: Vec::new(), excluded: Vec::new(), ..query.clone() };
        let resolved = self.resolved(&free)?;
        let picks = self.inside(&resolved.weighted, picks)?;
        let yours = resolved.solution_of(&picks);
        let mut verdict = PickScore { best: yours.clone(), yours, overlaps: Vec::new() };
        let methods: Vec<Method> = Method::ALL.into_iter().filter(|&method| method != Method::Brute).collect();
        for (done, &method) in methods.iter().enumerate() {
            let mut progress = |share: f64| progress((done as f64 + share) / methods.len() as f64);
            let theirs = resolved.picks(method, picks.len().max(1), &mut progress)?;
            if method == Method::Ots {
                verdict.best = resolved.solution_of(&theirs);
            }
            verdict.overlaps.push((method, picks.iter().filter(|pick| theirs.contains(pick)).count()));
        }
        Ok(verdict)
    }
}
