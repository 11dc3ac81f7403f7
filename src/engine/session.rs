//! One open dataset, with the indexes that have been needed so far.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use super::EngineError;
use super::review::Suggestions;
use crate::import::{self, Dataset, Input, ReadOptions};
use crate::matching::{AcceptedMatch, Search};
use crate::model::{NodeId, Query, Solution, WeightedHierarchy};
use crate::summarize::{Method, Problem, Trace, solve};

/// An open dataset.
pub struct Engine {
    /// The hierarchy, its weights and the account of their reading.
    pub dataset: Dataset,
    pub(super) indexes: Rc<Indexes>,
    /// The subtree last asked about.
    weighted: RefCell<Option<Rc<WeightedHierarchy>>>,
    /// Subtree weights over the whole hierarchy, which rank the hits of a search.
    pub(super) sums: OnceCell<Vec<f64>>,
}

/// What depends on the hierarchy alone, and so outlives a change of weights.
#[derive(Default)]
pub(super) struct Indexes {
    pub search: OnceCell<Search>,
    pub suggestions: OnceCell<Suggestions>,
}

/// A [`Query`] with its names looked up.
pub struct ResolvedQuery<'a> {
    /// The subtree.
    pub weighted: Rc<WeightedHierarchy>,
    /// What was asked.
    pub query: &'a Query,
    pins: Vec<NodeId>,
    /// The excluded nodes that are inside the subtree.
    pub excluded: Vec<NodeId>,
}

impl Engine {
    /// Reads files. What `previous` has of the same hierarchy is not read or indexed again.
    pub fn open(
        inputs: &[Input],
        options: &ReadOptions,
        mapping: &[AcceptedMatch],
        previous: Option<&Engine>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Engine, EngineError> {
        let dataset = import::open(inputs, options, mapping, previous.map(|session| &session.dataset), progress)?;
        let same = previous.filter(|session| Arc::ptr_eq(&session.dataset.hierarchy, &dataset.hierarchy));
        let indexes = same.map(|session| session.indexes.clone()).unwrap_or_default();
        Ok(Engine { dataset, indexes, weighted: RefCell::default(), sums: OnceCell::new() })
    }

    /// The node with this id, or else the only one with this label.
    pub fn find(&self, name: &str) -> Result<NodeId, EngineError> {
        let hierarchy = &self.dataset.hierarchy;
        if let Some(node) = hierarchy.find(name) {
            return Ok(node);
        }
        let mut labelled = hierarchy.tree().nodes().filter(|&node| hierarchy.label(node) == name);
        match (labelled.next(), labelled.next()) {
            (Some(only), None) => Ok(only),
            (Some(one), Some(other)) => Err(EngineError::AmbiguousNode(
                name.into(),
                format!("{} or {}", hierarchy.id(one), hierarchy.id(other)),
            )),
            _ => Err(EngineError::UnknownNode(name.into())),
        }
    }

    /// The subtree under the node called `root`, or the whole.
    pub fn weighted(&self, root: Option<&str>) -> Result<Rc<WeightedHierarchy>, EngineError> {
        let root = root.map_or(Ok(NodeId::ROOT), |name| self.find(name))?;
        let mut cached = self.weighted.borrow_mut();
        cached.take_if(|weighted| weighted.root != root);
        let Dataset { hierarchy, weights, .. } = &self.dataset;
        Ok(cached.get_or_insert_with(|| Rc::new(WeightedHierarchy::new(hierarchy.clone(), weights, root))).clone())
    }

    /// Looks up nodes that must be inside a subtree, and returns them in preorder.
    pub fn inside(&self, weighted: &WeightedHierarchy, names: &[String]) -> Result<Vec<NodeId>, EngineError> {
        let find = |name: &String| weighted.inner(self.find(name)?).ok_or_else(|| EngineError::Outside(name.clone()));
        let mut nodes = names.iter().map(find).collect::<Result<Vec<_>, _>>()?;
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    /// Looks up a query. Pins and exclusions outside its subtree lie dormant, as they must when the page's focus moves.
    pub fn resolved<'a>(&self, query: &'a Query) -> Result<ResolvedQuery<'a>, EngineError> {
        let weighted = self.weighted(query.root.as_deref())?;
        let find = |names: &[String]| -> Result<Vec<NodeId>, EngineError> {
            names.iter().filter_map(|name| self.find(name).map(|node| weighted.inner(node)).transpose()).collect()
        };
        let (pins, excluded) = (find(&query.pins)?, find(&query.excluded)?);
        match pins.iter().find(|pin| excluded.contains(pin)) {
            Some(&both) => Err(EngineError::PinnedAndExcluded(weighted.id(both))),
            None => Ok(ResolvedQuery { weighted, query, pins, excluded }),
        }
    }
}

impl ResolvedQuery<'_> {
    /// The subtree and the decay, with no pins or exclusions.
    pub fn unconstrained(&self) -> Problem<'_> {
        Problem::new(&self.weighted.tree, &self.weighted.weights, self.query.decay)
    }

    /// What the methods solve.
    pub fn problem(&self) -> Problem<'_> {
        self.unconstrained().constrained(&self.pins, &self.excluded)
    }

    /// One method's answers for every k up to `k`.
    pub fn solution(&self, method: Method, k: usize, progress: &mut dyn FnMut(f64)) -> Result<Solution, EngineError> {
        let problem = self.problem();
        let series = solve(&problem, method, self.query.theta, 1..=k, progress)?;
        Ok(Solution::new(&self.weighted, Trace::new(&problem, series)))
    }

    /// A solution of one set, which is in preorder.
    pub fn solution_of(&self, picks: &[NodeId]) -> Solution {
        Solution::of_set(&self.weighted, &self.unconstrained(), picks)
    }

    /// One method's answer for `k` alone, in preorder.
    pub fn picks(&self, method: Method, k: usize, progress: &mut dyn FnMut(f64)) -> Result<Vec<NodeId>, EngineError> {
        Ok(solve(&self.problem(), method, self.query.theta, k..=k, progress)?.picks(k))
    }
}
