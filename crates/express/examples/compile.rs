//! Compiles the schema files given as arguments, and prints the findings.

use armim_express::{Schemas, Source};

fn main() -> std::io::Result<()> {
    let read = |path: String| std::fs::read(&path).map(|bytes| Source::new(path, bytes));
    let sources = std::env::args().skip(1).map(read).collect::<Result<Vec<_>, _>>()?;
    for finding in Schemas::compile(sources).findings() {
        println!("{finding}");
    }
    Ok(())
}
