//! Reads files and prints a summary of each: `cargo run --example info -- FILE...`.

use std::error::Error;

use armim_part21::{File, ReadOptions};

fn main() -> Result<(), Box<dyn Error>> {
    for path in std::env::args().skip(1) {
        let file = File::read(std::fs::read(&path)?, ReadOptions::default())
            .map_err(|refusal| refusal.to_string())?;
        let types = file.types().count();
        println!("{} instances of {types} types, {}, {:?}", file.len(), file.encoding(), file.schemas());
        for finding in file.findings() {
            println!("  {}: {finding}", finding.severity);
        }
    }
    Ok(())
}
