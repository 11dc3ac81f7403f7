//! What the files say.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::hierarchy::Hierarchy;
use super::tree::NodeId;

/// A hierarchy with the weights that were given for it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Dataset {
    pub hierarchy: Arc<Hierarchy>,
    /// There is at least one.
    pub samples: Vec<Sample>,
}

/// One column of own weights. Only the nodes that have a weight take room.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Sample {
    pub name: String,
    nodes: Vec<NodeId>,
    weights: Vec<f64>,
}

impl Sample {
    /// `weights` has one for each position.
    pub fn new(name: String, weights: &[f64]) -> Sample {
        let (nodes, weights) = (0..).map(NodeId).zip(weights).filter(|entry| *entry.1 != 0.0).unzip();
        Sample { name, nodes, weights }
    }

    /// The weighted nodes among some positions, in preorder.
    pub fn within(&self, positions: Range<usize>) -> impl Iterator<Item = (NodeId, f64)> + Clone {
        let [start, end] =
            [positions.start, positions.end].map(|at| self.nodes.partition_point(|node| node.index() < at));
        self.nodes[start..end].iter().copied().zip(self.weights[start..end].iter().copied())
    }
}

impl Dataset {
    /// Each position's own weight in the first sample.
    pub fn weights(&self) -> Vec<f64> {
        let mut weights = vec![0.0; self.hierarchy.tree().size()];
        for (node, weight) in self.samples[0].within(0..weights.len()) {
            weights[node.index()] = weight;
        }
        weights
    }
}
