//! "Your pick": a person picks k nodes with the answers hidden, and is then scored against the methods.

use leptos::prelude::*;

use super::outline::Outline;
use super::rounds::Rounds;
use crate::engine::{NodeName, PickScore, Request};
use crate::summarize::Method;
use crate::text::{brief, percent};
use crate::ui::store::kept::Round;
use crate::ui::store::{Drawn, Shared, State, Tab, Unanswered};
use crate::ui::views::picture::{Picture, Zoom};
use crate::ui::views::search::Search;
use crate::ui::views::widgets::{button, count, figure, focus_soon};

struct ScoredPick {
    round: Round,
    yours: Shared<Drawn>,
    best: Shared<Drawn>,
}

/// The round under way. It outlives the tab, so that a look at another loses nothing.
#[derive(Clone, Copy)]
pub struct YourPick {
    state: State,
    pub(super) picks: RwSignal<Vec<NodeName>>,
    scored_pick: RwSignal<Option<Shared<ScoredPick>>>,
}

impl YourPick {
    pub fn new(state: State) -> YourPick {
        let your_pick = YourPick { state, picks: RwSignal::default(), scored_pick: RwSignal::new(None) };
        let subject = Memo::new(move |_| {
            state.loaded.get().map(|loaded| (loaded.reading.clone(), loaded.view.query.root.clone()))
        });
        Effect::new(move |_| (subject.track(), your_pick.reset()).0);
        your_pick
    }

    pub fn hides_answers(self) -> bool {
        self.state.tab.get() == Tab::YourPick
    }

    pub(super) fn is_full(self) -> bool {
        self.picks.read().len() >= self.state.slider_k()
    }

    pub(super) fn toggle(self, name: NodeName) {
        let full = untrack(|| self.is_full());
        self.picks.update(|picks| match picks.iter().position(|pick| pick.id == name.id) {
            Some(at) => drop(picks.remove(at)),
            None if full => {}
            None => picks.push(name),
        });
    }

    fn reset(self) {
        self.picks.set(Vec::new());
        self.scored_pick.set(None);
    }

    async fn judge(self, rounds: Rounds) -> Result<(), Unanswered> {
        let (state, picks) = (self.state, self.picks.get_untracked());
        let Some(loaded) = state.loaded.get_untracked() else { return Ok(()) };
        let ids: Vec<String> = picks.iter().map(|pick| pick.id.clone()).collect();
        let verdict: PickScore = state
            .ask(&loaded.reading, &Request::Judge { query: loaded.view.query.clone(), picks: ids.clone() })
            .await?;
        if self.picks.get_untracked() == picks && self.scored_pick.read_untracked().is_none() {
            let [yours, best] = [verdict.yours, verdict.best]
                .map(|solution| Drawn::new(loaded.clone(), Method::Ots, Shared::new(solution), ids.len()));
            let overlaps = verdict.overlaps.iter().map(|(method, shared)| (method.key().to_owned(), *shared)).collect();
            let round = Round {
                data: loaded.title(),
                picks: ids,
                score: yours.summary.score,
                optimum: best.summary.score,
                overlaps,
            };
            rounds.add(round.clone());
            self.scored_pick.set(Some(Shared::new(ScoredPick { round, yours, best })));
            focus_soon("verdict");
        }
        Ok(())
    }
}

/// Takes the picture's place: the outline to pick from, and then the pick beside the optimum.
#[component]
pub fn YourPickStage(state: State, your_pick: YourPick) -> impl IntoView {
    let yours = Memo::new(move |_| your_pick.scored_pick.get().map(|scored_pick| scored_pick.yours.clone()));
    let best = Memo::new(move |_| your_pick.scored_pick.get().map(|scored_pick| scored_pick.best.clone()));
    let zoom = RwSignal::new(Zoom::Times(1.0));
    let picking = move || {
        view! {
            <div class="toolbar">
                <h2>{move || format!("Which {} best stand for the whole?", count(state.slider_k(), "node"))}</h2>
                <Search state label="Find a node to add" id="pick-search" on_pick=move |name| your_pick.toggle(name) />
            </div>
            <Outline state your_pick />
        }
    };
    view! {
        <div class="stage study">
            <Show when=move || yours.read().is_some() fallback=picking>
                <div class="legend">
                    <p>"Ringed: in one of the two only."</p>
                </div>
                <div class="pictures">
                    <div>
                        <h2>"Your pick"</h2>
                        <Picture state drawn=yours reference=best zoom column=None />
                    </div>
                    <div>
                        <h2>"The optimum"</h2>
                        <Picture state drawn=best reference=yours zoom column=None />
                    </div>
                </div>
            </Show>
        </div>
    }
}

#[component]
pub fn YourPickPanel(state: State, your_pick: YourPick) -> impl IntoView {
    let rounds = Rounds::load(state);
    let pick = move |name: NodeName| {
        let (text, label) = (name.label.clone(), format!("Remove: {}", name.label));
        view! {
            <button type="button" class="chip" aria-label=label on:click=move |_| your_pick.toggle(name.clone())>
                <span>{text}</span>
            </button>
        }
    };
    let ready = move || your_pick.picks.read().len() == state.slider_k();
    let picking = move || {
        view! {
            <h2>"Can you match the algorithm?"</h2>
            <p>"Tick k nodes. Each counts its own weight in full, and the weight below it less with every level."</p>
            <div class="actions">
                "A quick round:"{[3, 5, 8].map(|k| button("", count(k, "node"), move || state.set_k(k)))}
            </div>
            <h3 aria-live="polite">{move || format!("{} of {} picked", your_pick.picks.read().len(), state.slider_k())}</h3>
            <div class="steering">{move || your_pick.picks.get().into_iter().map(pick).collect_view()}</div>
            <div class="actions">
                <button
                    type="button"
                    class="primary"
                    disabled=move || !ready()
                    on:click=move |_| state.spawn(your_pick.judge(rounds))
                >
                    "Score my pick"
                </button>
                {button("", "Clear", move || your_pick.reset())}
            </div>
        }
    };
    let scored = move |round: &Round| {
        view! {
            <h2 id="verdict" tabindex="-1">
                {format!("You reached {} of the optimum", percent(round.score / round.optimum))}
            </h2>
            <div class="figures">
                {figure(brief(round.score), "your score")}{figure(brief(round.optimum), "the optimum")}
            </div>
            <div class="actions">
                {button(
                    "primary",
                    "New round",
                    move || {
                        your_pick.reset();
                        focus_soon("panel")
                    },
                )}
            </div>
        }
    };
    let last = Signal::derive(move || your_pick.scored_pick.get().map(|scored_pick| scored_pick.round.clone()));
    view! {
        {move || last.get().map_or_else(|| picking().into_any(), |round| scored(&round).into_any())}
        {rounds.table(last)}
    }
}
