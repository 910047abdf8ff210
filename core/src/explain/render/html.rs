//! Steps as HTML, with their pictures as SVG inside it.

use crate::explain::Table;
use crate::explain::steps::{Inline, Part, Steps, pieces};
use fa_formats::{Typesetter, xml_escaped};
use itertools::Itertools;

const STYLE: &str =
    "body { max-width: 52em; margin: 2em auto; padding: 0 1em; font: 16px/1.5 sans-serif }
table { border-collapse: collapse; font-family: monospace }
th, td { padding: 2px 12px; text-align: left; vertical-align: top; overflow-wrap: anywhere }
th { border-bottom: 1px solid }
th:first-child, td:first-child { border-right: 1px solid; white-space: pre }
tr.marked { color: firebrick; font-weight: bold }
figure { margin: 1em 0 }
svg { max-width: 100%; height: auto }
pre, code, th, td { white-space: pre-wrap }";

fn inline(sentence: &str) -> String {
    let piece = |piece: Inline| match piece {
        Inline::Prose(text) => xml_escaped(text),
        Inline::Code(text) | Inline::Math { plain: text, .. } => {
            format!("<code>{}</code>", xml_escaped(text))
        }
    };
    pieces(sentence).map(piece).collect()
}

/// `marked` has the indices of the rows that stand out.
fn table(table: &Table, marked: &[usize]) -> String {
    let cells = |row: &[String], tag: &str| -> String {
        row.iter()
            .map(|cell| format!("<{tag}>{}</{tag}>", xml_escaped(cell)))
            .collect()
    };

    let mut html = format!("<table>\n<tr>{}</tr>\n", cells(&table.header, "th"));
    for (index, row) in table.rows.iter().enumerate() {
        let class = if marked.contains(&index) {
            " class=\"marked\""
        } else {
            ""
        };
        html += &format!("<tr{class}>{}</tr>\n", cells(row, "td"));
    }
    html + "</table>"
}

impl Steps {
    /// One `<section>` for each step. They use no `style` and no script.
    pub fn to_html_sections(&self) -> String {
        let scenes = self.scenes.laid_out(Typesetter::Svg);
        let part = |part: &Part| match part {
            Part::Title(title) => format!("<h1>{}</h1>", inline(title)),
            Part::Heading(heading) => {
                format!("</section>\n<section>\n<h2>{}</h2>", inline(heading))
            }
            Part::Sentence(sentence) => format!("<p>{}</p>", inline(sentence)),
            Part::Table(rows, marked) => table(rows, marked),
            Part::Figure(figure) => {
                format!("<figure>{}</figure>", figure.picture(&scenes).to_svg())
            }
            Part::Source(source) => format!("<pre>{}</pre>", xml_escaped(source)),
        };

        let body = self.parts.iter().map(part).join("\n");
        format!("<section>\n{body}\n</section>")
    }

    /// A whole page that needs no other file.
    pub fn to_html(&self) -> String {
        // A page's title can hold no markup.
        let title = match self.parts.first() {
            Some(Part::Title(title)) => inline(title).replace("<code>", "").replace("</code>", ""),
            _ => String::new(),
        };

        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"UTF-8\">\n\
             <title>{title}</title>\n\
             <style>\n{STYLE}\n</style>\n</head>\n<body>\n{}\n</body>\n</html>\n",
            self.to_html_sections()
        )
    }
}
