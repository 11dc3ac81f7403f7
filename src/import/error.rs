//! Why input is refused: the file, the place, the fault and the cure.

use std::fmt;
use std::io;

use super::{FileReport, Refusal};
use crate::matching::sssom;
use crate::model::BuildError;
use crate::text::grouped;

const FORMATS: &str = "treegist reads tables (CSV, TSV, xlsx, ods), paths, outlines, JSON, OBO, OWL and SKOS (RDF/XML, \
                       Turtle), Newick, Kraken reports and the NCBI taxdump, plain, gzipped or zipped";

/// A refusal of some input.
#[derive(Debug)]
pub struct ImportError {
    /// The file at fault, if one is.
    pub file: Option<String>,
    /// Where in it.
    pub place: Option<Place>,
    /// What is wrong.
    pub fault: Box<Cause>,
    /// How the file was being read, if that rested on guesses which the user could change.
    account: Option<Box<FileReport>>,
}

/// A place in a file, counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// A line of text.
    Line(u64),
    /// A row of a sheet, or an item of a JSON array.
    Row(u64),
    /// A node of nested JSON, in the order of the text.
    Node(u64),
}

/// What is wrong, and the cure.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each variant's message says what it is")]
pub enum Cause {
    #[error("it can't be read: {0}.")]
    Io(io::Error),
    #[error("it seems to be an archive that is cut off or damaged ({0}). Download or pack it again. {FORMATS}.")]
    Damaged(String),
    #[error("it seems to be {0}. {FORMATS}.")]
    Unsupported(&'static str),
    #[error("it is larger, unpacked, than the limit of 1 GiB for one file.")]
    TooLarge,
    #[error("a line is longer than the limit of 64 MiB for one line.")]
    LongLine,
    #[error("it holds more than the limit of {} {}.", grouped(*.0 as f64), .1)]
    TooMany(usize, &'static str),
    #[error("{0}.")]
    Build(BuildError),
    #[error("this is not valid {format}: {problem}.")]
    Syntax { format: &'static str, problem: String },
    #[error(
        "this row has {found} cells, but the table has {wanted} columns. Put quotes around a cell that holds the delimiter, or choose another delimiter (--delimiter)."
    )]
    ExtraCells { found: usize, wanted: usize },
    #[error("“{value}” won't do for --{key}. {wanted}.")]
    Option { key: String, value: String, wanted: String },
    #[error(
        "{problem} Its columns are: {columns}. Say what they hold: --id and --parent for an edge table, --level once for each level from the top down, or --path; and --weight-column for the weights."
    )]
    NoStructure { problem: &'static str, columns: String, question: FileReport, could_be_weights: bool },
    #[error("{0}, but no hierarchy. Open one together with it.")]
    NoHierarchy(&'static str),
    #[error("{first} and {second} both seem to hold {what}. Open one of them at a time.")]
    TwoOfAKind { first: String, second: String, what: &'static str },
    #[error("{0}")]
    Mapping(sssom::SssomError),
    #[error("the NCBI taxonomy needs nodes.dmp. Open it together with names.dmp.")]
    NoNodesDump,
    #[error(
        "the weight {0} is negative. Weights must be 0 or more. Mend it, or read negative ones as 0 (--negatives-as-zero)."
    )]
    Negative(String),
    #[error("the weight “{0}” is not a finite number. Mend it, or choose another column (--weight-column).")]
    NotANumber(String),
    #[error("the weight “{0}” {1}. Say which is the decimal mark (--decimal point or --decimal comma).")]
    DecimalMark(String, &'static str),
    #[error("the weights add up to more than a number can hold. Scale them down.")]
    Overflow,
    #[error("every weight is 0, so there is nothing to summarise. {0} Another column may do (--weight-column).")]
    AllZero(String),
    #[error(
        "no weight matches a node. {0} Check that the files belong together, or open them anyway (--allow-unmatched) to choose the column of terms (--term) or get suggestions (--suggestions)."
    )]
    NoneMatched(String),
}

impl Cause {
    pub(super) fn at(self, place: Place) -> ImportError {
        ImportError { place: Some(place), ..self.into() }
    }

    pub(super) fn syntax(format: &'static str, problem: impl fmt::Display) -> Cause {
        Cause::Syntax { format, problem: super::notices::cut(&problem.to_string(), 200) }
    }
}

impl ImportError {
    /// The error as the page shows it.
    pub fn refusal(&self) -> Refusal {
        let fix = |button: &str, key: &str, value: &str| Some((button.into(), key.into(), value.into()));
        let plain =
            Refusal { message: self.to_string(), account: self.account.as_deref().cloned(), ..Refusal::default() };
        match &*self.fault {
            Cause::Negative(_) => Refusal { fix: fix("Read negatives as 0", "negatives-as-zero", "true"), ..plain },
            Cause::DecimalMark(..) => Refusal { fix: fix("Read with a decimal comma", "decimal", "comma"), ..plain },
            Cause::NoneMatched(_) => Refusal { fix: fix("Open anyway", "allow-unmatched", "true"), ..plain },
            Cause::NoHierarchy(_) => Refusal { no_hierarchy: true, ..plain },
            Cause::NoStructure { problem, question, could_be_weights, .. } => {
                // The panel shows the columns, so the page's message needs no list of them or of the flags.
                let message = format!("{}: {problem} Its columns can be chosen in the Data panel.", question.name);
                Refusal { message, question: Some(question.clone()), no_hierarchy: *could_be_weights, ..plain }
            }
            _ => plain,
        }
    }

    /// Names the file, and says how it was being read.
    pub(super) fn in_reading(mut self, account: &FileReport) -> ImportError {
        self.account = Some(Box::new(account.clone())).filter(|account| !account.choices.is_empty());
        self.in_file(&account.name)
    }

    /// Names the file, unless a more exact name is already there.
    pub(super) fn in_file(mut self, name: &str) -> ImportError {
        self.file.get_or_insert_with(|| name.into());
        self
    }
}

impl fmt::Display for ImportError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.file, self.place) {
            (Some(file), Some(place)) => write!(out, "{file}, {place}: {}", self.fault),
            (Some(file), None) => write!(out, "{file}: {}", self.fault),
            (None, _) => self.fault.fmt(out),
        }
    }
}

impl std::error::Error for ImportError {}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Place::Line(number) => write!(out, "line {number}"),
            Place::Row(number) => write!(out, "row {number}"),
            Place::Node(number) => write!(out, "node {number}"),
        }
    }
}

impl From<Cause> for ImportError {
    fn from(fault: Cause) -> ImportError {
        ImportError { file: None, place: None, fault: Box::new(fault), account: None }
    }
}

impl From<BuildError> for ImportError {
    fn from(error: BuildError) -> ImportError {
        Cause::Build(error).into()
    }
}

/// Our readers sit below other crates' parsers, so their refusals travel up inside an `io::Error`.
impl From<ImportError> for io::Error {
    fn from(error: ImportError) -> io::Error {
        io::Error::other(error)
    }
}

impl From<io::Error> for ImportError {
    fn from(error: io::Error) -> ImportError {
        error.downcast().unwrap_or_else(|error| Cause::Io(error).into())
    }
}
