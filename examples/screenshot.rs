//! Makes the README's picture with the real renderer:
//!
//! ```sh
//! cargo run --example screenshot > assets/explorer.svg
//! ```

use std::fmt::{self, Write};

use itertools::Itertools;
use plccg::{Harness, treebank::Source};
use ratatui::{
    buffer::Cell,
    style::{Color, Modifier},
};

const CELL: (usize, usize) = (9, 18);
const MARGIN: usize = 8;
const PAPER: &str = "#1b1d23";

fn main() -> fmt::Result {
    let mut explorer = Harness::new(vec![Source::Sample], 124, 22);
    let buffer = explorer.find("sample/03").press("n n n").buffer();
    let (columns, rows) = (usize::from(buffer.area.width), usize::from(buffer.area.height));
    let (width, height) = (columns * CELL.0 + 2 * MARGIN, rows * CELL.1 + 2 * MARGIN);

    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-size="15" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">"#
    );
    writeln!(svg, r#"<rect width="{width}" height="{height}" rx="6" fill="{PAPER}"/>"#)?;
    for (y, row) in buffer.content.chunks(columns).enumerate() {
        for (_, run) in &row.iter().enumerate().chunk_by(|(_, cell)| cell.style()) {
            write_run(&mut svg, y, &run.collect_vec())?;
        }
        svg.push('\n');
    }
    println!("{svg}</svg>");
    Ok(())
}

/// Cells of one style. Each character is placed on its own, so that no font can shift a column.
fn write_run(svg: &mut String, row: usize, cells: &[(usize, &Cell)]) -> fmt::Result {
    let (left, top) = (|column: usize| MARGIN + column * CELL.0, MARGIN + row * CELL.1);
    let (first, style) = cells[0];
    let has = |modifier| style.modifier.contains(modifier);
    let mut ink = match style.fg {
        _ if has(Modifier::DIM) => "#7f848e",
        Color::Green => "#98c379",
        Color::Cyan => "#56b6c2",
        Color::Magenta => "#c678dd",
        Color::Red => "#e06c75",
        _ => "#dcdfe4",
    };
    let (x, width) = (left(first), cells.len() * CELL.0);
    let mut bar = |y, height| {
        write!(svg, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{ink}"/>"#)
    };
    if has(Modifier::REVERSED) {
        bar(top, CELL.1)?;
        ink = PAPER;
    } else if has(Modifier::UNDERLINED) {
        bar(top + CELL.1 - 2, 1)?;
    }
    let weight = if has(Modifier::BOLD) { r#" font-weight="bold""# } else { "" };
    write!(svg, r#"<g fill="{ink}"{weight}>"#)?;
    for (column, cell) in cells.iter().filter(|(_, cell)| cell.symbol() != " ") {
        let symbol = cell.symbol().replace('&', "&amp;").replace('<', "&lt;");
        write!(svg, r#"<text x="{}" y="{}">{symbol}</text>"#, left(*column), top + 14)?;
    }
    svg.write_str("</g>")
}
