use treegist::internals::matching::sssom::{self, SssomError, recognise, write, write_suggestions};
use treegist::internals::matching::{AcceptedMatch, Suggester};

use crate::{diseases, noise};

fn mapped(term: &str, id: &str, label: &str) -> AcceptedMatch {
    AcceptedMatch { term: term.into(), id: id.into(), label: label.into() }
}

fn sample() -> Vec<AcceptedMatch> {
    vec![
        mapped("MI, old", "DX:0011", "myocardial infarction"),
        mapped("=1+1", "drinks/café au lait", "-"),
        mapped("#7", "https://example.org/terms#t7", "seven"),
    ]
}

fn suggestions_file(terms: &[&str]) -> String {
    let diseases = diseases();
    let suggester = Suggester::new(&diseases);
    let found: Vec<_> = terms.iter().map(|term| suggester.suggest(&diseases, term)).collect();
    write_suggestions(terms.iter().copied().zip(found.iter().map(Vec::as_slice)), &diseases)
}

#[test]
fn every_id_is_written_as_a_curie_with_a_declared_prefix() {
    let text = write(&sample(), &diseases());
    let prefixes = "#curie_map:\n#  DX: 'http://purl.obolibrary.org/obo/DX_'\n#  node: 'urn:treegist:node:'\n\
                    #  ns.3: 'https://example.org/terms#'\n";
    assert!(text.starts_with(prefixes), "{text}");
    let ids: Vec<&str> = text.lines().filter_map(|line| line.split('\t').nth(2)).collect();
    assert_eq!(ids, ["object_id", "DX:0011", "node:drinks%2Fcaf%C3%A9%20au%20lait", "ns.3:t7"]);
}

#[test]
fn any_mapping_comes_back_exactly_and_no_cell_is_a_formula() {
    let (mut random, diseases) = (fastrand::Rng::with_seed(3), diseases());
    for _ in 0..1000 {
        let start = ["", "HP:", "node:", "skos:", "http://example.org/", "http://example.org/ns.1_"][random.usize(..6)];
        let mapping = [mapped(&noise(&mut random), &format!("{start}{}", noise(&mut random)), &noise(&mut random))];
        let text = write(&mapping, &diseases);
        assert_eq!(read(&text).unwrap(), mapping, "{text}");
        let mut sheet = csv::ReaderBuilder::default().delimiter(b'\t').flexible(true).from_reader(text.as_bytes());
        for row in sheet.records() {
            assert!(row.unwrap().iter().all(|cell| !cell.trim_start().starts_with(['=', '+', '-', '@'])), "{text}");
        }
    }
}

#[test]
fn an_empty_mapping_comes_back_empty() {
    assert_eq!(read(&write(&[], &diseases())), Ok(vec![]));
}

#[test]
fn a_file_that_a_spreadsheet_saved_reads_the_same() {
    let text = write(&sample(), &diseases());
    for delimiter in ["\t", ",", ";"] {
        let line = |line: &str| match line.starts_with('#') {
            true => format!("\"{line}\"{}\r\n", delimiter.repeat(5)),
            false => line.replace('\t', delimiter) + "\r\n",
        };
        let saved = format!("\u{feff}{}{}\r\n", text.lines().map(line).collect::<String>(), delimiter.repeat(5));
        assert!(recognise(&saved));
        assert_eq!(read(&saved), Ok(sample()));
    }
}

#[test]
fn another_tools_file_maps_ids_and_its_denials_are_skipped() {
    let text = "# curie_map:\n#   DX: http://example.org/DX_\n#   t: \"http://example.org/t/\"\n# license: x\n\
                subject_id\tsubject_label\tpredicate_id\tpredicate_modifier\tobject_id\n\
                A:1\tone\tskos:broadMatch\t\tDX:0001\n\
                A:1\tone\tskos:exactMatch\t\tDX:0010\n\
                A:2\ttwo\tskos:exactMatch\tNot\tDX:0011\n\
                A:3\tthree\tskos:exactMatch\t\tsssom:NoTermFound\n\
                A:4\tfour\tskos:closeMatch\t\tt:4\n";
    assert_eq!(read(text), Ok(vec![mapped("A:1", "DX:0010", ""), mapped("A:4", "http://example.org/t/4", "")]));
}

#[test]
fn suggestions_apply_only_once_each_term_has_one_node() {
    let text = suggestions_file(&["colds", "xylophone"]);
    assert_eq!(read(&text), Err(SssomError::SeveralNodes { term: "colds".into(), first: 8, second: 9 }));
    let pruned: Vec<&str> = text.lines().filter(|line| !line.contains("DX:0050")).collect();
    let marked = text.replace("skos:closeMatch\tDX:0051", "skos:exactMatch\tDX:0051");
    for reviewed in [pruned.join("\n"), marked] {
        assert_eq!(read(&reviewed), Ok(vec![mapped("colds", "DX:0051", "cold")]));
    }
}

#[test]
fn a_missing_column_or_cell_is_named() {
    assert_eq!(read("term\tcount\na\t1\n"), Err(SssomError::MissingColumn("object_id")));
    assert_eq!(
        read("#x\r\nsubject_label\tobject_id\r\na\tb\r\n\r\nc"),
        Err(SssomError::MissingCell { line: 5, column: "object_id" })
    );
    assert!(!recognise("id,parent\na,object_id\n"));
}

#[test]
fn a_damaged_file_gives_an_error_or_whole_entries() {
    let mut random = fastrand::Rng::with_seed(4);
    let original: Vec<char> = write(&sample(), &diseases()).chars().collect();
    let mut refused = 0;
    for _ in 0..3000 {
        let mut damaged = original.clone();
        let start = random.usize(..damaged.len());
        let end = (start + random.usize(..40)).min(damaged.len());
        damaged.splice(start..end, noise(&mut random).chars());
        match read(&String::from_iter(damaged)) {
            Ok(mapping) => assert!(mapping.iter().all(|entry| !entry.term.is_empty())),
            Err(_) => refused += 1,
        }
    }
    assert!((1..3000).contains(&refused));
}

/// The entries, or else the first fault, as if every term had a weight.
fn read(text: &str) -> Result<Vec<treegist::internals::matching::AcceptedMatch>, SssomError> {
    let (entries, unclear) = sssom::read(text)?;
    unclear.into_iter().next().map_or(Ok(entries), Err)
}
