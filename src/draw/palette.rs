//! The colours of the main branches, and the key that names them.

use crate::model::{COLOURED_BRANCHES, Pick, SummaryTree};

/// The colour of labels.
pub const INK: &str = "#1b2230";
/// The colour of lesser text.
pub const MUTED: &str = "#5d6779";
/// The colour of the virtual root, and of the lines and stripes of rows.
pub const HOLLOW: &str = "#7d8798";
/// The opacity of a whole branch, around the solid part that its node stands for.
pub const PALE: f64 = 0.28;

/// Six of Okabe and Ito's colour-blind-safe hues, a violet and an olive. All read on a light and a dark ground.
const PALETTE: [&str; COLOURED_BRANCHES] =
    ["#1f77b8", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7f63c9", "#999933"];
/// For the small branches, and for the nodes above the place where the weight divides.
pub const GREY: &str = "#8791a1";

/// The colour of a main branch, by its rank.
pub fn colour(branch: Option<usize>) -> &'static str {
    branch.and_then(|rank| PALETTE.get(rank)).unwrap_or(&GREY)
}

/// The colour of a change: warm for a rise, cool for a fall.
pub fn direction_colour(change: f64) -> &'static str {
    if change == 0.0 { GREY } else { PALETTE[if change > 0.0 { 5 } else { 0 }] }
}

/// That of its direction if it is a change, and otherwise of its main branch.
pub fn pick_colour(pick: &Pick) -> &'static str {
    if pick.node.change.is_some() { direction_colour(pick.node.branch) } else { colour(pick.node.main_branch) }
}

/// The colours that some summaries use, each with what it means, the heaviest branch first.
pub fn key<'a>(summaries: impl IntoIterator<Item = &'a SummaryTree>) -> Vec<(&'static str, String)> {
    let mut summaries = summaries.into_iter().peekable();
    if let Some(sampling) = summaries.peek().map(|summary| &summary.sampling).filter(|sampling| sampling.is_change) {
        let words = |word: &str, plain: &str| match sampling.versus {
            Some(_) => format!("{word} in {}", sampling.samples.full),
            None => plain.to_owned(),
        };
        return vec![(direction_colour(1.0), words("more", "up")), (direction_colour(-1.0), words("less", "down"))];
    }
    let mut names: [Option<&str>; COLOURED_BRANCHES] = Default::default();
    let (mut has_small, mut has_trunk) = (false, false);
    for pick in summaries.flat_map(|summary| &summary.picks) {
        match pick.node.main_branch.map(|rank| names.get_mut(rank)) {
            Some(Some(name)) => *name = Some(&pick.node.main_branch_name),
            Some(None) => has_small = true,
            None => has_trunk = true,
        }
    }
    let named = PALETTE.into_iter().zip(names).filter_map(|(colour, name)| Some((colour, name?.to_owned())));
    let mut key: Vec<_> = named.collect();
    // One grey alone tells nothing apart, and needs no key.
    let grey = match (has_small, has_trunk) {
        (true, true) => Some("smaller branches, or above several"),
        (true, false) => Some("smaller branches"),
        (false, true) => Some("above several branches"),
        (false, false) => None,
    };
    key.extend(grey.filter(|_| !key.is_empty()).map(|meaning| (GREY, meaning.to_owned())));
    key
}
