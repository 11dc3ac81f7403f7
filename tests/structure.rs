//! The rules of `docs/architecture.md`, checked on the source.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const ORDER: [&str; 13] = [
    "collections",
    "text",
    "model",
    "matching",
    "import",
    "summarize",
    "draw",
    "export",
    "link",
    "engine",
    "api",
    "cli",
    "ui",
];

fn sources(folder: &Path) -> BTreeMap<PathBuf, String> {
    let mut found = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(sources(&path));
        } else {
            let text = std::fs::read_to_string(&path).unwrap();
            found.insert(
                path,
                text.lines().filter(|line| !line.trim().starts_with("//")).collect::<Vec<_>>().join("\n"),
            );
        }
    }
    found
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}

/// The word after each `mark`.
fn after<'a>(text: &'a str, mark: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(mark).skip(1).filter_map(|rest| words(rest).next())
}

#[test]
fn a_folder_uses_only_those_before_it() {
    let place = |name: &str| ORDER.iter().position(|folder| *folder == name.trim_end_matches(".rs"));
    let mut checked = 0;
    for (path, text) in sources("src".as_ref()) {
        let Some(own) = place(path.iter().nth(1).unwrap().to_str().unwrap()) else { continue };
        for used in after(&text, "crate::") {
            assert!(place(used).is_some_and(|used| used <= own), "{path:?} uses {used}");
            checked += 1;
        }
    }
    assert!(checked > 100);
}

#[test]
fn no_two_files_in_a_folder_import_each_other() {
    let sources = sources("src".as_ref());
    let mut imports = BTreeSet::new();
    for (path, text) in sources.iter().filter(|source| !source.0.ends_with("mod.rs")) {
        let Some(exports) = sources.get(&path.with_file_name("mod.rs")) else { continue };
        let names = text.split("super::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
            Some(list) => words(list.split(';').next().unwrap()).collect(),
            None => words(rest).take(1).collect::<Vec<_>>(),
        });
        for name in names {
            let export = exports
                .split("pub use ")
                .skip(1)
                .find(|line| words(line.split(';').next().unwrap()).any(|word| word == name));
            let file = export.and_then(|line| words(line).next()).unwrap_or(name);
            imports.insert((path.clone(), path.with_file_name(format!("{file}.rs"))));
        }
    }
    let mutual: Vec<_> =
        imports.iter().filter(|(one, other)| one < other && imports.contains(&(other.clone(), one.clone()))).collect();
    assert!(imports.len() > 100 && mutual.is_empty(), "{mutual:#?}");
}

#[test]
fn no_type_name_is_defined_twice() {
    let mut homes: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
    for (path, text) in sources("src".as_ref()) {
        let names = ["struct ", "enum ", "trait "].into_iter().flat_map(|mark| after(&text, mark));
        for name in names.chain(after(&text, "request! {")).filter(|name| name.starts_with(char::is_uppercase)) {
            homes.entry(name.into()).or_default().push(path.clone());
        }
    }
    let twice: Vec<_> = homes.iter().filter(|home| home.1.len() > 1).collect();
    assert!(homes.len() > 100 && twice.is_empty(), "{twice:#?}");
}
