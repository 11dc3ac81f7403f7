//! "Your pick": a person picks k nodes with the answers hidden, and is then scored against the methods.

use leptos::prelude::*;

use super::outline::Outline;
use super::rounds::Rounds;
use crate::engine::{Name, Request, Verdict};
use crate::summarize::Method;
use crate::text::{brief, percent};
use crate::ui::store::kept::Round;
use crate::ui::store::{Drawn, Failure, Shared, State, Tab};
use crate::ui::views::picture::{Picture, Zoom};
use crate::ui::views::search::Search;
use crate::ui::views::widgets::{button, count, figure, focus_soon};

struct Outcome {
    round: Round,
    yours: Shared<Drawn>,
    best: Shared<Drawn>,
}

/// The round under way. It outlives the tab, so that a look at another loses nothing.
#[derive(Clone, Copy)]
pub struct Study {
    state: State,
    pub(super) picks: RwSignal<Vec<Name>>,
    outcome: RwSignal<Option<Shared<Outcome>>>,
}

impl Study {
    pub fn new(state: State) -> Study {
        let study = Study { state, picks: RwSignal::default(), outcome: RwSignal::new(None) };
        let subject = Memo::new(move |_| {
            state.loaded.get().map(|loaded| (loaded.reading.clone(), loaded.view.scope.root.clone()))
        });
        Effect::new(move |_| (subject.track(), study.reset()).0);
        study
    }

    pub fn hides_answers(self) -> bool {
        self.state.tab.get() == Tab::Study
    }

    pub(super) fn is_full(self) -> bool {
        self.picks.read().len() >= self.state.slider_k()
    }

    pub(super) fn toggle(self, name: Name) {
        let full = untrack(|| self.is_full());
        self.picks.update(|picks| match picks.iter().position(|pick| pick.id == name.id) {
            Some(at) => drop(picks.remove(at)),
            None if full => {}
            None => picks.push(name),
        });
    }

    fn reset(self) {
        self.picks.set(Vec::new());
        self.outcome.set(None);
    }

    async fn judge(self, rounds: Rounds) -> Result<(), Failure> {
        let (state, picks) = (self.state, self.picks.get_untracked());
        let Some(loaded) = state.loaded.get_untracked() else { return Ok(()) };
        let ids: Vec<String> = picks.iter().map(|pick| pick.id.clone()).collect();
        let verdict: Verdict = state
            .ask(&loaded.reading, &Request::Judge { scope: loaded.view.scope.clone(), picks: ids.clone() })
            .await?;
        if self.picks.get_untracked() == picks && self.outcome.read_untracked().is_none() {
            let [yours, best] = [verdict.yours, verdict.best]
                .map(|deck| Drawn::new(loaded.clone(), Method::Ots, Shared::new(deck), ids.len()));
            let overlaps = verdict.overlaps.iter().map(|(method, shared)| (method.key().to_owned(), *shared)).collect();
            let round = Round {
                data: loaded.title(),
                picks: ids,
                score: yours.summary.score,
                optimum: best.summary.score,
                overlaps,
            };
            rounds.add(round.clone());
            self.outcome.set(Some(Shared::new(Outcome { round, yours, best })));
            focus_soon("verdict");
        }
        Ok(())
    }
}

/// Takes the picture's place: the outline to pick from, and then the pick beside the optimum.
#[component]
pub fn StudyStage(state: State, study: Study) -> impl IntoView {
    let yours = Memo::new(move |_| study.outcome.get().map(|outcome| outcome.yours.clone()));
    let best = Memo::new(move |_| study.outcome.get().map(|outcome| outcome.best.clone()));
    let zoom = RwSignal::new(Zoom::Times(1.0));
    let picking = move || {
        view! {
            <div class="toolbar">
                <h2>{move || format!("Which {} best stand for the whole?", count(state.slider_k(), "node"))}</h2>
                <Search state label="Find a node to add" id="pick-search" on_pick=move |name| study.toggle(name) />
            </div>
            <Outline state study />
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
pub fn StudyPanel(state: State, study: Study) -> impl IntoView {
    let rounds = Rounds::load(state);
    let pick = move |name: Name| {
        let (text, label) = (name.label.clone(), format!("Remove: {}", name.label));
        view! {
            <button type="button" class="chip" aria-label=label on:click=move |_| study.toggle(name.clone())>
                <span>{text}</span>
            </button>
        }
    };
    let ready = move || study.picks.read().len() == state.slider_k();
    let picking = move || {
        view! {
            <h2>"Can you match the algorithm?"</h2>
            <p>"Tick k nodes. Each counts its own weight in full, and the weight below it less with every level."</p>
            <div class="actions">
                "A quick round:"{[3, 5, 8].map(|k| button("", count(k, "node"), move || state.set_k(k)))}
            </div>
            <h3 aria-live="polite">{move || format!("{} of {} picked", study.picks.read().len(), state.slider_k())}</h3>
            <div class="steering">{move || study.picks.get().into_iter().map(pick).collect_view()}</div>
            <div class="actions">
                <button
                    type="button"
                    class="primary"
                    disabled=move || !ready()
                    on:click=move |_| state.errand(study.judge(rounds))
                >
                    "Score my pick"
                </button>
                {button("", "Clear", move || study.reset())}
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
                        study.reset();
                        focus_soon("panel")
                    },
                )}
            </div>
        }
    };
    let last = Signal::derive(move || study.outcome.get().map(|outcome| outcome.round.clone()));
    view! {
        {move || last.get().map_or_else(|| picking().into_any(), |round| scored(&round).into_any())}
        {rounds.table(last)}
    }
}
