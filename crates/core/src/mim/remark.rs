//! What lifting has to say about an instance whose object is in the model all the same.

use armim_part21::{Finding, Id, Kind, Severity};

use super::Node;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Remark {
    /// The file allows several readings. The text says which was taken, after "… is ambiguous:".
    Guess(String),
    /// Something that the object has no place for, to stand in "The model leaves out … of #12".
    Omission(String),
    /// The instance is of a subtype that the ARM lacks. The text follows "… is read as".
    Simplification(&'static str),
    /// The instance breaks a rule of the ARM in a way that its object cannot show.
    Breach { rule: &'static str, message: String, hint: &'static str },
}

impl Remark {
    pub(crate) fn finding(&self, id: Id) -> Finding {
        let mapping = |severity, message: String| Finding::new(severity, Kind::Mapping, message);
        let finding = match self {
            Remark::Guess(reading) => mapping(Severity::Warning, format!("{id} is ambiguous: {reading}"))
                .with_hint("Check that this is what the file means."),
            Remark::Omission(what) => {
                mapping(Severity::Warning, format!("The model leaves out {what} of {id}"))
                    .with_hint("It stays in the file as it is.")
            }
            Remark::Simplification(reading) => mapping(Severity::Note, format!("{id} is read as {reading}")),
            Remark::Breach { rule, message, hint } => {
                Finding::error(Kind::Where, format!("{id} {message}")).with_rule(*rule).with_hint(*hint)
            }
        };
        finding.with_instance(id)
    }
}

impl<'a> Node<'a> {
    /// Has an effect only while this instance is lifted, so a reader that others share may call it freely.
    pub(crate) fn remark(&self, remark: Remark) {
        self.source.remark(self.id, remark);
    }

    pub(crate) fn guess(&self, reading: String) {
        self.remark(Remark::Guess(reading));
    }

    pub(crate) fn leave_out(&self, what: &str, instance: Id) {
        self.remark(Remark::Omission(format!("the {what} {instance}")));
    }

    /// The first of the instances that give this one something of which its object has only one.
    pub(crate) fn sole(
        &self,
        what: &str,
        mut candidates: impl Iterator<Item = Node<'a>>,
    ) -> Option<Node<'a>> {
        let first = candidates.next()?;
        if self.source.is_lifting(self.id) {
            for further in candidates.filter(|other| other.id != first.id) {
                self.leave_out(&format!("further {what}"), further.id);
            }
        }
        Some(first)
    }
}
