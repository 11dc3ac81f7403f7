//! Moving from one view to another. Nothing on screen changes until the worker has answered for the new view, so a
//! bad file or link leaves the old one as it was. Of two moves under way, the later wins.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::client::{self, OpenFiles};
use super::state::Alert;
use super::tasks::PATIENCE;
use super::{History, Loaded, Shared, State, Tab, Unanswered, files};
use crate::engine::{Overview, Request};
use crate::import::{Report, Role};
use crate::link::View;
use crate::summarize::Method;

const DEFAULT_K: usize = 10;
/// The slider runs at least this far, and grows in halves of it.
const SLIDER: usize = 100;

/// The move under way, and what the history needs to know.
#[derive(Default)]
pub struct Navigation {
    pub ticket: u32,
    /// Where the last move is going. Further changes build on it.
    pub target: Option<View>,
    /// The methods being solved for what is loaded.
    pub solving: Vec<Method>,
    /// Whether the history's last entry is a change of k.
    pub sliding: bool,
    /// The wait before a change of k reaches the address.
    pub timer: Option<TimeoutHandle>,
}

impl State {
    /// The view on screen.
    pub fn view(self) -> View {
        self.with_controls(self.loaded.get_untracked().map(|loaded| loaded.view.clone()).unwrap_or_default())
    }

    fn with_controls(self, view: View) -> View {
        untrack(|| View {
            k: Some(self.k.get()),
            method: self.method.get(),
            beside: self.beside.get(),
            direction: self.direction.get(),
            ..view
        })
    }

    /// Moves to a changed copy of the latest view.
    pub fn change(self, entry: History, edit: impl FnOnce(&mut View)) {
        let target = self.navigation.with_value(|navigation| navigation.target.clone());
        let mut view = target.map_or_else(|| self.view(), |target| self.with_controls(target));
        edit(&mut view);
        self.go(view, entry);
    }

    /// Moves to a view, or says why not.
    pub fn go(self, view: View, entry: History) {
        let ticket = self.begin_navigation(Some(view.clone()));
        spawn_local(async move {
            if let Err(failure) = self.load_view(view.clone(), entry, ticket).await {
                self.abandon_navigation(ticket, failure, Some(view));
            }
        });
    }

    /// Starts a move, which ends any other.
    pub(super) fn begin_navigation(self, target: Option<View>) -> u32 {
        client::stop_fresh();
        self.navigating.set(true);
        self.alert.set(None);
        self.note.set(None);
        let mut navigation = self.navigation.write_value();
        navigation.timer.take().iter().for_each(TimeoutHandle::clear);
        navigation.target = target;
        navigation.ticket += 1;
        navigation.ticket
    }

    pub(super) fn check_latest(self, ticket: u32) -> Result<(), Unanswered> {
        if self.navigation.read_value().ticket == ticket { Ok(()) } else { Err(Unanswered::Stopped) }
    }

    /// Ends a move that failed.
    pub(super) fn abandon_navigation(self, ticket: u32, failure: Unanswered, view: Option<View>) {
        if self.check_latest(ticket).is_err() {
            return;
        }
        self.navigation.write_value().target = None;
        self.navigating.set(false);
        if self.loaded.get_untracked().is_some() {
            self.record(History::Replace);
        } else if let Some(view) = &view {
            self.fall_back(view);
        }
        if let Unanswered::Refused(refusal) = failure {
            if let Some(question) = refusal.question.clone().zip(view.clone()) {
                self.question.set(Some(question));
                self.tab.set(Tab::Data);
            }
            self.alert.set(Some(Alert { refusal: *refusal, view }));
        }
    }

    pub(super) async fn load_view(self, mut view: View, entry: History, ticket: u32) -> Result<(), Unanswered> {
        let start = self.view();
        let before = self.loaded.get_untracked();
        let (reading, report, related) = self.read(&view, before.as_deref(), ticket).await?;
        let example = files::example_of(&view).map(|example| example.k);
        let k = view.k.or(example).unwrap_or(DEFAULT_K).max(view.query.pins.len());
        let longest = before.as_ref().filter(|_| related).map_or(0, |loaded| loaded.last_k);
        let reach = k.next_multiple_of(SLIDER / 2).max(SLIDER).max(longest).min(crate::summarize::MAX_K);
        let overview: Overview = self.ask(&reading, &Request::Overview { query: view.query.clone(), k: reach }).await?;
        self.check_latest(ticket)?;
        self.keep_files(&view, &reading.files).await;
        self.check_latest(ticket)?;

        // A link may name nodes by label; from here on they go by id.
        view.query.pins = overview.pins.iter().map(|name| name.id.clone()).collect();
        view.query.excluded = overview.excluded.iter().map(|name| name.id.clone()).collect();
        if view.k.is_some_and(|asked| asked < k) {
            self.tell(&format!("k is raised to {k}, since pins count toward it."));
        } else if k > overview.max_k && view.k.is_some() && (!related || view.k != start.k) {
            self.note_lowered(overview.max_k);
        }
        // The controls stay live during a move, and what the user did with them meanwhile stands.
        if Some(k) != start.k {
            self.k.set(k);
        }
        if view.method != start.method {
            self.method.set(view.method);
        }
        self.beside.set(view.beside);
        self.direction.set(view.direction);
        self.embed.set(view.embed);
        if !related {
            [self.selected, self.highlighted, self.hovered].iter().for_each(|node| node.set(None));
            self.undo.set(Vec::new());
        }
        let (greedy, last_k) = (Shared::new(overview.greedy.clone()), reach.min(overview.max_k));
        self.show_loaded(Loaded { view, reading, report, overview, greedy, last_k }, entry);
        Ok(())
    }

    /// Has the worker read a view's files if it must. Also says whether the hierarchy is the one already open.
    async fn read(
        self,
        view: &View,
        before: Option<&Loaded>,
        ticket: u32,
    ) -> Result<(Shared<OpenFiles>, Shared<Report>, bool), Unanswered> {
        let reading = Shared::new(self.gather(&view.data).await?);
        self.check_latest(ticket)?;
        let related = before.filter(|loaded| {
            let mut files = loaded.reading.files.iter().zip(&loaded.report.files);
            files
                .all(|(file, read)| read.role != Role::Hierarchy || reading.files.iter().any(|new| new.key == file.key))
        });
        let report = match related {
            Some(loaded) if *loaded.reading == *reading => {
                return Ok((loaded.reading.clone(), loaded.report.clone(), true));
            }
            Some(_) => self.reopen(&reading).await?,
            None => self.open_fresh(&reading).await?,
        };
        self.check_latest(ticket)?;
        Ok((reading, Shared::new(report), related.is_some()))
    }

    fn show_loaded(self, loaded: Loaded, entry: History) {
        self.navigation.update_value(|navigation| (navigation.target, navigation.solving) = (None, Vec::new()));
        self.navigating.set(false);
        if entry != History::Stay {
            self.question.set(None);
        }
        self.holding.set(true);
        set_timeout(move || self.holding.set(false), PATIENCE);
        self.solutions.set(Vec::new());
        self.loaded.set(Some(Shared::new(loaded)));
        self.solve(self.method.get_untracked());
        self.beside.get_untracked().into_iter().for_each(|method| self.solve(method));
        self.record(entry);
    }
}
