//! Methods measured against each other, and against a person's pick.

use serde::{Deserialize, Serialize};

use super::{EngineError, Session};
use crate::model::{Deck, Scope};
use crate::summarize::{Evaluator, Method, Metrics};

/// One method's answers, with their measures.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// The answers and their scores.
    pub deck: Deck,
    /// The measures of each.
    pub metrics: Vec<Metrics>,
}

/// How a person's pick fares.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    /// The pick, with its score.
    pub yours: Deck,
    /// The best pick of as many nodes.
    pub best: Deck,
    /// For each method, how many of the nodes it picked too.
    pub overlaps: Vec<(Method, usize)>,
}

impl Session {
    /// Runs and measures one method for every k up to `k`.
    pub fn measure(
        &self,
        scope: &Scope,
        method: Method,
        k: usize,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Entry, EngineError> {
        let setting = self.setting(scope)?;
        let (deck, problem) = (setting.deck(method, k, progress)?, setting.unconstrained());
        let evaluator = Evaluator::new(&problem, &deck.trace.series.nodes());
        Ok(Entry { metrics: deck.trace.series.sets().map(|picks| evaluator.metrics(&picks)).collect(), deck })
    }

    /// Scores `picks` against each method's answer of the same size. The person was bound by no pins or exclusions,
    /// so the methods aren't either. Brute force is left out, as it only repeats the optimum.
    pub fn judge(
        &self,
        scope: &Scope,
        picks: &[String],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Verdict, EngineError> {
        let free = Scope { pins: Vec::new(), excluded: Vec::new(), ..scope.clone() };
        let setting = self.setting(&free)?;
        let picks = self.inside(&setting.atlas, picks)?;
        let yours = setting.deck_of(&picks);
        let mut verdict = Verdict { best: yours.clone(), yours, overlaps: Vec::new() };
        let methods: Vec<Method> = Method::ALL.into_iter().filter(|&method| method != Method::Brute).collect();
        for (done, &method) in methods.iter().enumerate() {
            let mut progress = |share: f64| progress((done as f64 + share) / methods.len() as f64);
            let theirs = setting.picks(method, picks.len().max(1), &mut progress)?;
            if method == Method::Ots {
                verdict.best = setting.deck_of(&theirs);
            }
            verdict.overlaps.push((method, picks.iter().filter(|pick| theirs.contains(pick)).count()));
        }
        Ok(verdict)
    }
}
