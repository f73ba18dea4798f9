//! A document for a terminal.

use unicode_width::UnicodeWidthStr;

use super::document::{Block, Section, Table};

const LINE_WIDTH: usize = 100;
/// A wider cell pushes the rest of its own row along, and no other row.
const COLUMN_WIDTH: usize = 64;

pub(super) fn text(sections: &[Section]) -> String {
    let mut paragraphs = Vec::new();
    for section in sections {
        paragraphs.push(format!(
            "{}\n{}\n",
            section.title,
            "=".repeat(section.title.width().min(LINE_WIDTH))
        ));
        paragraphs.extend(section.blocks.iter().map(|block| match block {
            Block::Sentence(sentence) => wrapped(sentence),
            Block::Lines(lines) => lines.iter().flat_map(|line| ["  ", line, "\n"]).collect(),
            Block::Table(table) => aligned(table),
        }));
    }
    paragraphs.join("\n")
}

fn wrapped(sentence: &str) -> String {
    let (mut text, mut used) = (String::new(), 0);
    for (index, word) in sentence.split(' ').enumerate() {
        if index > 0 {
            let is_full = used + word.width() > LINE_WIDTH;
            text.push(if is_full { '\n' } else { ' ' });
            used = if is_full { 0 } else { used };
        }
        text.push_str(word);
        used += word.width() + 1;
    }
    text + "\n"
}

fn aligned(table: &Table) -> String {
    let rows = || [&table.header].into_iter().chain(table.rows.iter().map(|row| &row.cells));
    let widest =
        |column: usize| rows().map(|cells| cells[column].width()).filter(|&w| w <= COLUMN_WIDTH).max();
    let widths: Vec<usize> = (0..table.header.len()).map(|column| widest(column).unwrap_or(0)).collect();
    let mut text = String::new();
    for cells in rows() {
        let mut line = String::new();
        for (cell, width) in cells.iter().zip(&widths) {
            line.extend(["  ", cell, &" ".repeat(width.saturating_sub(cell.width()))]);
        }
        text.extend([line.trim_end(), "\n"]);
    }
    text
}
