//! Reading each kind of file into a catalogue.

mod bills;
mod dictionaries;
mod tables;
mod workbooks;

use armim_formats::{Catalogue, Options, Value, read};

fn catalogue(file: impl AsRef<[u8]>) -> Catalogue {
    read(file.as_ref(), &Options::default()).unwrap()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    read(file.as_ref(), &Options::default()).unwrap_err().to_string()
}

/// Each class as `code=name<parent`.
fn tree(catalogue: &Catalogue) -> String {
    let classes = catalogue.classes.iter().map(|class| {
        let parents: String = class.parents.iter().map(|parent| format!("<{}", parent.code)).collect();
        format!("{}={}{parents}", class.code, class.name)
    });
    classes.collect::<Vec<_>>().join(", ")
}

fn ids(catalogue: &Catalogue) -> Vec<&str> {
    catalogue.parts.iter().map(|part| part.id.as_str()).collect()
}

/// Each part's value for an attribute.
fn values(catalogue: &Catalogue, attribute: &str) -> Vec<Value> {
    let all = catalogue.parts.iter().flat_map(|part| &part.values);
    all.filter(|value| value.attribute == attribute).map(|value| value.value.clone()).collect()
}

fn text(text: &str) -> Value {
    Value::Text(text.into())
}

fn typed(text: &str) -> Value {
    Value::Typed(text.into())
}

#[track_caller]
fn assert_noted(catalogue: &Catalogue, note: &str) {
    assert!(catalogue.notes.iter().any(|own| own.contains(note)), "{:?}", catalogue.notes);
}
