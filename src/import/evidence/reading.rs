//! One way to read a table's tree.

use crate::import::account::Account;
use crate::import::id_forms::SEPARATORS;
use crate::import::options::OptionKey;
use crate::import::table::Table;

/// Comparing columns takes time in step with the square of their number, so only the first are compared.
pub const MOST_COMPARED: usize = 24;
/// In fewer rows than this, columns nest, pair off or have one length by chance.
pub const FEW_ROWS: usize = 10;
/// The certainty of columns whose names state their roles.
pub const NAMED: u8 = 5;

/// The ways in which a table states a hierarchy.
#[derive(Debug, Clone, PartialEq)]
pub enum TableShape {
    Edges { id: usize, parent: usize },
    Levels(Vec<usize>),
    Path { column: usize, separator: String },
    IdPath(usize),
    Codes(usize),
    Indent { name: usize, depth: Option<usize> },
}

/// What speaks for a reading, from the weakest up.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// Enough to offer it, and no more.
    Hint,
    /// Addresses beside something else.
    Addresses,
    /// A few columns of names that cross, as regions and products do.
    CrossedLevels,
    /// Codes of a known system, without their ancestors.
    ImpliedCodes,
    /// Two bare columns, or numbers that turn up as ids.
    LooseEdges,
    NestedLevels,
    Indentation,
    BranchingPaths,
    NestedCodes,
    LevelNumbers,
    LinkedEdges,
    NamedLevels,
    NamedPaths,
    NamedEdges,
    Dialect,
    Chosen,
}

#[derive(Debug, Clone)]
pub struct TableReading {
    pub shape: TableShape,
    pub evidence: Evidence,
    pub label: Option<usize>,
    /// Beside levels or paths, a column of ids by which a weight table may name the rows.
    pub id: Option<usize>,
}

impl TableShape {
    pub fn columns(&self) -> Vec<usize> {
        match self {
            TableShape::Edges { id, parent } => vec![*id, *parent],
            TableShape::Levels(columns) => columns.clone(),
            TableShape::Path { column, .. } | TableShape::IdPath(column) | TableShape::Codes(column) => vec![*column],
            TableShape::Indent { name, depth } => depth.iter().copied().chain([*name]).collect(),
        }
    }

    pub fn format(&self) -> &'static str {
        match self {
            TableShape::Edges { .. } => "edge table",
            TableShape::Levels(_) => "level columns",
            TableShape::Path { .. } | TableShape::IdPath(_) => "path column",
            TableShape::Codes(_) => "table of codes",
            TableShape::Indent { .. } => "indented table",
        }
    }

    /// What makes the tree, as the receipt says it.
    pub fn words(&self, table: &Table) -> String {
        let names = table.titles_of(&self.columns());
        match self {
            TableShape::Edges { .. } => format!("{} under {}", names[0], names[1]),
            TableShape::Levels(_) => names.join(" › "),
            TableShape::Path { separator, .. } => format!("{}, split at “{separator}”", names[0]),
            TableShape::IdPath(_) => format!("the ids in {}", names[0]),
            TableShape::Codes(_) => format!("the codes in {}, by prefix", names[0]),
            TableShape::Indent { depth: None, .. } => format!("the indentation of {}", names[0]),
            TableShape::Indent { .. } => format!("{}, at the levels in {}", names[1], names[0]),
        }
    }

    /// The columns that each option would name.
    pub fn options(&self) -> Vec<(OptionKey, usize)> {
        let keys: &[OptionKey] = match self {
            TableShape::Edges { .. } => &[OptionKey::Id, OptionKey::Parent],
            TableShape::Levels(_) => &[OptionKey::Level],
            TableShape::Path { .. } => &[OptionKey::Path],
            TableShape::IdPath(_) => &[],
            TableShape::Codes(_) => &[OptionKey::Codes],
            TableShape::Indent { depth: None, .. } => &[OptionKey::Indent],
            TableShape::Indent { .. } => &[OptionKey::Depth, OptionKey::Indent],
        };
        keys.iter().copied().cycle().zip(self.columns()).collect()
    }
}

impl TableReading {
    /// Every column that has a role.
    pub fn columns(&self) -> Vec<usize> {
        self.shape.columns().into_iter().chain(self.label).chain(self.id).collect()
    }

    /// Of two files, the one with more is the hierarchy.
    pub fn certainty(&self) -> u8 {
        use Evidence::*;
        match self.evidence {
            Hint => 0,
            Addresses | CrossedLevels | ImpliedCodes | NestedLevels => 1,
            NestedCodes if self.label.is_none() => 1,
            LooseEdges => 2,
            Indentation | BranchingPaths | NestedCodes | LevelNumbers => 3,
            LinkedEdges => 4,
            Dialect if matches!(self.shape, TableShape::Path { .. }) => NAMED,
            NamedLevels | NamedPaths => NAMED,
            NamedEdges | Dialect => NAMED + 1,
            Chosen => NAMED + 2,
        }
    }

    /// Records the roles, and offers those of the other shapes too.
    pub fn offer(reading: Option<&TableReading>, table: &Table, account: &mut Account) {
        use OptionKey::*;
        let mut roles = reading.map(|reading| reading.shape.options()).unwrap_or_default();
        roles.extend(reading.and_then(|reading| reading.id).map(|id| (Id, id)));
        for (key, label) in [
            (Level, "Level"),
            (Id, "Id"),
            (Parent, "Parent"),
            (Path, "Path"),
            (Codes, "Codes"),
            (Indent, "Indented names"),
            (Depth, "Depth"),
        ] {
            let chosen: Vec<usize> = roles.iter().filter(|role| role.0 == key).map(|role| role.1).collect();
            table.offer(account, key, label, &chosen, None);
        }
        table.offer(account, Label, "Label", reading.and_then(|reading| reading.label).as_slice(), Some("none"));
        if let Some(TableShape::Path { separator, .. }) = reading.map(|reading| &reading.shape) {
            let others = SEPARATORS.into_iter().chain(["-", ","]).filter(|other| other != separator);
            let offered: Vec<_> = std::iter::once(separator.as_str()).chain(others).map(|mark| (mark, mark)).collect();
            account.offer(Separator, "Path separator", separator, &offered);
        }
    }
}
