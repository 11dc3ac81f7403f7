//! Matching as part of opening files.

use std::sync::Arc;

use treegist::internals::import::{Import, ImportError, Input, ReadOptions, Role, open};
use treegist::internals::matching::AcceptedMatch;

const HEADER: &str = "#mapping_tool: other\nsubject_label\tpredicate_id\tobject_id\n";

fn file(name: &str, text: &str) -> Input {
    Input::from_bytes(name, text.into())
}

fn tree() -> Input {
    file("a", "id,parent,label\nI21,,Infarction\nI21.4,I21,Non-ST infarction\nI21.9,I21,Other\n")
}

fn weights() -> Input {
    file("b", "term,count\nI21,1\nI219,2\nnon ST infarction,4\nMI,8\nNSTEMI,16\n")
}

fn mapping() -> Input {
    file("c", &format!("{HEADER}MI\tskos:exactMatch\tICD10:I21\nNSTEMI\tskos:exactMatch\tnode:I21.4\n"))
}

fn opened(inputs: &[Input], accepted: &[AcceptedMatch], previous: Option<&Import>) -> Result<Import, ImportError> {
    open(inputs, &ReadOptions::default(), accepted, previous, &mut |_| {})
}

#[test]
fn automatic_matches_are_counted_by_kind() {
    let report = opened(&[tree(), weights()], &[], None).unwrap().report;
    let kinds: Vec<_> = report.matches.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
    let respelled =
        ["1 by id, ignoring prefix and punctuation", "1 by name, ignoring accents, punctuation and spacing"];
    assert_eq!(kinds, ["1 by id", respelled[0], respelled[1]]);
    assert_eq!((report.unmatched_terms, report.unmatched_weight), (2, 24.0));
}

#[test]
fn a_mapping_is_recognised_among_the_files_and_applied() {
    let import = opened(&[mapping(), weights(), tree()], &[], None).unwrap();
    assert_eq!(import.dataset.weights(), [9.0, 20.0, 2.0]);
    assert_eq!((import.report.files[0].role, &*import.report.files[0].format), (Role::Mapping, "SSSOM mapping"));
    assert_eq!(import.report.notices, []);
}

#[test]
fn an_accepted_match_beats_the_file_and_the_hierarchy_is_not_read_again() {
    let before = opened(&[tree(), weights()], &[], None).unwrap();
    let accepted = [AcceptedMatch { term: "MI".into(), id: "I21.9".into(), label: "Other".into() }];
    let after = opened(&[tree(), weights(), mapping()], &accepted, Some(&before)).unwrap();
    assert_eq!(after.dataset.weights(), [1.0, 20.0, 10.0]);
    assert_eq!(after.mapping.iter().map(|entry| &*entry.id).collect::<Vec<_>>(), ["I21.4", "I21.9"]);
    assert!(Arc::ptr_eq(&before.dataset.hierarchy, &after.dataset.hierarchy));
}

#[test]
fn a_mapping_to_an_unknown_id_is_reported_and_its_term_stays_unmatched() {
    let stale = file("c", &format!("{HEADER}MI\tskos:exactMatch\tnode:X99\n"));
    let report = opened(&[tree(), weights(), stale], &[], None).unwrap().report;
    assert!(report.notices.iter().any(|notice| notice.kind == "unknown-mapped-ids" && notice.rows == ["MI → X99"]));
    assert_eq!(report.unmatched_terms, 2);
}

#[test]
fn a_file_given_as_the_mapping_must_be_one() {
    let error = opened(&[tree(), weights().with_role(Role::Mapping)], &[], None).unwrap_err();
    assert!(error.to_string().starts_with("b: there is no object_id column."), "{error}");
}

#[test]
fn a_mapping_alone_asks_for_a_hierarchy() {
    let error = treegist::Error::from(opened(&[mapping()], &[], None).unwrap_err());
    assert!(
        error.kind() == treegist::ErrorKind::NoHierarchy && error.to_string().starts_with("c: it holds a mapping"),
        "{error:?}"
    );
}

#[test]
fn a_term_mapped_to_several_nodes_refuses_the_mapping_only_if_it_has_weight() {
    let twice = |term: &str| {
        let rows = ["node:I21", "node:I21.4"].map(|id| format!("{term}\tskos:closeMatch\t{id}\n")).concat();
        opened(&[tree(), weights(), file("c", &format!("{HEADER}{rows}"))], &[], None)
    };
    assert!(twice("Unused").unwrap().report.notices.iter().any(|notice| notice.kind == "ambiguous-mapping"));
    assert!(twice("MI").unwrap_err().to_string().contains("MI"));
}
