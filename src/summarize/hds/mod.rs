//! HDS-style: k nodes, each with a value that estimates the weight of every node it stands for. A node with no
//! selected ancestor is estimated as 0, and the total absolute error is minimised. The decay plays no part.
//!
//! A node's best value is the median of the weights it stands for, so only weights need to be tried as values. Where
//! nodes × budgets × distinct weights is small, `table` tries them all and the answer is exact. Otherwise `candidates`
//! names some hundreds of candidates, `values` thins the weights, and `table` is exact within those two lists.

mod candidates;
mod table;
mod values;

use super::Problem;
use super::kernel::Kernel;
use crate::model::Series;
use table::ErrorTable;
use values::DistinctWeights;

/// The size of table, in nodes × budgets × values, up to which HDS-style is exact.
pub const HDS_CELLS: usize = 30_000_000;
/// Every run prepares for at least this k, so that up to it the answer for one k doesn't depend on the largest.
const USUAL_K: usize = 100;
const FEWEST_VALUES: usize = 16;
const CANDIDATES_SHARE_OF_TIME: f64 = 0.6;

/// The answers for every k up to `k`, which comes from [`Problem::fit`], from a table of about `cells` entries.
pub fn hds(problem: &Problem<'_>, k: usize, cells: usize, progress: &mut dyn FnMut(f64)) -> Series {
    let (pins, reach) = (problem.pins(), k.max(USUAL_K));
    let weights = DistinctWeights::new(problem.weights);
    let values_for = |nodes: usize| cells / (nodes.max(1) as u64 * (reach.min(nodes) + 1) as u64).min(1 << 31) as usize;
    let mut kept = if values_for(problem.tree.size()) >= weights.distinct() {
        problem.free_nodes().collect()
    } else {
        candidates::candidates(problem, &weights, reach, &mut |done| progress(CANDIDATES_SHARE_OF_TIME * done))
    };
    kept.extend(pins);
    kept.sort_unstable();
    let values = weights.thinned(values_for(kept.len()).max(FEWEST_VALUES));
    let kernel = Kernel::fold(problem, &kept);
    let table = ErrorTable::fill(problem, &kernel, &values, k - pins.len(), &mut |done| {
        progress(CANDIDATES_SHARE_OF_TIME + (1.0 - CANDIDATES_SHARE_OF_TIME) * done);
    });
    // One more node never adds to the error, as it may repeat the value above it. So any spare nodes will do.
    let sets = (problem.min_k()..=k).map(|size| {
        let mut set = [pins, &table.picks(size - pins.len())].concat();
        problem.pad(&mut set, size);
        set
    });
    Series::from_sets(problem.min_k(), sets)
}
