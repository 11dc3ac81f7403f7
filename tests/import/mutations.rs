//! Every importer, fed cut, shuffled and mutated files. Each is refused or gives a sound dataset.

use std::collections::HashSet;

use fastrand::Rng;

use crate::files::read;
use crate::formats::{NAMES, NODES, OBO};
use crate::packing::{gzip, ods, ods_rows, tar, xlsx, xlsx_rows, zip};
use crate::{Opened, cases, ids, unnamed};

const MARKS: [&str; 30] = [
    "\"", "'", ",", ";", "\t", "|", "\n", "\r", " ", "(", ")", "[", "]", "{", "}", ":", "#", "\\", "/", ".", "-", "é",
    "\u{a0}", "NA", "1e308", "Total", "\n\n", "<", "&", "0",
];

const OPTIONS: [(&str, &str); 18] = [
    ("id", "1"),
    ("id", "2"),
    ("parent", "2"),
    ("label", "3"),
    ("level", "2"),
    ("level", "1"),
    ("path", "1"),
    ("separator", "."),
    ("header", "none"),
    ("header", "2"),
    ("delimiter", "space"),
    ("delimiter", "none"),
    ("weight-column", "none"),
    ("weight-column", "1"),
    ("term", "2"),
    ("values", "totals"),
    ("decimal", "comma"),
    ("part-of", "true"),
];

fn mutate(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let at = rng.usize(..=bytes.len());
    let end = bytes.len().min(at + rng.usize(..30));
    match rng.u8(..7) {
        0 => bytes.truncate(at),
        1 => drop(bytes.drain(at..end)),
        2 => drop(bytes.drain(..at)),
        3 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
        4 => bytes[at..end].iter_mut().take(2).for_each(|byte| *byte = rng.u8(..)),
        5 => drop(bytes.splice(at..at, MARKS[rng.usize(..MARKS.len())].bytes())),
        _ => {
            let mut lines: Vec<&[u8]> = bytes.split_inclusive(|&byte| byte == b'\n').collect();
            rng.shuffle(&mut lines);
            *bytes = lines.concat();
        }
    }
}

fn is_sound(dataset: &Opened) -> bool {
    let (hierarchy, ids) = (&dataset.hierarchy, ids(dataset));
    dataset.weights.len() == hierarchy.tree().size()
        && dataset.weights.iter().all(|weight| weight.is_finite() && *weight >= 0.0)
        && dataset.report.matched_weight > 0.0
        && ids.iter().collect::<HashSet<_>>().len() == ids.len()
        && hierarchy.tree().nodes().zip(&ids).all(|(node, id)| hierarchy.find(id) == Some(node))
}

fn samples() -> Vec<Vec<Vec<u8>>> {
    let table = "id,parent,n\na,r,1\nb,r,2\n";
    let read_all = |paths: Vec<_>| paths.iter().map(|path| std::fs::read(path).unwrap()).collect();
    let mut samples: Vec<Vec<Vec<u8>>> = cases::same().into_iter().map(read_all).collect();
    let packed = [
        zip(&[("t.csv", table)]),
        tar(&[("t.csv", table)]),
        gzip(table),
        xlsx(&[("One", xlsx_rows(table))]),
        ods(&ods_rows(table)),
    ];
    samples.extend(packed.map(|file| vec![file]));
    samples.push(vec![NODES.into(), NAMES.into()]);
    samples.push(vec![table.into(), "!gaf-version: 2.2\nDB\t1\tg\t\ta\tref\nDB\t2\tg\tNOT\tb\tref\n".into()]);
    samples.push(vec![r#"{"r": {"a": 1, "b": ["c", {"d": 2}]}}"#.into()]);
    samples.push(vec!["code;name;n\nC1;one;1,5\nC1.2;two;2\nC1.2.3;three;1.000,5\n".into()]);
    samples.push(vec!["Title\n\nshop,item,n\n\"A, \"\"é\"\"\",x,\"1,000\"\n,\"y\nz\",2\nB,NA,3\nTotal,,6\n".into()]);
    samples.push(vec!["# r\n* é (1)\n\t1. b: 2\n## s\n└── c, 3\n".into()]);
    samples.push(vec![OBO.into(), "term\tn\nX:3\t2\n".into()]);
    samples
}

/// `TREEGIST_MUTATIONS` sets the number of rounds, for a longer run.
#[test]
fn no_damage_to_a_file_brings_a_panic_or_an_unsound_dataset() {
    let rounds = std::env::var("TREEGIST_MUTATIONS").map_or(60, |rounds| rounds.parse().unwrap());
    let samples = samples();
    assert!(samples.iter().all(|files| read(&unnamed(files), &[]).is_ok_and(|dataset| is_sound(&dataset))));
    let mut opened = 0;
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        for mut files in samples.iter().cloned() {
            let file = rng.usize(..files.len());
            (0..rng.usize(1..6)).for_each(|_| mutate(&mut files[file], &mut rng));
            let options: Vec<_> =
                (0..rng.usize(..6).saturating_sub(3)).map(|_| OPTIONS[rng.usize(..OPTIONS.len())]).collect();
            let outcome =
                std::panic::catch_unwind(|| read(&unnamed(&files), &options).ok().map(|dataset| is_sound(&dataset)));
            assert!(
                matches!(outcome, Ok(None | Some(true))),
                "seed {seed}, {options:?}: \"{}\"",
                files[file].escape_ascii()
            );
            opened += u64::from(matches!(outcome, Ok(Some(_))));
        }
    }
    let tried = rounds * samples.len() as u64;
    assert!((tried / 5..tried * 9 / 10).contains(&opened), "{opened} of {tried} damaged files opened");
}
