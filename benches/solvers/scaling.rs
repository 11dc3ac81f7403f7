//! What ten times the nodes cost in time and in memory, from the bytes of an edge table to the answers.

use std::io::Read;

use treegist::internals::{import::Input, model::Method};

use crate::{
    child,
    support::{
        data::{self, NamedTree, WEIGHTED_SHARE},
        report::{self, duration, megabytes, ratio},
        run, timing,
    },
};

pub const JOB: &str = "scaling";
const SIZES: [usize; 2] = [100_000, 1_000_000];
const K: usize = 100;
const TURNS: usize = 5;

pub fn table() {
    let tables = SIZES.map(|size| edge_table(&NamedTree::synthetic(size, WEIGHTED_SHARE, 1)));
    let mut least = [[f64::NAN; 4]; 2];
    for _ in 0..TURNS {
        for (least, table) in least.iter_mut().zip(&tables) {
            for (least, figure) in least.iter_mut().zip(child::run(JOB, K, table.as_bytes()).split(' ')) {
                *least = least.min(figure.parse().expect("a job prints numbers"));
            }
        }
    }
    report::table("Ten times the nodes, every k up to 100", &["synthetic tree", "100,000", "1,000,000", "ratio"]);
    let names = ["reading", "GTS and OTS", "both", "peak memory"];
    let texts = [duration, duration, duration, megabytes];
    for (((name, text), small), large) in names.into_iter().zip(texts).zip(least[0]).zip(least[1]) {
        report::row([name, &text(small), &text(large), &ratio(large, small)]);
    }
}

/// Reads a table from standard input, solves it, and prints the figures for [`table`].
pub fn measure(k: usize) {
    let (idle, mut bytes) = (child::peak_megabytes(), Vec::new());
    std::io::stdin().read_to_end(&mut bytes).expect("the table arrives");
    let files = [Input::from_bytes("edges.csv", bytes)];
    let (opened, reading) = timing::once(|| data::open(&files));
    let weights = opened.dataset.weights();
    let problem = || data::problem(opened.dataset.hierarchy.tree(), &weights);
    let (_, solving) = timing::once(|| run(&problem(), Method::Ots, k));
    println!("{reading} {solving} {} {}", reading + solving, child::peak_megabytes() - idle);
}

/// The tree as CSV. The ids have one width at both sizes, so that the bytes too grow tenfold.
fn edge_table(data: &NamedTree) -> String {
    let rows = data.tree.nodes().map(|node| {
        let parent = data.tree.parent(node).map_or(String::new(), |parent| format!("n{:07}", parent.0));
        format!("n{:07},{parent},{}\n", node.0, data.weights[node.index()])
    });
    std::iter::once("id,parent,weight\n".into()).chain(rows).collect()
}
