//! What a column's name says about it.

use crate::import::number::is_missing;

/// The meaning of a column's name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NameMeaning {
    Parent,
    Child,
    /// One end of an edge, with no telling which is above.
    End,
    Id,
    Label,
    Term,
    Path,
    Level,
    Weight,
    /// Neither structure nor weight, even if it holds numbers.
    Aside,
    Unknown,
}

const PARENT: &str = "parent parents broader superclass parentid parentname parentcode isa subclassof reportsto pid";
const CHILD: &str = "child children narrower childid";
const END: &str = "source target from to";
const ID: &str = "id ids code codes key identifier taxid iri uri curie accession node nodeid otu asv";
const LABEL: &str = "name names label labels lbl title";
const TERM: &str = "term terms concept diagnosis phenotype word hpo go icd icd10 termid";
const PATH: &str = "path paths lineage taxonomy taxon clade cladename stack hierarchy breadcrumb breadcrumbs file \
                    filepath filename pathstring folder directory treeid treenumber treenumbers classification";
const RANK: &str = "domain superkingdom kingdom phylum class order family genus species strain";
const LEVEL: &str = "level lvl lev l tier rank category cat";
const PLAIN_WEIGHT: &str = "weight weights count counts value values size";
const WEIGHT: &str = "total amount n freq frequency reads abundance sales score share population pop cases sum bytes \
                      number num percent quantity qty revenue cost occurrences";
const ASIDE: &str = "description definition desc comment comments note notes date year month day time timestamp color \
                     colour confidence consensus rank depth level index row url age visit patient subject unnamed \
                     latitude longitude zip phone sort position order sequence seq lft rgt version relation \
                     relationship predicate";

impl NameMeaning {
    pub fn of(name: &str) -> NameMeaning {
        if name.len() > 60 || is_missing(name) {
            return NameMeaning::Unknown;
        }
        let words = words(name);
        let whole = words.concat();
        let is = |list: &str| has(list, &whole);
        let ends = |list: &str| words.last().is_some_and(|word| has(list, word));
        let holds = |list: &str| words.iter().any(|word| has(list, word));
        let is_numbered = matches!(&words[..], [level, number, rest @ ..]
            if has(LEVEL, level) && number.parse::<u8>().is_ok() && rest.iter().all(|word| has(LABEL, word)));
        match () {
            _ if is(PATH) => NameMeaning::Path,
            _ if ends(PLAIN_WEIGHT) => NameMeaning::Weight,
            _ if is(PARENT) || holds("parent parents broader") => NameMeaning::Parent,
            _ if holds(CHILD) => NameMeaning::Child,
            _ if is(END) || (holds(END) && words.len() == 2 && ends("id node")) => NameMeaning::End,
            _ if is(RANK) || is_numbered => NameMeaning::Level,
            _ if ends(LABEL) => NameMeaning::Label,
            _ if is(TERM) || ends(TERM) || (holds(TERM) && ends(ID)) => NameMeaning::Term,
            _ if ends(ID) => NameMeaning::Id,
            _ if ends(PATH) => NameMeaning::Path,
            _ if holds(PLAIN_WEIGHT) || holds(WEIGHT) => NameMeaning::Weight,
            _ if ends(ASIDE) || whole == "unnamed0" => NameMeaning::Aside,
            _ => NameMeaning::Unknown,
        }
    }
}

/// Whether a name says "weight" and nothing else.
pub fn is_plain_weight(name: &str) -> bool {
    has(PLAIN_WEIGHT, &name.to_lowercase())
}

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// `parentID`, `Parent ID` and `parent_id` all give `parent` and `id`; `level1` gives `level` and `1`.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for letter in name.chars() {
        if letter.is_alphanumeric() {
            let is_new = !before.is_alphanumeric()
                || (before.is_lowercase() && letter.is_uppercase())
                || before.is_numeric() != letter.is_numeric();
            match words.last_mut() {
                Some(word) if !is_new => word.extend(letter.to_lowercase()),
                _ => words.push(letter.to_lowercase().collect()),
            }
        }
        before = letter;
    }
    words
}
