//! OBO 1.2 and 1.4. Only the tags that we use are parsed, so a fault in any other does no harm.

use super::ontology::{Fact, Ontology, PART_OF};
use super::parsed::Parsed;
use crate::import::Place;
use crate::import::account::Account;
use crate::import::bytes::Source;
use crate::import::error::Result;
use crate::import::notices::SKIPPED;
use crate::model::AliasKind;

pub fn detect(head: &str) -> bool {
    head.trim_start().starts_with("format-version:") || head.lines().any(|line| line.trim() == "[Term]")
}

pub fn read(source: &Source, account: &mut Account) -> Result<Parsed> {
    account.file.format = "OBO".into();
    let mut ontology = Ontology::default();
    // The line on which the present [Term] began, and its lines so far. Its id need not come first.
    let (mut start, mut stanza) = (None, String::new());
    let mut close = |start: Option<u64>, stanza: &mut String| {
        if let Some(line) = start
            && !add_term(stanza, &mut ontology)?
        {
            account.notices.row(SKIPPED, || format!("{} (a term with no id)", Place::Line(line)));
        }
        stanza.clear();
        Result::Ok(())
    };
    source.lines(|number, line| {
        let line = line.trim();
        if line.starts_with('[') && !stanza.ends_with(' ') {
            close(start, &mut stanza)?;
            start = line.starts_with("[Term]").then_some(number);
        } else if start.is_some() {
            // A backslash at the end of a line carries it on to the next.
            let is_continued = line.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
            stanza.push_str(line[..line.len() - usize::from(is_continued)].trim_end());
            stanza.push(if is_continued { ' ' } else { '\n' });
        }
        Ok(())
    })?;
    close(start, &mut stanza)?;
    ontology.finish(account)
}

/// Returns whether the stanza has an id.
fn add_term(stanza: &str, ontology: &mut Ontology) -> Result<bool> {
    let pairs =
        stanza.lines().filter_map(|line| line.split_once(':')).map(|(tag, value)| (tag.trim_end(), value.trim()));
    let Some(id) = pairs.clone().find(|pair| pair.0 == "id").map(|pair| plain(pair.1)).filter(|id| !id.is_empty())
    else {
        return Ok(false);
    };
    ontology.add(&id, Fact::Declared)?;
    for (tag, raw) in pairs {
        let value = match tag {
            // Such an edge holds only under a condition, as in one taxon.
            "is_a" | "relationship" if raw.contains("gci_filler") => continue,
            "name" | "is_a" | "intersection_of" | "relationship" | "alt_id" | "is_obsolete" | "replaced_by"
            | "consider" => plain(raw),
            _ if tag.ends_with("synonym") => {
                let Some((text, rest)) =
                    raw.strip_prefix('"').map(|quoted| unescape(quoted, |rest| rest.starts_with('"')))
                else {
                    continue;
                };
                let is_exact = tag == "exact_synonym" || rest.trim_start_matches(['"', ' ']).starts_with("EXACT");
                ontology.add(
                    &id,
                    Fact::Alias(if is_exact { AliasKind::ExactSynonym } else { AliasKind::OtherSynonym }, &text),
                )?;
                continue;
            }
            _ => continue,
        };
        let mut words = value.split_whitespace();
        let fact = match (tag, words.next(), words.next()) {
            ("name", ..) => Fact::Label(&value, 0),
            ("is_a", Some(parent), _) => Fact::IsA(parent),
            ("relationship", Some("part_of" | PART_OF), Some(whole)) => Fact::PartOf(whole),
            ("intersection_of", Some(class), None) => Fact::DefinedAs(class),
            ("intersection_of", Some("part_of" | PART_OF), Some(whole)) => Fact::DefinedAsPartOf(whole),
            ("alt_id", Some(other), _) => Fact::Alias(AliasKind::AltId, other),
            ("is_obsolete", Some("true"), _) => Fact::Obsolete,
            ("replaced_by", Some(other), _) => Fact::ReplacedBy(other),
            ("consider", Some(other), _) => Fact::Consider(other),
            _ => continue,
        };
        ontology.add(&id, fact)?;
    }
    Ok(true)
}

/// A value without its `{name=value}` modifiers and its `!` comment. Names of chemicals hold braces that no one
/// escaped, so only braces that start with a name and `=` count.
fn plain(raw: &str) -> String {
    let is_modifier = |rest: &str| {
        let mut after_name =
            rest.chars().take(200).skip_while(|&letter| letter.is_alphanumeric() || "_:-/.# ".contains(letter));
        after_name.next() == Some('=')
    };
    let ends = |rest: &str| rest.starts_with('!') || rest.strip_prefix('{').is_some_and(is_modifier);
    unescape(raw, ends).0.trim_end().into()
}

/// The text up to the first unescaped place where `ends` holds, and the rest.
fn unescape(raw: &str, ends: impl Fn(&str) -> bool) -> (String, &str) {
    let (mut text, mut letters) = (String::with_capacity(raw.len()), raw.chars());
    while !ends(letters.as_str()) {
        match letters.next() {
            Some('\\') => text.extend(letters.next().map(|letter| if "nWt".contains(letter) { ' ' } else { letter })),
            Some(letter) => text.push(letter),
            None => break,
        }
    }
    (text, letters.as_str())
}
