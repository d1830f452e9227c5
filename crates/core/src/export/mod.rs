//! Writing a document in an application protocol, and saying what that cannot hold.

mod boilerplate;
mod conflicts;
mod facts;
mod from_arm;
mod instances;
mod loss;
mod objects;
mod to_arm;

use armim_part21::File;
pub use loss::Loss;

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
    /// What was added or changed to suit the protocol, in sentences.
    pub notes: Vec<String>,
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
            return export_mim(self, protocol);
        }
        if !Protocol::Ap239Arm.is_declared_by(self.file()) {
            return Err(Error::new(
                "This file holds ARM instances, and only those of AP239 can be converted",
            ));
        }
        if protocol == Protocol::Ap239Arm {
            return Ok(Export { file: self.file().clone(), losses: Vec::new(), notes: Vec::new() });
        }
        let (converted, losses) = from_arm::convert(self.file())?;
        let mut export = export_mim(&converted, protocol)?;
        // The converted document's keys mean nothing in the ARM file.
        export.losses.iter_mut().for_each(|loss| loss.key = None);
        export.losses.splice(0..0, losses);
        Ok(export)
    }

    /// Whether the file holds ARM instances. It then has no objects until it is [exported](Self::export).
    pub fn is_arm(&self) -> bool {
        is_arm_file(self.file())
    }
}

fn export_mim(document: &Document, protocol: Protocol) -> Result<Export, Error> {
    let (mut reduced, mut notes) = (document.clone(), Vec::new());
    let reasons = objects::reduce(&mut reduced, protocol)?;
    if protocol == Protocol::Ap239Arm {
        let (file, subsets) = to_arm::write(document.model(), reduced.model());
        let mut losses = loss::of_objects(document.model(), reduced.model(), &reasons, protocol);
        losses.retain(|loss| loss.key.is_none_or(|key| !subsets.contains(&key)));
        losses.extend(loss::of_instances(to_arm::left_behind(document), protocol));
        return Ok(Export { file, losses, notes });
    }
    let lacking = instances::reduce(&mut reduced, protocol, &mut notes)?;
    let mut losses = loss::of_objects(document.model(), reduced.model(), &reasons, protocol);
    losses.extend(loss::of_instances(lacking, protocol));
    let file = boilerplate::complete(reduced.file().clone(), protocol, &mut notes);
    Ok(Export { file, losses, notes })
}
