use treegist::internals::matching::Search;
use treegist::internals::model::{Builder, Hierarchy};

use crate::{diseases, hierarchy};

fn matched(hierarchy: &Hierarchy, query: &str, importance: &[f64]) -> Vec<String> {
    let found = Search::new(hierarchy).find(hierarchy, query, 0..hierarchy.tree().size(), importance, 10);
    found.into_iter().map(|found| found.matched).collect()
}

#[test]
fn whole_names_come_before_starts_word_starts_and_parts() {
    let nodes = [("1", "", "heart"), ("2", "1", "modern art"), ("3", "1", "artery"), ("4", "1", "Art")];
    assert_eq!(
        matched(&hierarchy(&nodes, &[]), "art", &[9.0, 3.0, 2.0, 1.0]),
        ["Art", "artery", "modern art", "heart"]
    );
}

#[test]
fn synonyms_and_ids_are_found_whatever_their_case_accents_and_word_order() {
    assert_eq!(matched(&diseases(), "MENIERE", &[]), ["Ménière's disease"]);
    assert_eq!(matched(&diseases(), "attack", &[]), ["heart attack"]);
    assert_eq!(matched(&diseases(), "dx_0022", &[]), ["DX:0022"]);
    assert_eq!(matched(&diseases(), "DX:0022", &[]), ["DX:0022"]);
    assert_eq!(matched(&diseases(), "abdomen, ac", &[]), ["acute abdomen"]);
    assert!(matched(&diseases(), " ", &[]).is_empty());
}

#[test]
fn a_path_is_found_in_full_but_does_not_make_its_descendants_hits() {
    let mut builder = Builder::default();
    let top = builder.child(None, "src").unwrap();
    builder.child(Some(top), "lib").unwrap();
    let paths = builder.finish().unwrap().hierarchy;
    assert_eq!(matched(&paths, "src", &[]), ["src"]);
    assert_eq!(matched(&paths, "src/lib", &[]), ["src/lib"]);
}

#[test]
fn the_results_are_those_of_ranking_every_node_in_range() {
    let mut random = fastrand::Rng::with_seed(2);
    let word = |random: &mut fastrand::Rng| (0..random.usize(1..5)).map(|_| random.char('a'..='d')).collect::<String>();
    let ids: Vec<String> = (0..400).map(|id| id.to_string()).collect();
    let labels: Vec<String> =
        ids.iter().map(|_| [word(&mut random), word(&mut random)][..random.usize(1..3)].join(" ")).collect();
    let star = hierarchy(&ids.iter().zip(&labels).map(|(id, label)| (&**id, "0", &**label)).collect::<Vec<_>>(), &[]);
    let importance: Vec<f64> = ids.iter().map(|_| f64::from(random.u8(..20))).collect();
    let search = Search::new(&star);
    for _ in 0..300 {
        let (query, within, limit) = (word(&mut random), random.usize(..100)..random.usize(..500), random.usize(..60));
        let tier = |label: &str| {
            let fits = [
                label == query,
                label.starts_with(&query),
                label.contains(&format!(" {query}")),
                label.contains(&query),
            ];
            fits.iter().position(|&fits| fits)
        };
        let mut expected: Vec<usize> =
            (0..400).filter(|at| within.contains(at) && tier(&labels[*at]).is_some()).collect();
        expected.sort_by_key(|&at| (tier(&labels[at]), -importance[at] as i32));
        expected.truncate(limit);
        let found = search.find(&star, &query, within, &importance, limit);
        assert_eq!(found.iter().map(|found| found.node.index()).collect::<Vec<_>>(), expected, "{query}");
    }
}
