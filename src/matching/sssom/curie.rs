//! Node ids to the CURIEs that SSSOM demands, and back.

use std::collections::BTreeMap;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const OBO: &str = "http://purl.obolibrary.org/obo/";
/// For ids that belong to no vocabulary, such as `I21.9` or a path.
const LOCAL: (&str, &str) = ("node", "urn:treegist:node:");
/// Prefixes that SSSOM or this writer has given a meaning.
const RESERVED: [&str; 8] = ["owl", "rdf", "rdfs", "semapv", "skos", "sssom", "xsd", LOCAL.0];
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'_').remove(b'-');

/// A `curie_map`: each prefix with the start of an IRI that it stands for.
#[derive(Default)]
pub struct Prefixes(pub BTreeMap<String, String>);

pub const EXACT_MATCH: &str = "skos:exactMatch";
pub const NO_TERM_FOUND: &str = "sssom:NoTermFound";

impl Prefixes {
    /// The CURIE of a node's id. Its prefix is added to the map.
    pub fn shorten(&mut self, id: &str) -> String {
        let (prefix, start, local) = if let Some((prefix, local)) = split_curie(id) {
            (prefix.to_owned(), format!("{OBO}{prefix}_"), local.to_owned())
        } else if let Some((start, local)) = split_iri(id) {
            let known = self.0.iter().find(|(_, known)| *known == start).map(|(prefix, _)| prefix.clone());
            // No id's own prefix has a dot, so these can't clash with one.
            (known.unwrap_or_else(|| format!("ns.{}", self.0.len() + 1)), start.to_owned(), local.to_owned())
        } else {
            (LOCAL.0.to_owned(), LOCAL.1.to_owned(), utf8_percent_encode(id, ESCAPED).to_string())
        };
        let curie = format!("{prefix}:{local}");
        self.0.insert(prefix, start);
        curie
    }

    /// The id that a CURIE names. One in the style of OBO, or with an undeclared prefix, is an id already.
    pub fn expand(&self, curie: &str) -> String {
        let Some((prefix, local)) = curie.split_once(':') else { return curie.to_owned() };
        match self.0.get(prefix) {
            // A spreadsheet may have lost the metadata, so our own prefix needs no declaration.
            None if prefix == LOCAL.0 => decoded(local),
            Some(start) if start == LOCAL.1 => decoded(local),
            Some(start) if !start.ends_with(&format!("/{prefix}_")) => format!("{start}{local}"),
            _ => curie.to_owned(),
        }
    }
}

fn decoded(local: &str) -> String {
    percent_decode_str(local).decode_utf8_lossy().into_owned()
}

fn split_curie(id: &str) -> Option<(&str, &str)> {
    id.split_once(':').filter(|&(prefix, local)| {
        let is_name = prefix.starts_with(|c: char| c.is_ascii_alphabetic()) && is_plain(prefix, "_");
        is_name && !RESERVED.contains(&prefix) && is_plain(local, "._-")
    })
}

fn split_iri(id: &str) -> Option<(&str, &str)> {
    let (start, local) = id.split_at(id.rfind(['/', '#'])? + 1);
    let is_web = start.starts_with("http://") || start.starts_with("https://");
    (is_web && is_plain(start, "._-~:/#%") && is_plain(local, "._-")).then_some((start, local))
}

fn is_plain(text: &str, marks: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
}
