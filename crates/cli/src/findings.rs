//! Findings for a person: each with its source line, and many of one rule as a group.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use armim_core::words::grouped;
use armim_core::{Export, LostThings};
use armim_express::Schemas;
use armim_part21::{File, Finding, Severity};
use armim_tools::formats::exports;
use armim_tools::wording;

use crate::terminal::{BOLD, CYAN, DIM, RED, YELLOW, plain};

/// How many findings of one rule are shown in full.
const MAX_PER_GROUP: usize = 3;
/// How many characters of a source line, and how many lines of a rule, are shown.
const MAX_WIDTH: usize = 150;
const MAX_RULE_LINES: usize = 8;

pub(crate) fn in_file(findings: &[Finding], path: &Path, file: &File) -> String {
    let source = |finding: &Finding| {
        let line = finding.line?;
        file.lines(line..line.saturating_add(1)).pop().map(|line| line.text)
    };
    groups(findings, &path.display().to_string(), MAX_PER_GROUP, source)
}

pub(crate) fn in_schemas(schemas: &Schemas) -> String {
    groups(schemas.findings(), "", usize::MAX, |finding| {
        let source =
            schemas.sources().iter().find(|source| Some(source.name()) == finding.file.as_deref())?;
        source.text().lines().nth(finding.line?.checked_sub(1)? as usize).map(String::from)
    })
}

/// `2 errors, 1 warning`, or `no findings`.
pub(crate) fn tally(findings: &[Finding]) -> String {
    wording::tally(findings.iter()).unwrap_or_else(|| "no findings".into())
}

fn groups(
    findings: &[Finding],
    path: &str,
    most: usize,
    source: impl Fn(&Finding) -> Option<String>,
) -> String {
    let (mut groups, mut positions) = (Vec::<Vec<&Finding>>::new(), BTreeMap::new());
    for finding in findings {
        let name = finding.rule.as_ref().unwrap_or(&finding.message);
        let position =
            if most == usize::MAX { groups.len() } else { *positions.entry(name).or_insert(groups.len()) };
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(finding);
    }
    let mut text = String::new();
    for group in groups {
        let shown = group.len().min(most);
        for (index, &finding) in group[..shown].iter().enumerate() {
            // The rule and the hint are the same for the whole group, so only its last has them.
            let mut finding = finding.clone();
            if index + 1 < shown {
                (finding.rule_text, finding.hint) = (None, None);
            }
            text += &render(&finding, path, source(&finding));
        }
        if group.len() > shown {
            let _ = writeln!(
                text,
                "  {DIM}… and {} more like these; --json lists all{DIM:#}",
                grouped(group.len() - shown)
            );
        }
        text.push('\n');
    }
    text
}

pub(crate) fn render(finding: &Finding, path: &str, source: Option<String>) -> String {
    let colour = match finding.severity {
        Severity::Error => RED,
        Severity::Warning => YELLOW,
        _ => CYAN,
    };
    let rule = finding.rule.as_ref().map(|rule| format!("[{rule}]")).unwrap_or_default();
    let mut text =
        format!("{colour}{}{rule}{colour:#}: {BOLD}{}{BOLD:#}\n", finding.severity, plain(&finding.message));
    let numbers: String =
        [finding.line, finding.column].into_iter().flatten().map(|number| format!(":{number}")).collect();
    let place = format!("{}{numbers}", finding.file.as_deref().unwrap_or(path));
    if !place.is_empty() {
        let _ = writeln!(text, "  {DIM}-->{DIM:#} {place}");
    }
    if let Some(source) = source {
        let column = finding.column.unwrap_or(1).saturating_sub(1) as usize;
        let skipped = column.saturating_sub(MAX_WIDTH * 2 / 3);
        let _ = writeln!(
            text,
            "  {DIM}|{DIM:#} {}",
            plain(&source).chars().skip(skipped).take(MAX_WIDTH).collect::<String>()
        );
        if column > 0 {
            let _ = writeln!(text, "  {DIM}|{DIM:#} {}{colour}^{colour:#}", " ".repeat(column - skipped));
        }
    }
    let rule_lines: Vec<String> =
        finding.rule_text.iter().flat_map(|rule| rule.lines()).map(|line| plain(line.trim())).collect();
    if !rule_lines.is_empty() {
        let rest = if rule_lines.len() > MAX_RULE_LINES { " …" } else { "" };
        let _ = writeln!(
            text,
            "  {DIM}= rule:{DIM:#} {}{rest}",
            rule_lines[..rule_lines.len().min(MAX_RULE_LINES)].join("\n          ")
        );
    }
    if let Some(hint) = &finding.hint {
        let _ = writeln!(text, "  {DIM}= hint:{DIM:#} {}", plain(hint));
    }
    text
}

/// What an export left out, under its reasons and with the entity types beneath, and what it added.
pub(crate) fn losses(export: &Export) -> String {
    let lines = |things: &&LostThings| {
        let entities = exports::entities(things);
        let shown: String = entities.chars().take(MAX_WIDTH).collect();
        let rest = if shown.len() < entities.len() { "… --json lists all" } else { "" };
        format!("  {}\n    {DIM}{}{rest}{DIM:#}\n", plain(&things.summary), plain(&shown))
    };
    let groups = exports::things_by_reason(&export.lost_things).into_iter().map(|(reason, things)| {
        format!(
            "{BOLD}Left out, because {}:{BOLD:#}\n{}",
            plain(&reason),
            things.iter().map(lines).collect::<String>()
        )
    });
    groups.chain(export.notes.iter().map(|note| format!("Note: {}\n", plain(note)))).collect()
}
