//! The rounds of "Your pick" so far.

use leptos::prelude::*;

use crate::model::Method;
use crate::text::{count, percent};
use crate::ui::services::host;
use crate::ui::services::storage::Round;
use crate::ui::state::Rounds;
use crate::ui::views::widgets::button;

/// The agreement with each method: in the `last` round if it is showing, and on average.
pub fn rounds_table(stored: Rounds, last: Signal<Option<Round>>) -> impl IntoView {
    move || {
        let (rounds, last) = (Some(stored.list.get()).filter(|rounds| !rounds.is_empty())?, last.get());
        let mean = |share: &dyn Fn(&Round) -> f64| percent(rounds.iter().map(share).sum::<f64>() / rounds.len() as f64);
        let row = |method: Method| {
            let this =
                last.as_ref().map(|round| format!("{} of {}", round.overlap(method).unwrap_or(0), round.picks.len()));
            let all = mean(&|round| round.overlap(method).unwrap_or(0) as f64 / round.picks.len() as f64);
            view! {
                <tr>
                    <th scope="row">{method.title()}</th>
                    {this.map(|this| view! { <td>{this}</td> })}
                    <td>{all}</td>
                </tr>
            }
        };
        Some(view! {
            <h3>
                {format!(
                    "{}, {} of the optimum on average",
                    count(rounds.len(), "round"),
                    mean(&|round| round.score / round.optimum),
                )}
            </h3>
            <table aria-label="Agreement with each method">
                <thead>
                    <tr>
                        <th scope="col">"Nodes shared with"</th>
                        {last.as_ref().map(|_| view! { <th scope="col">"This round"</th> })}
                        <th scope="col">"Mean"</th>
                    </tr>
                </thead>
                <tbody>{Method::all_but_brute().map(row).collect_view()}</tbody>
            </table>
            <div class="actions">
                {button("", "Download rounds", move || download(&stored.list.get_untracked()))}
                {button("", "Clear rounds", move || stored.edit(Vec::clear))}
            </div>
        })
    }
}

fn download(rounds: &[Round]) {
    let header = ["round", "data", "k", "picks", "score", "optimum"].map(String::from);
    let mut rows: Vec<Vec<String>> = vec![
        header
            .into_iter()
            .chain(Method::all_but_brute().map(|method| format!("shared_with_{}", method.key())))
            .collect(),
    ];
    for (number, round) in (1usize..).zip(rounds) {
        let cells = [
            number.to_string(),
            round.data.clone(),
            round.picks.len().to_string(),
            round.picks.join("|"),
            round.score.to_string(),
            round.optimum.to_string(),
        ];
        let overlaps = Method::all_but_brute()
            .map(|method| round.overlap(method).map(|shared| shared.to_string()).unwrap_or_default());
        rows.push(cells.into_iter().chain(overlaps).collect());
    }
    host::download("your-pick-rounds.csv", &crate::export::table::csv(rows).into());
}
