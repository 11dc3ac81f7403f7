//! The heat map: what each pick stands for in each sample or group. The fewer the columns, the more each one says.

use super::decoration::Decoration;
use super::palette::direction_colour;
use super::text::width;
use crate::model::{HeatColumn, Scale, SummaryTree};
use crate::text::{count, cut};

/// Up to so many columns hold their figures, and up to so many have their names.
const MOST_WITH_FIGURES: usize = 8;
const MOST_NAMED: usize = 48;
const NAME_LETTERS: usize = 18;
/// The least and the most width of a named cell, and of a whole map of unnamed ones.
const NAMED_ROOM: [f64; 2] = [13.0, 26.0];
const STRIP_ROOM: [f64; 2] = [200.0, 620.0];
const HEIGHT: f64 = 17.0;
/// Between the two sides of a comparison.
const SIDE_GAP: f64 = 8.0;
const SHADES: usize = 12;
/// The least opacity, which tells a trace from nothing.
const TRACE: f64 = 0.04;
/// The opacity of the darkest cell that has a figure on it.
const UNDER_TEXT: f64 = 0.5;
const AMOUNT: &str = "#7f63c9";

#[derive(Debug, Clone, PartialEq)]
pub struct HeatCells {
    columns: Vec<HeatColumn>,
    /// For each pick.
    values: Vec<Vec<f64>>,
    /// The same as text; empty if there are too many columns.
    figures: Vec<Vec<String>>,
}

/// How to read the heat map, if there is one.
pub fn heat_legend(summary: &SummaryTree) -> String {
    if summary.sampling.heat_columns.is_empty() {
        return String::new();
    }
    let what = if summary.overlaps { "each whole branch" } else { "each row without the rows under it" };
    let unit = if summary.sampling.scale == Scale::Share { ", as a share of the sample" } else { "" };
    format!(" Heat map: {what}{unit}; darker is more, within a row.")
}

impl HeatCells {
    pub fn of(summary: &SummaryTree) -> Option<HeatCells> {
        let (sampling, picks) = (&summary.sampling, &summary.picks);
        let mut values: Vec<Vec<f64>> = picks.iter().map(|pick| pick.node.heat.clone()).collect();
        // Branches that overlap can't be taken from one another, and are shown whole.
        for (pick, parent) in
            picks.iter().filter(|_| !summary.overlaps).filter_map(|pick| Some((pick, pick.place.parent?)))
        {
            for ((value, part), whole) in values[parent].iter_mut().zip(&pick.node.heat).zip(&picks[parent].node.heat) {
                // What rounding leaves of a branch that is all covered is nothing.
                *value = if (*value - part).abs() < 1e-12 * whole.abs() { 0.0 } else { *value - part };
            }
        }
        let figure = |&value: &f64| {
            if sampling.scale == Scale::Sum || value > 0.0 { sampling.amount(value) } else { "0".into() }
        };
        let with_figures = values.iter().filter(|row| row.len() <= MOST_WITH_FIGURES);
        let figures = with_figures.map(|row| row.iter().map(figure).collect()).collect();
        (!sampling.heat_columns.is_empty()).then(|| HeatCells {
            columns: sampling.heat_columns.clone(),
            values,
            figures,
        })
    }

    fn names(&self) -> impl Iterator<Item = String> {
        // Samples' names tend to differ at their ends.
        self.columns.iter().map(|column| match column.name.chars().count().checked_sub(NAME_LETTERS + 1) {
            None => column.name.clone(),
            Some(_) => {
                let end = column.name.chars().skip(column.name.chars().count() - NAME_LETTERS / 2);
                cut(&column.name, NAME_LETTERS / 2) + &end.collect::<String>()
            }
        })
    }

    fn widest_name(&self) -> f64 {
        self.names().map(|name| width(&name)).fold(0.0, f64::max)
    }

    /// The width of a cell with its figure.
    fn figure_room(&self) -> f64 {
        self.figures.iter().flatten().map(|text| width(text)).fold(0.0, f64::max) + 10.0
    }

    fn has_level_names(&self) -> bool {
        !self.figures.is_empty() && (self.widest_name() + 6.0) * self.columns.len() as f64 <= 420.0
    }

    fn has_sides(&self) -> bool {
        self.columns.first().map(|first| &first.side) != self.columns.last().map(|last| &last.side)
    }

    pub(super) fn widths(&self) -> [f64; 2] {
        let cell = match self.columns.len() {
            _ if self.has_level_names() => [self.figure_room().max(self.widest_name() + 6.0); 2],
            ..=MOST_WITH_FIGURES => [self.figure_room(); 2],
            named if named <= MOST_NAMED => NAMED_ROOM,
            _ => return STRIP_ROOM,
        };
        cell.map(|cell| cell * self.columns.len() as f64 + SIDE_GAP)
    }

    /// How far the headings reach above their usual line.
    pub(super) fn rise(&self) -> f64 {
        if self.has_level_names() || self.columns.len() > MOST_NAMED {
            0.0
        } else {
            (self.widest_name() - 12.0).max(0.0)
        }
    }

    /// Each column's left edge, and the width of one.
    fn places(&self, left: f64, room: f64) -> (Vec<f64>, f64) {
        let cell = (room - SIDE_GAP) / self.columns.len() as f64;
        let gap = |column: &HeatColumn| if column.side == self.columns[0].side { 0.0 } else { SIDE_GAP };
        (self.columns.iter().enumerate().map(|(at, column)| left + at as f64 * cell + gap(column)).collect(), cell)
    }

    pub(super) fn headings(&self, left: f64, room: f64) -> Vec<Decoration> {
        let (lefts, cell) = self.places(left, room);
        let level = |right: f64, text: String| Decoration::Figure { right, text, strong: false };
        if self.has_level_names() {
            return self.names().zip(lefts).map(|(name, left)| level(left + cell - 5.0, name)).collect();
        } else if self.columns.len() <= MOST_NAMED {
            return self
                .names()
                .zip(lefts)
                .map(|(text, left)| Decoration::Upright { x: left + cell / 2.0, text })
                .collect();
        }
        // Each side's name starts from its own end of the map, so that a narrow side's can't run into the other's.
        let (first, last) = match (self.columns.first(), self.columns.last()) {
            (Some(first), Some(last)) if self.has_sides() => (cut(&first.side, 12), cut(&last.side, 12)),
            _ => (count(self.columns.len(), "column"), String::new()),
        };
        vec![level(left + width(&first), first), level(left + room, last)]
    }

    pub(super) fn draw(&self, left: f64, room: f64) -> Vec<Vec<Decoration>> {
        let (lefts, cell) = self.places(left, room);
        let size = [if cell > 6.0 { cell - 1.0 } else { cell }, HEIGHT];
        let darkest = if self.figures.is_empty() { 1.0 } else { UNDER_TEXT };
        let is_signed = self.values.iter().flatten().any(|&value| value < 0.0);
        let row = |(at, values): (usize, &Vec<f64>)| {
            let most = values.iter().fold(0.0, |most, value| value.abs().max(most));
            let mut shades = vec![Vec::new(); 2 * (SHADES + 1)];
            for (&value, &left) in values.iter().zip(&lefts).filter(|cell| *cell.0 != 0.0) {
                let shade = (value.abs() / most * SHADES as f64).round() as usize;
                shades[2 * shade + usize::from(value < 0.0)].push(left);
            }
            let tiles = shades.into_iter().enumerate().filter(|shade| !shade.1.is_empty()).map(|(shade, lefts)| {
                let colour = if is_signed { direction_colour(0.5 - (shade % 2) as f64) } else { AMOUNT };
                Decoration::Tiles {
                    left: 0.0,
                    lefts,
                    size,
                    colour,
                    opacity: darkest * ((shade / 2) as f64 / SHADES as f64).max(TRACE),
                }
            });
            let figures = self.figures.get(at).into_iter().flatten().zip(&lefts);
            let figure =
                |(text, left): (&String, &f64)| Decoration::Inset { right: left + cell - 5.0, text: text.clone() };
            tiles.chain(figures.map(figure)).collect()
        };
        self.values.iter().enumerate().map(row).collect()
    }
}
