//! A report as one HTML page.

use armim_core::Document;
use armim_diagram::SvgOptions;

use super::{Report, Table};
use crate::pictures::overview;

const STYLE: &str = "@page { size: A4 landscape; margin: 14mm }
body { font: 10pt/1.4 system-ui, sans-serif; color: #111; background: #fff }
@media screen { body { margin: 2em } }
h1 { margin: 0 } h2 { break-after: avoid }
table { border-collapse: collapse; width: 100% } tr, figure { break-inside: avoid }
th, td { border: 1px solid #999; padding: 3px 6px; text-align: left; vertical-align: top }
td { white-space: pre-line; overflow-wrap: break-word; max-width: 28em } th { background: #eee }
figure { margin: 0 } figure > svg { max-width: 100%; max-height: 160mm; height: auto }";

pub(super) fn write(report: &Report, document: &Document, source: &str) -> String {
    let (title, source, table) = (report.title, escaped(source), (report.table)(document.model()));
    let mut page = format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{title}: {source}</title>\n\
         <style>{STYLE}</style>\n<h1>{title}</h1>\n<p>{source}</p>\n"
    );
    if table.rows.is_empty() {
        return page + "<p>The document has nothing to list in this report.</p>\n</html>\n";
    }
    page += &markup(&table);
    for (heading, matrix) in (report.matrices)(document.model()) {
        page += &format!("<h2>{}</h2>\n{}", escaped(&heading), markup(&matrix));
    }
    let diagram = overview(document, report.name)
        .map_or_else(|problem| escaped(&problem), |scene| scene.svg(&SvgOptions::default()));
    page + &format!("<h2>Diagram</h2>\n<figure>{diagram}</figure>\n</html>\n")
}

fn markup(table: &Table) -> String {
    let row = |tag: &str, cells: &[String]| {
        let cells: Vec<_> = cells.iter().map(|cell| format!("<{tag}>{}</{tag}>", escaped(cell))).collect();
        format!("<tr>{}</tr>\n", cells.concat())
    };
    let body: String = table.rows.iter().map(|cells| row("td", cells)).collect();
    format!("<table>\n<thead>{}</thead>\n<tbody>\n{body}</tbody>\n</table>\n", row("th", &table.headings))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
