//! The values that a selected node may take, and the error of each on a group of weights.

/// The distinct weights of a tree in rising order, each with its number of nodes. The first is always 0.
pub struct DistinctWeights(Vec<(f64, usize)>);

impl DistinctWeights {
    pub fn new(weights: &[f64]) -> DistinctWeights {
        let mut positive: Vec<f64> = weights.iter().copied().filter(|&weight| weight > 0.0).collect();
        sort(&mut positive);
        let runs = positive.chunk_by(|one, other| one == other).map(|run| (run[0], run.len()));
        DistinctWeights(std::iter::once((0.0, weights.len() - positive.len())).chain(runs).collect())
    }

    pub fn distinct(&self) -> usize {
        self.0.len()
    }

    /// At most `count` of the weights, in rising order from 0. Rounding to them costs the least absolute error when
    /// they are as dense as the square root of the weights' own density, so they are spaced evenly by that measure.
    pub fn thinned(&self, count: usize) -> Vec<f64> {
        if self.distinct() <= count {
            return self.0.iter().map(|&(weight, _)| weight).collect();
        }
        let spans = || self.0.windows(2).map(|pair| (pair[1].0, ((pair[1].0 - pair[0].0) * pair[1].1 as f64).sqrt()));
        let mut left: f64 = spans().map(|(_, span)| span).sum();
        let (mut values, mut passed) = (vec![0.0], 0.0);
        for (weight, span) in spans() {
            passed += span;
            if values.len() < count && passed >= left / ((count - values.len()) as f64 + 0.5) {
                values.push(weight);
                left -= std::mem::take(&mut passed);
            }
        }
        values
    }
}

/// Sorts weights, which are never negative, and so order as their bits do.
pub fn sort(weights: &mut [f64]) {
    weights.sort_unstable_by_key(|weight| weight.abs().to_bits());
}

/// Σ |weight − value| for each of `values`. Both lists rise.
pub fn errors(weights: &[f64], values: &[f64]) -> Vec<f64> {
    let below = shortfalls(weights.iter().copied(), values.iter().copied());
    let above = shortfalls(weights.iter().rev().map(|weight| -weight), values.iter().rev().map(|value| -value));
    below.iter().zip(above.iter().rev()).map(|(below, above)| below + above).collect()
}

/// For each value, Σ (value − weight) over the weights under it. No term is negative, so nothing cancels.
fn shortfalls(weights: impl Iterator<Item = f64>, values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut weights = weights.peekable();
    let (mut sum, mut under, mut before) = (0.0, 0.0, 0.0);
    let sums = values.map(|value| {
        sum += under * (value - before);
        before = value;
        while let Some(weight) = weights.next_if(|&weight| weight < value) {
            sum += value - weight;
            under += 1.0;
        }
        sum
    });
    sums.collect()
}
