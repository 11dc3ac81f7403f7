//! What to show first, and following the address when the user changes it.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{History, State, Unanswered, files, kept};
use crate::link::{Data, Location, View};
use crate::ui::host;

fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned()
}

fn default_example() -> Location {
    files::examples().first().map(|example| Location::Example(example.name.clone())).unwrap_or_default()
}

impl State {
    /// Opens what the address names; or else a saved page's own data, the user's last files, or the host's default.
    pub fn start(self) {
        let ticket = self.begin_navigation(None);
        // Files may be dropped before the first view has arrived, and these still hold for them.
        let asked = View::parse(&fragment()).0;
        self.embed.set(asked.embed);
        self.k.update(|k| *k = asked.k.unwrap_or(*k));
        spawn_local(async move {
            let (saved, stored) = (self.embedded().await, kept::restore().await);
            let base = match (View::parse(&fragment()).0.data.location, saved, stored) {
                (Location::Local(token), ..) if files::is_known(&token) => Ok(String::new()),
                (_, Some(saved), _) => saved.map(|view| view.link()),
                (Location::Unstated, _, Some(stored)) if fragment().is_empty() => Ok(stored.link()),
                (Location::Unstated, ..) => self.host_view().await,
                _ => Ok(String::new()),
            };
            if self.check_latest(ticket).is_ok() {
                self.follow(base.as_deref().unwrap_or_default());
                base.err().into_iter().for_each(|failure| self.report(failure));
            }
        });
        let _ = window_event_listener(ev::hashchange, move |_| self.follow(""));
    }

    /// Goes to the address's view. What it leaves unsaid comes from `base`, and its data from what is open.
    fn follow(self, base: &str) {
        let (mut view, complaints) = View::parse(&fragment());
        let lost = matches!(&view.data.location, Location::Local(token) if !files::is_known(token));
        if lost && !base.is_empty() {
            view = View::parse(base).0;
        } else if view.data.location == Location::Unstated {
            view = View::parse(&format!("{base}&{}", fragment())).0;
        }
        if view.data.location == Location::Unstated {
            view.data.location =
                self.loaded.get_untracked().map_or_else(default_example, |open| open.view.data.location.clone());
        }
        self.go(view, History::Replace);
        if !complaints.is_empty() {
            self.warn(format!("Part of this link was left out. {}", complaints.join(" ")));
        }
    }

    async fn embedded(self) -> Option<Result<View, Unanswered>> {
        let page = files::adopt("This page".into(), None, host::embedded_data()?);
        Some(self.unpack(page, kept::EMBEDDED.into()).await)
    }

    async fn host_view(self) -> Result<String, Unanswered> {
        Ok(host::host_defaults().await?.as_string().unwrap_or_default())
    }

    /// Goes to what a first visit shows.
    pub(super) async fn go_home(self) {
        let mut view = match self.embedded().await {
            Some(saved) => saved.unwrap_or_default(),
            None => View::parse(&self.host_view().await.unwrap_or_default()).0,
        };
        if view.data.location == Location::Unstated {
            view.data.location = default_example();
        }
        self.go(view, History::Replace);
    }

    /// After a first view has failed, draws the default example behind the error, and leaves the address to retry.
    /// An embedded picture of other data would mislead, so it stays empty.
    pub(super) fn fall_back(self, failed: &View) {
        let view = View { data: Data { location: default_example(), ..Data::default() }, ..View::default() };
        if !failed.embed
            && (&failed.data, &failed.query) != (&view.data, &view.query)
            && host::embedded_data().is_none()
        {
            let ticket = self.begin_navigation(None);
            spawn_local(async move { drop(self.load_view(view, History::Stay, ticket).await) });
        }
    }
}
