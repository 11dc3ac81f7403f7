//! The less common ways in which OBO, OWL and SKOS name a term or its parents.

use crate::{assert_reads, assert_says, opened, refused, sketch};

const PREFIXES: &str = "@prefix : <http://ex.org/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
";

#[test]
fn skos_xl_labels_name_their_concepts() {
    let concepts = format!(
        r#"{PREFIXES}:l1 xl:literalForm "fruit"@en . :c1 a skos:Concept; xl:prefLabel :l1 .
        :c2 skos:broader :c1; xl:prefLabel [ xl:literalForm "Apfel"@de ], [ xl:literalForm "apple"@en ];
            xl:altLabel :l3 . :l3 xl:literalForm "malus" ."#
    );
    assert_eq!(sketch(&opened(&[&*concepts, "Apfel,2\nmalus,3\n"], &[])), "fruit(apple:5)");
}

#[test]
fn a_class_lies_under_the_classes_whose_intersection_it_is() {
    let some = "[ owl:onProperty :has; owl:someValuesFrom :x ]";
    let class = |rest: &str| format!("{PREFIXES}:b rdfs:subClassOf :a . :c {rest} .");
    assert_reads(&[
        (&class(&format!("owl:equivalentClass [ owl:intersectionOf ( {some} :b ) ]")), "a(b(c:1))"),
        (&class(&format!("rdfs:subClassOf [ owl:intersectionOf ( :b {some} ) ]")), "a(b(c:1))"),
        (&class("owl:intersectionOf ( [ owl:intersectionOf ( :b ) ] )"), "a(b(c:1))"),
        (&class("owl:equivalentClass [ owl:intersectionOf ( :a ) ]; rdfs:subClassOf :b"), "a(b(c:1))"),
        (&class("owl:equivalentClass [ owl:unionOf ( :b :d ) ]; rdfs:subClassOf :a"), "a(b:1 c:1)"),
        ("[Term]\nid: a\n\n[Term]\nid: b\nintersection_of: a ! top\nintersection_of: has x\n", "a(b:1)"),
    ]);
}

#[test]
fn an_edge_that_holds_in_one_taxon_is_no_parent() {
    let terms = "[Term]\nid: a\n[Term]\nid: b\nis_a: a\n[Term]\nid: c\nis_a: b {gci_filler=\"T:1\"}\nis_a: a\n";
    assert_reads(&[(terms, "a(b:1 c:1)")]);
}

#[test]
fn entities_may_be_in_single_quotes_and_are_still_held_to_their_limit() {
    let owl = |entities: &str| {
        format!(
            r#"<?xml version='1.0'?><!DOCTYPE rdf:RDF [{entities}]>
            <rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:s='http://www.w3.org/2000/01/rdf-schema#'>
            <rdf:Description rdf:about='&e;b'><s:subClassOf rdf:resource='&e;a'/></rdf:Description></rdf:RDF>"#
        )
    };
    assert_reads(&[(&owl(r#"<!ENTITY d "it's"><!ENTITY e 'http://ex.org/o#'>"#), "a(b:1)")]);
    let growing = format!("<!ENTITY d '{}'><!ENTITY e '{}'>", "x".repeat(100), "&d;".repeat(100));
    assert_says(&refused(&[owl(&growing)], &[]).message, &["1,000 bytes"]);
}
