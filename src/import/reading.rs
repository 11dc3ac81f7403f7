//! What every reader is given, and what it has to say about the file besides its content.

use super::notices::Notices;
use super::{Choice, FileReport, Preview, ReadOptions, Role};

/// The reading of one file.
pub struct Reading<'a> {
    pub options: &'a ReadOptions,
    /// False for a hierarchy whose weights another file replaces. Faults in its own then don't matter.
    pub wants_weights: bool,
    pub notices: Notices,
    pub file: FileReport,
}

impl<'a> Reading<'a> {
    pub fn new(name: &str, role: Role, options: &'a ReadOptions) -> Reading<'a> {
        let (format, preview, choices) = (String::new(), Preview::default(), Vec::new());
        let file = FileReport { name: name.into(), role, format, preview, choices };
        Reading { options, wants_weights: true, notices: Notices::default(), file }
    }

    /// Records a guess among fixed values.
    pub fn offer(&mut self, key: &str, label: &str, chosen: &str, offered: &[(&str, &str)]) {
        let offered = offered.iter().map(|&(value, words)| (value.into(), words.into()));
        self.file.choices.push(Choice::new(key, label, [chosen.into()], offered));
    }

    /// Records a switch.
    pub fn offer_switch(&mut self, key: &str, label: &str, off: &str, on: &str) {
        self.offer(key, label, &self.options.is_on(key).to_string(), &[("false", off), ("true", on)]);
    }
}

impl Choice {
    pub(super) fn new(
        key: &str,
        label: &str,
        chosen: impl IntoIterator<Item = String>,
        offered: impl IntoIterator<Item = (String, String)>,
    ) -> Choice {
        const MOST_OFFERED: usize = 2_000;
        let (chosen, offered) = (chosen.into_iter().collect(), offered.into_iter().take(MOST_OFFERED).collect());
        Choice { key: key.into(), label: label.into(), chosen, offered, many: false }
    }
}
