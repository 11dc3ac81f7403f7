//! Comparisons beside the time that reading their files takes, and studies of many samples.

use std::fmt::Write as _;
use std::io::{Cursor, Write as _};

use fastrand::Rng;
use treegist::internals::engine::{Engine, Solve};
use treegist::internals::import::Input;
use treegist::{Method, Query, ReadOptions};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::child;
use crate::support::{
    data::{self, NCBI},
    report::{self, count, duration, megabytes, ratio},
    timing,
};

pub const JOB: &str = "samples";
const K: usize = 100;
const TURNS: usize = 3;
const FEATURES: usize = 20_000;

pub fn tables() {
    report::table(
        "Comparisons: weighing both sides, the tests, and the optimum for every k up to 100",
        &["data", "reading", "comparing", "ratio"],
    );
    let crohn = ["counts.tsv.gz", "samples.tsv"].map(|name| data::file(&format!("groups/crohn/{name}")));
    if let [Some(counts), Some(sheet)] = crohn {
        row("crohn", &[counts, sheet], &comparing("diagnosis=CD", "diagnosis=no"));
    }
    if let Some(files) = NCBI.inputs() {
        row("ncbi, two weightings", &with_second_weighting(files), &comparing("after", "before"));
    }
    report::table(
        "Many samples: one half against the other. Memory is the peak, less the file's own bytes",
        &["data", "filled cells", "reading", "comparing", "memory"],
    );
    (0..4).for_each(|case| println!("{}", child::run(JOB, case, &[])));
}

fn comparing(samples: &str, versus: &str) -> Query {
    let mut query = Query::default();
    (query.samples, query.versus) = (vec![samples.into()], vec![versus.into()]);
    query
}

/// The engine, and the times of reading and of comparing.
fn compare(files: &[Input], query: &Query, method: Method) -> (Engine, [f64; 2]) {
    let mut options = ReadOptions::default();
    options.as_samples = true;
    let (engine, reading) = timing::once(|| Engine::open(files, &options, &[], None, &mut |_| {}).unwrap());
    let solving = timing::once(|| engine.ask(Solve { query: query.clone(), method, k: K }).unwrap()).1;
    (engine, [reading, solving])
}

fn row(name: &str, files: &[Input], query: &Query) {
    let times: Vec<[f64; 2]> = (0..TURNS).map(|_| compare(files, query, Method::Ots).1).collect();
    let [reading, solving] = [0, 1].map(|part| times.iter().map(|time| time[part]).fold(f64::NAN, f64::min));
    report::row([name, &duration(reading), &duration(solving), &ratio(solving, reading)]);
}

/// The dumps, and a table with each weight as it is and times a random factor.
fn with_second_weighting(mut files: Vec<Input>) -> Vec<Input> {
    let (dataset, mut rng) = (data::open(&files).dataset, Rng::with_seed(1));
    let mut table = String::from("term,before,after\n");
    for (node, weight) in dataset.samples[0].weights() {
        writeln!(table, "{},{weight},{}", dataset.hierarchy.id(node), (weight * 2.0 * rng.f64()).round()).unwrap();
    }
    files.pop();
    files.push(Input::from_bytes("weights.csv", table.into()));
    files
}

/// One row of the second table, in a process of its own.
pub fn measure(case: usize) {
    let (name, samples, bytes) = match [(1_000, 0.05), (5_000, 0.01), (5_000, 0.05)].get(case) {
        Some(&(samples, filled)) => {
            (format!("{} samples of {} features", count(samples), count(FEATURES)), samples, table(samples, filled))
        }
        None => ("1,000 Kraken reports in a zip".into(), 1_000, reports(1_000)),
    };
    let rows = (0..samples).map(|at| format!("S{at},{}\n", ["a", "b"][at % 2]));
    let sheet = format!("sample,group\n{}", rows.collect::<String>());
    let files = [Input::from_bytes("study", bytes), Input::from_bytes("sheet.csv", sheet.into())];
    let (engine, [reading, solving]) = compare(&files, &comparing("group=a", "group=b"), Method::Gts);
    let cells = engine.import.dataset.samples.iter().map(|sample| sample.weights().count()).sum();
    let memory = child::peak_megabytes() - files[0].size as f64 / 1e6;
    report::row([name, count(cells), duration(reading), duration(solving), megabytes(memory)]);
}

fn table(samples: usize, filled: f64) -> Vec<u8> {
    let (mut rng, mut text) = (Rng::with_seed(1), String::from("#OTU ID"));
    (0..samples).for_each(|sample| write!(text, "\tS{sample}").unwrap());
    text += "\ttaxonomy\n";
    for feature in 0..FEATURES {
        write!(text, "otu{feature}").unwrap();
        for _ in 0..samples {
            if rng.f64() < filled { write!(text, "\t{}", rng.u8(1..100)).unwrap() } else { text += "\t0" }
        }
        let [phylum, family, genus] = [2_000, 100, 4].map(|size| feature / size);
        writeln!(text, "\tk__Bacteria; p__P{phylum}; f__F{family}; g__G{genus}; s__S{feature}").unwrap();
    }
    text.into()
}

/// Each report has 100 of 2,000 genera, with four species each.
fn reports(samples: usize) -> Vec<u8> {
    let (mut rng, mut zip) = (Rng::with_seed(1), ZipWriter::new(Cursor::new(Vec::new())));
    for sample in 0..samples {
        let (mut lines, mut total) = (String::new(), 0);
        for group in 0..100 {
            let (genus, reads) = (10 * (1 + 20 * group + rng.usize(..20)), rng.usize(1..500));
            writeln!(lines, "1.00\t{}\t0\tG\t{genus}\t  Genus{genus}", 4 * reads).unwrap();
            for id in genus + 1..=genus + 4 {
                writeln!(lines, "0.25\t{reads}\t{reads}\tS\t{id}\t    Species{id}").unwrap();
            }
            total += 4 * reads;
        }
        zip.start_file(format!("S{sample}.kreport"), SimpleFileOptions::default()).unwrap();
        write!(zip, "100.00\t{total}\t0\tR\t1\troot\n{lines}").unwrap();
    }
    zip.finish().unwrap().into_inner()
}
