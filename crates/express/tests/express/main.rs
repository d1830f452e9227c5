//! The compiler and the checker, through their public API.

mod budgets;
mod compiling;
mod conformance;
mod reference;
mod rules;
mod structure;

use armim_express::{CheckOptions, Report, Schemas, Source};
use armim_part21::{File, ReadOptions};

/// Compiles these declarations as the schema `s`.
fn compile(declarations: &str) -> Schemas {
    let schemas = Schemas::compile([Source::new("s.exp", format!("SCHEMA s;\n{declarations}\nEND_SCHEMA;"))]);
    assert!(!schemas.has_errors(), "{declarations}\n{:#?}", schemas.findings());
    schemas
}

fn file(data: &str) -> File {
    let text = format!(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');\
         FILE_SCHEMA(('S'));ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;"
    );
    File::read(text.into_bytes(), ReadOptions::default()).unwrap()
}

fn check(declarations: &str, data: &str) -> Report {
    compile(declarations).check(&file(data), CheckOptions::default())
}

/// Each error as its instance and its rule, or its kind if it breaks no rule.
fn errors(report: &Report) -> Vec<String> {
    let errors = report.findings.iter().filter(|finding| finding.is_error());
    errors
        .map(|finding| {
            let rule = finding.rule.as_deref().map_or_else(|| format!("{:?}", finding.kind), String::from);
            finding.instance.map_or(rule.clone(), |id| format!("{id} {rule}"))
        })
        .collect()
}
