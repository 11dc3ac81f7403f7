//! OWL and SKOS, as RDF/XML or Turtle.

use std::collections::HashMap;

use oxrdf::{BlankNode, NamedOrBlankNode, Term, Triple};
use oxrdfxml::{RdfXmlParseError, RdfXmlParser};
use oxttl::{TurtleParseError, TurtleParser};

use super::ontology::{Fact, Ontology, PART_OF, annotation};
use super::parsed::Parsed;
use super::rdf_checks::CheckedXml;
use crate::import::account::Account;
use crate::import::bytes::Source;
use crate::import::error::Result;
use crate::import::id_forms::short_id;
use crate::import::{Cause, ImportError, Place};
use crate::model::AliasKind;

/// Relative IRIs need a base to be parsed. It is taken off again, so that an id stays as the file has it.
const BASE: &str = "file:///";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Xml,
    Turtle,
}

pub fn detect(head: &str) -> Option<Syntax> {
    let first = head.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'))?;
    let mut words = first.split_whitespace();
    let (one, two) = (words.next()?.to_lowercase(), words.next().unwrap_or_default());
    let is_iri = |word: &str| word.starts_with('<') && word.ends_with('>') && word.contains("://");
    let is_directive = one.starts_with("@prefix")
        || one.starts_with("@base")
        || (one == "prefix" && two.contains(':'))
        || (one == "base" && is_iri(two));
    if is_directive
        || (is_iri(&one) && !one.contains(',') && (two.is_empty() || two == "a" || is_iri(two)) && head.contains(" ."))
    {
        return Some(Syntax::Turtle);
    }
    (first.starts_with('<') && head.contains("rdf-syntax-ns#") && (head.contains(":RDF") || head.contains("<RDF")))
        .then_some(Syntax::Xml)
}

pub fn read(source: &Source, syntax: Syntax, account: &mut Account) -> Result<Parsed> {
    let mut graph = Graph::default();
    let invalid = |error| ImportError::from(Cause::syntax("RDF", error));
    source.with_text(|text| match syntax {
        Syntax::Xml => {
            let text = CheckedXml::new(text, &source.head);
            RdfXmlParser::new().lenient().with_base_iri(BASE).map_err(invalid)?.for_reader(text).try_for_each(
                |triple| match triple {
                    Ok(triple) => graph.add(triple),
                    Err(RdfXmlParseError::Io(error)) => Err(error.into()),
                    Err(RdfXmlParseError::Syntax(error)) => Err(Cause::syntax("RDF/XML", error).into()),
                },
            )
        }
        Syntax::Turtle => {
            TurtleParser::new().lenient().with_base_iri(BASE).map_err(invalid)?.for_reader(text).try_for_each(
                |triple| match triple {
                    Ok(triple) => graph.add(triple),
                    Err(TurtleParseError::Io(error)) => Err(error.into()),
                    Err(TurtleParseError::Syntax(error)) => {
                        Err(Cause::syntax("Turtle", error.message()).at(Place::Line(error.location().start.line + 1)))
                    }
                },
            )
        }
    })?;
    let Graph { mut ontology, restricted, restrictions, is_skos } = graph;
    for (class, blank) in restricted {
        if let Some((true, Some(whole))) = restrictions.get(&blank) {
            ontology.add(&class, Fact::PartOf(whole))?;
        }
    }
    let syntax = if syntax == Syntax::Xml { "RDF/XML" } else { "Turtle" };
    account.file.format = format!("{} ({syntax})", if is_skos { "SKOS" } else { "OWL" });
    ontology.finish(account)
}

#[derive(Default)]
struct Graph {
    ontology: Ontology,
    /// Classes that lie under an unnamed class, which is how OWL says `part_of`.
    restricted: Vec<(String, BlankNode)>,
    /// Whether an unnamed class is about `part_of`, and the class that it points to.
    restrictions: HashMap<BlankNode, (bool, Option<String>)>,
    is_skos: bool,
}

impl Graph {
    fn add(&mut self, Triple { subject, predicate, object }: Triple) -> Result<()> {
        let property = predicate.as_str().rsplit('#').next().unwrap_or_default();
        let id = match (&subject, property, &object) {
            (NamedOrBlankNode::NamedNode(node), ..) => relative(node.as_str()),
            (NamedOrBlankNode::BlankNode(blank), "onProperty" | "someValuesFrom", Term::NamedNode(node)) => {
                let restriction = self.restrictions.entry(blank.clone()).or_default();
                match property {
                    "onProperty" => {
                        restriction.0 = short_id(node.as_str()) == PART_OF || node.as_str().ends_with("part_of")
                    }
                    _ => restriction.1 = Some(relative(node.as_str()).into()),
                }
                return Ok(());
            }
            _ => return Ok(()),
        };
        let fact = match (property, &object) {
            _ if id.ends_with("/owl#Thing") => None,
            ("subClassOf", Term::BlankNode(blank)) => {
                self.restricted.push((id.into(), blank.clone()));
                None
            }
            ("subClassOf" | "broader", Term::NamedNode(parent)) => Some(Fact::IsA(relative(parent.as_str()))),
            ("narrower", Term::NamedNode(child)) => return self.ontology.add(relative(child.as_str()), Fact::IsA(id)),
            ("type", Term::NamedNode(kind)) => {
                let is_concept = kind.as_str().ends_with("/skos/core#Concept");
                self.is_skos |= is_concept;
                (is_concept || kind.as_str().ends_with("#Class")).then_some(Fact::Declared)
            }
            ("label" | "prefLabel", Term::Literal(label)) => {
                let language = match label.language().map(|tag| tag.split('-').next().unwrap_or(tag)) {
                    Some(tag) if tag.eq_ignore_ascii_case("en") => 2,
                    Some(_) => 0,
                    None => 1,
                };
                if language == 0 {
                    self.ontology.add(id, Fact::Alias(AliasKind::ExactSynonym, label.value()))?;
                }
                Some(Fact::Label(label.value(), 2 * language + u8::from(property == "prefLabel")))
            }
            ("notation", Term::Literal(code)) => Some(Fact::Alias(AliasKind::AltId, code.value())),
            (_, Term::Literal(value)) => annotation(property, value.value()),
            (_, Term::NamedNode(value)) => annotation(property, relative(value.as_str())),
            _ => None,
        };
        fact.map_or(Ok(()), |fact| self.ontology.add(id, fact))
    }
}

fn relative(iri: &str) -> &str {
    iri.strip_prefix(BASE).unwrap_or(iri)
}
