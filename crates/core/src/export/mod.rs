//! Writing a document in an application protocol, and saying what that cannot hold.

mod boilerplate;
mod dimensions;
mod equivalents;
mod facts;
mod fit;
mod from_arm;
mod instances;
mod loss;
mod objects;
mod official_rules;
mod rewrites;
mod to_arm;

use armim_part21::File;
use loss::Losses;
pub use loss::{Loss, LostThings};

use crate::protocol::is_arm_file;
use crate::{Document, Error, Protocol};

/// Names the representation for values that no other has, since the protocols want each to be in one.
const SUPPORTING_VALUES: &str = "supporting values";

/// A document as a protocol has it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The file to write.
    pub file: File,
    /// What the file lacks of the document.
    pub losses: Vec<Loss>,
    /// The same, as a user would name it.
    pub lost_things: Vec<LostThings>,
    /// What was added or changed to suit the protocol, which of its rules the file breaks, and which were not
    /// run, in sentences.
    pub notes: Vec<String>,
}

/// An export whose losses are not yet summed up.
struct Draft {
    file: File,
    losses: Losses,
    notes: Vec<String>,
}

impl From<Draft> for Export {
    fn from(Draft { file, losses, notes }: Draft) -> Export {
        let (losses, lost_things) = losses.finish();
        Export { file, losses, lost_things, notes }
    }
}

impl Document {
    /// The document in a protocol's schema. Instances that the protocol has, geometry among them, keep their
    /// numbers and their text. An AP239 ARM file is converted, so [`Protocol::Armim`] makes it editable.
    ///
    /// ```
    /// use armim_core::Protocol;
    /// use armim_core::examples::Example;
    ///
    /// let export = Example::all()[0].document().export(Protocol::Ap242)?;
    /// assert!(export.file.schemas()[0].starts_with("AP242"));
    /// assert!(export.losses.iter().any(|loss| loss.reason == "AP242 lacks module 1263, Justification"));
    /// # Ok::<(), armim_core::Error>(())
    /// ```
    pub fn export(&self, protocol: Protocol) -> Result<Export, Error> {
        if !self.is_arm() {
            return export_mim(self, protocol).map(Export::from);
        }
        if !Protocol::Ap239Arm.is_declared_by(self.file()) {
            return Err(Error::new(
                "This file holds ARM instances, and only those of AP239 can be converted",
            ));
        }
        if protocol == Protocol::Ap239Arm {
            return Ok(
                Draft { file: self.file().clone(), losses: Losses::default(), notes: Vec::new() }.into()
            );
        }
        let (converted, mut losses) = from_arm::convert(self.file())?;
        let draft = export_mim(&converted, protocol)?;
        losses.add_converted(draft.losses);
        Ok(Draft { losses, ..draft }.into())
    }

    /// Whether the file holds ARM instances. It then has no objects until it is [exported](Self::export).
    pub fn is_arm(&self) -> bool {
        is_arm_file(self.file())
    }
}

fn export_mim(document: &Document, protocol: Protocol) -> Result<Draft, Error> {
    let mut reduced = document.clone();
    let mut notes = Vec::new();
    let mut losses = Losses::default();
    let reasons = objects::reduce(&mut reduced, protocol)?;
    if protocol == Protocol::Ap239Arm {
        let (file, subsets) = to_arm::write(document, reduced.model());
        losses.add_objects(
            document.model(),
            reduced.model(),
            |key| subsets.contains(&key),
            &reasons,
            protocol,
        );
        to_arm::add_remarks(document, reduced.model(), &mut losses, &mut notes);
        losses.add_instances(document.file(), &document.instances_outside_model(), protocol);
        return Ok(Draft { file, losses, notes });
    }
    reduced.apply(&rewrites::for_protocol(reduced.file(), protocol, &mut notes))?;
    let whole = reduced.file().clone();
    let reduction = instances::reduce(&mut reduced, protocol, &mut notes)?;
    losses.add_objects(document.model(), reduced.model(), |_| false, &reasons, protocol);
    losses.add_instances(&whole, &reduction.removed, protocol);
    losses.add_trimmed(&whole, &reduction.trimmed, protocol);
    let file = boilerplate::complete(reduced.file().clone(), protocol, &mut notes);
    notes.extend(official_rules::notes(document.file(), &file, protocol));
    Ok(Draft { file, losses, notes })
}
