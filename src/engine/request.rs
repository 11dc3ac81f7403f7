//! What the page can ask of the worker. No answer grows with the tree, except the files that the user asks to save.

use std::io::Read;

use serde::{Deserialize, Serialize};

use super::{Details, Doubt, EngineError, Entry, Format, Hit, Listing, Overview, Session, Verdict};
use crate::draw::{Cell, icicle};
use crate::export::saved::{self, Saved};
use crate::export::table;
use crate::import::{Input, Options, Report, Role};
use crate::matching::Mapped;
use crate::model::{Deck, Scope};
use crate::summarize::Method;

/// A file that travels beside a request.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct FileInfo {
    /// Its name.
    pub name: String,
    /// The same key means the same content.
    pub key: String,
    /// Its role, where that is stated and not to be detected.
    pub role: Option<Role>,
}

/// A request. Each is answered by the method of [`Session`] that its comment names, and with that method's type.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the fields are the named methods' parameters")]
pub enum Request {
    /// [`Session::open`] on the files; answered by their [`Report`]. On failure, what was open stays open.
    Open { options: Options, mapping: Vec<Mapped> },
    /// [`saved::pack`] on the files.
    Pack { view: String },
    /// [`saved::unpack`] on the one file.
    Unpack,
    /// [`table::csv`].
    Csv { rows: Vec<Vec<String>> },
    /// [`Session::overview`].
    Overview { scope: Scope, k: usize },
    /// One method's [`Deck`] up to `k`.
    Solve { scope: Scope, method: Method, k: usize },
    /// [`Session::measure`].
    Measure { scope: Scope, method: Method, k: usize },
    /// [`Session::judge`].
    Judge { scope: Scope, picks: Vec<String> },
    /// [`Session::details`].
    Details { scope: Scope, picks: Vec<String>, id: String },
    /// [`Session::write`].
    Write { scope: Scope, method: Method, picks: Vec<String>, format: Format },
    /// [`icicle`].
    Icicle { root: Option<String> },
    /// [`Session::search`].
    Search { root: Option<String>, query: String },
    /// [`Session::children`].
    Children { root: Option<String>, parent: Option<String>, count: usize },
    /// [`Session::review`].
    Review { count: usize },
    /// [`Session::confident`].
    Confident { threshold: f64 },
    /// [`Session::mapping_table`].
    Mapping,
}

/// An answer, sent bare, since the asker knows its type.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Answer {
    Report(Report),
    Text(String),
    Saved(Saved),
    Overview(Overview),
    Deck(Deck),
    Entry(Entry),
    Verdict(Verdict),
    Details(Details),
    Cells(Vec<Cell>),
    Hits(Vec<Hit>),
    Listing(Listing),
    Doubts(Vec<Doubt>),
    Matches(Vec<Mapped>),
}

impl Request {
    /// Answers from the open session, and the files that came with the request.
    pub fn answer(
        self,
        open: &mut Option<Session>,
        files: &[Input],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Answer, EngineError> {
        let session = open.as_ref().ok_or(EngineError::NothingOpen);
        Ok(match self {
            Request::Open { options, mapping } => {
                let session = Session::open(files, &options, &mapping, session.ok(), progress)?;
                Answer::Report(open.insert(session).dataset.report.clone())
            }
            Request::Pack { view } => Answer::Text(saved::pack(&view, files)?),
            Request::Unpack => {
                let file = files.first().ok_or(EngineError::NothingOpen)?;
                let mut page = Vec::new();
                (file.open)()?.read_to_end(&mut page)?;
                Answer::Saved(saved::unpack(&file.name, &page)?)
            }
            Request::Csv { rows } => Answer::Text(table::csv(rows)),
            Request::Overview { scope, k } => Answer::Overview(session?.overview(&scope, k)?),
            Request::Solve { scope, method, k } => Answer::Deck(session?.setting(&scope)?.deck(method, k, progress)?),
            Request::Measure { scope, method, k } => Answer::Entry(session?.measure(&scope, method, k, progress)?),
            Request::Judge { scope, picks } => Answer::Verdict(session?.judge(&scope, &picks, progress)?),
            Request::Details { scope, picks, id } => Answer::Details(session?.details(&scope, &picks, &id)?),
            Request::Write { scope, method, picks, format } => {
                let session = session?;
                let setting = session.setting(&scope)?;
                Answer::Text(session.write(&setting, method, &session.inside(&setting.atlas, &picks)?, &format))
            }
            Request::Icicle { root } => Answer::Cells(icicle(&*session?.atlas(root.as_deref())?)),
            Request::Search { root, query } => Answer::Hits(session?.search(root.as_deref(), &query)?),
            Request::Children { root, parent, count } => {
                Answer::Listing(session?.children(root.as_deref(), parent.as_deref(), count)?)
            }
            Request::Review { count } => Answer::Doubts(session?.review(count, progress)),
            Request::Confident { threshold } => Answer::Matches(session?.confident(threshold, progress)),
            Request::Mapping => Answer::Text(session?.mapping_table()),
        })
    }
}
