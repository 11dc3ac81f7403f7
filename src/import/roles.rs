//! Which file is the hierarchy, and which holds the weights.

use super::detect::{Content, DetectedFile};
use super::error::Result;
use super::evidence::{Evidence, NAMED, TableReading, Weighing, choose};
use super::options::OptionKey;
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
            Content::Mapping => return None,
            Content::Delimited(Some(dialect)) if dialect.shape.is_none() => return None,
            Content::Obo | Content::OboGraphs(_) | Content::Rdf(_) | Content::Newick | Content::Dump(_) => {
                (STRUCTURE_ONLY, true)
            }
            Content::NestedJson(_) | Content::Krona => (NAMED + 1, false),
            Content::Outline => (NAMED - 1, false),
            // A fault here shows again, with its file's name, when the table is read in whichever role it gets.
            Content::Delimited(_) | Content::Sheets(..) => {
                part.table(Role::Hierarchy, options).ok().flatten().map_or((0, false), |table| {
                    let plain = ReadOptions::default();
                    has_chosen_columns = !options.agree(&plain, OptionKey::is_about_shape)
                        && matches!(choose(&table, options), Ok(Some(reading)) if reading.evidence == Evidence::Chosen);
                    let reading = choose(&table, &plain).ok().flatten();
                    let taken = reading.as_ref().map(TableReading::columns).unwrap_or_default();
                    (
                        reading.map_or(0, |reading| reading.certainty()),
                        Weighing::of(&table, &taken, &plain).is_ok_and(|weighing| weighing.column.is_none()),
                    )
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

    fn is_sample_like(self, best: HierarchyRank) -> bool {
        !self.lacks_numbers && !best.lacks_numbers && self.certainty > 0 && self.certainty == best.certainty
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
    /// Whether the hierarchy's files are samples, to be united.
    pub are_samples: bool,
    /// Whether the hierarchy and its weights could be two samples instead.
    pub could_be_samples: bool,
    pub others: Vec<DetectedFile<'a>>,
}

/// Each part's claim. Of a long run of one program's reports, the first speaks for all.
fn claims(parts: &[DetectedFile], options: &ReadOptions) -> Vec<Option<HierarchyRank>> {
    let kind = |part: &DetectedFile| match part.content {
        Content::Delimited(Some(dialect)) => Some((dialect.name, part.source.input.role)),
        _ => None,
    };
    let runs = parts.chunk_by(|one, other| parts.len() > 4 && kind(one).is_some() && kind(one) == kind(other));
    runs.flat_map(|run| vec![HierarchyRank::of(&run[0], options); run.len()]).collect()
}

pub fn assign<'a>(parts: Vec<DetectedFile<'a>>, options: &ReadOptions) -> Result<Roles<'a>> {
    let claims = claims(&parts, options);
    let best =
        claims.iter().enumerate().rev().filter_map(|(at, claim)| Some((at, (*claim)?))).max_by_key(|best| best.1);
    let Some((best, claim)) = best else {
        let error = ImportError::from(match parts.iter().find_map(DetectedFile::dialect) {
            Some(dialect) if !dialect.needs.is_empty() => Cause::NeedsHierarchy(dialect.name, dialect.needs),
            _ if parts.first().is_none_or(DetectedFile::is_mapping) => Cause::NoHierarchy("it holds a mapping"),
            _ => Cause::NoHierarchy("it holds weights"),
        });
        return Err(parts.first().into_iter().fold(error, |error, part| error.in_file(&part.source.name)));
    };
    let is_dump = |part: &DetectedFile| matches!(part.content, Content::Dump(_));
    let is_names = |part: &DetectedFile| parts.len() < 5 && part.dialect().is_some_and(|dialect| dialect.gives_names);
    // Files that each have a tree and weights, and that nothing tells apart, are samples.
    let is_alike = |at: usize| claims[at].is_some_and(|other| other.is_sample_like(claim));
    let alike = (0..parts.len()).filter(|&at| is_alike(at)).count();
    let are_samples = alike > 2 || (alike == 2 && options.as_samples);
    let is_taken = |at: usize| {
        at == best
            || (is_dump(&parts[best]) && is_dump(&parts[at]))
            || (are_samples && is_alike(at))
            || is_names(&parts[at])
    };
    if let Some(rival) =
        (0..parts.len()).find(|&at| !is_taken(at) && claims[at].is_some_and(HierarchyRank::is_only_structure))
    {
        return Err(two_of_a_kind(&parts[best], &parts[rival], "a hierarchy"));
    }
    let taken: Vec<bool> = (0..parts.len()).map(is_taken).collect();
    let mut roles = Roles {
        hierarchy: Vec::new(),
        claim,
        others: Vec::new(),
        are_samples,
        could_be_samples: alike == 2 && !are_samples,
    };
    for (part, is_taken) in parts.into_iter().zip(taken) {
        if is_taken { &mut roles.hierarchy } else { &mut roles.others }.push(part);
    }
    Ok(roles)
}

/// The files of weights among the parts that are not the hierarchy. Several are samples, if they are of one kind.
pub fn weight_files<'a, 'b>(
    others: &'b [DetectedFile<'a>],
    options: &ReadOptions,
) -> Result<Vec<&'b DetectedFile<'a>>> {
    // A file that was opened by itself replaces the weights that came in an archive with the hierarchy.
    let is_loose = |part: &&DetectedFile| !part.source.is_member() || part.source.input.role == Some(Role::Weights);
    let others = others.iter().filter(|part| !part.is_mapping());
    let loose: Vec<&DetectedFile> = others.clone().filter(is_loose).collect();
    let files = if loose.is_empty() { others.collect() } else { loose };
    match files[..] {
        [first, second, ..] if !options.as_samples => Err(two_of_a_kind(first, second, "weights")),
        _ => Ok(files),
    }
}

fn two_of_a_kind(first: &DetectedFile, second: &DetectedFile, what: &'static str) -> ImportError {
    Cause::TwoOfAKind { first: first.source.name.clone(), second: second.source.name.clone(), what }.into()
}
