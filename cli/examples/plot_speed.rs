//! Draws the ratios in the first table of the performance page as bars: `plot_speed PAGE.md FIGURE.svg`.

use anyhow::{Result, bail};
use plotters::prelude::*;

/// The table's columns that hold ratios, with a name and an Okabe-Ito colour.
const BARS: [(usize, &str, RGBColor); 4] = [
    (3, "AVX-512, double precision", RGBColor(0, 114, 178)),
    (5, "AVX-512, single precision", RGBColor(213, 94, 0)),
    (7, "AVX2, double precision", RGBColor(86, 180, 233)),
    (9, "AVX2, single precision", RGBColor(230, 159, 0)),
];
/// A bar's share of its row's height.
const THICKNESS: f64 = 0.2;
const FONT: (&str, u32) = ("sans-serif", 16);

fn main() -> Result<()> {
    let [_, page, figure] = &std::env::args().collect::<Vec<_>>()[..] else {
        bail!("usage: plot_speed PAGE.md FIGURE.svg");
    };
    let text = std::fs::read_to_string(page)?.replace('`', "");
    let table = text.lines().skip_while(|line| !line.starts_with("|-")).skip(1);
    let cells = |line| Vec::from_iter(str::split(line, '|').skip(1).map(str::trim));
    let mut rows = Vec::from_iter(table.take_while(|line| line.starts_with('|')).map(cells));
    rows.reverse();

    let canvas = SVGBackend::new(figure, (820, 660)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&canvas)
        .margin(14)
        .x_label_area_size(46)
        .y_label_area_size(150)
        .build_cartesian_2d(0.0..30.0, -0.5..rows.len() as f64 - 0.5)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .max_light_lines(0)
        .x_labels(7)
        .y_labels(rows.len() + 1)
        .label_style(FONT)
        .x_label_formatter(&|ratio| format!("{ratio}"))
        .y_label_formatter(&|place| rows[place.round() as usize][0].to_owned())
        .x_desc("times faster than the operational Fortran")
        .draw()?;
    for (index, (column, name, colour)) in BARS.into_iter().enumerate() {
        let mut bars = Vec::new();
        for (place, row) in rows.iter().enumerate() {
            let top = place as f64 + THICKNESS * (0.5 * BARS.len() as f64 - index as f64);
            let corners = [(0.0, top), (row[column].parse()?, top - THICKNESS)];
            bars.push(Rectangle::new(corners, colour.filled()));
        }
        let key = move |(x, y)| Rectangle::new([(x, y - 6), (x + 20, y + 6)], colour.filled());
        chart.draw_series(bars)?.label(name).legend(key);
    }
    let mut legend = chart.configure_series_labels();
    legend
        .label_font(FONT)
        .background_style(WHITE)
        .position(SeriesLabelPosition::UpperRight)
        .draw()?;
    Ok(canvas.present()?)
}
