//! The field's baseline: the cosine of TF-IDF vectors of character trigrams, over labels and synonyms.

use std::collections::{BTreeMap, HashMap};

use treegist::internals::model::{Hierarchy, NodeId};

type Trigram = [char; 3];

pub struct Trigrams {
    /// The node of each name.
    nodes: Vec<NodeId>,
    /// The names that hold each trigram, with its share of their unit vectors.
    postings: HashMap<Trigram, Vec<(usize, f64)>>,
}

impl Trigrams {
    pub fn new(hierarchy: &Hierarchy) -> Trigrams {
        let labels = hierarchy.tree().nodes().map(|node| (node, hierarchy.label(node)));
        let names = labels.chain(hierarchy.aliases().map(|alias| (alias.node, alias.text)));
        let (nodes, vectors): (Vec<_>, Vec<_>) = names.map(|(node, name)| (node, counts(name))).unzip();
        let mut frequency: HashMap<Trigram, usize> = HashMap::new();
        for &trigram in vectors.iter().flat_map(BTreeMap::keys) {
            *frequency.entry(trigram).or_default() += 1;
        }
        let mut postings: HashMap<Trigram, Vec<_>> = HashMap::new();
        for (name, vector) in vectors.iter().enumerate() {
            let weights = vector.iter().map(|(trigram, count)| (trigram, count * idf(nodes.len(), frequency[trigram])));
            let length = weights.clone().map(|(_, weight)| weight * weight).sum::<f64>().sqrt();
            for (&trigram, weight) in weights {
                postings.entry(trigram).or_default().push((name, weight / length));
            }
        }
        Trigrams { nodes, postings }
    }

    /// The best five nodes.
    pub fn suggest(&self, term: &str) -> Vec<NodeId> {
        let mut scores = vec![0.0; self.nodes.len()];
        for (trigram, count) in counts(term) {
            let names = self.postings.get(&trigram).map_or(&[][..], Vec::as_slice);
            let weight = count * idf(self.nodes.len(), names.len());
            names.iter().for_each(|&(name, share)| scores[name] += weight * share);
        }
        let mut ranked: Vec<_> = scores.into_iter().zip(&self.nodes).filter(|&(score, _)| score > 0.0).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        super::accuracy::first_five(ranked.into_iter().map(|(_, &node)| node))
    }
}

fn idf(names: usize, names_with_trigram: usize) -> f64 {
    ((1 + names) as f64 / (1 + names_with_trigram) as f64).ln() + 1.0
}

fn counts(text: &str) -> BTreeMap<Trigram, f64> {
    let padded: Vec<char> = format!(" {} ", text.to_lowercase()).chars().collect();
    let mut counts = BTreeMap::new();
    for window in padded.windows(3) {
        *counts.entry([window[0], window[1], window[2]]).or_default() += 1.0;
    }
    counts
}
