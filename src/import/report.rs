//! What was read and how. Its size does not depend on the input, so it can cross to the page.

use serde::{Deserialize, Serialize};

use super::options::OptionKey;
use crate::text::Message;

/// How a set of files was read.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// One entry for each input, in the order given.
    pub files: Vec<FileReport>,
    /// The user's nodes.
    pub nodes: usize,
    /// Nodes with a weight above 0.
    pub weighted: usize,
    /// The greatest depth, with the user's roots at 0.
    pub height: u32,
    /// The weight that reached a node.
    pub matched_weight: f64,
    /// The weight of terms that fit no node, or several.
    pub unmatched_weight: f64,
    /// How many such terms there are.
    pub unmatched_terms: usize,
    /// How many terms matched in each way, such as `("by id", 120)`.
    pub matches: Vec<(String, usize)>,
    /// The receipt: how the files were read, in parts that join to a sentence or two.
    pub reading: Vec<ReceiptPart>,
    /// Command-line arguments that give the same reading with nothing left to guess.
    pub flags: Vec<String>,
    /// What the weights are, such as "Sales" or "rows".
    pub measure: String,
    /// Everything that was guessed, mended or left out.
    pub notices: Vec<Notice>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReceiptPart {
    pub text: String,
    /// The option that would change it.
    pub key: Option<OptionKey>,
}

/// One way to read a table that can be read in several.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Offer {
    pub options: Vec<(OptionKey, String)>,
    pub sentence: String,
}

impl Report {
    pub fn receipt(&self) -> String {
        self.reading.iter().map(|part| part.text.as_str()).collect()
    }
}

/// What a file gave.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// The structure, perhaps with weights of its own.
    Hierarchy,
    /// Weights for a structure from another file.
    Weights,
    /// An SSSOM mapping from terms to nodes.
    Mapping,
    /// A sample sheet.
    Metadata,
}

impl Role {
    /// Its name in links and in stored data.
    pub fn name(self) -> &'static str {
        match self {
            Role::Hierarchy => "hierarchy",
            Role::Weights => "weights",
            Role::Mapping => "mapping",
            Role::Metadata => "metadata",
        }
    }

    pub fn named(name: &str) -> Option<Role> {
        [Role::Hierarchy, Role::Weights, Role::Mapping, Role::Metadata].into_iter().find(|role| role.name() == name)
    }
}

/// How one file was read.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct FileReport {
    pub name: String,
    pub role: Role,
    /// In words, such as "edge table (CSV, gzip)".
    pub format: String,
    pub preview: Preview,
    /// The guesses that the user can correct.
    pub choices: Vec<Choice>,
    /// What makes the tree, such as "“Region” › “Product”". Empty where the format leaves no choice.
    pub tree: String,
    /// The readings to choose from, likeliest first, if it was not read.
    pub offers: Vec<Offer>,
}

/// The first rows of a table. Other formats show their first nodes as id, parent and label.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preview {
    /// Each column's name and its role in words (empty if unused).
    pub columns: Vec<(String, String)>,
    /// A few rows, with long cells cut.
    pub rows: Vec<Vec<String>>,
}

/// One guess, and what else it could be.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choice {
    pub key: OptionKey,
    /// What to call it in the page.
    pub label: String,
    /// The values in force: one, or an ordered list if `many`. Empty when it does not apply or was not guessed.
    pub chosen: Vec<String>,
    /// The values on offer, each with its name in words.
    pub offered: Vec<(String, String)>,
    /// Whether it takes an ordered list, as the level columns do. The option is then repeated.
    pub many: bool,
}

/// Something that the user should know about her input.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    /// A stable name, listed in the docs, such as `unknown-terms`.
    pub kind: String,
    /// How many rows, terms or nodes it concerns.
    pub count: usize,
    /// One or two sentences, with the first few examples.
    pub message: Message,
    /// Up to 200 of those rows, each with its place.
    pub rows: Vec<String>,
}

impl Notice {
    /// Whether it is true of a summary. The offer to follow every parent is not, once it is taken.
    pub fn holds(&self, asks_all_parents: bool) -> bool {
        !(asks_all_parents && self.kind == "several-parents")
    }
}
