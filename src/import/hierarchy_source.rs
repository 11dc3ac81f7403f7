//! Finds the hierarchy among the inputs: by reading it, or by recognising the files of the one that is already open.

use std::sync::Arc;

use super::bytes::ReadProgress;
use super::detect::DetectedFile;
use super::error::Result;
use super::roles::{self, HierarchyRank};
use super::sample_files::FileProgress;
use super::structure::Structure;
use super::{Input, ReadOptions, Role, sample_files, sample_sheet};

/// Where a hierarchy came from.
#[derive(Debug, Clone)]
pub struct HierarchySource {
    pub structure: Arc<Structure>,
    claim: HierarchyRank,
    /// Whether its inputs hold nothing else, so that they can be passed over unopened.
    is_alone: bool,
    pub could_be_samples: bool,
}

/// The files that are not the hierarchy.
pub struct OtherFiles<'a> {
    pub sheet: Option<DetectedFile<'a>>,
    /// Weights and mappings.
    pub rest: Vec<DetectedFile<'a>>,
}

impl HierarchySource {
    pub fn read<'a>(
        inputs: &'a [Input],
        options: &ReadOptions,
        previous: Option<&HierarchySource>,
        tick: ReadProgress<'a>,
        files_read: FileProgress,
    ) -> Result<(HierarchySource, OtherFiles<'a>)> {
        let mut files = DetectedFile::all(inputs, options, tick, |_| true)?;
        let sheet = sample_sheet::take(&mut files, options);
        // A sheet says that there are samples.
        let options = &ReadOptions { as_samples: options.as_samples || sheet.is_some(), ..options.clone() };
        let roles = roles::assign(files, options)?;
        let wants_weights = roles.others.iter().all(DetectedFile::is_mapping);
        let open = previous.map(|origin| &origin.structure.hierarchy);
        let structure = Arc::new(if roles.are_samples {
            sample_files::unite(&roles.hierarchy, options, files_read)?
        } else {
            Structure::read(&roles.hierarchy, options, wants_weights, open)?
        });
        let is_alone = !roles
            .others
            .iter()
            .chain(&sheet)
            .any(|other| roles.hierarchy.iter().any(|part| part.source.index == other.source.index));
        let source = HierarchySource {
            structure,
            claim: roles.claim,
            is_alone: is_alone && sheet.is_none(),
            could_be_samples: roles.could_be_samples,
        };
        Ok((source, OtherFiles { sheet, rest: roles.others }))
    }

    /// As [`read`](Self::read), if that would find this hierarchy again.
    pub fn reuse<'a>(
        &self,
        inputs: &'a [Input],
        options: &ReadOptions,
        tick: ReadProgress<'a>,
    ) -> Result<Option<(HierarchySource, OtherFiles<'a>)>> {
        let is_ours = |input: &Input| self.structure.files.iter().any(|file| gave(input, &file.0));
        // A new file could be a sheet, or one more sample, and only the others can tell.
        let may_have_samples = inputs.iter().any(|input| input.role == Some(Role::Metadata))
            || self.structure.is_united
            || (options.as_samples && self.structure.has_weights);
        if !self.is_alone
            || may_have_samples
            || !self.structure.files.iter().all(|file| inputs.iter().any(|input| gave(input, &file.0)))
        {
            return Ok(None);
        }
        let mut rest = DetectedFile::all(inputs, options, tick, |input| !is_ours(input))?;
        let sheet = sample_sheet::take(&mut rest, options);
        let is_unrivalled =
            rest.iter().filter_map(|part| HierarchyRank::of(part, options)).all(|claim| claim.yields_to(self.claim));
        let serves = is_unrivalled && self.structure.serves(options, rest.iter().all(DetectedFile::is_mapping));
        Ok(serves.then(|| (HierarchySource { could_be_samples: false, ..self.clone() }, OtherFiles { sheet, rest })))
    }
}

/// Whether an input is the hierarchy's file with this key. The same file may be given again for its weights.
pub fn gave(input: &Input, key: &str) -> bool {
    input.key == key && input.role.is_none_or(|role| role == Role::Hierarchy)
}
