//! Tables for a terminal, CSV, HTML, Markdown and LaTeX. A cell stays text in all of them.

use unicode_width::UnicodeWidthStr;

use super::{escape_markup, latex};
use crate::error::printable;

/// A header row and the rows beneath it.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub(crate) rows: Vec<Vec<String>>,
    /// The first so many columns hold names and are aligned left. The others hold figures.
    pub(crate) text_columns: usize,
}

impl Table {
    /// A table whose first `text_columns` columns are aligned left.
    pub fn new<T: ToString>(text_columns: usize, header: impl IntoIterator<Item = T>) -> Self {
        let mut table = Self { rows: Vec::new(), text_columns };
        table.push(header);
        table
    }

    /// Adds a row.
    pub fn push<T: ToString>(&mut self, row: impl IntoIterator<Item = T>) {
        self.rows.push(row.into_iter().map(|cell| printable(&cell.to_string())).collect());
    }

    /// Aligned columns, for a terminal.
    pub fn plain(&self) -> String {
        self.padded(str::to_owned).iter().map(|cells| format!("{}\n", cells.join("  ").trim_end())).collect()
    }

    pub(crate) fn captioned(caption: &str, table: &Self) -> String {
        format!("{caption}\n\n{}", table.plain())
    }

    pub(crate) fn markdown(caption: &str, table: &Self) -> String {
        let escape = |cell: &str| {
            cell.chars().flat_map(|c| "\\`*_[]<>|&~$".contains(c).then_some('\\').into_iter().chain([c])).collect()
        };
        let mut rows = table.padded(escape);
        let rule = |(column, cell): (usize, &String)| {
            "-".repeat(cell.width().max(2) - 1) + if column < table.text_columns { "-" } else { ":" }
        };
        rows.insert(1, rows[0].iter().enumerate().map(rule).collect());
        format!(
            "{}\n\n{}",
            escape(caption),
            rows.iter().map(|cells| format!("| {} |\n", cells.join(" | "))).collect::<String>()
        )
    }

    /// It needs no package. A wide table spans both columns of a page, and shrinks to fit if `graphicx` is loaded.
    pub(crate) fn latex(caption: &str, table: &Self) -> String {
        /// About as many characters, the padding of cells included, fill a column of 8.5 cm.
        const COLUMN: usize = 52;
        const FITTED: &str =
            r"\ifdefined\resizebox\ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi\usebox0";
        let rows: Vec<String> =
            table.padded(latex::escape).iter().map(|cells| format!("{} \\\\\n", cells.join(" & "))).collect();
        let columns: String =
            (0..table.rows[0].len()).map(|column| if column < table.text_columns { 'l' } else { 'r' }).collect();
        let body = format!("\\hline\n{}\\hline\n{}\\hline\n", rows[0], rows[1..].concat());
        let characters: usize = table.padded(str::to_owned)[0].iter().map(|cell| cell.width() + 2).sum();
        let (float, caption) = (if characters > COLUMN { "table*" } else { "table" }, latex::escape(caption));
        format!(
            "{}\\begin{{{float}}}\n\\centering\n\\caption{{{caption}}}\n\\smallskip\\small\n\
             \\sbox0{{\\begin{{tabular}}{{{columns}}}\n{body}\\end{{tabular}}}}%\n{FITTED}\n\\end{{{float}}}\n",
            latex::definitions_for(&format!("{caption}{body}"))
        )
    }

    fn padded(&self, escape: impl Fn(&str) -> String) -> Vec<Vec<String>> {
        let rows: Vec<Vec<String>> =
            self.rows.iter().map(|row| row.iter().map(|cell| escape(cell)).collect()).collect();
        let widest =
            |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..rows[0].len()).map(widest).collect();
        let pad = |(column, cell): (usize, &String)| {
            let padding = " ".repeat(widths[column] - cell.width());
            if column < self.text_columns { format!("{cell}{padding}") } else { format!("{padding}{cell}") }
        };
        rows.iter().map(|row| row.iter().enumerate().map(pad).collect()).collect()
    }

    /// A name that a spreadsheet would run as a formula gets a leading apostrophe.
    pub(crate) fn csv(&self) -> Vec<u8> {
        let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
        for (index, row) in self.rows.iter().enumerate() {
            let cells = row.iter().enumerate().map(|(column, cell)| {
                let is_name = index == 0 || column < self.text_columns;
                if is_name && cell.trim_start().starts_with(['=', '+', '-', '@']) {
                    format!("'{cell}")
                } else {
                    cell.clone()
                }
            });
            writer.write_record(cells).expect("writing to memory cannot fail");
        }
        writer.into_inner().expect("writing to memory cannot fail")
    }

    pub(crate) fn html(&self) -> String {
        let row = |(index, row): (usize, &Vec<String>)| {
            let tag = if index == 0 { "th" } else { "td" };
            let cell = |(column, cell): (usize, &String)| {
                let class = if column < self.text_columns { " class=\"text\"" } else { "" };
                format!("<{tag}{class}>{}</{tag}>", escape_markup(cell))
            };
            format!("<tr>{}</tr>\n", row.iter().enumerate().map(cell).collect::<String>())
        };
        format!(
            "<div class=\"table\"><table>\n{}</table></div>\n",
            self.rows.iter().enumerate().map(row).collect::<String>()
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text_in_every_form_of_table() {
        let mut table = Table::new(1, ["name", "@gap"]);
        table.push(["=1+1,<b>\u{1b}", "-0.5"]);
        assert_eq!(table.csv(), "name,'@gap\n\"'=1+1,<b>\u{fffd}\",-0.5\n".as_bytes());
        table.rows[0][0] = "[a_b]|\\50%".to_owned();
        assert!(Table::markdown("", &table).contains(r"| \[a\_b\]\|\\50% |"));
        assert!(Table::latex("", &table).contains(r"{[}a\_b{]}$|$\textbackslash{}50\% & @gap \\"));
        table.rows[0][0] = "name".to_owned();
        assert!(table.html().contains("=1+1,&lt;b&gt;"));
        assert_eq!(table.plain(), "name       @gap\n=1+1,<b>\u{fffd}  -0.5\n");
    }
}
