//! Ids that are written another way: `I219` for `I21.9`; `hp_0001250`, `0001250` or an IRI for `HP:0001250`.

use super::fold::squash;
use super::names::{self, NameRef, NameTable};
use crate::model::{AliasKind, Hierarchy};

/// Finds ids whatever their case, prefix and punctuation.
#[derive(Debug)]
pub struct Codes {
    table: NameTable,
}

impl Codes {
    /// Covers the nodes' ids, and their aliases of these kinds.
    pub fn new(hierarchy: &Hierarchy, kinds: &[AliasKind]) -> Codes {
        let names = names::ids(hierarchy).chain(names::aliases(hierarchy, kinds));
        let keyed = names.flat_map(|name| Code::parse(&name.text(hierarchy)).keys().map(move |key| (key, name)));
        Codes { table: NameTable::new(keyed) }
    }

    /// The ids that `term` spells, in no order, and perhaps twice.
    pub fn find(&self, hierarchy: &Hierarchy, term: &str) -> Vec<NameRef> {
        let code = Code::parse(term);
        let candidates = code.keys().flat_map(|key| self.table.candidates(&key));
        candidates.filter(|name| code.fits(&Code::parse(&name.text(hierarchy)))).collect()
    }
}

/// An id, squashed.
struct Code {
    whole: String,
    /// What follows the prefix, if there is one.
    local: Option<String>,
}

impl Code {
    fn parse(text: &str) -> Code {
        // Outside an IRI only a colon ends a prefix, since `OTU_12` is not the taxon 12.
        let (text, joints) = match text.split_once("://") {
            Some((_, address)) => (address.rsplit(['/', '#']).next().unwrap_or(address), &[':', '_'][..]),
            None => (text, &[':'][..]),
        };
        let prefixed = text.split_once(joints).filter(|(prefix, local)| {
            let is_code = local.contains(|c: char| c.is_ascii_digit()) && !local.contains(' ');
            is_code && prefix.starts_with(char::is_alphabetic) && !prefix.contains([' ', '/'])
        });
        Code { whole: squash(text), local: prefixed.map(|(_, local)| squash(local)) }
    }

    fn keys(&self) -> impl Iterator<Item = String> + use<> {
        let key = |squashed: &String| Some(squashed.replace(' ', "")).filter(|key| !key.is_empty());
        [key(&self.whole), self.local.as_ref().and_then(key)].into_iter().flatten()
    }

    /// Either may lack its prefix, but two prefixes must agree: `MP:0001` is not `HP:0001`.
    fn fits(&self, other: &Code) -> bool {
        same(&self.whole, &other.whole)
            || match (&self.local, &other.local) {
                (Some(local), None) => same(local, &other.whole),
                (None, Some(local)) => same(&self.whole, local),
                _ => false,
            }
    }
}

/// A code may have lost all of its dots, but not moved one. A plain number may not gain one: `9606.0` is not `96060`.
fn same(term: &str, id: &str) -> bool {
    let undots = |dotted: &str, plain: &str| dotted.replace(' ', "") == plain;
    let has_letters = term.contains(char::is_alphabetic);
    // Sections are numbered `1.2`, and 12 is another section. Classifications have more digits: `018.82`.
    let is_classification = term.len() >= 4 && id.find(' ').is_some_and(|digits| digits >= 2);
    term == id || (undots(id, term) && (has_letters || is_classification)) || (has_letters && undots(term, id))
}
