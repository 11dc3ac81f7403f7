//! The ways to read a term: whole, without its asides, and as each of its alternatives.

/// After a comma, these open a clause that says what the term is not.
const EXCLUSIONS: [&str; 5] = ["not ", "except ", "excluding ", "without ", "other than "];
const MOST_ALTERNATIVES: usize = 4;
const ALTERNATIVE: f32 = 0.9;
const WITHOUT_ASIDES: f32 = 0.95;

/// Each reading, with the most similarity that it can earn.
pub fn readings(term: &str) -> Vec<(String, f32)> {
    let whole = term.trim().to_lowercase();
    let core = without_asides(&whole);
    let mut readings = Vec::new();
    if core.contains('/') {
        let alternatives = core.split('/').take(MOST_ALTERNATIVES);
        // A short one is more often the half of a phrase, as in "nerve injury/palsy".
        let ceiling = |alternative: &str| ALTERNATIVE * (alternative.len() as f32 / core.len() as f32).powf(0.3);
        readings.extend(alternatives.map(|alternative| (alternative.to_owned(), ceiling(alternative))));
    }
    if core != whole {
        readings.push((core, WITHOUT_ASIDES));
    }
    readings.push((whole, 1.0));
    readings
}

fn without_asides(term: &str) -> String {
    let mut depth = 0usize;
    let outside_brackets = |c: &char| {
        let closes = matches!(c, ')' | ']');
        depth = if closes { depth.saturating_sub(1) } else { depth + usize::from(matches!(c, '(' | '[')) };
        depth == 0 && !closes
    };
    let bare: String = term.chars().filter(outside_brackets).collect();
    let excludes = |clause: &&str| EXCLUSIONS.iter().any(|opening| clause.trim_start().starts_with(opening));
    let mut clauses = bare.split(',');
    clauses.next().into_iter().chain(clauses.take_while(|clause| !excludes(clause))).collect::<Vec<_>>().join(",")
}
