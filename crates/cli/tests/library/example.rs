use armim::{Protocol, Transaction, arm::Part};

fn main() -> Result<(), armim::Error> {
    let mut document = armim::open("pump.stp")?;
    for diagnostic in armim::check(&document).diagnostics {
        println!("{}", diagnostic.finding);
    }
    let mut change = Transaction::new("Add a seal");
    change.add(Part { id: "S-1".into(), name: Some("seal".into()), description: None });
    document.apply(&change)?;
    let export = document.export(Protocol::Ap242)?;
    println!("{} left out", export.losses.len());
    armim::save(&export.file, "pump-ap242.stp")
}
