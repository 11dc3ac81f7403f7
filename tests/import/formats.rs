//! The formats that are not tables.

use crate::files::notice;
use crate::{assert_reads, assert_says, ids, opened, refused, sketch};

#[test]
fn outlines_take_spaces_tabs_bullets_and_a_closing_number() {
    let tree = "r(a:1 b(c:2))";
    assert_reads(&[
        ("r\n  a 1\n  b\n    c 2\n", tree),
        ("r\n\ta\t1\n\tb\n\t\tc\t2\n", tree),
        ("# Title\n\n* r\n    1. a: 1\n    2. b\n        - c (2)\n", tree),
        ("r,0\n  a,1\n  b,0\n    c,2\n", tree),
        ("# r\n- a 1\n## b\n- c 2\n", tree),
        ("r\n├── a 1\n└── b\n    └── c 2\n", tree),
        ("Diabetes\n  Type 2\n  Gestational\n  Other\n", "Diabetes(Type 2:1 Gestational:1 Other:1)"),
        ("r\n  x 1\n  x 2\n", "r(x:1 x:2)"),
    ]);
    assert_eq!(sketch(&opened(&["r\n  Type 1\n  Type 2\n"], &[("weight-column", "none")])), "r(Type 1:1 Type 2:1)");
}

#[test]
fn json_may_be_nested_keyed_flat_wrapped_or_in_lines() {
    let tree = "r(a:1 b:2)";
    assert_reads(&[
        (r#"{"children": [{"size": 1, "name": "a"}, {"name": "b", "size": "2"}], "name": "r"}"#, tree),
        (r#"[{"label": "r", "parts": [{"label": "a", "kg": 1}, {"label": "b", "kg": 2}]}]"#, tree),
        (r#"{"r": {"a": 1, "b": 2}}"#, tree),
        (r#"[{"name": "a", "value": 1, "children": []}, {"name": "b", "value": 2}]"#, "(a:1 b:2)"),
        (r#"{"name": "r", "children": [{"name": "a", "parent": "r", "n": 1}, {"name": "b", "n": 2}]}"#, tree),
        (r#"{"r": ["a", "b"]}"#, "r(a:1 b:1)"),
        (r#"{"version": 2, "data": [{"id": "a", "parent": "r", "n": 1}, {"id": "b", "parent": "r", "n": 2}]}"#, tree),
        ("{\"path\": [\"r\", \"a\"], \"n\": 1}\n{\"path\": [\"r\", \"b\"], \"n\": 2}\n", tree),
        (r#"{"ids": ["a", "b"], "parents": ["r", "r"], "values": [1, 2]}"#, tree),
        (r#"[["id", "parent", "n"], ["a", "r", 1], ["b", "r", 2]]"#, tree),
        (r#"{"name": "r", "children": [{"name": "x", "value": 1}, {"name": "x", "value": 2}]}"#, "r(x:1 x:2)"),
    ]);
    assert_eq!(ids(&opened(&[r#"{"id": 1.10, "name": "r", "children": [{"id": "007"}]}"#], &[])), ["1.10", "007"]);
    assert_says(&refused(&["{\"name\": \"r\",\n\"children\": [}"], &[]).message, &["line 2", "JSON"]);
    assert_says(&refused(&["// note\n{\"name\": \"r\"}"], &[]).message, &["line 1", "JSON"]);
}

pub const OBO: &str = r#"format-version: 1.4
[Term]
name: whole\, entire ! a comment
id: X:1
def: "never closed [
[Term]
id: X:2
name: 2-{[a]amino}acid {source="y"}
synonym: "the \"part\"" EXACT []
synonym: "bit" RELATED []
relationship: part_of X:1 ! whole
[Term]
id: X:3
is_obsolete: true
is_a: X:1
replaced_by: X:4
[Term]
id: X:4
is_obsolete: true
replaced_by: X:2
[Term]
id: X:5
is_obsolete: true
consider: X:2
[Typedef]
id: part_of
"#;

#[test]
fn obo_follows_part_of_on_request_and_leaves_obsolete_terms_out() {
    assert_eq!(sketch(&opened(&[OBO], &[])), "(whole, entire:1 2-{[a]amino}acid:1)");
    assert_eq!(sketch(&opened(&[OBO], &[("part-of", "true")])), "whole, entire(2-{[a]amino}acid:1)");
}

#[test]
fn obo_terms_match_by_exact_synonym_replaced_id_and_purl() {
    let weights = "term\tn\nThe \"part\"\t1\nX:3\t2\nhttp://purl.obolibrary.org/obo/X_2\t4\n";
    assert_eq!(opened(&[OBO, weights], &[]).report.matched_weight, 7.0);
}

#[test]
fn turtle_prefers_english_and_reads_narrower_and_restrictions() {
    let turtle = r#"@prefix : <http://example.org/> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        :r skos:prefLabel "Wurzel"@de, "root"@en-GB ; skos:narrower :a ; rdfs:subClassOf owl:Thing .
        :old a owl:Class ; owl:deprecated true ; rdfs:subClassOf :r .
        :b a owl:Class ; rdfs:subClassOf [
            owl:onProperty <http://purl.obolibrary.org/obo/BFO_0000050> ; owl:someValuesFrom :a ] ."#;
    let dataset = opened(&[turtle], &[("part-of", "true")]);
    assert_eq!((sketch(&dataset).as_str(), ids(&dataset)[0].as_str()), ("root(a(b:1))", "http://example.org/r"));
    assert_eq!(sketch(&opened(&[turtle, "term,n\na,5\n"], &[])), "(root(a:5) b)");
    assert_says(&refused(&["@prefix : <http://example.org/> .\n:a :b ."], &[]).message, &["line 2", "Turtle"]);
}

pub fn rdf_xml(entities: &str, body: &str) -> String {
    let spaces =
        r#"xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.w3.org/2004/02/skos/core#""#;
    format!("<?xml version=\"1.0\"?>\n<!DOCTYPE rdf:RDF [{entities}]>\n<rdf:RDF {spaces}>{body}</rdf:RDF>")
}

#[test]
fn rdf_xml_takes_entities_and_relative_iris() {
    let body = r##"<Concept rdf:about="#a"><broader rdf:resource="&x;r"/></Concept>"##;
    assert_eq!(
        ids(&opened(&[rdf_xml(r#"<!ENTITY x "http://example.org/">"#, body)], &[])),
        ["http://example.org/r", "#a"]
    );
}

#[test]
fn rdf_xml_that_is_cut_off_is_refused() {
    let whole = rdf_xml("", r##"<Concept rdf:about="#a"></Concept><Concept rdf:about="#b"></Concept>"##);
    assert_says(&refused(&[whole.split_inclusive("</Concept>").next().unwrap()], &[]).message, &["RDF/XML"]);
}

#[test]
fn newick_names_may_be_quoted_repeated_or_missing() {
    let dataset = opened(&["[a comment] (('it''s, (a)':1e-3,b[&x=1,y=2]:2),\n(x,x)c_d);\n(e,f);"], &[]);
    assert_eq!(sketch(&dataset), "#0(#1(it's, (a):1 b:1) c_d(x:1 x:1))");
    assert_eq!(ids(&dataset)[..6], ["#0", "#1", "it's, (a)", "b", "c_d", "c_d/x"]);
    assert_eq!(notice(&dataset, "more-trees").count, 1);
    assert_says(&refused(&["((a,b),c;"], &[]).message, &["Newick", "not closed"]);
    assert_reads(&[("(none),r\n(other),r\n", "r((none):1 (other):1)")]);
}

pub const NODES: &str = "1\t|\t1\t|\tno rank\t|\n9\t|\t2\t|\tspecies\t|\n2\t|\t1\t|\tdomain\t|\n";
pub const NAMES: &str = "1\t|\tall\t|\t\t|\tsynonym\t|\n1\t|\troot\t|\t\t|\tscientific name\t|\n\
                         2\t|\tBacteria\t|\t\t|\tscientific name\t|\n9\t|\tE. coli\t|\t\t|\tscientific name\t|\n";

#[test]
fn a_taxdump_comes_in_any_order_and_takes_a_kraken_report_as_weights() {
    let report = "100\t7\t2\tR\t1\troot\n70\t5\t5\tG1\t12\t  old name\n";
    let dataset = opened(&[report, "12\t|\t9\t|\n", NAMES, NODES], &[]);
    assert_eq!(sketch(&dataset), "root:2(Bacteria(E. coli:5))");
    assert_says(&refused(&[NAMES], &[]).message, &["nodes.dmp"]);
}
