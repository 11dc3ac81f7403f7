//! Who stands for whom: the nearest selected ancestor of any node.

use std::ops::Range;

use super::tree::{NodeId, Tree};
use crate::collections::order::sort_by_key;

/// Selected nodes, numbered as given. They cut the positions into runs that have one nearest selected ancestor.
pub struct Selection {
    parents: Vec<Option<usize>>,
    /// Where each run starts, and who stands for it.
    runs: Vec<(usize, Option<usize>)>,
}

impl Selection {
    /// Takes the selected nodes' subtrees.
    pub fn new(subtrees: impl IntoIterator<Item = Range<usize>>) -> Selection {
        let mut subtrees: Vec<(Range<usize>, usize)> = subtrees.into_iter().zip(0..).collect();
        if !subtrees.is_sorted_by_key(|subtree| subtree.0.start) {
            sort_by_key(&mut subtrees, |subtree| subtree.0.start);
        }
        let (mut parents, mut runs) = (vec![None; subtrees.len()], vec![(0, None)]);
        let mut open: Vec<(usize, usize)> = Vec::new();
        for subtree in subtrees.into_iter().map(Some).chain([None]) {
            while let Some((_, end)) = open.pop_if(|last| subtree.as_ref().is_none_or(|next| next.0.start >= last.1)) {
                runs.push((end, open.last().map(|last| last.0)));
            }
            if let Some((Range { start, end }, pick)) = subtree {
                runs.push((start, Some(pick)));
                parents[pick] = open.last().map(|last| last.0);
                open.push((pick, end));
            }
        }
        Selection { parents, runs }
    }

    pub fn of(tree: &Tree, picks: &[NodeId]) -> Selection {
        Selection::new(picks.iter().map(|&pick| tree.range(pick)))
    }

    /// The nearest selected node above a selected one.
    pub fn parent(&self, pick: usize) -> Option<usize> {
        self.parents[pick]
    }

    /// The nearest selected node at or above a position.
    pub fn nearest(&self, position: usize) -> Option<usize> {
        self.runs[self.runs.partition_point(|run| run.0 <= position) - 1].1
    }

    /// The positions below `size` in runs, each with its nearest selected node.
    pub fn runs(&self, size: usize) -> impl Iterator<Item = (Range<usize>, Option<usize>)> {
        let ends = self.runs[1..].iter().map(|run| run.0).chain([size]);
        self.runs.iter().zip(ends).map(|(&(start, pick), end)| (start..end, pick))
    }
}
