use treegist::internals::matching::{Suggester, Suggestion};
use treegist::internals::model::Hierarchy;

use crate::{codes, diseases, hierarchy, noise};

fn suggest(hierarchy: &Hierarchy, term: &str) -> Vec<Suggestion> {
    Suggester::new(hierarchy).suggest(hierarchy, term)
}

#[track_caller]
fn first(hierarchy: &Hierarchy, term: &str, id: &str) -> Suggestion {
    let suggestions = suggest(hierarchy, term);
    assert_eq!(suggestions.first().map(|first| first.node), hierarchy.find(id), "{term}: {suggestions:?}");
    suggestions[0].clone()
}

#[test]
fn a_misspelling_finds_the_word_that_was_meant() {
    first(&diseases(), "myocardal infraction", "DX:0011");
    first(&diseases(), "siezures", "DX:0046");
    first(&diseases(), "diabtes melitus", "DX:0020");
    assert_eq!(first(&diseases(), "haert atack", "DX:0011").matched, "heart attack");
}

#[test]
fn plurals_british_spellings_and_roman_numerals_cost_nothing() {
    let cases = [
        ("allergies", "DX:0044"),
        ("kidney cysts", "DX:0032"),
        ("generalised seizures", "DX:0046"),
        ("anaemia", "DX:0043"),
        ("Oesophageal tumours", "DX:0042"),
        ("Type II diabetes mellitus", "DX:0022"),
    ];
    for (term, id) in cases {
        assert_eq!(first(&diseases(), term, id).similarity, 1.0, "{term}");
    }
}

#[test]
fn word_order_costs_little() {
    assert!(first(&diseases(), "Abdomen, Acute", "DX:0040").similarity >= 0.9);
}

#[test]
fn words_may_be_joined_or_split() {
    first(&diseases(), "gall bladder", "DX:0045");
    first(&diseases(), "kidneystones", "DX:0033");
}

#[test]
fn words_that_the_synonyms_exchange_are_exchanged_elsewhere() {
    assert!(first(&diseases(), "renal stone", "DX:0033").similarity > 0.7);
}

#[test]
fn asides_and_residual_marks_are_set_aside() {
    first(&diseases(), "Other anemia, not elsewhere classified", "DX:0043");
    first(&diseases(), "allergy (not heart failure)", "DX:0044");
}

#[test]
fn a_related_synonym_is_suggested_below_certainty() {
    assert_eq!(first(&diseases(), "coronary", "DX:0011").similarity, 0.85);
}

#[test]
fn an_obsolete_term_leads_to_what_it_says_to_consider() {
    assert_eq!(first(&diseases(), "dx_0900", "DX:0012").matched, "proposed for the obsolete DX:0900");
    assert_eq!(first(&diseases(), "Dropsy", "DX:0012").matched, "dropsy");
}

#[test]
fn an_unknown_code_leads_to_its_nearest_known_prefix() {
    assert_eq!(first(&codes(), "I21.99", "I21.9").matched, "nearest known prefix, I21.9");
    first(&codes(), "I217", "I21");
    first(&codes(), "I10.1", "I10");
    first(&codes(), "I214 NSTEMI", "I21.4");
}

#[test]
fn a_code_with_no_known_prefix_leads_to_the_narrowest_range_around_it() {
    assert_eq!(first(&codes(), "I84.1", "I80-I89").matched, "within the range I80-I89");
    first(&codes(), "i64", "I60-I99");
    assert_eq!(suggest(&codes(), "K84"), []);
}

#[test]
fn the_prefix_of_a_serial_number_is_no_suggestion() {
    let taxa = hierarchy(&[("1", "", "root"), ("9606", "1", "Homo sapiens")], &[]);
    assert_eq!(suggest(&taxa, "96061"), []);
    first(&taxa, "9606.0", "9606");
}

#[test]
fn a_tie_lists_both_nodes_and_passes_no_strict_threshold() {
    let similarities: Vec<f64> = suggest(&diseases(), "cold").iter().map(|found| found.similarity).collect();
    assert_eq!(similarities, [0.7, 0.7]);
}

#[test]
fn a_term_like_no_name_gets_no_suggestion() {
    for term in ["", "  ", "???", "xylophone"] {
        assert_eq!(suggest(&diseases(), term), [], "{term}");
    }
}

#[test]
fn any_term_gets_at_most_five_distinct_nodes_in_order() {
    let mut random = fastrand::Rng::with_seed(1);
    let names: Vec<String> = (0..300).map(|_| noise(&mut random)).collect();
    let forest = hierarchy(&names.iter().map(|name| (&**name, "", "")).collect::<Vec<_>>(), &[]);
    let suggester = Suggester::new(&forest);
    for term in (0..2000).map(|_| noise(&mut random)).chain(["ab ".repeat(50_000), "a1".repeat(50_000)]) {
        let found = suggester.suggest(&forest, &term);
        let nodes: std::collections::BTreeSet<_> = found.iter().map(|found| found.node).collect();
        assert!(found.len() <= 5 && nodes.len() == found.len(), "{term:?}");
        assert!(found.is_sorted_by(|a, b| a.similarity >= b.similarity), "{term:?}");
        assert!(found.iter().all(|found| (0.0..=1.0).contains(&found.similarity) && found.node.0 > 0), "{term:?}");
    }
}
