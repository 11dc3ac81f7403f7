//! Lists, which are indexed by the number of picks: their arithmetic.

/// `f64::max` without its care for NaN, which keeps loops from being vectorised.
pub fn larger(one: f64, other: f64) -> f64 {
    if other > one { other } else { one }
}

/// The length of a row without the last entries that gain no more than `bar` over the one before.
pub fn useful(row: &[f64], bar: f64) -> usize {
    row.windows(2).rposition(|pair| pair[1] - pair[0] > bar).map_or(1, |last| last + 2)
}

/// Raises `product` to the max-plus product of two rows, as far as it reaches.
pub fn multiply(one: &[f64], other: &[f64], product: &mut [f64]) {
    let (short, long) = if one.len() < other.len() { (one, other) } else { (other, one) };
    for (picks, &value) in short.iter().enumerate() {
        for (best, &rest) in product[picks..].iter_mut().zip(long) {
            *best = larger(*best, value + rest);
        }
    }
}

/// As [`multiply`], and notes for each total how many picks `own` gets. It wins ties, as in the greedy order.
pub fn multiply_noting(own: &[f64], later: &[f64], product: &mut [f64], shares: &mut [u16]) {
    for (picks, &value) in own.iter().enumerate() {
        for ((best, share), &rest) in product[picks..].iter_mut().zip(&mut shares[picks..]).zip(later) {
            *share = if value + rest >= *best { picks as u16 } else { *share };
            *best = larger(*best, value + rest);
        }
    }
}
