//! What the rows of a table of no known writer bear out.

use crate::files::notice;
use crate::{opened, sketch};

fn table(header: &str, rows: usize, row: impl Fn(usize) -> String) -> String {
    std::iter::once(header.into()).chain((0..rows).map(row)).map(|line| line + "\n").collect()
}

fn name(number: usize) -> String {
    [number / 26, number % 26].map(|letter| char::from(b'a' + letter as u8)).iter().collect()
}

#[track_caller]
fn assert_tree(text: &str, tree: &str) {
    assert_eq!(opened(&[text], &[]).report.files[0].tree, tree);
}

#[test]
fn a_level_that_only_some_branches_have_does_not_end_the_tree() {
    let row = |row: usize| {
        let part = if row < 12 { format!("Part {}", name(row / 3)) } else { String::new() };
        format!("Area {},Zone {},{part},Town {}", name(row / 24), name(row / 6), name(row))
    };
    assert_tree(&table("Area,Zone,Part,Town", 48, row), "“Area” › “Zone” › “Part” › “Town”");
}

#[test]
fn a_flag_that_is_seldom_set_is_no_top_level() {
    let row = |row: usize| {
        let flag = if row % 16 == 0 && row < 48 { "off" } else { "on" };
        format!("Agency {},Office {},Fund {},{flag}", name(row / 16), name(row / 4), name(row))
    };
    assert_tree(&table("Agency,Office,Fund,Books", 320, row), "“Agency” › “Office” › “Fund”");
}

#[test]
fn codes_with_one_prefix_are_no_paths_and_no_level() {
    let row = |row: usize| {
        format!(
            "Land {},ISO 31:{},{},Area {}",
            name(row),
            name(row),
            if row == 7 { "NA".into() } else { name(row) },
            name(row / 30)
        )
    };
    assert_tree(&table("name,standard,short,area", 120, row), "“area” › “name”");
}

#[test]
fn amounts_in_several_units_are_not_summed_unasked_and_never_in_silence() {
    let text = |amount: &str| format!("id,parent,{amount},uom\nr,,,\na,r,2,g\nb,r,500,mg\nc,r,30,mg\n");
    assert_eq!(sketch(&opened(&[text("dose")], &[])), "r(a:1 b:1 c:1)");
    assert!(notice(&opened(&[text("quantity")], &[]), "mixed-units").message.text.contains("“uom”"));
}

#[test]
fn numbers_that_the_next_column_names_are_codes() {
    let text = "Source,Source name,Account,2019\n5,Duties,Ships,3\n5,Duties,Cars,4\n20,Fees,Visas,1\n";
    assert_eq!(sketch(&opened(&[text], &[])), "(Duties(Ships:3 Cars:4) Fees(Visas:1))");
}
