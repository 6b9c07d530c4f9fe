//! A self-contained HTML page. Whatever is added to it stays text.

use super::drawing::Style;
use super::picture::Picture;
use crate::error::Result;
use crate::text::{Table, escape_markup};

pub struct Page {
    title: String,
    body: String,
}

impl Page {
    pub fn new(title: &str) -> Self {
        let mut page = Self { title: escape_markup(title), body: String::new() };
        page.element("h1", title);
        page
    }

    fn element(&mut self, tag: &str, text: &str) {
        self.body += &format!("<{tag}>{}</{tag}>\n", escape_markup(text));
    }

    pub fn heading(&mut self, text: &str) {
        self.element("h2", text);
    }

    pub fn paragraph(&mut self, text: &str) {
        self.element("p", text);
    }

    pub fn warning(&mut self, text: &str) {
        self.element("aside", text);
    }

    pub fn code(&mut self, text: &str) {
        self.body += &format!("<pre>{}</pre>\n", text.lines().map(escape_markup).collect::<Vec<_>>().join("\n"));
    }

    pub fn table(&mut self, table: &Table) {
        self.body += &table.html();
    }

    /// A square table of short figures, whose headings can be turned to save room.
    pub fn matrix(&mut self, table: &Table) {
        const MOST_LEVEL_HEADINGS: usize = 9;
        let class = if table.rows[0].len() > MOST_LEVEL_HEADINGS { "matrix crowded" } else { "matrix" };
        self.body += &format!("<div class=\"{class}\">{}</div>\n", table.html());
    }

    /// It is laid out for a page, and again for a phone. The style sheet shows one of the two.
    pub fn picture(&mut self, picture: &Picture) -> Result<()> {
        for (class, pixels) in [("wide", 830.0), ("narrow", 358.0)] {
            let scene = picture.figure.scene(&Style { pixels: Some(pixels), ..picture.style.clone() });
            self.body += &format!("<figure class=\"{class}\">{}</figure>\n", scene.svg()?);
        }
        Ok(())
    }

    pub fn html(&self) -> String {
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
            self.title,
            include_str!("page.css"),
            self.body
        )
    }
}
