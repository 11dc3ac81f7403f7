//! Solo gains: the score g({x}) of every node on its own. By submodularity, x never adds more to any set.
//!
//! g({x}) = Σ_d cor(d) · (weight d levels below x). Those histograms by depth are merged from the leaves up, so the
//! work is the sum of the subtrees' heights, which is about n on real trees, where walking up from each node is n·h.

use super::Problem;

/// The weight met so far under one node, by depth. It runs from the bottom up, so that it grows at its end.
#[derive(Default)]
struct Histogram {
    bottom: usize,
    weights: Vec<f64>,
}

impl Histogram {
    /// Adds weight at a depth no greater than the bottom.
    fn add(&mut self, depth: usize, weight: f64) {
        if self.weights.is_empty() {
            self.bottom = depth;
        }
        let place = self.bottom - depth;
        if place >= self.weights.len() {
            self.weights.resize(place + 1, 0.0);
        }
        self.weights[place] += weight;
    }

    /// Moves all of `other` into this one.
    fn absorb(&mut self, other: &mut Histogram) {
        if self.weights.is_empty() || other.bottom > self.bottom {
            std::mem::swap(self, other);
        }
        for (place, weight) in other.weights.drain(..).enumerate() {
            self.add(other.bottom - place, weight);
        }
    }
}

/// Each node's solo gain, by position, with every weight passed through `read`.
pub fn solo_gains(problem: &Problem<'_>, read: impl Fn(f64) -> f64) -> Vec<f64> {
    let mut gains = vec![0.0; problem.tree.size()];
    // In reverse preorder just one node is open at each depth. `under[d + 1]` is that node's histogram.
    let mut under: Vec<Histogram> = (0..=problem.strengths.len()).map(|_| Histogram::default()).collect();
    for ((gain, &depth), &weight) in gains.iter_mut().zip(problem.tree.depths()).zip(problem.weights).rev() {
        let (depth, weight) = (depth as usize, read(weight));
        let [parent, own] = &mut under[depth..depth + 2] else { unreachable!("the slice has two items") };
        *gain = weight;
        if !own.weights.is_empty() {
            let strengths = problem.strengths[..=own.bottom - depth].iter().rev();
            *gain += own.weights.iter().zip(strengths).map(|(weight, strength)| weight * strength).sum::<f64>();
            parent.absorb(own);
        }
        if weight != 0.0 {
            parent.add(depth, weight);
        }
    }
    gains
}
