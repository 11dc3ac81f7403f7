//! What every reader is given, and what it has to say about the file besides its content.

use super::notices::Notices;
use super::options::OptionKey;
use super::{Choice, FileReport, ReadOptions, Role};

/// The account of one file, while it is being read.
pub struct Account<'a> {
    pub options: &'a ReadOptions,
    /// False for a hierarchy whose weights another file replaces. Faults in its own then don't matter.
    pub wants_weights: bool,

    pub notices: Notices,
    pub file: FileReport,
}

impl<'a> Account<'a> {
    pub fn new(name: &str, role: Role, options: &'a ReadOptions) -> Account<'a> {
        let (format, preview, choices, tree, offers) = Default::default();
        let file = FileReport { name: name.into(), role, format, preview, choices, tree, offers };
        Account { options, wants_weights: true, notices: Notices::default(), file }
    }

    /// Records a guess among fixed values.
    pub fn offer(&mut self, key: OptionKey, label: &str, chosen: &str, offered: &[(&str, &str)]) {
        let offered = offered.iter().map(|&(value, words)| (value.into(), words.into()));
        self.file.choices.push(Choice::new(key, label, [chosen.into()], offered));
    }

    /// Records a switch.
    pub fn offer_switch(&mut self, key: OptionKey, label: &str, off: &str, on: &str) {
        self.offer(key, label, self.options.text(key).as_deref().unwrap_or("false"), &[("false", off), ("true", on)]);
    }
}

impl Choice {
    pub(super) fn new(
        key: OptionKey,
        label: &str,
        chosen: impl IntoIterator<Item = String>,
        offered: impl IntoIterator<Item = (String, String)>,
    ) -> Choice {
        const MOST_OFFERED: usize = 2_000;
        let (chosen, offered) = (chosen.into_iter().collect(), offered.into_iter().take(MOST_OFFERED).collect());
        Choice { key, label: label.into(), chosen, offered, many: false }
    }
}
