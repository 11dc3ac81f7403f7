use treegist::internals::matching::{AcceptedMatch, Match, Matcher, Rule};
use treegist::internals::model::Hierarchy;

use crate::{codes, diseases, hierarchy};

#[track_caller]
fn assert_matches(hierarchy: &Hierarchy, term: &str, id: &str, rule: Rule) {
    assert_eq!(
        Matcher::new(hierarchy, &Default::default(), &[]).find(term),
        Match::One(hierarchy.find(id).unwrap(), rule),
        "{term}"
    );
}

#[track_caller]
fn assert_unknown(hierarchy: &Hierarchy, terms: &[&str]) {
    for term in terms {
        assert_eq!(Matcher::new(hierarchy, &Default::default(), &[]).find(term), Match::Unknown, "{term}");
    }
}

#[test]
fn ids_labels_and_exact_synonyms_match_in_any_case() {
    assert_matches(&diseases(), " dx:0011 ", "DX:0011", Rule::Id);
    assert_matches(&diseases(), "DX:0911", "DX:0011", Rule::OldId);
    assert_matches(&diseases(), "Heart Failure", "DX:0012", Rule::Label);
    assert_matches(&diseases(), "HEART ATTACK", "DX:0011", Rule::Synonym);
}

#[test]
fn accents_punctuation_and_spacing_do_not_matter() {
    assert_matches(&diseases(), "Menieres disease", "DX:0041", Rule::RespelledName);
    assert_matches(&diseases(), "gall-bladder_polyp", "DX:0045", Rule::RespelledName);
    assert_matches(&diseases(), "heart  attack.", "DX:0011", Rule::RespelledName);
}

#[test]
fn an_id_matches_without_its_dots_or_with_another_form_of_prefix() {
    for term in ["dx_0011", "DX0011", "0011", "http://example.org/obo/DX_0011", "dx_0911"] {
        assert_matches(&diseases(), term, "DX:0011", Rule::RespelledId);
    }
    for term in ["I219", "i21-9", "ICD10:I21.9", "ICD10:I219"] {
        assert_matches(&codes(), term, "I21.9", Rule::RespelledId);
    }
}

#[test]
fn an_id_of_another_vocabulary_does_not_match() {
    assert_unknown(&diseases(), &["MP:0011", "MP_0011", "11", "http://example.org/obo/MP_0011"]);
}

#[test]
fn numbers_and_codes_that_only_look_alike_do_not_match() {
    let numbers = hierarchy(&[("12", "", "a"), ("10", "12", "b"), ("11.0", "12", "c")], &[]);
    assert_unknown(&numbers, &["1.0", "1.10", "110", "-12", "OTU_12", "", "?"]);
    assert_unknown(&codes(), &["I2.19", "I21.99", "stage:I"]);
}

#[test]
fn what_needs_judgement_is_never_automatic() {
    assert_unknown(&diseases(), &["coronary", "DX:0900", "dropsy", "anaemia", "kidney cysts", "abdomen, acute"]);
}

#[test]
fn a_term_that_fits_two_nodes_matches_neither() {
    let diseases = diseases();
    for (term, ids) in [("Cold", ["DX:0050", "DX:0051"]), ("sjogren syndrome", ["DX:0060", "DX:0061"])] {
        let nodes = ids.map(|id| diseases.find(id).unwrap()).to_vec();
        assert_eq!(Matcher::new(&diseases, &Default::default(), &[]).find(term), Match::Several(nodes));
    }
}

#[test]
fn a_mapping_beats_every_rule_and_may_use_an_old_id() {
    let diseases = diseases();
    let mapping = [AcceptedMatch { term: "anemia".into(), id: "DX:0911".into(), label: String::new() }];
    let found = Matcher::new(&diseases, &Default::default(), &mapping).find("anemia");
    assert_eq!(found, Match::One(diseases.find("DX:0011").unwrap(), Rule::Mapping));
}

#[test]
fn a_code_of_digits_may_lose_its_dot_but_not_gain_one() {
    let mut builder = treegist::internals::model::Builder::default();
    for id in ["018.82", "188.2", "345.1", "345.10", "96060", "1.2"] {
        builder.node(id).unwrap();
    }
    let codes = builder.finish().unwrap().hierarchy;
    for (term, id) in [("01882", "018.82"), ("1882", "188.2"), ("3451", "345.1"), ("34510", "345.10")] {
        assert_matches(&codes, term, id, Rule::RespelledId);
    }
    assert_unknown(&codes, &["9606.0", "18.82", "12"]);
}
