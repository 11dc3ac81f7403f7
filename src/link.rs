//! A view as the parameters after `#`. The same text is the view in browser storage and in a saved page, so its
//! parameters keep their meaning for good, and unknown ones are ignored.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::draw::Direction;
use crate::import::{OPTIONS, ReadOptions, Role};
use crate::matching::AcceptedMatch;
use crate::model::Query;
use crate::summarize::{MAX_K, Method};

/// All but what is safe in a fragment and keeps ids and URLs readable.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'/').remove(b':');

/// Where the files come from.
#[derive(Debug, Clone, Default, PartialEq)]
pub enum Location {
    /// The link does not say.
    #[default]
    Unstated,
    /// A bundled example, by name.
    Example(String),
    /// Hosted files.
    Urls(Vec<(Role, String)>),
    /// The user's own files, which only her browser knows by this token.
    Local(String),
}

/// The files and how they are read.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Data {
    /// Where they come from.
    pub location: Location,
    /// Corrections to the reader's guesses.
    pub options: ReadOptions,
    /// Matches that the user accepted.
    pub mapping: Vec<AcceptedMatch>,
}

/// All that decides what the page shows.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct View {
    /// The data.
    pub data: Data,
    /// A name for it, in place of the files'.
    pub title: Option<String>,
    /// What its weights mean, and whom to credit.
    pub about: Option<String>,
    /// `None` leaves k to the example, or the default.
    pub k: Option<usize>,
    /// The method drawn.
    pub method: Method,
    /// The method drawn beside it.
    pub beside: Option<Method>,
    /// The focus, pins, exclusions and decay.
    pub query: Query,
    /// Which way the tree grows.
    pub direction: Direction,
    /// Whether to show only the picture and the slider.
    pub embed: bool,
}

impl View {
    /// Reads a link's fragment. A value that makes no meaning is left at its default, with a complaint.
    pub fn parse(fragment: &str) -> (View, Vec<String>) {
        let mut view = View::default();
        let pairs = form_urlencoded::parse(fragment.trim_start_matches('#').as_bytes());
        let complaints = pairs.filter_map(|(key, value)| view.set(&key, value.into_owned()).err()).collect();
        view.data.mapping.retain(|mapped| !mapped.id.is_empty());
        (view, complaints)
    }

    fn set(&mut self, key: &str, value: String) -> Result<(), String> {
        let Data { location, options, mapping } = &mut self.data;
        match key {
            "example" => *location = Location::Example(value),
            "local" => *location = Location::Local(value),
            "title" => self.title = Some(value),
            "about" => self.about = Some(value),
            "k" => self.k = Some(parse_k(&value)?),
            "method" => self.method = value.parse()?,
            "beside" => self.beside = Some(value.parse()?),
            "root" => self.query.root = Some(value),
            "pin" => self.query.pins.push(value),
            "exclude" => self.query.excluded.push(value),
            "decay" => self.query.decay = value.parse()?,
            "theta" => self.query.theta = Query::parse_theta(&value)?,
            "layout" => self.direction = if value == "down" { Direction::Down } else { Direction::Right },
            "embed" => self.embed = matches!(value.as_str(), "1" | "true"),
            "match" => mapping.push(AcceptedMatch { term: value, id: String::new(), label: String::new() }),
            "to" => mapping.last_mut().into_iter().for_each(|mapped| mapped.id.clone_from(&value)),
            _ if OPTIONS.iter().any(|option| option.key == key) => options.0.push((key.to_owned(), value)),
            _ => match (role_named(key), location) {
                (Some(role), Location::Urls(urls)) => urls.push((role, value)),
                (Some(role), location) => *location = Location::Urls(vec![(role, value)]),
                (None, _) => {}
            },
        }
        Ok(())
    }

    /// The fragment, without its `#`. Defaults are left out.
    pub fn link(&self) -> String {
        let mut pairs: Vec<String> = Vec::new();
        let mut add = |key: &str, value: &str| pairs.push(format!("{key}={}", utf8_percent_encode(value, ESCAPED)));
        match &self.data.location {
            Location::Unstated => {}
            Location::Example(name) => add("example", name),
            Location::Local(token) => add("local", token),
            Location::Urls(urls) => urls.iter().for_each(|(role, url)| add(role_name(*role), url)),
        }
        let (query, plain) = (&self.query, Query::default());
        let settings = [
            ("k", self.k.map(|k| k.to_string())),
            ("method", (self.method != Method::default()).then(|| self.method.key().to_owned())),
            ("beside", self.beside.map(|method| method.key().to_owned())),
            ("root", query.root.clone()),
            ("decay", (query.decay != plain.decay).then(|| query.decay.to_string())),
            ("theta", (query.theta != plain.theta).then(|| query.theta.to_string())),
            ("layout", (self.direction == Direction::Down).then(|| "down".to_owned())),
            ("embed", self.embed.then(|| "1".to_owned())),
            ("title", self.title.clone()),
            ("about", self.about.clone()),
        ];
        settings.iter().for_each(|(key, value)| value.iter().for_each(|value| add(key, value)));
        query.pins.iter().for_each(|id| add("pin", id));
        query.excluded.iter().for_each(|id| add("exclude", id));
        self.data.options.0.iter().for_each(|(key, value)| add(key, value));
        for mapped in &self.data.mapping {
            add("match", &mapped.term);
            add("to", &mapped.id);
        }
        pairs.join("&")
    }
}

/// Reads a k within the limit.
pub fn parse_k(text: &str) -> Result<usize, String> {
    let k = text.parse().ok().filter(|k| (1..=MAX_K).contains(k));
    k.ok_or_else(|| format!("\"{text}\" is no value for k. Use a whole number from 1 to the limit of 1,000."))
}

/// A role's name in links and in stored data.
pub fn role_name(role: Role) -> &'static str {
    match role {
        Role::Hierarchy => "hierarchy",
        Role::Weights => "weights",
        Role::Mapping => "mapping",
    }
}

/// The role of that name.
pub fn role_named(name: &str) -> Option<Role> {
    [Role::Hierarchy, Role::Weights, Role::Mapping].into_iter().find(|&role| role_name(role) == name)
}
