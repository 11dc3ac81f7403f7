//! Grids of line charts under one legend, as SVG files.

use std::error::Error;
use std::path::Path;

use plotters::coord::Shift;
use plotters::coord::ranged1d::ValueFormatter;
use plotters::prelude::*;
use treegist::internals::text::compact;

use crate::KS;
use crate::support::data::NamedTree;
use crate::support::report::duration;

const PANEL: (u32, u32) = (320, 250);
const HEADER: u32 = 64;
const FONT: &str = "sans-serif";
/// Okabe and Ito's palette, which stays distinct under colour blindness.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
];

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), Box<dyn Error>>;

/// One chart.
pub struct Panel {
    pub title: String,
    pub x_name: &'static str,
    pub xs: Vec<f64>,
    /// For each name in the legend, a value for each x, or none at all.
    pub lines: Vec<Vec<f64>>,
    /// Whether the values are seconds, which get a logarithmic axis.
    pub seconds: bool,
}

impl Panel {
    /// A dataset's chart, with a value for each of the paper's k.
    pub fn by_k(data: &NamedTree, lines: Vec<Vec<f64>>, seconds: bool) -> Panel {
        Panel { title: data.name.clone(), x_name: "k", xs: KS.map(|k| k as f64).into(), lines, seconds }
    }
}

/// Writes `docs/plots/<file>.svg`.
pub fn save(file: &str, title: &str, legend: &[&str], panels: &[Panel]) {
    let folder = Path::new("docs/plots");
    std::fs::create_dir_all(folder).expect("docs/plots can be made");
    draw(&folder.join(format!("{file}.svg")), title, legend, panels).expect("the plot can be written");
    println!("\n![{title}](plots/{file}.svg)");
}

fn draw(path: &Path, title: &str, legend: &[&str], panels: &[Panel]) -> Drawn {
    let (columns, rows) = (panels.len().min(3), panels.len().div_ceil(3));
    let page = SVGBackend::new(path, (3 * PANEL.0, HEADER + rows as u32 * PANEL.1)).into_drawing_area();
    page.fill(&WHITE)?;
    let (header, body) = page.split_vertically(HEADER);
    header.draw(&Text::new(title, (16, 12), (FONT, 20)))?;
    let mut left = 16;
    for (&name, colour) in legend.iter().zip(COLOURS) {
        header.draw(&PathElement::new([(left, 48), (left + 20, 48)], colour.stroke_width(3)))?;
        header.draw(&Text::new(name, (left + 26, 43), (FONT, 15)))?;
        left += 52 + 7 * name.len() as i32;
    }
    for (area, panel) in body.split_evenly((rows, columns)).iter().zip(panels) {
        let values = || panel.lines.iter().flatten().copied();
        let (least, most) = (values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
        if panel.seconds {
            chart(area, panel, (least / 2.0..most * 2.0).log_scale(), duration)?;
        } else {
            chart(area, panel, 0.0..(most * 1.08).max(1e-3), compact)?;
        }
    }
    Ok(page.present()?)
}

fn chart<Y>(area: &Area<'_>, panel: &Panel, ys: Y, label: fn(f64) -> String) -> Drawn
where
    Y: plotters::coord::ranged1d::AsRangedCoord<Value = f64, CoordDescType: ValueFormatter<f64>>,
{
    let (first, last) = (panel.xs[0], panel.xs[panel.xs.len() - 1]);
    let margin = 0.04 * (last - first);
    let mut chart = ChartBuilder::on(area)
        .caption(&panel.title, (FONT, 17))
        .margin(10)
        .x_label_area_size(36)
        .y_label_area_size(58)
        .build_cartesian_2d(first - margin..last + margin, ys)?;
    chart
        .configure_mesh()
        .disable_x_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .x_labels(6)
        .y_labels(6)
        .x_desc(panel.x_name)
        .x_label_formatter(&|&x| compact(x))
        .y_label_formatter(&|&y| label(y))
        .label_style((FONT, 14))
        .draw()?;
    // The first line is drawn last, so that it stays on top.
    for (line, colour) in panel.lines.iter().zip(COLOURS).rev() {
        let points = panel.xs.iter().copied().zip(line.iter().copied());
        let dot = if panel.xs.len() <= 10 { 3 } else { 0 };
        chart.draw_series(LineSeries::new(points.clone(), colour.stroke_width(2)))?;
        chart.draw_series(points.filter(|_| dot > 0).map(|point| Circle::new(point, dot, colour.filled())))?;
    }
    Ok(())
}
