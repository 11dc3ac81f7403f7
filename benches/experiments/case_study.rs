//! Experiment 7: the paper's case study, five topics of the ACM Computing Classification System.

use treegist::internals::model::Method;
use treegist::internals::summarize::score;
use treegist::internals::text::grouped;

use crate::support::{data, report, run};

const TITLE: &str = "7. The ACM case study, k = 5";

pub fn acm() {
    let Some(file) = data::file("samples/acm-case-study.csv") else {
        report::heading(TITLE);
        return println!("\nSkipped: its tree is not in `../shared/data`.");
    };
    let opened = data::open(&[file]).dataset;
    let weights = opened.weights();
    let problem = data::problem(opened.hierarchy.tree(), &weights);
    report::table(TITLE, &["method", "topics, by id", "score"]);
    for (name, method) in [("GTS", Method::Gts), ("OTS", Method::Ots)] {
        let picks = run(&problem, method, 5).picks(5);
        let ids: Vec<_> = picks.iter().map(|&node| opened.hierarchy.id(node)).collect();
        report::row([name, &ids.join(", "), &grouped(score(&problem, &picks))]);
    }
}
