//! A bar chart of ratios to logos, as SVG.

use std::fs;
use std::path::Path;

use crate::error::{At, Error, Result};
use crate::table::{Bar, Table};

const WIDTH: f64 = 800.0;
const LEFT: f64 = 270.0;
const PLOT_WIDTH: f64 = 470.0;
const TOP: f64 = 70.0;
const ROW: f64 = 24.0;

pub fn write(path: &Path, tables: &[Table], caption: &str) -> Result<()> {
    let bars: Vec<&Bar> = tables.iter().flat_map(|table| &table.bars).collect();
    if bars.is_empty() {
        return Err(Error::EmptyChart);
    }
    fs::write(path, draw(&bars, caption)).at(path)
}

fn draw(bars: &[&Bar], caption: &str) -> String {
    let most = bars.iter().map(|bar| bar.ratio).fold(2.0, f64::max).ceil();
    let x = |ratio: f64| LEFT + ratio / most * PLOT_WIDTH;
    let bottom = TOP + ROW * bars.len() as f64;
    let height = bottom + 40.0;

    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {WIDTH} {height}' width='{WIDTH}' \
         font-family='sans-serif' font-size='13' fill='#222'>\n\
         <rect width='{WIDTH}' height='{height}' fill='#fff'/>\n"
    );
    svg += &text(16.0, 28.0, "font-size='16' font-weight='bold'", "Scanning speed as a multiple of logos's");
    for tick in (0..=most as u32).map(f64::from) {
        let (colour, label) =
            if tick == 1.0 { ("#222", "logos".to_owned()) } else { ("#ddd", format!("{tick}×")) };
        svg += &format!("<path d='M{:.1} {}V{bottom}' stroke='{colour}'/>\n", x(tick), TOP - 4.0);
        svg += &text(x(tick), TOP - 10.0, "text-anchor='middle'", &label);
    }
    for (index, bar) in bars.iter().enumerate() {
        let y = TOP + ROW * index as f64;
        let colour = if bar.ratio >= 1.0 { "#2f6fb3" } else { "#d9822b" };
        svg += &format!(
            "<rect x='{LEFT}' y='{}' width='{:.1}' height='16' fill='{colour}' opacity='.9'/>\n",
            y + 4.0,
            x(bar.ratio) - LEFT,
        );
        svg += &text(LEFT - 8.0, y + 17.0, "text-anchor='end'", &bar.label);
        // Past the line of logos, which would otherwise strike through the figure.
        svg += &text(x(bar.ratio.max(1.0)) + 6.0, y + 17.0, "", &format!("{:.2}", bar.ratio));
    }
    svg + &text(16.0, bottom + 26.0, "font-size='11' fill='#666'", caption) + "</svg>\n"
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x:.1}' y='{y:.1}' {attributes}>{content}</text>\n")
}
