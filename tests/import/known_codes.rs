//! Files that hold just the codes of a hierarchy.

use std::path::Path;

use treegist::internals::import::{Input, identify, is_hierarchy_of};

use super::files::read;
use super::{assert_says, opened, refused, sketch, unnamed};

const GO: &str = "[Term]\nid: GO:0000001\nname: top\n\n[Term]\nid: GO:0000002\nname: a\nis_a: GO:0000001\n\n\
                  [Term]\nid: GO:0000003\nname: b\nis_a: GO:0000001\n";

fn system(text: &str) -> Option<String> {
    identify(&unnamed(&[text])).unwrap().codes.into_iter().next().map(|column| column.system)
}

#[test]
fn codes_are_known_in_lists_tables_and_results() {
    let cases = [
        ("GO:0006412", "GO"),
        ("GO:0006412\nGO:0006915\n", "GO"),
        ("GO:0006412, GO:0006915, GO:0007165", "GO"),
        ("gene\tterms\nTP53\tGO:0006915;GO:0007165\nRPL3\tGO:0006412\n", "GO"),
        ("ontology,id,name,n\nBP,GO:0006412,x,5\nBP,GO:0006915,y,7\nMF,GO:0003677,z,4\nMF,GO:0005524,w,3\n", "GO"),
        ("ID,Description,GeneRatio,BgRatio,Count\nDOID:1612,breast cancer,3/9,20/90,3\n", "DOID"),
        ("patient,disease\n1,MONDO:0005148\n2,MONDO:0004979\n", "MONDO"),
        ("trait,n\nhttp://www.ebi.ac.uk/efo/EFO_0000400,4\nEFO_0000270,2\n", "EFO"),
        ("I21.9\nE11.9\nJ45.909\n", "ICD-10"),
        ("I21\nE11\nJ45\n", "ICD-10"),
        ("term,count\nA04,762\nI21,463\n", "ICD-10"),
        ("icd10,cases\nI21,40\nI22,3\n", "ICD-10"),
        ("taxid,reads\n562,10\n9606,4\n", "NCBITaxon"),
    ];
    for (text, expected) in cases {
        assert_eq!(system(text).as_deref(), Some(expected), "{text}");
    }
}

#[test]
fn a_hierarchy_of_codes_and_names_that_only_look_like_codes_are_left_alone() {
    for text in [
        GO,
        "id,parent\nGO:0000002,GO:0000001\nGO:0000003,GO:0000001\n",
        "code,name,n\nI21,Infarction,1\nI21.0,Front,2\nI21.1,Inferior,3\nE11,Diabetes,1\nE11.9,Plain,5\n",
        "A01\nA02\nA03\nB01\nB02\nB03\n",
        "well,reads\nA03,5\nC17,2\nP22,9\n",
        "term,n\nC04.557,5\nC14.280,2\nC04,1\n",
    ] {
        assert_eq!(system(text), None, "{text}");
    }
}

#[test]
fn every_code_in_running_text_counts() {
    for text in [
        "GO:0000002, GO:0000003, GO:0000003",
        "GO:0000002 GO:0000003 GO:0000003\n",
        "GO:0000002;GO:0000003;GO:0000003",
        "c(\"GO:0000002\", \"GO:0000003\",\n  \"GO:0000003\")",
        "[\n\"GO:0000002\",\n\"GO:0000003\",\n\"GO:0000003\"]",
    ] {
        assert_eq!(sketch(&opened(&[GO, text], &[])), "top(a:1 b:2)", "{text}");
    }
}

#[test]
fn codes_alone_are_refused_with_the_file_to_open_and_its_publisher() {
    let cases = [
        ("GO:0006412\nGO:0006915\n", ["go-basic.obo", "geneontology.org"]),
        ("term,n\nHP:0001250,4\nHP:0001263,2\n", ["hp.obo", "hpo.jax.org"]),
        ("MONDO:0005148, MONDO:0004979", ["mondo.obo", "obolibrary.org"]),
        ("ID,Description,GeneRatio,BgRatio,Count\nDOID:1612,cancer,3/9,20/90,3\n", ["doid.obo", "clusterProfiler"]),
        ("EFO_0000400\nEFO_0000270\n", ["efo.obo", "EBISPOT"]),
        ("taxid,reads\n562,10\n9606,4\n", ["taxdump.tar.gz", "ncbi.nlm.nih.gov"]),
        ("icd10,cases\nI21,40\nE11,3\nJ45,9\n", ["icd-10-cm", "cdc.gov"]),
    ];
    for (text, parts) in cases {
        let refusal = refused(&[text], &[]);
        assert_says(&refusal.message, &parts);
        assert!(refusal.no_hierarchy, "{text}");
    }
}

#[test]
fn only_a_bare_hierarchy_that_has_the_codes_is_a_copy_of_theirs() {
    let holds = |text: &str| is_hierarchy_of(&unnamed(&[text]), &unnamed(&["GO:0000002\nGO:0000009\n"]), &mut |_| {});
    assert!(holds(GO));
    assert!(!holds(&GO.replace("GO:", "HP:")));
    assert!(!holds("id,parent,weight\nGO:0000001,,1\nGO:0000002,GO:0000001,4\n"));
}

#[test]
fn each_bundled_hierarchy_is_credited_and_takes_its_codes() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("www/examples");
    let text = |name| std::fs::read_to_string(folder.join(name)).unwrap();
    let listed: Vec<serde_json::Value> = serde_json::from_str(&text("hierarchies.json")).unwrap();
    let codes = ["GO:0006412\nGO:0006915\n", "I219\nE11.9\n", "MONDO:0005148\nMONDO:0004979\n"];
    assert_eq!(listed.len(), codes.len());
    for (entry, codes) in listed.iter().zip(codes) {
        let file = entry["file"].as_str().unwrap();
        assert!(text("CREDITS.txt").contains(file) && file.contains(entry["release"].as_str().unwrap()), "{file}");
        assert_eq!(system(codes).as_deref(), entry["ids"].as_str());
        let inputs = [Input::from_path(&folder.join(file)).unwrap(), Input::from_bytes("codes", codes.into())];
        assert_eq!(read(&inputs, &[]).unwrap().report.matched_weight, 2.0, "{file}");
    }
}
