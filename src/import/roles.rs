//! Which file is the hierarchy, and which holds the weights.

use super::detect::{Content, DetectedFile};
use super::error::Result;
use super::table::{ColumnRoles, NAMED};
use super::{Cause, ImportError, ReadOptions, Role};

/// How strongly a file claims to be the hierarchy. The fields count in their order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct HierarchyRank {
    is_forced: bool,
    certainty: u8,
    /// The certainty without the options. Columns that are chosen by number fit any table.
    unaided: u8,
    lacks_numbers: bool,
    /// The name only breaks ties.
    is_not_named_as_weights: bool,
}

/// The certainty of the formats that hold a hierarchy and never weights.
const STRUCTURE_ONLY: u8 = 10;

impl HierarchyRank {
    /// `None` for a file that can't be the hierarchy.
    pub fn of(part: &DetectedFile, options: &ReadOptions) -> Option<HierarchyRank> {
        let role = part.source.input.role;
        if role.is_some_and(|role| role != Role::Hierarchy) {
            return None;
        }
        let mut has_chosen_columns = false;
        let (unaided, lacks_numbers) = match part.content {
            Content::Annotations(_) | Content::Mapping => return None,
            Content::Obo | Content::OboGraphs(_) | Content::Rdf(_) | Content::Newick | Content::Dump(_) => {
                (STRUCTURE_ONLY, true)
            }
            Content::NestedJson(_) | Content::Kraken => (NAMED + 1, false),
            Content::Outline => (NAMED - 1, false),
            // A fault here shows again, with its file's name, when the table is read in whichever role it gets.
            Content::Delimited | Content::Sheets(..) => {
                part.table(Role::Hierarchy, options).ok().flatten().map_or((0, false), |table| {
                    has_chosen_columns =
                        matches!(ColumnRoles::of(&table, options), Ok(Some(roles)) if roles.certainty == ColumnRoles::CHOSEN);
                    let roles = ColumnRoles::of(&table, &ReadOptions::default()).ok().flatten();
                    let taken = roles.as_ref().map(ColumnRoles::columns).unwrap_or_default();
                    (roles.map_or(0, |roles| roles.certainty), table.number_columns(&taken).is_empty())
                })
            }
        };
        let name = part.source.base_name();
        let is_not_named_as_weights = !["weight", "count", "freq", "abundance"].iter().any(|word| name.contains(word));
        let certainty = if has_chosen_columns { unaided.max(NAMED) } else { unaided };
        Some(HierarchyRank { is_forced: role.is_some(), certainty, unaided, lacks_numbers, is_not_named_as_weights })
    }

    /// Whether a file with this claim could just as well give weights to a better one.
    pub fn yields_to(self, best: HierarchyRank) -> bool {
        self < best && !self.is_only_structure()
    }

    fn is_only_structure(self) -> bool {
        self.lacks_numbers && self.unaided > NAMED
    }
}

/// The parts by role.
pub struct Roles<'a> {
    /// One part, or the files of a taxdump.
    pub hierarchy: Vec<DetectedFile<'a>>,
    pub claim: HierarchyRank,
    pub others: Vec<DetectedFile<'a>>,
}

pub fn assign<'a>(parts: Vec<DetectedFile<'a>>, options: &ReadOptions) -> Result<Roles<'a>> {
    let claims: Vec<Option<HierarchyRank>> = parts.iter().map(|part| HierarchyRank::of(part, options)).collect();
    let best =
        claims.iter().enumerate().rev().filter_map(|(at, claim)| Some((at, (*claim)?))).max_by_key(|best| best.1);
    let Some((best, claim)) = best else {
        let error = ImportError::from(Cause::NoHierarchy(if parts.first().is_none_or(DetectedFile::is_mapping) {
            "it holds a mapping"
        } else {
            "it holds weights"
        }));
        return Err(parts.first().into_iter().fold(error, |error, part| error.in_file(&part.source.name)));
    };
    let is_dump = |part: &DetectedFile| matches!(part.content, Content::Dump(_));
    let is_taken = |at: usize| at == best || (is_dump(&parts[best]) && is_dump(&parts[at]));
    if let Some(rival) =
        (0..parts.len()).find(|&at| !is_taken(at) && claims[at].is_some_and(HierarchyRank::is_only_structure))
    {
        return Err(two_of_a_kind(&parts[best], &parts[rival], "a hierarchy"));
    }
    let taken: Vec<bool> = (0..parts.len()).map(is_taken).collect();
    let mut roles = Roles { hierarchy: Vec::new(), claim, others: Vec::new() };
    for (part, is_taken) in parts.into_iter().zip(taken) {
        if is_taken { &mut roles.hierarchy } else { &mut roles.others }.push(part);
    }
    Ok(roles)
}

/// The one file of weights among the parts that are not the hierarchy.
pub fn weight_file<'a, 'b>(others: &'b [DetectedFile<'a>]) -> Result<Option<&'b DetectedFile<'a>>> {
    // A file that was opened by itself replaces the weights that came in an archive with the hierarchy.
    let is_loose = |part: &&DetectedFile| !part.source.is_member() || part.source.input.role == Some(Role::Weights);
    let others = others.iter().filter(|part| !part.is_mapping());
    let loose: Vec<&DetectedFile> = others.clone().filter(is_loose).collect();
    match if loose.is_empty() { others.collect() } else { loose }[..] {
        [first, second, ..] => Err(two_of_a_kind(first, second, "weights")),
        [only] => Ok(Some(only)),
        [] => Ok(None),
    }
}

fn two_of_a_kind(first: &DetectedFile, second: &DetectedFile, what: &'static str) -> ImportError {
    Cause::TwoOfAKind { first: first.source.name.clone(), second: second.source.name.clone(), what }.into()
}
