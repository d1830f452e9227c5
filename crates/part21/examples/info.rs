//! Summarises a file, or prints its instances decoded: `cargo run --example info -- [--instances] FILE`.

use std::error::Error;

use armim_part21::{File, ReadOptions};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().skip(1).last().ok_or("name a file")?;
    let file =
        File::read(std::fs::read(path)?, ReadOptions::default()).map_err(|refusal| refusal.to_string())?;
    println!("{} instances of {} types, {:?}", file.len(), file.types().count(), file.schemas());
    if std::env::args().any(|argument| argument == "--instances") {
        for id in file.ids() {
            file.get(id).inspect(|instance| println!("{id}={instance};"));
        }
    }
    for finding in file.findings() {
        println!("{}: {finding}", finding.severity);
    }
    Ok(())
}
