//! The whole hierarchy as an icicle: one row a level, each node as wide as its subtree is heavy.

use serde::{Deserialize, Serialize};

use crate::collections::order::sort_by;
use crate::model::{NodeId, ReadableName, WeightedHierarchy};
use crate::text::grouped;

/// Siblings lighter than this share of the weight merge into one cell, which bounds a row's length.
const SLIVER: f64 = 1.0 / 900.0;
/// Rows beyond this would be thinner than a pixel or two.
const MAX_ROWS: u32 = 36;

/// A node, or a run of siblings too thin to draw apart.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct IcicleCell {
    /// The node; for a run, its parent, whose representative also stands for the run.
    pub node: NodeId,
    /// That node's id.
    pub id: String,
    /// Its label; for a run, how many it holds.
    pub label: String,
    /// Whether it is a run.
    pub merged: bool,
    /// Its level, from 0.
    pub row: u32,
    /// Where it starts, as a share of the whole weight.
    pub start: f64,
    /// Its share of the whole weight.
    pub share: f64,
}

/// The cells, with heavier siblings first, as in the tree.
pub fn icicle(weighted: &WeightedHierarchy) -> Vec<IcicleCell> {
    // Cells can't overlap, so a graph is drawn by its first parents.
    let by_first_parents = weighted.graph.as_ref().map(|_| weighted.tree.subtree_sums(&weighted.weights));
    let sums = by_first_parents.as_ref().unwrap_or(&weighted.sums);
    let share = |node: NodeId| sums[node.index()] / sums[0];
    let hidden = u32::from(weighted.tree.has_added_root());
    let cell = |node: NodeId, row: u32, start: f64| IcicleCell {
        node,
        id: weighted.id(node),
        label: ReadableName::of(&weighted.hierarchy, weighted.outer(node)).text,
        merged: false,
        row,
        start,
        share: share(node),
    };
    let mut cells = Vec::new();
    let mut open = vec![(NodeId::ROOT, 0.0)];
    while let Some((node, mut start)) = open.pop() {
        let below = weighted.tree.depth(node) + 1 - hidden;
        cells.extend(below.checked_sub(1).map(|row| cell(node, row, start)));
        if below >= MAX_ROWS {
            continue;
        }
        let mut children: Vec<NodeId> = weighted.tree.children(node).collect();
        sort_by(&mut children, |one, other| sums[other.index()].total_cmp(&sums[one.index()]));
        let (wide, thin) = children.split_at(children.partition_point(|&child| share(child) >= SLIVER));
        for &child in wide {
            open.push((child, start));
            start += share(child);
        }
        let count = thin.partition_point(|&child| share(child) > 0.0);
        let rest: f64 = thin.iter().map(|&child| share(child)).sum();
        if rest >= SLIVER / 2.0 {
            let label = format!("{} smaller {}", grouped(count as f64), if count == 1 { "branch" } else { "branches" });
            cells.push(IcicleCell { label, merged: true, share: rest, ..cell(node, below, start) });
        }
    }
    cells
}
