//! One parent for each node, from edges that may give it several or run in a circle.
//!
//! Each node keeps its first parent. Those that then reach no root hang from a cycle. Such a node is moved to a later
//! parent that does reach a root, nodes on a cycle before those below one. A cycle with no way out is cut above its
//! first node.

use std::collections::VecDeque;

use crate::collections::Lists;

/// A child and its parent.
pub(super) type Edge = (u32, u32);

/// For each of `count` nodes, the index of the edge that it keeps.
pub(super) fn choose(count: usize, edges: &[Edge]) -> Vec<Option<u32>> {
    let mut kept = vec![None; count];
    for (index, &(child, _)) in edges.iter().enumerate() {
        kept[child as usize].get_or_insert(index as u32);
    }
    let on_cycle = find_cycles(&kept, edges);
    if on_cycle.contains(&true) {
        reattach(&mut kept, edges, &on_cycle);
    }
    kept
}

fn find_cycles(kept: &[Option<u32>], edges: &[Edge]) -> Vec<bool> {
    let parent = |node: usize| kept[node].map(|edge| edges[edge as usize].1 as usize);
    let mut on_cycle = vec![false; kept.len()];
    let mut first_walk = vec![u32::MAX; kept.len()];
    for start in 0..kept.len() {
        let mut at = Some(start);
        while let Some(node) = at.filter(|&node| first_walk[node] == u32::MAX) {
            first_walk[node] = start as u32;
            at = parent(node);
        }
        while let Some(node) = at.filter(|&node| first_walk[node] == start as u32 && !on_cycle[node]) {
            on_cycle[node] = true;
            at = parent(node);
        }
    }
    on_cycle
}

fn reattach(kept: &mut [Option<u32>], edges: &[Edge], on_cycle: &[bool]) {
    let below = Lists::grouped(kept.len(), edges.iter().zip(0..).map(|(&(_, parent), index)| (parent, index)));
    let mut attached = vec![false; kept.len()];
    let mut stack: Vec<usize> = (0..kept.len()).filter(|&node| kept[node].is_none()).collect();
    let (mut into_cycle, mut below_cycle) = (VecDeque::new(), VecDeque::new());
    let mut cycle_nodes = (0..kept.len()).filter(|&node| on_cycle[node]);
    loop {
        while let Some(node) = stack.pop() {
            attached[node] = true;
            for &edge in below.get(node) {
                let child = edges[edge as usize].0 as usize;
                match (kept[child] == Some(edge), on_cycle[child]) {
                    (true, _) => stack.push(child),
                    (false, true) => into_cycle.push_back((child, edge)),
                    (false, false) => below_cycle.push_back((child, edge)),
                }
            }
        }
        let mut ways_out = std::iter::from_fn(|| into_cycle.pop_front().or_else(|| below_cycle.pop_front()));
        let moved = ways_out.find(|&(child, _)| !attached[child]).map(|(child, edge)| (child, Some(edge)));
        let Some((node, edge)) = moved.or_else(|| Some((cycle_nodes.find(|&node| !attached[node])?, None))) else {
            return;
        };
        kept[node] = edge;
        stack.push(node);
    }
}
