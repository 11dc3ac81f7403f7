//! Prints the best summary of some files for each k up to 8, and writes the last as `summary.svg`.
//!
//!     cargo run --release --example summarize -- www/examples/mesh.csv.gz

use treegist::{Layout, Method, Query, WeightedTree};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tree = WeightedTree::open(std::env::args().skip(1))?;
    tree.notices().for_each(|notice| eprintln!("{notice}"));

    let summaries = tree.solve(&Query::default(), Method::Ots, 8)?;
    for k in summaries.ks() {
        let labels: Vec<String> = summaries.summary(k).nodes.into_iter().map(|node| node.label).collect();
        println!("{k}: {}", labels.join("; "));
    }
    std::fs::write("summary.svg", summaries.svg(8, "Summary", Layout::Right)?)?;
    Ok(())
}
