//! Reads the file that holds the hierarchy, and keeps the outcome so that other weights need not read it again.

use std::sync::Arc;

use super::account::Account;
use super::amounts::Amounts;
use super::bytes::worker_only;
use super::detect::{Content, DetectedFile};
use super::error::Result;
use super::evidence::{choose, question};
use super::formats::{Parsed, json_nested, json_table, krona, ncbi, newick, obo, obo_graphs, outline, rdf};
use super::notices::{CYCLE, FOREST, Notices, SEVERAL_PARENTS};
use super::options::OptionKey;
use super::shapes;
use super::table::Table;
use super::{Cause, FileReport, Preview, ReadOptions, Role};
use crate::model::{Built, Hierarchy, NodeId};
use crate::text::cut;

const PREVIEW_NODES: usize = 8;
const NAMED_IN_A_CYCLE: usize = 12;

/// A hierarchy as its files gave it.
#[derive(Debug)]
pub struct Structure {
    pub hierarchy: Arc<Hierarchy>,
    /// Whether several files of samples made it.
    pub is_united: bool,
    /// Whether the file has weights of its own.
    pub has_weights: bool,
    /// Those weights by position, as stated, if they were wanted.
    pub amounts: Option<Amounts>,
    pub notices: Notices,
    /// Each part's account, with the key of its input. The main file comes first.
    pub files: Vec<(String, FileReport)>,
    options: ReadOptions,
    wanted_weights: bool,
}

impl Structure {
    /// `open` is the hierarchy that the user already has, if any.
    pub fn read(
        parts: &[DetectedFile],
        options: &ReadOptions,
        wants_weights: bool,
        open: Option<&Arc<Hierarchy>>,
    ) -> Result<Structure> {
        let is_side_file = |part: &&DetectedFile| {
            matches!(part.content, Content::Dump(dump) if dump != ncbi::Dump::Nodes)
                || (parts.len() > 1 && part.dialect().is_some_and(|dialect| dialect.gives_names))
        };
        let main = parts
            .iter()
            .find(|part| !is_side_file(part))
            .or(parts.first())
            .ok_or(Cause::NoHierarchy("there are no files"))?;
        let name = &main.source.name;
        let mut account = Account { wants_weights, ..Account::new(name, Role::Hierarchy, options) };
        let Parsed { mut built, mut amounts } =
            import(main, parts, &mut account).map_err(|error| error.with_report(&account.file))?;
        amounts
            .iter_mut()
            .for_each(|amounts| amounts.rekey(built.hierarchy.tree().size(), |key| Some(built.position(key).0)));
        note_repairs(&built, &mut account.notices);
        if account.file.preview.columns.is_empty() {
            account.file.preview = preview(&built.hierarchy);
        }
        main.source.describe(&mut account);

        let mut files = vec![(main.source.input.key.clone(), account.file)];
        for part in parts.iter().filter(|part| !std::ptr::eq(*part, main)) {
            let mut side = Account::new(&part.source.name, Role::Hierarchy, options);
            if let Content::Dump(dump) = part.content {
                side.file.format = dump.format().into();
            } else if let Some(table) = part.table(Role::Hierarchy, &ReadOptions::default())? {
                add_labels(&table, &mut built.hierarchy, &mut side)
                    .map_err(|error| error.in_file(&part.source.name))?;
            }
            part.source.describe(&mut side);
            files.push((part.source.input.key.clone(), side.file));
        }
        let hierarchy = built.hierarchy;
        Ok(Structure {
            // Another column of the same table gives the same hierarchy, and callers tell that by the pointer.
            hierarchy: open.filter(|open| ***open == hierarchy).cloned().unwrap_or_else(|| Arc::new(hierarchy)),
            is_united: false,
            has_weights: amounts.is_some(),
            amounts: amounts.filter(|_| wants_weights),
            notices: account.notices,
            files,
            options: options.clone(),
            wanted_weights: wants_weights,
        })
    }

    /// Whether reading the same files again would give nothing new.
    pub fn serves(&self, options: &ReadOptions, wants_weights: bool) -> bool {
        if wants_weights {
            let is_same = self.options.agree(options, |key| key != OptionKey::Values);
            (is_same && self.wanted_weights)
                || (self.options.agree(options, |key| !key.is_about_weights())
                    && self.files.iter().all(|file| has_no_columns(&file.1))
                    && !self.has_weights)
        } else {
            self.options.agree(options, |key| !key.is_about_weights())
        }
    }
}

/// Whether no option could find weights in a file.
fn has_no_columns(file: &FileReport) -> bool {
    file.choices.iter().all(|choice| choice.key != OptionKey::WeightColumn && choice.key != OptionKey::Level)
}

fn import(main: &DetectedFile, parts: &[DetectedFile], account: &mut Account) -> Result<Parsed> {
    let source = &main.source;
    if !matches!(main.content, Content::Delimited(_)) {
        worker_only!();
    }
    match &main.content {
        Content::Outline => outline::read(source, account),
        Content::NestedJson(json) => json_nested::read(json_table::unwrapped(json.root()), account),
        Content::OboGraphs(json) => obo_graphs::read(json.root(), account),
        Content::Obo => obo::read(source, account),
        Content::Rdf(syntax) => rdf::read(source, *syntax, account),
        Content::Newick => newick::read(source, account),
        Content::Krona => krona::read(source, account),
        Content::Dump(_) => {
            let dumps = parts.iter().filter_map(|part| {
                if let Content::Dump(dump) = part.content { Some((dump, &part.source)) } else { None }
            });
            ncbi::read(dumps.collect(), account)
        }
        Content::Delimited(_) | Content::Sheets(..) | Content::Mapping => {
            let table = main.table(Role::Hierarchy, account.options)?.ok_or(Cause::NoHierarchy("it holds weights"))?;
            match choose(&table, account.options)? {
                Some(reading) => shapes::read(&table, &reading, account),
                None => {
                    // With a file of weights beside it, --weight-column is not about this table.
                    let none = ReadOptions::default();
                    let asking = Account::new(
                        &source.name,
                        Role::Hierarchy,
                        if account.wants_weights { account.options } else { &none },
                    );
                    Err(question(&table, asking))
                }
            }
        }
    }
}

/// Labels the nodes from a vocabulary's file of names. A node keeps the first that it gets.
fn add_labels(table: &Table, hierarchy: &mut Hierarchy, account: &mut Account) -> Result<()> {
    table.describe("names", account);
    account.file.choices.clear();
    let Some(dialect) = table.dialect else { return Ok(()) };
    let (Some(id), Some(label)) = (table.named(dialect.id), table.named(dialect.label)) else { return Ok(()) };
    let tests: Vec<_> = dialect.keep.iter().filter_map(|&(name, test)| Some((table.named(name)?, test))).collect();
    table.each(&mut |row, _| {
        if tests.iter().all(|(column, test)| test.passes(row.get(*column))) {
            hierarchy.name(row.get(id), row.get(label));
        }
        Ok(())
    })
}

fn note_repairs(built: &Built, notices: &mut Notices) {
    let (hierarchy, tree) = (&built.hierarchy, built.hierarchy.tree());
    let name = |node: NodeId| cut(hierarchy.label(node), 60);
    if tree.has_added_root() {
        notices.add(FOREST, tree.children(NodeId::ROOT).count(), tree.children(NodeId::ROOT).map(name));
    }
    for edges in hierarchy.other_parents().chunk_by(|left, right| left.0 == right.0) {
        let (child, other) = edges[0];
        let kept = || tree.ancestors(child).next().map_or("no parent".into(), name);
        notices.row(SEVERAL_PARENTS, || format!("{} (under {}, not {})", name(child), kept(), name(other)));
    }
    for &(child, parent) in &built.cycles {
        notices.row(CYCLE, || {
            let mut between = tree.ancestors(parent).take_while(|&node| node != child);
            let mut names: Vec<String> =
                [child, parent].into_iter().chain(between.by_ref().take(NAMED_IN_A_CYCLE)).map(name).collect();
            if names.len() == NAMED_IN_A_CYCLE + 2 && between.next().is_some() {
                names.push("…".into());
            }
            format!("{} → {}", names.join(" → "), name(child))
        });
    }
}

fn preview(hierarchy: &Hierarchy) -> Preview {
    let tree = hierarchy.tree();
    let row = |node: NodeId| {
        let parent = tree.parent(node).map(|parent| hierarchy.id(parent)).unwrap_or_default();
        [&*hierarchy.id(node), &parent, hierarchy.label(node)].map(|cell| cut(cell, 80)).into()
    };
    let columns = ["id", "parent", "label"].map(|name| (name.into(), name.into())).into();
    Preview { columns, rows: tree.nodes().take(PREVIEW_NODES).map(row).collect() }
}
