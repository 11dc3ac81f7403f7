//! The figures behind a heat map. They travel with a solution, so the map follows the slider.

use crate::model::{Dataset, NamedNode, NodeId, Query, Sides, WeightedHierarchy, sample_groups};

/// Gives each node its branch in each of the query's groups. The query has been weighed, so it holds no error.
pub fn fill_heat_map<'a>(
    dataset: &Dataset,
    query: &Query,
    weighted: &WeightedHierarchy,
    nodes: impl Iterator<Item = (NodeId, &'a mut NamedNode)>,
) {
    let Some(by) = &query.heat_map else { return };
    let Ok(sides) = Sides::to_list(dataset, query, &weighted.dropped) else { return };
    let groups = sample_groups(dataset, &sides, Some(by)).unwrap_or_default();
    for (node, named) in nodes {
        let branch = dataset.hierarchy.branch(weighted.outer(node), weighted.parents());
        named.heat = groups.iter().map(|group| sides.sum(&group.members, &branch)).collect();
    }
}
