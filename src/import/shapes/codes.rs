//! A column of codes that nest by prefix. Only the end of the table can tell which are there, so the edges come last.

use super::nodes::{RowShape, is_footnote};
use crate::import::code_tree::{CodeSystem, parents};
use crate::import::error::Result;
use crate::import::notices::Notices;
use crate::import::number::is_missing;
use crate::import::weigher::DataRow;
use crate::model::{Builder, DraftNode};

pub struct CodeRows {
    pub column: usize,
    pub are_floats: bool,
    pub codes: Vec<(String, DraftNode)>,
}

impl CodeRows {
    fn add(&mut self, code: &str, builder: &mut Builder) -> Result<DraftNode> {
        let known = builder.count();
        let node = builder.node(code)?;
        self.codes.extend((node.index() == known).then(|| (code.into(), node)));
        Ok(node)
    }

    fn texts(&self) -> Vec<&str> {
        self.codes.iter().map(|code| code.0.as_str()).collect()
    }
}

impl RowShape for CodeRows {
    fn node(&mut self, row: &DataRow, builder: &mut Builder, _: &mut Notices) -> Result<Option<DraftNode>> {
        let code = row.row.get(self.column);
        let code = code.strip_suffix(".0").filter(|_| self.are_floats).unwrap_or(code);
        (!is_missing(code) && !is_footnote(row, code, builder)).then(|| self.add(code, builder)).transpose()
    }

    fn finish(&mut self, builder: &mut Builder, _: &mut Notices) -> Result<()> {
        if let Some(system) = CodeSystem::of(&self.texts()) {
            let mut at = 0;
            while let Some((code, _)) = self.codes.get(at) {
                if let Some(above) = system.parent(code).map(String::from) {
                    self.add(&above, builder)?;
                }
                at += 1;
            }
        }
        for (code, parent) in self.codes.iter().zip(parents(&self.texts())) {
            if let Some(parent) = parent {
                builder.edge(code.1, self.codes[parent].1);
            }
        }
        Ok(())
    }
}
