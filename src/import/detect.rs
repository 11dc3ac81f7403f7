//! What a file holds, told from its content.

use super::bytes::{ReadProgress, Source, unpack, worker_only};
use super::dialects::Dialect;
use super::error::Result;
use super::evidence::best_sheet;
use super::formats::{
    biom, code_line, foreign, json_table, krona, ncbi, newick, obo, obo_graphs, outline, rdf, sample_rows,
};
use super::json::Json;
use super::table::{Grid, Table, tabbed_dialect, workbook};

use super::{Cause, Delimiter, HeaderLine, Input, ReadOptions, Role};
use crate::matching::sssom;

/// A file's format. JSON and workbooks can't be told apart further without reading them, so they come already read.
pub enum Content {
    /// With its writer, if that shows in the first lines.
    Delimited(Option<&'static Dialect>),
    Sheets(Vec<Grid>, &'static str),

    Outline,
    NestedJson(Json),
    OboGraphs(Json),
    Obo,
    Rdf(rdf::Syntax),
    Newick,
    Krona,
    Dump(ncbi::Dump),
    Mapping,
}

/// A file, or a member of an archive, whose format is known.
pub struct DetectedFile<'a> {
    pub source: Source<'a>,
    pub content: Content,
}

impl<'a> DetectedFile<'a> {
    /// The files in those inputs that are `wanted`.
    pub fn all(
        inputs: &'a [Input],
        options: &ReadOptions,
        tick: ReadProgress<'a>,
        wanted: impl Fn(&Input) -> bool,
    ) -> Result<Vec<DetectedFile<'a>>> {
        let mut files = Vec::new();
        for (index, input) in inputs.iter().enumerate().filter(|(_, input)| wanted(input)) {
            files.extend(DetectedFile::inside(input, index, options, tick)?);
        }
        Ok(files)
    }

    fn inside(
        input: &'a Input,
        index: usize,
        options: &ReadOptions,
        tick: ReadProgress<'a>,
    ) -> Result<Vec<DetectedFile<'a>>> {
        let mut sources = unpack(input, index, options, tick).map_err(|error| error.in_file(&input.name))?;
        // The rest of a taxdump is of no use, and some of it looks like the files that are.
        if sources.iter().any(|source| source.base_name() == "nodes.dmp") {
            sources.retain(|source| ["nodes.dmp", "names.dmp", "merged.dmp"].contains(&&*source.base_name()));
        }
        let part = |source: Source<'a>| match detect(&source, options) {
            Ok(content) => Ok(DetectedFile { source, content }),
            Err(error) => Err(error.in_file(&source.name)),
        };
        sources.into_iter().map(part).collect()
    }

    /// The program that wrote it, if it is a known table.
    pub fn dialect(&self) -> Option<&'static Dialect> {
        match self.content {
            Content::Delimited(Some(dialect)) => Some(dialect),
            _ => self.table(Role::Hierarchy, &ReadOptions::default()).ok()??.dialect,
        }
    }

    pub fn is_mapping(&self) -> bool {
        matches!(self.content, Content::Mapping)
    }

    /// The table that it is, if it is one.
    pub fn table(&self, role: Role, options: &ReadOptions) -> Result<Option<Table<'_>>> {
        match &self.content {
            Content::Delimited(_) => Table::from_text(&self.source, role, options).map(Some),
            Content::Sheets(sheets, format) => best_sheet(sheets, format, role, options).map(Some),
            _ => Ok(None),
        }
    }
}

fn detect(source: &Source, options: &ReadOptions) -> Result<Content> {
    if source.input.role.map_or_else(|| sssom::recognise(&source.head), |role| role == Role::Mapping) {
        return Ok(Content::Mapping);
    }
    if source.is_workbook {
        worker_only!();
        return workbook::read(source).map(|(sheets, format)| Content::Sheets(sheets, format));
    }
    let head = source.head.as_str();
    let could_be_outline = source.input.role != Some(Role::Weights) && options.delimiter.is_none();
    Ok(if let Some(syntax) = rdf::detect(head) {
        Content::Rdf(syntax)
    } else if krona::detect(head) {
        Content::Krona
    } else if let Some(what) = foreign::name(head).filter(|_| !obo::detect(head)) {
        return Err(Cause::Unsupported(what).into());
    } else if obo::detect(head) {
        Content::Obo
    } else if code_line::detect(head) {
        Content::Sheets(vec![code_line::grid(source)?], "a line of codes")
    } else if newick::detect(head) {
        Content::Newick
    } else if is_json(head) {
        worker_only!();
        json(Json::read(source)?)?
    } else if let Some(dump) = ncbi::detect(head) {
        Content::Dump(dump)
    } else if let Some(dialect) = tabbed_dialect(head) {
        Content::Delimited(Some(dialect))
    } else if sample_rows::detect(head) {
        let options = ReadOptions {
            header: Some(HeaderLine::At(1 + head.lines().take_while(|line| line.starts_with("# ")).count() as u64)),
            delimiter: Some(if head.contains('\t') { Delimiter::Tab } else { Delimiter::Comma }),
            ..ReadOptions::default()
        };
        Content::Sheets(
            vec![sample_rows::grid(&Table::from_text(source, Role::Hierarchy, &options)?)?],
            "samples as rows",
        )
    } else if could_be_outline && outline::detect(head) {
        Content::Outline
    } else {
        Content::Delimited(None)
    })
}

/// A table's first cell may be `[none]` or `{a}`, so the second mark must fit too.
fn is_json(head: &str) -> bool {
    // JSON has no comments, but one above it should bring a message about JSON and not make a table of it.
    let lines = head.lines().skip_while(|line| {
        line.trim().is_empty() || line.starts_with('#') || line.starts_with("// ") || line.starts_with("/* ")
    });
    let mut marks = lines.flat_map(str::chars).filter(|letter| !letter.is_whitespace());
    match (marks.next(), marks.next()) {
        (Some('{'), Some('"' | '}' | '\'' | '/') | None) | (Some('['), Some('{' | '[' | '"' | ']') | None) => true,
        (Some('['), Some('0'..='9')) => head.trim_end().ends_with(']'),
        _ => false,
    }
}

fn json(json: Json) -> Result<Content> {
    if !obo_graphs::graphs(json.root()).is_empty() {
        return Ok(Content::OboGraphs(json));
    }
    if biom::detect(json.root()) {
        return Ok(Content::Sheets(vec![biom::grid(json.root())?], "BIOM JSON"));
    }
    let top = json_table::unwrapped(json.root());
    if top.get("@context").is_some() || top.items().next().is_some_and(|first| first.get("@id").is_some()) {
        return Err(Cause::Unsupported("JSON-LD; save it as Turtle or RDF/XML").into());
    }
    Ok(json_table::grid(top)?.map_or(Content::NestedJson(json), |grid| Content::Sheets(vec![grid], "JSON")))
}
