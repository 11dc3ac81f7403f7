//! The paper's OTS. Each state (node, budget, nearest selected ancestor) takes the better of selecting the node and
//! not, and each of those shares the budget among the children by a knapsack: O(n·h·k³). It finds the score only.

use cpu_time::ThreadTime;
use treegist::internals::model::NodeId;

use super::Levelled;

/// How often the knapsack over a node's children is run.
#[derive(Clone, Copy)]
pub enum Knapsacks {
    /// For every state, as printed.
    PerState,
    /// Once for all budgets under one ancestor. This obvious saving makes it O(n·h·k²).
    Shared,
}

/// One node's scores: by anchor (none, then each ancestor from the root down), then by budget.
type States = Vec<Vec<f64>>;

/// The best score of `k` nodes, or nothing if that takes more than `seconds`.
pub fn optimal(input: &Levelled, k: usize, knapsacks: Knapsacks, seconds: f64) -> Option<f64> {
    let (tree, start) = (&input.tree, ThreadTime::now());
    let mut states: Vec<States> = vec![Vec::new(); tree.size()];
    for node in (0..tree.size()).rev().map(NodeId::at) {
        let children: Vec<States> =
            tree.children(node).map(|child| std::mem::take(&mut states[child.index()])).collect();
        let mut anchors: Vec<_> = std::iter::successors(Some(node), |&up| tree.parent(up)).map(Some).collect();
        anchors.push(None);
        anchors.reverse();
        let itself = anchors.len() - 1;
        let shared: States = match knapsacks {
            Knapsacks::PerState => Vec::new(),
            Knapsacks::Shared => (0..=itself).map(|anchor| knapsack(&children, anchor, k)).collect(),
        };
        let score = |anchor: usize, budget: usize| {
            let below =
                shared.get(anchor).map_or_else(|| knapsack(&children, anchor, budget)[budget], |row| row[budget]);
            input.impact(anchors[anchor], node) + below
        };
        let allowed = node != NodeId::ROOT || !tree.has_added_root();
        let state = |anchor: usize, budget: usize| {
            let yes = if budget > 0 && allowed { score(itself, budget - 1) } else { 0.0 };
            yes.max(score(anchor, budget))
        };
        states[node.index()] =
            (0..itself).map(|anchor| (0..=k).map(|budget| state(anchor, budget)).collect()).collect();
        if node.0 % 16 == 0 && start.elapsed().as_secs_f64() > seconds {
            return None;
        }
    }
    Some(states[0][0][k])
}

/// The children's best total for each budget up to `most`.
fn knapsack(children: &[States], anchor: usize, most: usize) -> Vec<f64> {
    let mut best = vec![0.0; most + 1];
    for child in children {
        for budget in (0..=most).rev() {
            let splits = best[..=budget].iter().rev().zip(&child[anchor]).map(|(before, own)| before + own);
            best[budget] = splits.fold(0.0, |best, split| if split > best { split } else { best });
        }
    }
    best
}
