//! `armim convert`.

use std::path::{Path, PathBuf};

use armim_core::arm::{Attr, Key, ObjectType};
use armim_core::{Document, Protocol};
use armim_part21::{Encoding, File, Finding, Kind};
use armim_tools::class_table;
use armim_tools::formats::exports;

use crate::failure::{Failure, Outcome};
use crate::terminal::{print_json, warn};
use crate::{Common, files, findings};

/// Convert between formats, by the output's extension
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  armim convert model.json model.stp\n  armim convert cars.uvl cars.stp\n  armim convert model.stp plcs.stp --to ap239-arm --allow-loss"
)]
pub(crate) struct Convert {
    /// Part 21, model JSON, UVL, or a class table (.csv, .tsv, .xlsx)
    input: PathBuf,
    /// .json for model JSON, .uvl for UVL, .csv for a class table, and anything else for Part 21
    output: PathBuf,
    /// The id of the product class to write as UVL, where there are several
    #[arg(long, value_name = "ID")]
    class: Option<String>,
    /// Write in this schema: ap242, ap214, ap239, ap239-arm or armim
    #[arg(long, value_name = "TARGET")]
    to: Option<Protocol>,
    /// Write even if the target cannot hold everything
    #[arg(long)]
    allow_loss: bool,
}

impl Convert {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        let document = match files::extension(&self.input).as_str() {
            "csv" | "tsv" => import_table(&self.input, common.encoding)?,
            "xlsx" => import_table(&self.input, None)?,
            _ => files::document(&self.input, common)?,
        };
        warn(&findings::in_file(&document.file().findings(), &self.input, document.file()));
        let holds_objects = ["json", "csv", "uvl"].contains(&files::extension(&self.output).as_str());
        match self.to.or((document.is_arm() && holds_objects).then_some(Protocol::Armim)) {
            None => write(&document, &self.output, self.class.as_deref()),
            Some(_) if self.to.is_some() && holds_objects => {
                Err(Failure::usage("--to is for Part 21 output"))
            }
            Some(protocol) => {
                write(&self.export(&document, protocol, common)?.into(), &self.output, self.class.as_deref())
            }
        }
    }

    fn export(&self, document: &Document, protocol: Protocol, common: &Common) -> Outcome<File> {
        let export =
            document.export(protocol).map_err(|error| Failure::refused(&self.input, error.finding()))?;
        if common.json && self.output != Path::new("-") {
            print_json(&exports::to_json(&export));
        } else {
            warn(&findings::losses(&export));
        }
        if export.losses.is_empty() || self.allow_loss {
            return Ok(export.file);
        }
        let refusal = Finding::error(
            Kind::Mapping,
            format!("{protocol} cannot hold all of it, so nothing was written"),
        );
        Err(Failure::refused(&self.input, &refusal.with_hint("Add --allow-loss to write the rest.")))
    }
}

fn import_table(path: &Path, encoding: Option<Encoding>) -> Outcome<Document> {
    let (mut document, mut bytes) = (Document::new(), files::read(path)?);
    // Unicode is told by its bytes, and a fault in it is reported rather than replaced.
    if let Some(legacy) = encoding.filter(|encoding| !encoding.name().starts_with("UTF")) {
        bytes = legacy.decode(&bytes).into_owned().into();
    }
    let import = class_table::import_into(&mut document, &bytes)
        .map_err(|message| Failure::unreadable(path, &Finding::error(Kind::Syntax, message)))?;
    import.notes.iter().chain([&import.summary]).for_each(|line| warn(&format!("{line}\n")));
    Ok(document)
}

/// Writes a document in the format that the path's extension names.
pub(super) fn write(document: &Document, path: &Path, class: Option<&str>) -> Outcome {
    match files::extension(path).as_str() {
        "json" => files::write(path, document.model().to_json().as_bytes()),
        "csv" => files::write(path, &class_table::export(document.model())),
        "uvl" => {
            let uvl =
                armim_configurator::uvl::export(document.model(), product_class(document, path, class)?);
            files::write(path, uvl.map_err(|error| Failure::refused(path, error.finding()))?.as_bytes())
        }
        _ => files::write_with(path, |out| document.file().write(out)),
    }
}

/// The class with this id, or else the only one that offers anything.
fn product_class(document: &Document, path: &Path, wanted: Option<&str>) -> Outcome<Key> {
    let model = document.model();
    let id = |class| armim_core::words::attribute_text(model, class, Attr::ID);
    let has_offers =
        |class| model.referrers_of_type(class, ObjectType::ClassSpecificationAssociation).next().is_some();
    let classes = || model.keys(ObjectType::ProductClass);
    let found: Vec<Key> = classes()
        .filter(|&class| wanted.map_or_else(|| has_offers(class), |wanted| id(class) == wanted))
        .collect();
    let message = match found.as_slice() {
        [only] => return Ok(*only),
        _ if classes().next().is_none() => "UVL holds a product class, and the model has none".into(),
        _ => format!(
            "UVL holds one product class. Choose it with --class: {}",
            classes().map(id).collect::<Vec<_>>().join(", ")
        ),
    };
    Err(Failure::refused(path, &Finding::error(Kind::Mapping, message)))
}
