//! Finds the hierarchy among the inputs: by reading it, or by recognising the files of the one that is already open.

use std::sync::Arc;

use super::bytes::ReadProgress;
use super::detect::DetectedFile;
use super::error::Result;
use super::roles::{self, HierarchyRank};
use super::structure::Structure;
use super::{Input, ReadOptions, Role};

/// Where a hierarchy came from.
#[derive(Debug, Clone)]
pub struct HierarchySource {
    pub structure: Arc<Structure>,
    claim: HierarchyRank,
    /// Whether its inputs hold nothing else, so that they can be passed over unopened.
    is_alone: bool,
}

impl HierarchySource {
    /// The hierarchy, and the parts that are not it.
    pub fn read<'a>(
        inputs: &'a [Input],
        options: &ReadOptions,
        previous: Option<&HierarchySource>,
        tick: ReadProgress<'a>,
    ) -> Result<(HierarchySource, Vec<DetectedFile<'a>>)> {
        let roles = roles::assign(DetectedFile::all(inputs, options, tick, |_| true)?, options)?;
        let wants_weights = roles::weight_file(&roles.others)?.is_none();
        let open = previous.map(|origin| &origin.structure.hierarchy);
        let structure = Arc::new(Structure::read(&roles.hierarchy, options, wants_weights, open)?);
        let is_alone = !roles
            .others
            .iter()
            .any(|other| roles.hierarchy.iter().any(|part| part.source.index == other.source.index));
        Ok((HierarchySource { structure, claim: roles.claim, is_alone }, roles.others))
    }

    /// As [`read`](Self::read), if that would find this hierarchy again.
    pub fn reuse<'a>(
        &self,
        inputs: &'a [Input],
        options: &ReadOptions,
        tick: ReadProgress<'a>,
    ) -> Result<Option<(HierarchySource, Vec<DetectedFile<'a>>)>> {
        let is_ours = |input: &Input| self.structure.files.iter().any(|file| gave(input, &file.0));
        if !self.is_alone || !self.structure.files.iter().all(|file| inputs.iter().any(|input| gave(input, &file.0))) {
            return Ok(None);
        }
        let others = DetectedFile::all(inputs, options, tick, |input| !is_ours(input))?;
        let is_unrivalled =
            others.iter().filter_map(|part| HierarchyRank::of(part, options)).all(|claim| claim.yields_to(self.claim));
        Ok((is_unrivalled && self.structure.serves(options, others.iter().all(DetectedFile::is_mapping)))
            .then(|| (self.clone(), others)))
    }
}

/// Whether an input is the hierarchy's file with this key. The same file may be given again for its weights.
pub fn gave(input: &Input, key: &str) -> bool {
    input.key == key && input.role.is_none_or(|role| role == Role::Hierarchy)
}
