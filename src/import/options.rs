//! The corrections that a user can make. Each is a flag, a link parameter and a choice in the page.

use serde::{Deserialize, Serialize};

use super::{Cause, Result};

/// One option.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct OptionSpec {
    /// The flag without its dashes.
    pub key: &'static str,
    /// What its value is. `None` for a switch, whose value is `true` or `false`.
    pub value_name: Option<&'static str>,
    /// One line of help.
    pub help: &'static str,
    /// Whether it describes the weights, and so lapses when they are swapped for others.
    pub about_weights: bool,
}

const fn shaping(key: &'static str, value_name: Option<&'static str>, help: &'static str) -> OptionSpec {
    OptionSpec { key, value_name, help, about_weights: false }
}

const fn weighing(key: &'static str, value_name: Option<&'static str>, help: &'static str) -> OptionSpec {
    OptionSpec { key, value_name, help, about_weights: true }
}

const COLUMN: Option<&str> = Some("COLUMN");

/// Every option. A column is given by its name, or by its number from 1.
pub const OPTIONS: &[OptionSpec] = &[
    shaping("id", COLUMN, "The column of node ids, by name or number"),
    shaping("parent", COLUMN, "The column of parents, in an edge table"),
    shaping("label", COLUMN, "The column of labels, or none"),
    shaping("level", COLUMN, "A level column; repeat it for each level, from the top down"),
    shaping("path", COLUMN, "The column of paths, such as a/b/c"),
    shaping("separator", Some("TEXT"), "What divides the parts of a path"),
    shaping("part-of", None, "Follow an ontology's part_of edges as well as is_a"),
    shaping("sheet", Some("NAME"), "The workbook's sheet, by name or number"),
    shaping("header", Some("LINE"), "The line that names the columns, or none"),
    shaping(
        "delimiter",
        Some("NAME"),
        "Read the hierarchy as a table split at: comma, semicolon, tab, pipe, space or none",
    ),
    shaping("encoding", Some("NAME"), "The encoding of text that is not Unicode, such as windows-1250"),
    weighing("weight-column", COLUMN, "The column of weights, or none to count rows"),
    weighing("term", COLUMN, "The weight table's column of terms"),
    weighing("values", Some("own|totals"), "Whether an inner node's value is its own, or the total of its subtree"),
    weighing("negatives-as-zero", None, "Read negative weights as 0"),
    weighing(
        "allow-unmatched",
        None,
        "Open even if no term matches, so as to get suggestions; each leaf then counts 1",
    ),
    weighing("decimal", Some("point|comma"), "The decimal mark"),
    weighing("weight-sheet", Some("NAME"), "As --sheet, for the weight file"),
    weighing("weight-header", Some("LINE"), "As --header, for the weight file"),
    weighing("weight-delimiter", Some("NAME"), "As --delimiter, for the weight file"),
];

/// Keys of [`OPTIONS`] with their values. A repeated key makes a list, and an empty value says nothing.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReadOptions(pub Vec<(String, String)>);

impl ReadOptions {
    /// Every value of a key, in order.
    pub(super) fn all<'a>(&'a self, key: &str) -> impl Iterator<Item = &'a str> {
        self.given().filter(move |pair| pair.0 == key).map(|pair| pair.1)
    }

    /// The last value of a key.
    pub(super) fn one(&self, key: &str) -> Option<&str> {
        self.all(key).last()
    }

    pub(super) fn is_on(&self, key: &str) -> bool {
        self.one(key) == Some("true")
    }

    /// Whichever of `keys` was given last.
    pub(super) fn last_of(&self, keys: &[&str]) -> Option<&str> {
        self.given().map(|pair| pair.0).filter(|key| keys.contains(key)).last()
    }

    /// Whether both say the same about the keys that `concerns` picks.
    pub(super) fn agree(&self, other: &ReadOptions, concerns: impl Fn(&str) -> bool) -> bool {
        self.given().filter(|pair| concerns(pair.0)).eq(other.given().filter(|pair| concerns(pair.0)))
    }

    /// Checks all that can be checked without the files.
    pub fn validate(&self) -> Result<()> {
        for (key, value) in self.given() {
            let refuse = |wanted: String| Err(Cause::Option { key: key.into(), value: value.into(), wanted }.into());
            let Some(spec) = OPTIONS.iter().find(|spec| spec.key == key) else {
                return refuse("There is no such option".into());
            };
            let allowed: &[&str] = match key.trim_start_matches("weight-") {
                _ if spec.value_name.is_none() => &["true", "false"],
                "values" => &["own", "totals"],
                "decimal" => &["point", "comma"],
                "delimiter" => &["comma", "semicolon", "tab", "pipe", "space", "none"],
                "header" if value != "none" && !value.parse::<u64>().is_ok_and(|line| line > 0) => {
                    return refuse("Give a line number or none".into());
                }
                "encoding" if encoding_rs::Encoding::for_label_no_replacement(value.as_bytes()).is_none() => {
                    return refuse("Give a name such as windows-1252 or shift_jis".into());
                }
                _ => continue,
            };
            if !allowed.contains(&value) {
                return refuse(format!("Give one of: {}", allowed.join(", ")));
            }
        }
        Ok(())
    }

    fn given(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value.as_str())).filter(|pair| !pair.1.is_empty())
    }
}

pub(super) fn is_about_weights(key: &str) -> bool {
    OPTIONS.iter().any(|spec| spec.key == key && spec.about_weights)
}
