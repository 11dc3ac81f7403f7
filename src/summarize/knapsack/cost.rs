//! Whether a kernel's tables are worth starting, judged from its shape alone.

use crate::summarize::{SolveError, kernel::Kernel};

const MAX_BYTES: f64 = 1.5e9;
const MAX_STEPS: f64 = 5e11;
/// What visiting a slot costs, in additions.
const VISIT: f64 = 50.0;

/// Bounds the memory and the work as if no row were cut short.
pub fn check(kernel: &Kernel, budget: usize) -> Result<(), SolveError> {
    let row = |slots: usize| (slots.min(budget) + 1) as f64;
    let mut sweeps = vec![0.0; kernel.slots.len()];
    let (mut bytes, mut steps) = (0.0, 0.0);
    for (at, slot) in kernel.slots.iter().enumerate().skip(1) {
        sweeps[at] = sweeps[slot.parent] + 1.0;
        let (own, later) = (row(slot.end - at), row(kernel.slots[slot.parent].end - slot.end));
        bytes += 200.0 + 9.0 * own + 2.0 * later;
        steps += sweeps[at] * (VISIT + kernel.layers(at).len() as f64 + own * later);
    }
    steps *= if kernel.is_signed { 2.0 } else { 1.0 };
    if bytes > MAX_BYTES || steps > MAX_STEPS { Err(SolveError::TooHard { bytes, steps }) } else { Ok(()) }
}
