//! A score that no set can pass. Give each term y any price u(y) ≥ 0, and let c(y, x) be what it earns from x. Then
//!
//! ```text
//! gain(x) = Σ max(0, c(y, x) − u(y))        bound = Σ u(y) + the k largest gains
//! ```
//!
//! since a term earns at most its price plus what each pick bids above it. A term that none of those k outbids is
//! priced too high, and one that several outbid too low. Moving the prices so is a subgradient step.

use super::contest::{Contest, Decision};

/// The share of its last direction that a step keeps, which damps the zigzag of plain subgradient steps.
const MOMENTUM: f64 = 0.7;

/// The bound at one set of prices. The contest has more candidates than places, and at least one place.
#[derive(Clone)]
pub struct Appraisal {
    pub bound: f64,
    gains: Vec<f64>,
    /// By candidate: whether its gain is among the largest.
    pub leading: Vec<bool>,
    /// The least gain among the leading candidates, and the greatest among the others.
    last_in: f64,
    first_out: f64,
}

impl Appraisal {
    pub fn of(contest: &Contest) -> Appraisal {
        let (mut gains, mut bound) = (contest.own.clone(), contest.base);
        for (term, (&weight, &price)) in contest.weights.iter().zip(&contest.prices).enumerate() {
            bound += weight * price;
            for bid in contest.bids.get(term).iter().take_while(|bid| bid.share > price) {
                gains[bid.candidate as usize] += weight * (bid.share - price);
            }
        }
        // Gains are not negative, so their bits sort as they do.
        let mut order: Vec<(u64, usize)> = gains.iter().map(|gain| !gain.to_bits()).zip(0..).collect();
        let (best, &mut (_, next), _) = order.select_nth_unstable(contest.places);
        let (mut leading, mut last_in) = (vec![false; gains.len()], f64::INFINITY);
        best.iter().for_each(|entry| leading[entry.1] = true);
        for (&gain, _) in gains.iter().zip(&leading).filter(|entry| *entry.1) {
            bound += gain;
            last_in = last_in.min(gain);
        }
        Appraisal { bound, first_out: gains[next], gains, leading, last_in }
    }

    /// Takes each candidate without which no set can pass `floor`, and discards each with which none can.
    pub fn decisions(&self, floor: f64) -> Vec<Decision> {
        let decide = |(&gain, &leads): (&f64, &bool)| match leads {
            true if self.bound - gain + self.first_out <= floor => Decision::Take,
            false if self.bound - self.last_in + gain <= floor => Decision::Discard,
            _ => Decision::Open,
        };
        self.gains.iter().zip(&self.leading).map(decide).collect()
    }

    /// Returns the true score of the leading candidates, and turns `direction` toward lower prices for the terms that
    /// none of them outbids, and higher for those that several do.
    pub fn score_and_steer(&self, contest: &Contest, direction: &mut [f64]) -> f64 {
        let own = contest.own.iter().zip(&self.leading).filter(|entry| *entry.1);
        let mut score = own.fold(contest.base, |score, entry| score + entry.0);
        for (term, direction) in direction.iter_mut().enumerate() {
            let (price, mut earned, mut bids) = (contest.prices[term], 0.0, 0.0);
            for bid in contest.bids.get(term).iter().filter(|bid| self.leading[bid.candidate as usize]) {
                earned = bid.share.max(earned);
                if bid.share <= price {
                    break;
                }
                bids += 1.0;
            }
            score += contest.weights[term] * earned;
            // At a price equal to what it earns, a term adds nothing to the gap, and is best left there.
            let slope = if bids == 0.0 && earned >= price { 0.0 } else { bids - 1.0 };
            *direction = slope + MOMENTUM * *direction;
        }
        score
    }
}

/// Moves the prices along `direction`, as far as would lower the bound by `fall` if it fell evenly.
pub fn step(contest: &mut Contest, direction: &[f64], fall: f64) {
    let steepness =
        direction.iter().zip(&contest.weights).fold(0.0, |sum, (slope, weight)| sum + weight * slope * slope);
    if steepness > 0.0 {
        let length = (fall / steepness).min(f64::MAX);
        for (term, (price, slope)) in contest.prices.iter_mut().zip(direction).enumerate() {
            *price = (*price + length * slope).clamp(0.0, contest.bids.get(term)[0].share);
        }
    }
}
