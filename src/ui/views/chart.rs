//! Curves over k, in a box of 100 by 100 that the style sheet stretches.

/// The axes.
#[derive(Clone, Copy, PartialEq)]
pub struct Axes {
    /// The k at the right edge; 1 is at the left.
    pub last_k: usize,
    /// The value at the top; 0 is at the bottom.
    pub top: f64,
}

impl Axes {
    pub fn x(self, k: usize) -> f64 {
        100.0 * k.saturating_sub(1) as f64 / self.last_k.saturating_sub(1).max(1) as f64
    }

    /// The `points` of a polyline through the values for `first_k` and up.
    pub fn points(self, first_k: usize, values: impl Iterator<Item = f64>) -> String {
        let y = |value: f64| 100.0 - 96.0 * value / self.top.max(f64::MIN_POSITIVE);
        (first_k..).zip(values).map(|(k, value)| format!("{:.2},{:.2} ", self.x(k), y(value))).collect()
    }
}
