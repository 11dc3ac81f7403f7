//! What the page knows.

use leptos::prelude::*;

use super::Shared;
use super::client::OpenFiles;
use super::kept::Round;
use super::navigation::Navigation;
use super::tasks::Task;
use crate::draw::{Direction, Scene};
use crate::engine::Overview;
use crate::import::{FileReport, Refusal, Report};
use crate::link::View;
use crate::model::{Query, Solution};
use crate::summarize::{Method, SummaryTree};

/// The side panel's pages.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Node,
    Table,
    Compare,
    YourPick,
    Data,
}

/// A dataset and query that the worker has answered for. It is replaced whole, or not at all.
pub struct Loaded {
    /// The view that was asked for. Its k, method and direction have signals of their own, which overrule it.
    pub view: View,
    pub reading: Shared<OpenFiles>,
    pub report: Shared<Report>,
    pub overview: Overview,
    pub greedy: Shared<Solution>,
    /// The end of the slider.
    pub last_k: usize,
}

/// One method's summary at one k.
pub struct Drawn {
    pub loaded: Shared<Loaded>,
    pub method: Method,
    pub solution: Shared<Solution>,
    pub summary: SummaryTree,
    /// The selected ids, in preorder.
    pub ids: Vec<String>,
}

impl Drawn {
    pub fn new(loaded: Shared<Loaded>, method: Method, solution: Shared<Solution>, k: usize) -> Shared<Drawn> {
        let summary = solution.trace.summary(k);
        let ids = summary.nodes.iter().map(|node| solution.cards[node.stop].id.clone()).collect();
        Shared::new(Drawn { loaded, method, solution, summary, ids })
    }

    /// The ids that are selected here and not in `other`.
    pub fn not_in(&self, other: &Drawn) -> Vec<String> {
        self.ids.iter().filter(|id| !other.ids.contains(id)).cloned().collect()
    }

    /// The place in the summary of the node that stands for the one at `position`.
    pub fn representative(&self, position: u32) -> Option<usize> {
        self.summary.nodes.iter().rposition(|node| {
            let stop = &self.solution.trace.stops[node.stop];
            (stop.node.0..stop.end).contains(&position)
        })
    }
}

/// A summary as it is on screen.
pub type LaidOut = (Shared<Scene>, Shared<Drawn>);

/// A refusal, with the view that met it, so that a fix can try again.
#[derive(Clone, PartialEq)]
pub struct Alert {
    pub refusal: Refusal,
    pub view: Option<View>,
}

/// The page's signals.
#[derive(Clone, Copy)]
pub struct State {
    pub loaded: RwSignal<Option<Shared<Loaded>>>,
    /// The other methods' answers for what is loaded, as far as they have been asked for.
    pub solutions: RwSignal<Vec<(Method, Shared<Solution>)>>,
    /// As asked; the picture shows the nearest k that exists.
    pub k: RwSignal<usize>,
    /// As asked; the picture is greedy until this method's answers show_loaded.
    pub method: RwSignal<Method>,
    /// The method drawn beside it.
    pub beside: RwSignal<Option<Method>>,
    pub direction: RwSignal<Direction>,
    pub embed: RwSignal<bool>,
    pub presenting: RwSignal<bool>,
    pub playing: RwSignal<bool>,
    pub tab: RwSignal<Tab>,
    /// The node that the Node panel describes.
    pub selected: RwSignal<Option<String>>,
    /// The drawn node that is that one, or stands for it.
    pub highlighted: RwSignal<Option<String>>,
    /// The drawn node under the pointer, in the tree, the icicle or the table.
    pub hovered: RwSignal<Option<String>>,
    pub alert: RwSignal<Option<Alert>>,
    /// A table that could not be guessed, and the view to try once its columns are chosen.
    pub question: RwSignal<Option<(FileReport, View)>>,
    /// News that is no error.
    pub note: RwSignal<Option<String>>,
    /// Work that has been going on for long enough to show.
    pub tasks: RwSignal<Vec<Task>>,
    /// The rounds of "Your pick".
    pub rounds: RwSignal<Vec<Round>>,
    /// The queries before this one.
    pub undo: RwSignal<Vec<Query>>,
    /// Keeps the last picture for a moment, so that a quick optimum shows with no greedy picture in between.
    pub(super) holding: RwSignal<bool>,
    /// Whether a move to another view is under way.
    pub navigating: RwSignal<bool>,
    pub(super) navigation: StoredValue<Navigation>,
    /// The main picture and the one beside it, for exporting.
    pub scenes: StoredValue<[Option<LaidOut>; 2]>,
    /// The main picture's summary.
    pub drawn: Memo<Option<Shared<Drawn>>>,
}

impl State {
    pub fn new() -> State {
        let mut state = State {
            loaded: RwSignal::new(None),
            solutions: RwSignal::default(),
            k: RwSignal::new(10),
            method: RwSignal::default(),
            beside: RwSignal::new(None),
            direction: RwSignal::default(),
            embed: RwSignal::new(false),
            presenting: RwSignal::new(false),
            playing: RwSignal::new(false),
            tab: RwSignal::new(Tab::Node),
            selected: RwSignal::new(None),
            highlighted: RwSignal::new(None),
            hovered: RwSignal::new(None),
            alert: RwSignal::new(None),
            note: RwSignal::new(None),
            tasks: RwSignal::default(),
            rounds: RwSignal::default(),
            undo: RwSignal::default(),
            holding: RwSignal::new(false),
            navigating: RwSignal::new(false),
            navigation: StoredValue::default(),
            scenes: StoredValue::default(),
            question: RwSignal::new(None),
            drawn: Memo::new(|_| None),
        };
        state.drawn = Memo::new(move |before: Option<&Option<Shared<Drawn>>>| {
            state.draw(state.method.get()).or_else(|| match state.holding.get() {
                true => before.cloned().flatten(),
                false => state.draw(Method::Gts),
            })
        });
        state
    }

    /// A method's answers, once they are known.
    pub fn solution(self, method: Method) -> Option<Shared<Solution>> {
        match method {
            Method::Gts => self.loaded.get().map(|loaded| loaded.greedy.clone()),
            _ => self
                .solutions
                .with(|solutions| solutions.iter().find(|entry| entry.0 == method).map(|entry| entry.1.clone())),
        }
    }

    /// A method's summary at the slider's k.
    pub fn draw(self, method: Method) -> Option<Shared<Drawn>> {
        let (loaded, solution) = (self.loaded.get(), self.solution(method));
        Some(Drawn::new(loaded?, method, solution?, self.k.get()))
    }

    /// Where the slider stands.
    pub fn slider_k(self) -> usize {
        let (k, loaded) = (self.k.get(), self.loaded.get());
        loaded.map_or(k, |loaded| k.max(loaded.greedy.trace.series.first_k()).min(loaded.last_k))
    }

    /// Shows news, after any that is still showing.
    pub fn tell(self, news: &str) {
        self.note.update(|note| match note {
            Some(note) if !note.contains(news) => *note = format!("{note} {news}"),
            Some(_) => {}
            None => *note = Some(news.to_owned()),
        });
    }

    /// Shows an error that no retry with other options would mend.
    pub fn warn(self, message: String) {
        self.alert.set(Some(Alert { refusal: Refusal { message, ..Refusal::default() }, view: None }));
    }
}

impl Loaded {
    /// What to call the data.
    pub fn title(&self) -> String {
        let example = || Some(super::files::example_of(&self.view)?.title);
        let names = || self.reading.files.iter().map(|file| file.name.as_str()).collect::<Vec<_>>().join(", ");
        self.view.title.clone().or_else(example).unwrap_or_else(names)
    }

    /// What its weights mean and whom to credit, if that is known.
    pub fn about(&self) -> Option<String> {
        let example =
            || super::files::example_of(&self.view).map(|example| format!("{} {}", example.about, example.credit));
        self.view.about.clone().or_else(example)
    }
}
