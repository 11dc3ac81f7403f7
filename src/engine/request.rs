//! What the page can ask of the worker. No answer grows with the tree, except the files that the user asks to save.

use std::io::Read;

use serde::{Deserialize, Serialize};

use super::{Details, Engine, EngineError, Format, Hit, Listing, Measured, Overview, PickScore, TermToReview};
use crate::draw::{IcicleCell, icicle};
use crate::export::saved::{self, Saved};
use crate::export::table;
use crate::import::{Input, ReadOptions, Report, Role};
use crate::matching::AcceptedMatch;
use crate::model::{Query, Solution};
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

/// A request. Each is answered by the method of [`Engine`] that its comment names, and with that method's type.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "the fields are the named methods' parameters")]
pub enum Request {
    /// [`Engine::open`] on the files; answered by their [`Report`]. On failure, what was open stays open.
    Open { options: ReadOptions, mapping: Vec<AcceptedMatch> },
    /// [`saved::pack`] on the files.
    Pack { view: String },
    /// [`saved::unpack`] on the one file.
    Unpack,
    /// [`table::csv`].
    Csv { rows: Vec<Vec<String>> },
    /// [`Engine::overview`].
    Overview { query: Query, k: usize },
    /// One method's [`Solution`] up to `k`.
    Solve { query: Query, method: Method, k: usize },
    /// [`Engine::measure`].
    Measure { query: Query, method: Method, k: usize },
    /// [`Engine::judge`].
    Judge { query: Query, picks: Vec<String> },
    /// [`Engine::details`].
    Details { query: Query, picks: Vec<String>, id: String },
    /// [`Engine::write`].
    Write { query: Query, method: Method, picks: Vec<String>, format: Format },
    /// [`icicle`].
    Icicle { root: Option<String> },
    /// [`Engine::search`].
    Search { root: Option<String>, query: String },
    /// [`Engine::children`].
    Children { root: Option<String>, parent: Option<String>, count: usize },
    /// [`Engine::review`].
    Review { count: usize },
    /// [`Engine::confident`].
    Confident { threshold: f64 },
    /// [`Engine::mapping_table`].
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
    Solution(Solution),
    Measured(Measured),
    PickScore(PickScore),
    Details(Details),
    Cells(Vec<IcicleCell>),
    Hits(Vec<Hit>),
    Listing(Listing),
    TermsToReview(Vec<TermToReview>),
    Matches(Vec<AcceptedMatch>),
}

impl Request {
    /// Answers from the open session, and the files that came with the request.
    pub fn answer(
        self,
        open: &mut Option<Engine>,
        files: &[Input],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Answer, EngineError> {
        let session = open.as_ref().ok_or(EngineError::NothingOpen);
        Ok(match self {
            Request::Open { options, mapping } => {
                let session = Engine::open(files, &options, &mapping, session.ok(), progress)?;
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
            Request::Overview { query, k } => Answer::Overview(session?.overview(&query, k)?),
            Request::Solve { query, method, k } => {
                Answer::Solution(session?.resolved(&query)?.solution(method, k, progress)?)
            }
            Request::Measure { query, method, k } => Answer::Measured(session?.measure(&query, method, k, progress)?),
            Request::Judge { query, picks } => Answer::PickScore(session?.judge(&query, &picks, progress)?),
            Request::Details { query, picks, id } => Answer::Details(session?.details(&query, &picks, &id)?),
            Request::Write { query, method, picks, format } => {
                let session = session?;
                let resolved = session.resolved(&query)?;
                Answer::Text(session.write(&resolved, method, &session.inside(&resolved.weighted, &picks)?, &format))
            }
            Request::Icicle { root } => Answer::Cells(icicle(&*session?.weighted(root.as_deref())?)),
            Request::Search { root, query } => Answer::Hits(session?.search(root.as_deref(), &query)?),
            Request::Children { root, parent, count } => {
                Answer::Listing(session?.children(root.as_deref(), parent.as_deref(), count)?)
            }
            Request::Review { count } => Answer::TermsToReview(session?.review(count, progress)),
            Request::Confident { threshold } => Answer::Matches(session?.confident(threshold, progress)),
            Request::Mapping => Answer::Text(session?.mapping_table()),
        })
    }
}
