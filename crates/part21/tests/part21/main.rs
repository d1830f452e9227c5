//! Tests of the public API.

mod corpus;
mod editing;
mod input;
mod invariants;
mod properties;
mod reading;

use armim_part21::{File, Id, Instance, ReadOptions, Value};

/// Seven lines, so the first instance is on line 8.
const HEAD: &str = "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
                    FILE_SCHEMA(('S'));\nENDSEC;\nDATA;\n";
const TAIL: &str = "ENDSEC;\nEND-ISO-10303-21;\n";

fn wrap(data: impl AsRef<[u8]>) -> Vec<u8> {
    [HEAD.as_bytes(), data.as_ref(), b"\n", TAIL.as_bytes()].concat()
}

fn read(bytes: impl Into<Vec<u8>>) -> File {
    File::read(bytes.into(), ReadOptions::default()).unwrap()
}

fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    File::read(bytes.into(), ReadOptions::default()).unwrap_err().message
}

fn instance(text: &str) -> Instance {
    text.parse().unwrap()
}

fn first_value(file: &File, id: u64) -> Value {
    file.get(Id(id)).unwrap().records[0].values[0].clone()
}

fn numbers(ids: impl IntoIterator<Item = Id>) -> Vec<u64> {
    ids.into_iter().map(|id| id.0).collect()
}

fn messages(file: &File) -> Vec<String> {
    file.findings().iter().map(ToString::to_string).collect()
}
