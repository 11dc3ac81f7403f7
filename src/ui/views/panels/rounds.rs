//! The rounds of "Your pick" so far.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::engine::Request;
use crate::summarize::Method;
use crate::text::percent;
use crate::ui::host;
use crate::ui::store::kept::{self, Round};
use crate::ui::store::{State, Unanswered};
use crate::ui::views::widgets::{button, count};

#[derive(Clone, Copy)]
pub struct Rounds(State);

fn methods() -> impl Iterator<Item = Method> {
    Method::ALL.into_iter().filter(|&method| method != Method::Brute)
}

impl Rounds {
    pub fn load(state: State) -> Rounds {
        spawn_local(async move {
            if let Some(stored) = kept::recall(kept::ROUNDS).await {
                state.rounds.set(stored);
            }
        });
        Rounds(state)
    }

    pub fn add(self, round: Round) {
        self.edit(|rounds| rounds.push(round));
    }

    fn edit(self, change: impl FnOnce(&mut Vec<Round>)) {
        self.0.rounds.update(change);
        self.0.keep(kept::ROUNDS, &self.0.rounds.get_untracked());
    }

    /// The agreement with each method: in the `last` round if it is showing, and on average.
    pub fn table(self, last: Signal<Option<Round>>) -> impl IntoView {
        move || {
            let (rounds, last) = (Some(self.0.rounds.get()).filter(|rounds| !rounds.is_empty())?, last.get());
            let mean =
                |share: &dyn Fn(&Round) -> f64| percent(rounds.iter().map(share).sum::<f64>() / rounds.len() as f64);
            let row = |method: Method| {
                let this = last
                    .as_ref()
                    .map(|round| format!("{} of {}", round.overlap(method).unwrap_or(0), round.picks.len()));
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
                    <tbody>{methods().map(row).collect_view()}</tbody>
                </table>
                <div class="actions">
                    {button("", "Download rounds", move || self.0.spawn(self.download()))}
                    {button("", "Clear rounds", move || self.edit(Vec::clear))}
                </div>
            })
        }
    }

    async fn download(self) -> Result<(), Unanswered> {
        let header = ["round", "data", "k", "picks", "score", "optimum"].map(String::from);
        let mut rows =
            vec![header.into_iter().chain(methods().map(|method| format!("shared_with_{}", method.key()))).collect()];
        for (number, round) in (1usize..).zip(self.0.rounds.get_untracked()) {
            let cells = [
                number.to_string(),
                round.data.clone(),
                round.picks.len().to_string(),
                round.picks.join("|"),
                round.score.to_string(),
                round.optimum.to_string(),
            ];
            let overlaps =
                methods().map(|method| round.overlap(method).map(|shared| shared.to_string()).unwrap_or_default());
            rows.push(cells.into_iter().chain(overlaps).collect());
        }
        host::download("your-pick-rounds.csv", &self.0.ask_apart::<String>(&Request::Csv { rows }, &[]).await?.into());
        Ok(())
    }
}
