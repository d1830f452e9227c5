//! Runs the cases in `tests/conformance`, whose README describes them.

use std::fs;
use std::path::Path;

use armim_express::{CheckOptions, Schemas, Source};
use armim_part21::{File, Finding, ReadOptions};

/// A finding that a comment beside a line asks for.
struct Expected {
    line: usize,
    severity: String,
    /// The name of the rule, or some words of the message.
    text: String,
}

#[test]
fn each_case_has_just_the_findings_that_it_says() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conformance");
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "case"));
    paths.sort();
    assert!(!paths.is_empty());
    let mut mismatches = Vec::new();
    for path in paths {
        let name = path.file_name().unwrap().display();
        let found = run(&fs::read_to_string(&path).unwrap());
        mismatches.extend(found.into_iter().map(|(line, mismatch)| format!("{name}:{line}: {mismatch}")));
    }
    assert!(mismatches.is_empty(), "\n{}\n", mismatches.join("\n"));
}

/// The mismatches of one case, each with its line.
fn run(case: &str) -> Vec<(usize, String)> {
    let lines: Vec<&str> = case.lines().collect();
    let mut parts = lines.chunk_by(|_, next| !next.starts_with("FILE"));
    let schema_lines = parts.next().unwrap();
    let schemas = compile(schema_lines);
    let mut found: Vec<_> = schemas.findings().iter().map(|finding| placed(finding, 1)).collect();
    let mut first_line = schema_lines.len() + 1;
    for part in parts {
        let file = read(part);
        let report = schemas.check(&file, CheckOptions::default());
        found.extend(file.findings().iter().chain(&report.findings).map(|it| placed(it, first_line)));
        first_line += part.len();
    }

    let expected = expectations(&lines, &schemas);
    assert!(!expected.is_empty(), "this case has nothing that fails:\n{case}");
    let mut mismatches = Vec::new();
    for Expected { line, severity, text } in expected {
        let is_meant = |(at, finding): &(usize, Finding)| {
            let says = match finding.rule.as_deref() {
                Some(rule) if !text.contains(' ') => rule == text,
                _ => finding.message.contains(&text),
            };
            *at == line && finding.severity.to_string() == severity && says
        };
        match found.iter().position(is_meant) {
            Some(position) => drop(found.remove(position)),
            None => mismatches.push((line, format!("missing {severity}: {text}"))),
        }
    }
    for (line, Finding { severity, message, rule_text, .. }) in found {
        let rule_text = rule_text.map_or(String::new(), |text| format!(" [{text}]"));
        mismatches.push((line, format!("unexpected {severity}: {message}{rule_text}")));
    }
    mismatches
}

/// A finding with its line in the case. One about a whole file belongs to the line that starts the file.
fn placed(finding: &Finding, first_line: usize) -> (usize, Finding) {
    (first_line + finding.line.map_or(0, |line| line as usize - 1), finding.clone())
}

fn compile(lines: &[&str]) -> Schemas {
    let text = lines.join("\n");
    let is_whole = lines.iter().any(|line| line.starts_with("SCHEMA"));
    let text = if is_whole { text } else { format!("SCHEMA s; {text}\nEND_SCHEMA;") };
    Schemas::compile([Source::new("case.exp", text)])
}

/// The exchange file of a `FILE` line and those after it. The header takes the place of that line.
fn read(lines: &[&str]) -> File {
    let lines: Vec<&str> = lines.iter().map(|line| line.split("-- ").next().unwrap().trim()).collect();
    let named = lines[0].trim_start_matches("FILE").trim();
    let schemas = if named.is_empty() { "'S'" } else { named };
    let mut body = lines[1..].join("\n");
    if !body.contains("ENDSEC;") {
        body = format!("DATA;{body}\nENDSEC;");
    }
    let text = format!(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
         FILE_SCHEMA(({schemas}));ENDSEC;\n{body}\nEND-ISO-10303-21;"
    );
    File::read(text.into_bytes(), ReadOptions::default()).unwrap()
}

fn expectations(lines: &[&str], schemas: &Schemas) -> Vec<Expected> {
    let mut all = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let comments = line.split("-- ").skip(1).filter_map(|comment| comment.trim().split_once(": "));
        for (severity, text) in comments.filter(|(word, _)| ["error", "warning", "note"].contains(word)) {
            let texts = match text.strip_suffix(".*") {
                Some(entity) => rule_names(entity, schemas),
                None => vec![text.to_owned()],
            };
            let expected = |text| Expected { line: index + 1, severity: severity.into(), text };
            all.extend(texts.into_iter().map(expected));
        }
    }
    all
}

fn rule_names(entity: &str, schemas: &Schemas) -> Vec<String> {
    let rules = schemas[schemas.entity(entity).unwrap()].where_rules.iter().zip(1..);
    let labels = rules.map(|(rule, number)| rule.label.clone().unwrap_or_else(|| i32::to_string(&number)));
    labels.map(|label| format!("{entity}.{label}")).collect()
}
