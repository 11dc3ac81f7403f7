//! Archives and workbooks.

use std::io::{Cursor, Write};

use flate2::{Compression, write::GzEncoder};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::formats::{NAMES, NODES};
use crate::{assert_says, opened, refused, sketch};

const TREE: &str = "id,parent\na,r\nb,r\n";

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn tar(members: &[(&str, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, text) in members {
        let mut header = tar::Header::new_ustar();
        header.set_size(text.len() as u64);
        builder.append_data(&mut header, name, text.as_bytes()).unwrap();
    }
    builder.into_inner().unwrap()
}

/// Each sheet's name, and the XML of its rows.
pub fn xlsx(sheets: &[(&str, String)]) -> Vec<u8> {
    let (mut listed, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    for ((name, rows), at) in sheets.iter().zip(1..) {
        listed += &format!(r#"<sheet name="{name}" sheetId="{at}" r:id="s{at}"/>"#);
        links += &format!(r#"<Relationship Id="s{at}" Type="{kinds}/worksheet" Target="worksheets/{at}.xml"/>"#);
        parts
            .push((format!("xl/worksheets/{at}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")));
    }
    let top = format!(r#"<Relationship Id="w" Type="{kinds}/officeDocument" Target="xl/workbook.xml"/>"#);
    parts.push(("[Content_Types].xml".into(), "<Types/>".into()));
    parts.push(("_rels/.rels".into(), format!("<Relationships>{top}</Relationships>")));
    parts.push((
        "xl/workbook.xml".into(),
        format!(r#"<workbook xmlns:r="{kinds}"><sheets>{listed}</sheets></workbook>"#),
    ));
    parts.push(("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")));
    zip(&parts.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect::<Vec<_>>())
}

pub fn xlsx_rows(csv: &str) -> String {
    let cell = |cell: &str| match cell.parse::<f64>() {
        Ok(number) => format!("<c><v>{number}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    csv.lines().map(|line| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>())).collect()
}

pub fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="One">{rows}</table:table></office:document-content>"#
    );
    let mimetype = "application/vnd.oasis.opendocument.spreadsheet";
    zip(&[("mimetype", mimetype), ("META-INF/manifest.xml", "<manifest:manifest/>"), ("content.xml", &content)])
}

pub fn ods_rows(csv: &str) -> String {
    let cell = |cell: &str| {
        format!(r#"<table:table-cell office:value-type="string"><text:p>{cell}</text:p></table:table-cell>"#)
    };
    csv.lines()
        .map(|line| format!("<table:table-row>{}</table:table-row>", line.split(',').map(cell).collect::<String>()))
        .collect()
}

#[test]
fn a_zip_may_hold_the_hierarchy_its_weights_and_clutter() {
    let archive = zip(&[("README.md", "Hello"), ("d/w.csv", "a,5\n"), ("__MACOSX/d/._t.csv", "\0"), ("d/t.csv", TREE)]);
    let dataset = opened(&[&archive], &[]);
    assert_eq!((sketch(&dataset).as_str(), dataset.report.files.len()), ("r(a:5 b)", 1));
    assert_eq!(sketch(&opened(&[archive, b"b,2\n".into()], &[])), "r(a b:2)");
}

#[test]
fn a_taxdump_opens_as_it_is_downloaded() {
    let members =
        [("citations.dmp", "1\t|\t2\t|\tx\t|\n"), ("gc.prt", "--"), ("names.dmp", NAMES), ("nodes.dmp", NODES)];
    for archive in [zip(&members), gzip(tar(&members))] {
        assert_eq!(sketch(&opened(&[archive], &[])), "root(Bacteria(E. coli:1))");
    }
}

#[test]
fn a_gzip_of_several_members_is_read_to_its_end() {
    assert_eq!(sketch(&opened(&[[gzip(TREE), gzip("c,r\n")].concat()], &[])), "r(a:1 b:1 c:1)");
}

#[test]
fn a_cut_off_archive_is_refused_wherever_it_is_cut() {
    let long: String = (0..50_000).map(|node| format!("n{node},r\n")).collect();
    for archive in [gzip(TREE), gzip(&long), zip(&[("t.csv", TREE)]), gzip(tar(&[("t.csv", &long)]))] {
        for length in [archive.len() / 2, archive.len() - 5] {
            assert_says(&refused(&[&archive[..length]], &[]).message, &["cut off"]);
        }
    }
}

#[test]
fn a_workbook_gives_the_sheet_with_a_hierarchy_unless_another_is_chosen() {
    let sheets = [
        ("SweepChoices", xlsx_rows("About this file\nMade by us")),
        ("Tree", xlsx_rows("Our topics\n\nid,parent,weight\na,r,1.234\nb,r,2")),
        ("Old", xlsx_rows("path,n\nx/y,-1")),
    ];
    let workbook = [xlsx(&sheets)];
    assert_eq!(sketch(&opened(&workbook, &[])), "r(a:1.234 b:2)");
    assert_says(&refused(&workbook, &[("sheet", "old")]).message, &["row 2", "-1"]);
    assert_says(&refused(&workbook, &[("sheet", "New")]).message, &["“SweepChoices”, “Tree”, “Old”"]);
}

#[test]
fn an_ods_workbook_may_end_in_a_million_empty_rows() {
    let padding = r#"<table:table-row table:number-rows-repeated="1048000">
        <table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;
    assert_eq!(sketch(&opened(&[ods(&(ods_rows(TREE) + &padding.replace("\n        ", "")))], &[])), "r(a:1 b:1)");
}

#[test]
fn a_duration_in_a_workbook_counts_in_hours() {
    let row = |task: &str, span: &str| {
        let cell =
            format!(r#"<table:table-cell office:value-type="time" office:time-value="{span}"/></table:table-row>"#);
        ods_rows(task).replace("</table:table-row>", &cell)
    };
    let rows = ods_rows("path,weight") + &row("work/plan", "PT01H30M00S") + &row("work/build", "PT26H15M00S");
    assert_eq!(sketch(&opened(&[ods(&rows)], &[])), "work(plan:1.5 build:26.25)");
}
