//! `armim convert`.

mod catalogue;

use std::path::{Path, PathBuf};
use std::str::FromStr;

use armim_core::arm::{Attr, Key, ObjectType};
use armim_core::{Document, Protocol};
use armim_part21::{File, Finding, Kind};
use armim_tools::formats::exports;

use crate::failure::{Failure, Outcome};
use crate::terminal::{print_json, warn};
use crate::{Common, files, findings};

/// Convert between formats, by the output's extension
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  armim convert model.json model.stp\n  armim convert cars.uvl cars.stp\n  armim convert model.stp plcs.stp --to ap239-arm --allow-loss\n  armim convert stock.xlsx stock.stp --sheet Fasteners --column 'Drawing=part'\n  armim convert classes.stp dictionary.json --to bsdd"
)]
pub(crate) struct Convert {
    /// Part 21, model JSON, UVL, a table of classes or parts (.csv, .tsv, .txt, .xlsx, .xls, .ods), bSDD JSON, or an IFC classification
    input: PathBuf,
    /// .json for model JSON, .uvl for UVL, .csv or .xlsx for a class table, and anything else for Part 21
    output: PathBuf,
    /// The id of the product class to write as UVL, where there are several
    #[arg(long, value_name = "ID")]
    class: Option<String>,
    /// Write in this schema: ap242, ap214, ap239, ap239-arm or armim. With bsdd, write the classes as bSDD JSON
    #[arg(long, value_name = "TARGET")]
    to: Option<Target>,
    /// Write even if the target cannot hold everything
    #[arg(long)]
    allow_loss: bool,
    #[command(flatten)]
    table: catalogue::TableOptions,
}

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Schema(Protocol),
    Bsdd,
}

impl FromStr for Target {
    type Err = String;

    fn from_str(name: &str) -> Result<Target, String> {
        match name.trim().eq_ignore_ascii_case("bsdd") {
            true => Ok(Target::Bsdd),
            false => name.parse().map(Target::Schema).map_err(|error| format!("{error}, bsdd")),
        }
    }
}

impl Convert {
    pub(crate) fn run(self, common: &Common) -> Outcome {
        let holds_objects = self.to == Some(Target::Bsdd)
            || ["json", "csv", "xlsx", "uvl"].contains(&files::extension(&self.output).as_str());
        let protocol = match self.to {
            Some(Target::Schema(protocol)) if !holds_objects => Some(protocol),
            Some(Target::Schema(protocol)) if protocol != Protocol::Armim => {
                return Err(Failure::usage("--to is for Part 21 output"));
            }
            _ => None,
        };
        let mut document = self.read(holds_objects || protocol.is_some(), protocol.is_none(), common)?;
        let mut found = document.file().findings();
        // What lifting guessed or left out matters only where the objects are written, and not the instances.
        if holds_objects {
            found.extend(document.mapping_findings());
        }
        warn(&findings::in_file(&found, &self.input, document.file()));
        if let Some(protocol) = protocol.or((document.is_arm() && holds_objects).then_some(Protocol::Armim)) {
            document = self.export(&document, protocol, common)?.into();
        }
        match self.to {
            Some(Target::Bsdd) => catalogue::write_bsdd(&document, &self.input, &self.output),
            _ => write(&document, &self.output, self.class.as_deref()),
        }
    }

    /// Reads the input. IFC is taken for its classes if the output `is_of_objects`, and otherwise copied.
    fn read(&self, is_of_objects: bool, may_print: bool, common: &Common) -> Outcome<Document> {
        let mut bytes = files::read(&self.input)?;
        if !self.table.is_for(&self.input, &bytes) {
            let document = files::document_of(bytes, &self.input, common)?;
            if !is_of_objects || !armim_formats::is_ifc_classification(document.file()) {
                return Ok(document);
            }
            bytes = document.file().to_bytes();
        }
        let prints_json = common.json && may_print && self.output != Path::new("-");
        self.table.import(&bytes, &self.input, common.encoding, prints_json)
    }

    fn export(&self, document: &Document, protocol: Protocol, common: &Common) -> Outcome<File> {
        let export =
            document.export(protocol).map_err(|error| Failure::refused(&self.input, error.finding()))?;
        if common.json && self.output != Path::new("-") {
            print_json(&exports::to_json(&export))?;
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

/// Writes a document in the format that the path's extension names.
pub(super) fn write(document: &Document, path: &Path, class: Option<&str>) -> Outcome {
    match files::extension(path).as_str() {
        "json" => files::write(path, document.model().to_json().as_bytes()),
        "csv" | "xlsx" => catalogue::write_table(document, path),
        "uvl" => {
            let uvl =
                armim_configurator::uvl::export(document.model(), product_class(document, path, class)?);
            files::write(path, uvl.map_err(|error| Failure::refused(path, error.finding()))?.as_bytes())
        }
        _ => files::write_part21(path, document.file()),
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
