//! Terms to nodes: automatic matches, suggestions, search, and mappings as files.

mod automatic;
mod files;
mod search;
mod sssom;
mod suggestions;

use treegist::internals::model::{AliasKind, Builder, Hierarchy};

/// Takes rows of id, parent and label, then rows of id, kind and alias.
fn hierarchy(nodes: &[(&str, &str, &str)], aliases: &[(&str, AliasKind, &str)]) -> Hierarchy {
    let mut builder = Builder::default();
    for &(id, parent, label) in nodes {
        let node = builder.node(id).unwrap();
        builder.label(node, label);
        if !parent.is_empty() {
            let parent = builder.node(parent).unwrap();
            builder.edge(node, parent);
        }
    }
    for &(id, kind, text) in aliases {
        builder.alias(builder.find(id).unwrap(), kind, text);
    }
    builder.finish().unwrap().hierarchy
}

/// A made-up ontology with serial ids.
fn diseases() -> Hierarchy {
    use AliasKind::*;
    let nodes = [
        ("DX:0001", "", "disease"),
        ("DX:0010", "DX:0001", "heart disease"),
        ("DX:0011", "DX:0010", "myocardial infarction"),
        ("DX:0012", "DX:0010", "heart failure"),
        ("DX:0020", "DX:0001", "diabetes mellitus"),
        ("DX:0021", "DX:0020", "type 1 diabetes mellitus"),
        ("DX:0022", "DX:0020", "type 2 diabetes mellitus"),
        ("DX:0030", "DX:0001", "kidney disease"),
        ("DX:0031", "DX:0030", "kidney failure"),
        ("DX:0032", "DX:0030", "kidney cyst"),
        ("DX:0033", "DX:0030", "kidney stone"),
        ("DX:0034", "DX:0030", "salivary stone"),
        ("DX:0040", "DX:0001", "acute abdomen"),
        ("DX:0041", "DX:0001", "Ménière's disease"),
        ("DX:0042", "DX:0001", "esophageal tumor"),
        ("DX:0043", "DX:0001", "anemia"),
        ("DX:0044", "DX:0001", "allergy"),
        ("DX:0045", "DX:0001", "gallbladder polyp"),
        ("DX:0046", "DX:0001", "generalized seizure"),
        ("DX:0050", "DX:0001", "cold"),
        ("DX:0051", "DX:0001", "cold"),
        ("DX:0060", "DX:0001", "Sjögren syndrome"),
        ("DX:0061", "DX:0001", "Sjogren-syndrome"),
    ];
    let aliases = [
        ("DX:0011", ExactSynonym, "heart attack"),
        ("DX:0011", OtherSynonym, "coronary"),
        ("DX:0011", AltId, "DX:0911"),
        ("DX:0031", ExactSynonym, "renal failure"),
        ("DX:0032", ExactSynonym, "renal cyst"),
        ("DX:0012", Consider, "DX:0900"),
        ("DX:0012", ObsoleteLabel, "dropsy"),
    ];
    hierarchy(&nodes, &aliases)
}

/// A classification whose codes grow with depth.
fn codes() -> Hierarchy {
    let nodes = [
        ("I", "", "circulation"),
        ("I10", "I", "hypertension"),
        ("I21", "I", "infarction"),
        ("I21.4", "I21", "subendocardial infarction"),
        ("I21.9", "I21", "infarction, unspecified"),
        ("I60-I99", "I", "vessels"),
        ("I80-I89", "I60-I99", "veins"),
    ];
    hierarchy(&nodes, &[])
}

/// Short random text, rich in the characters that trouble parsers.
fn noise(random: &mut fastrand::Rng) -> String {
    let alphabet: Vec<char> = "ab1.0 :/_#%=+-@'\",;()\t\n\réß漢\u{301}".chars().collect();
    (0..random.usize(1..8)).map(|_| alphabet[random.usize(..alphabet.len())]).collect()
}
